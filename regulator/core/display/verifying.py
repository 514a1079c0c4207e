"""References by which anyone holding a letter or a bill can have it confirmed at /verify/."""

import re
from collections.abc import Callable
from dataclasses import dataclass

import segno
from django.conf import settings
from django.urls import reverse
from django.utils.translation import gettext as _

from regulator.core.files.text import westernise
from regulator.core.models import Jurisdiction


@dataclass(frozen=True)
class Confirmed:
    """Nothing in it may say whose the document is. `warning` says why it no longer holds."""

    jurisdiction: Jurisdiction
    title: str
    facts: list[tuple[str, str]]
    warning: str = ""


Finder = Callable[[str], Confirmed | None]
_finders: list[Finder] = []


def finder(find: Finder) -> Finder:
    """Register a function that knows one kind of reference. It gets it in capitals, unspaced."""
    _finders.append(find)
    return find


def confirm(typed: str) -> Confirmed | None:
    reference = westernise(typed).upper().replace(" ", "")
    found = (find(reference) for find in _finders)
    return next((each for each in found if each and each.jurisdiction.is_served), None)


def stamp(reference: str) -> dict[str, str]:
    """For `stamp` in /pdf/page.typ. With no public address, the code holds the reference alone."""
    page = f"{settings.PUBLIC_URL}{reverse('verify')}"
    content = f"{page}?ref={reference}" if settings.PUBLIC_URL else reference
    return {
        "qr": _qr(content),
        "reference": reference,
        "page": page.removeprefix("https://").removeprefix("http://"),
        "text": _("To confirm that this is genuine, scan the code or enter this reference at:"),
    }


def _qr(content: str) -> str:
    """As SVG. segno's own is drawn in strokes, which Typst is far slower to place than fills."""
    # Choosing among the eight masks would take most of a printed bill's time.
    rows = segno.make_qr(content, error="m", mask=2).matrix
    dark = "".join(
        f"M{run.start()} {y}H{run.end()}v1H{run.start()}z"
        for y, row in enumerate(rows)
        for run in re.finditer(b"\x01+", bytes(row))
    )
    size = f'width="{len(rows)}" height="{len(rows)}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size}><path d="{dark}"/></svg>'
