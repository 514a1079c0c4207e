"""A bill's lines and messages as a customer reads them: the text's own units, and no codes."""

import re
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from regulator.core.decimals import plain
from regulator.core.display import display
from regulator.core.models.names import Named
from tariffs.drafting import figures
from tariffs.engine.usage import is_level
from tariffs.models import Charge
from tariffs.quotes import quotes, wording
from tariffs.quotes.quotes import QuoteLine
from tariffs.register.register import Register

Kind = Charge.Kind
_MONTHS_IN: dict[str, int] = {Charge.Per.MONTH: 1, Charge.Per.QUARTER: 3, Charge.Per.YEAR: 12}
_LUMP_SUMS = (Kind.MINIMUM, Kind.ROUNDING)
# A stored quantity has six decimals, so one that is this near a round figure was that figure.
_NEAR = Decimal("0.00005")
_CODE = re.compile(
    r"(?P<open> \()?\u2066?(?P<code>[A-Za-z][A-Za-z0-9_.-]*[A-Za-z0-9])\u2069?(?(open)\))"
)


def quantity(line: QuoteLine) -> str:
    charge = line.charge
    if charge.kind in _LUMP_SUMS:
        return ""
    if figures.is_percentage(charge):
        owner = charge.version.category.jurisdiction
        return f"{display.number(f'{line.quantity:.{owner.decimals}f}')} {display.currency(owner)}"
    if charge.kind in (Kind.FIXED, Kind.BANDED):
        return _time(line, abs(line.quantity))
    if is_level(charge.measure) and (periods := _periods(line)):
        level = line.quantity * periods.denominator / periods.numerator
        if abs(level - round(level, 2)) < _NEAR:
            time = _time(line, Decimal(periods.numerator) / periods.denominator)
            return f"{_rounded(level)} {quotes.billed_unit(charge)}{_(', ')}{time}"
    return f"{_rounded(line.quantity)} {line.unit}".strip()


def price(line: QuoteLine) -> str:
    charge = line.charge
    if charge.kind in _LUMP_SUMS:
        return ""
    if figures.is_percentage(charge):
        return display.left_to_right(f"{display.number(line.rate.scaleb(2))}%")
    rate = line.rate
    if charge.unit == Charge.Unit.MINOR:
        rate = rate.scaleb(charge.version.category.jurisdiction.decimals)
    text = f"{display.number(abs(rate))} {figures.price_unit(charge)}"
    return _("%(price)s off") % {"price": text} if rate < 0 else text


def without_codes(message: str, *, register: Register) -> str:
    """Messages name things by their codes, for those who write files. Here they get their names."""
    rows: dict[str, Named] = {each.code: each for each in register.parameters.values()}
    rows |= register.categories

    def named(match: re.Match[str]) -> str:
        code = match["code"]
        if match["open"] and wording.measure_name(code, register=register) != code:
            return ""
        # A plain word may be a code by chance, and a symbol such as an index's is the text's own.
        if code not in rows or code.isalpha():
            return match[0]
        return "" if match["open"] else f"\u2068{rows[code].name}\u2069"

    return _CODE.sub(named, message)


def _periods(line: QuoteLine) -> Fraction | None:
    if line.charge.per == Charge.Per.DAY:
        return Fraction(line.period.days)
    months = _MONTHS_IN.get(line.charge.per)
    return line.period.months / months if months else None


def _time(line: QuoteLine, periods: Decimal) -> str:
    """Whole months where the charge counts whole months, and otherwise the days."""
    if line.charge.per == Charge.Per.BILL:
        return _rounded(periods)
    months = periods * _MONTHS_IN.get(line.charge.per, 0)
    if (whole := round(months)) and abs(months - whole) < _NEAR:
        return ngettext("%(count)s month", "%(count)s months", whole) % {"count": whole}
    days = line.period.days
    return ngettext("%(count)s day", "%(count)s days", days) % {"count": days}


def _rounded(value: Decimal) -> str:
    return display.number(plain(value.quantize(Decimal("0.001"), ROUND_HALF_UP)))
