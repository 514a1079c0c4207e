"""Arabic as each jurisdiction writes it: its own months, and its own word where ours differs.

A dialect is a small catalogue, derived from the Arabic one when it is first needed, which Django
consults before the rest. Only our wording changes, never a name or anything that a person typed.
"""

import hashlib
import os
from contextlib import AbstractContextManager
from functools import cache
from pathlib import Path
from tempfile import NamedTemporaryFile

import polib
from django.conf import settings
from django.http import HttpRequest
from django.utils import translation
from django.utils.dates import MONTHS

from regulator.core.display import offices
from regulator.core.models import Jurisdiction

_ARABIC = Path(__file__).parents[1] / "locale" / "ar" / "LC_MESSAGES" / "django.mo"


def language() -> str:
    """The reader's language without its dialect: the code to store, or to show."""
    return (translation.get_language() or settings.LANGUAGE_CODE).partition("-")[0]


def of(jurisdiction: Jurisdiction, code: str = "") -> AbstractContextManager[None]:
    """Inside the block, this language or else the reader's is written as it is there."""
    return translation.override(_code(jurisdiction, code or language()))


def serve(request: HttpRequest, jurisdiction: Jurisdiction) -> None:
    """Say whose page this is, which sets its Arabic and the regulator that it names."""
    request.jurisdiction = jurisdiction  # type: ignore[attr-defined]
    translation.activate(_code(jurisdiction, language()))


def _code(jurisdiction: Jurisdiction, code: str) -> str:
    if code != "ar":
        return code
    months, terms = (offices.custom(jurisdiction, n) for n in ("arabic_months", "arabic_terms"))
    return _written(months, terms) if months or terms else code


@cache
def _written(months: str, terms: str) -> str:
    """Named for its content, since Django reads a language's catalogues only once."""
    digest = hashlib.sha256(_ARABIC.read_bytes() + f"{months}|{terms}".encode()).hexdigest()
    code = f"ar-x{digest[:7]}"
    path = Path(settings.DIALECTS_DIR, translation.to_locale(code), "LC_MESSAGES", "django.mo")
    if not path.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        with NamedTemporaryFile(dir=path.parent, delete=False) as partial:
            partial.write(_catalogue(months, terms).to_binary())
        os.replace(partial.name, path)  # noqa: PTH105
    return code


def _catalogue(months: str, terms: str) -> polib.MOFile:
    swaps = [[word.strip() for word in line.split("=")] for line in terms.splitlines()]

    def local(text: str) -> str:
        for ours, theirs in swaps:
            text = text.replace(ours, theirs)
        return text

    arabic, own = polib.mofile(str(_ARABIC)), polib.MOFile()
    own.metadata = arabic.metadata
    for entry in arabic:
        forms = {count: local(text) for count, text in entry.msgstr_plural.items()}
        if (local(entry.msgstr), forms) != (entry.msgstr, entry.msgstr_plural):
            entry.msgstr, entry.msgstr_plural = local(entry.msgstr), forms
            own.append(entry)
    with translation.override(None):
        for month, name in zip(MONTHS.values(), months.splitlines(), strict=False):
            own.append(polib.MOEntry(msgid=str(month), msgstr=name.strip()))
    return own
