"""Single values that are words: text, identifiers, codes, and yes or no."""

import re
import unicodedata

from django.utils.translation import gettext as _

from regulator.core.errors import Refused
from regulator.core.files import limits

INVISIBLE = "\u00ad\u061c\u200b\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\u2066\u2067\u2068\u2069\ufeff"  # noqa: E501
EASTERN_DIGITS = dict(zip("٠١٢٣٤٥٦٧٨٩۰۱۲۳۴۵۶۷۸۹", "0123456789" * 2, strict=True))
FORMULA_START = r"'*\s*[=+\-@]"

_VISIBLE = str.maketrans("", "", INVISIBLE)
_WESTERN = str.maketrans(
    {**EASTERN_DIGITS, **dict.fromkeys("‐‑‒–—−", "-"), **dict.fromkeys("\u200c\u200d")}
)
_LETTER_FORMS = str.maketrans({"ة": "ه", "ى": "ي", "ی": "ي", "ک": "ك", "ٱ": "ا", "ـ": None})
_GUARDED = re.compile(f"'{FORMULA_START}")
_TEXT_FORMULA = re.compile(r'="([^"]*)"')
_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_ROUNDED = re.compile(r"\d(?:[.,]\d+[eE]\+?|[eE]\+)\d+")


def trim(text: str) -> str:
    """The text without outer spaces, direction marks, or the wrapping that keeps it text."""
    text = (text if text.isascii() else text.translate(_VISIBLE)).strip()
    if _GUARDED.match(text):
        return text[1:].strip()
    formula = _TEXT_FORMULA.fullmatch(text)
    return formula[1].strip() if formula else text


def westernise(text: str) -> str:
    """Trimmed, with ASCII digits and hyphens, and single spaces."""
    text = trim(text)
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_WESTERN)
    return " ".join(text.split())


def fold(text: str) -> str:
    """What is left of words when case, accents, vowel marks and letter forms do not count."""
    text = westernise(text).casefold()
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFKD", text).translate(_LETTER_FORMS)
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def parse_text(value: object) -> str:
    text = trim(_storable(value, longest=limits.MAX_CELL_CHARACTERS))
    return unicodedata.normalize("NFC", text).replace("\xa0", " ")


def parse_code(value: object) -> str:
    return _printable(value, longest=limits.MAX_CELL_CHARACTERS).lower()


def parse_identifier(value: object) -> str:
    if isinstance(value, float):
        # A spreadsheet keeps fifteen digits of a number.
        value = f"{value:.15g}"
    text = _printable(value, longest=limits.MAX_IDENTIFIER_CHARACTERS)
    if text.startswith("'") and text[1:].isdigit():
        return text[1:]
    if _ROUNDED.fullmatch(text):
        raise Refused(
            _(
                "A spreadsheet has damaged this identifier by rounding it. "
                "Format the column as text and enter it again."
            )
        )
    return text


_ANSWERS = {
    **dict.fromkeys(map(fold, ["yes", "y", "true", "1", "oui", "o", "vrai"]), True),
    **dict.fromkeys(map(fold, ["نعم", "أجل", "صح", "صحيح", "صواب"]), True),
    **dict.fromkeys(map(fold, ["no", "n", "false", "0", "non", "faux"]), False),
    **dict.fromkeys(map(fold, ["لا", "كلا", "خطأ"]), False),
}


def parse_yes_no(value: object) -> bool:
    answer = _ANSWERS.get(fold(str(value)).removesuffix(".0"))
    if answer is None:
        raise Refused(_("Write yes or no."))
    return answer


def _printable(value: object, *, longest: int) -> str:
    text = westernise(_storable(value, longest=longest))
    if not text.isprintable():
        raise Refused(_("This holds a character that is not text."))
    return text


def _storable(value: object, *, longest: int) -> str:
    text = str(value)
    if len(text) > longest:
        raise Refused(_("This is longer than %(limit)s characters.") % {"limit": longest})
    if _UNSTORABLE.search(text):
        raise Refused(_("This holds a character that is not text."))
    return text
