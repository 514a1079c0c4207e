"""Numbers, money and dates as the reader writes them, in plain text for messages and PDFs."""

from datetime import date
from decimal import Decimal
from fractions import Fraction
from unicodedata import bidirectional

from django.utils.formats import date_format, get_format
from django.utils.translation import get_language_bidi

from regulator.core.decimals import plain
from regulator.core.models import Jurisdiction
from regulator.core.money import to_text

_NO_BREAK = "\N{NO-BREAK SPACE}"


def number(value: Decimal | int | str) -> str:
    """Every digit, grouped by thousands. Text such as "2.500" keeps its trailing zeros."""
    text = plain(value) if isinstance(value, Decimal) else str(value)
    whole, point, fraction = text.removeprefix("-").partition(".")
    if not (whole + fraction).isdecimal() or not whole:
        return text
    written = f"{int(whole):,}"
    if "," in written:
        written = written.replace(",", get_format("THOUSAND_SEPARATOR"))
    if point:
        written += get_format("DECIMAL_SEPARATOR") + fraction
    return left_to_right(f"-{written}") if text.startswith("-") else written


def amount(minor: int, jurisdiction: Jurisdiction) -> str:
    """Minor units with the currency's decimals, for a column whose heading names the currency."""
    return number(to_text(minor, decimals=jurisdiction.decimals))


def money(minor: int, jurisdiction: Jurisdiction) -> str:
    return f"{amount(minor, jurisdiction)}{_NO_BREAK}{currency(jurisdiction)}"


def percent(share: Fraction, *, signed: bool = False) -> str:
    """A share of one, to a tenth of a percent."""
    tenths = round(share * 1000)
    sign = "-" if tenths < 0 else "+" * (signed and tenths > 0)
    return left_to_right(f"{sign}{number(to_text(abs(tenths), decimals=1))}%")


def currency(jurisdiction: Jurisdiction) -> str:
    return (get_language_bidi() and jurisdiction.major_unit_ar) or jurisdiction.currency


def day(value: date) -> str:
    return date_format(value, "DATE_FORMAT")


def month(value: date) -> str:
    return date_format(value, "YEAR_MONTH_FORMAT")


def left_to_right(text: object) -> str:
    """Keeps an identifier, a phone number or a minus sign in order inside right-to-left text."""
    return f"\u2066{text}\u2069" if get_language_bidi() else str(text)


def telephone(number: str) -> str:
    """On one line: broken in right-to-left text, its groups would be read out of order."""
    return left_to_right(number.replace(" ", _NO_BREAK))


def typed(text: str) -> str:
    """Keeps the order of a name or an address whose script runs against the reader's."""
    first = next((way for way in map(bidirectional, text) if way in ("L", "R", "AL")), None)
    is_against = first and (first != "L") != get_language_bidi()
    return f"\u2068{text}\u2069" if is_against else text
