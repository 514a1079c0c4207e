"""A price or limit as an officer types it, reads it and raises it."""

import re
from collections.abc import Collection
from decimal import MAX_PREC, ROUND_HALF_UP, Context, Decimal

from django.utils.translation import gettext as _

from regulator.core import files
from regulator.core.decimals import plain
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.files.text import westernise
from tariffs.engine import Linear
from tariffs.engine.usage import KVARH, is_level
from tariffs.models import Charge
from tariffs.quotes import quotes

_EXACT = Context(prec=MAX_PREC, rounding=ROUND_HALF_UP)
_NUMBER = re.compile(r"(?<![\w.])\d[\d.,٫٬]*")


def read(typed: str, *, parameters: Collection[str]) -> str:
    """A number in any digits, or a sum over these parameters, as the register stores it."""
    text = westernise(typed).replace("×", "*")
    if not re.search("[A-Za-z]", text):
        text = f"{files.parse_decimal(text):f}"
    else:
        text = _NUMBER.sub(lambda number: f"{files.parse_decimal(number[0]):f}", text)
    spellings = {name.lower(): name for name in parameters}
    terms = []
    for number, name in _parsed(text).terms:
        if name and name.lower() not in spellings:
            raise Refused(_("There is no parameter “%(name)s”.") % {"name": name})
        terms.append((number, name if name in parameters else spellings.get(name.lower(), "")))
    return str(Linear(tuple(terms)))


def as_number(figure: str) -> Decimal | None:
    """None for a figure that is empty or that depends on a parameter."""
    terms = Linear.parse(figure).terms if figure else ()
    return terms[0][0] if len(terms) == 1 and not terms[0][1] else None


def are_equal(one: str, other: str) -> bool:
    return one == other or bool(one and other and Linear.parse(one) == Linear.parse(other))


def raised(figure: str, *, percent: Decimal, decimals: int | None = None) -> str:
    """Exact, unless `decimals` is given. A figure that is just a parameter stays as it is."""
    terms = Linear.parse(figure).terms if figure else ()
    if not terms or (len(terms) == 1 and terms[0][1] and terms[0][0] == 1):
        return figure
    factor = _EXACT.add(100, percent).scaleb(-2, _EXACT)
    numbers = [_EXACT.multiply(number, factor) for number, _name in terms]
    if decimals is not None:
        numbers = [_EXACT.quantize(number, Decimal(1).scaleb(-decimals)) for number in numbers]
    new = (
        (Decimal(plain(number)), name) for number, (_old, name) in zip(numbers, terms, strict=True)
    )
    return str(_parsed(str(Linear(tuple(new)))))


def is_percentage(charge: Charge) -> bool:
    return charge.kind in (Charge.Kind.PERCENTAGE, Charge.Kind.POWER_FACTOR)


def price_unit(charge: Charge) -> str:
    """What its prices are in: the text's own unit of money, and what that buys."""
    if charge.kind == Charge.Kind.POWER_FACTOR:
        return _("%% for each 0.01 below %(threshold)s") % {"threshold": charge.threshold}
    if charge.kind == Charge.Kind.PERCENTAGE:
        return "%"
    category = charge.version.category
    owner = category.jurisdiction
    money = owner.minor_unit if charge.unit == Charge.Unit.MINOR else owner.major_unit
    if charge.kind in (Charge.Kind.FIXED, Charge.Kind.BANDED, Charge.Kind.MINIMUM):
        return f"{money} {charge.get_per_display()}"
    if charge.kind == Charge.Kind.ROUNDING:
        return money
    if charge.kind == Charge.Kind.REACTIVE:
        return f"{money} / {quotes.measure_unit(KVARH, category)}"
    unit = f"{money} / {quotes.billed_unit(charge)}"
    return f"{unit} {charge.get_per_display()}" if is_level(charge.measure) else unit


def limit_unit(charge: Charge) -> str:
    if charge.kind == Charge.Kind.POWER_FACTOR:
        return _("power factor")
    return quotes.limit_unit(charge)


def in_words(figure: str) -> str:
    is_number = as_number(figure) is not None
    return display.number(figure) if is_number else display.left_to_right(figure)


def price_in_words(charge: Charge, price: str) -> str:
    return f"{in_words(price)} {price_unit(charge)}" if price else _("no price yet")


def _parsed(text: str) -> Linear:
    try:
        return Linear.parse(text)
    except ValueError:
        raise Refused(
            _("“%(text)s” is neither a number nor a sum such as 2.5 A + 1.5 B.") % {"text": text}
        ) from None
