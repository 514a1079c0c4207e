"""Single numbers, as people and spreadsheets write them."""

import re
from decimal import Decimal

from django.utils.translation import gettext as _

from regulator.core.decimals import plain
from regulator.core.errors import Refused
from regulator.core.files import limits
from regulator.core.files.text import westernise

MAX_INTEGER_DIGITS = 18


def _grammar(*, mark: str, group: str) -> re.Pattern[str]:
    thousands = rf"[1-9]\d{{0,2}}(?P<group>[{group} '’٬])\d{{3}}(?:(?P=group)\d{{3}})*"
    lakhs = rf"[1-9]\d?(?:[{group}]\d\d)+[{group}]\d{{3}}"
    return re.compile(
        rf"(?=[{mark}٫]?\d)(?P<whole>\d*|{thousands}|{lakhs})"
        rf"(?:[{mark}٫](?P<fraction>\d*))?(?P<exponent>[eE][+-]?\d{{1,3}})?",
        re.ASCII,
    )


_GRAMMARS = {"point": _grammar(mark=".", group=","), "comma": _grammar(mark=",", group=".")}
_NOT_DIGIT = re.compile(r"\D")


def readings(text: str) -> dict[str, Decimal]:
    """What the text means under each decimal mark that makes it a number."""
    if any(character.isdigit() and not character.isdecimal() for character in text):
        return {}  # Or 10² would become 102.
    text = westernise(text).replace("،", ",")
    negative = False
    if text.startswith("(") and text.endswith(")"):
        negative, text = True, text[1:-1]
    elif text.startswith(("-", "+")):
        negative, text = text[0] == "-", text[1:]
    elif text.endswith("-"):
        negative, text = True, text[:-1]
    found = {}
    for mark, grammar in _GRAMMARS.items():
        if parts := grammar.fullmatch(text.strip()):
            whole = _NOT_DIGIT.sub("", parts["whole"]) or "0"
            number = Decimal(f"{whole}.{parts['fraction'] or ''}{parts['exponent'] or ''}")
            found[mark] = number.copy_negate() if negative and number else number
    return found


def parse_decimal(value: object, *, decimal: str | None = None) -> Decimal:
    """The exact number. With no `decimal` mark given, 1.250 is plain and 1,250 is refused."""
    if isinstance(value, Decimal) and value.is_finite() and abs(value.adjusted()) > 999:
        raise _too_many_digits()
    if isinstance(value, float | Decimal):
        value, decimal = str(value), "point"
    text = str(value)
    if len(text) > 4 * limits.MAX_DIGITS:
        raise _too_many_digits()
    found = readings(text)
    if not found:
        raise Refused(_("This is not a number."))
    if decimal is None:
        decimal = _evident_mark(text, found)
    if decimal not in found:
        raise Refused(
            _("The decimal mark here is a point, which this number does not follow.")
            if decimal == "point"
            else _("The decimal mark here is a comma, which this number does not follow.")
        )
    if len(plain(found[decimal]).lstrip("-").replace(".", "")) > limits.MAX_DIGITS:
        raise _too_many_digits()
    return Decimal(f"{found[decimal]:f}")


def parse_integer(value: object, *, decimal: str | None = None) -> int:
    number = parse_decimal(value, decimal=decimal)
    if number != int(number):
        raise Refused(_("This is not a whole number."))
    if abs(int(number)) >= 10**MAX_INTEGER_DIGITS:
        raise _too_many_digits(MAX_INTEGER_DIGITS)
    return int(number)


def _evident_mark(text: str, found: dict[str, Decimal]) -> str:
    if len(set(found.values())) > 1 and "." not in text:
        raise Refused(
            _("This could be %(small)s or %(large)s. Write it as one of those.")
            % {"small": plain(found["comma"]), "large": plain(found["point"])}
        )
    return next(iter(found))


def _too_many_digits(limit: int = limits.MAX_DIGITS) -> Refused:
    return Refused(_("A number may have at most %(limit)s digits.") % {"limit": limit})
