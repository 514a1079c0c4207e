"""The regulator's name and details, for pages and papers."""

import time
from base64 import b64encode
from collections.abc import Mapping
from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import yaml
from django.conf import settings
from django.core.files.storage import default_storage
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.functional import SimpleLazyObject
from django.utils.translation import gettext as _

from regulator.core.db.queries import compiled
from regulator.core.models import Jurisdiction, Office

# Public pages spend no query on this, at the price of showing a change so much later.
_KEPT_SECONDS = 10
_kept: tuple[float, Mapping[int, Office]] = (0.0, {})


def current() -> Mapping[int, Office]:
    """By their jurisdiction's id. Treat them as read-only."""
    global _kept
    read = {each.jurisdiction_id: each for each in _all() if each.jurisdiction.is_served}
    _kept = (time.monotonic() + _KEPT_SECONDS, read)
    return read


def recent() -> Mapping[int, Office]:
    """Never raises: an error page must be shown even when reading is what fails."""
    if time.monotonic() >= _kept[0]:
        with suppress(Exception):
            current()
    return _kept[1]


def forget(**_signal: Any) -> None:
    global _kept
    _kept = (0.0, {})


def custom(jurisdiction: Jurisdiction, name: str) -> str:
    """What staff have set, or else what is shipped, or else nothing."""
    shipped = _shipped().get(jurisdiction.code, {})
    return getattr(recent().get(jurisdiction.pk), name, "") or shipped.get(name, "")


def language(jurisdiction: Jurisdiction) -> str:
    return custom(jurisdiction, "language") or settings.LANGUAGE_CODE


def letterhead(jurisdiction: Jurisdiction | None) -> dict[str, str]:
    """What a PDF says of its issuer. `logo` is SVG, or empty."""
    office = current().get(jurisdiction.pk) if jurisdiction else _sole(current())
    if office is None:
        name = f"{_('Mizan')} · {jurisdiction}" if jurisdiction else _("Mizan")
        return dict.fromkeys(("logo", "address", "helpline", "email", "signatory"), "") | {
            "name": name
        }
    return {
        "name": office.name,
        "logo": _as_svg(office.logo.name or ""),
        "address": " · ".join(office.address.splitlines()),
        "helpline": office.helpline,
        "email": office.email,
        "signatory": office.signatory,
    }


def for_pages(request: HttpRequest) -> dict[str, Any]:
    """`office`: that of the page's jurisdiction, or of the user's, or the only one there is."""

    def office() -> Office | None:
        if jurisdiction := getattr(request, "jurisdiction", None):
            return recent().get(jurisdiction.pk)
        if not request.path.startswith("/admin/") or not _is_staff(request):
            return _sole(recent())
        known = current()
        if known and (own := getattr(request.user, "jurisdiction_ids", None)):
            return known.get(own[0]) if len(own) == 1 else _sole(known)
        return _sole(known)

    return {"office": SimpleLazyObject(office)}


def _is_staff(request: HttpRequest) -> bool:
    return hasattr(request, "user") and request.user.is_staff


def _sole(offices: Mapping[int, Office]) -> Office | None:
    return next(iter(offices.values())) if len(offices) == 1 else None


@compiled
def _all() -> QuerySet[Office]:
    return Office.objects.select_related("jurisdiction")


@cache
def _shipped() -> dict[str, dict[str, str]]:
    return yaml.safe_load(Path(__file__).with_name("customs.yaml").read_bytes())


@lru_cache(maxsize=16)
def _as_svg(name: str) -> str:
    """Typst takes its input as text, and reads a picture inside an SVG."""
    if not name or not default_storage.exists(name):
        return ""
    with default_storage.open(name) as stream:
        png = stream.read()
    width, height = (int.from_bytes(png[at : at + 4]) for at in (16, 20))
    size = f'width="{width}" height="{height}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size}>'
        f'<image {size} href="data:image/png;base64,{b64encode(png).decode()}"/></svg>'
    )
