"""Figures that look mistyped, short of a lost decimal point: 14, 71, 30 for 14, 17, 30."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import pairwise

from django.utils.translation import gettext as _

from regulator.core.display import display
from tariffs.drafting import comparing, figures
from tariffs.drafting.checks.findings import Finding
from tariffs.engine.usage import QUANTITY
from tariffs.models import Charge, Version
from tariffs.register import compiling

_LEAP = 2
_TENFOLD = 10
# Two digits swapped are a likelier cause than a decree only where they move the price this much.
_SWAP = Decimal("1.25")
_SCALES = (Charge.Kind.BLOCKS, Charge.Kind.VOLUME)


def of_version(version: Version, before: Version | None) -> Iterator[Finding]:
    new_charges = version.charges.all()
    pairs = (
        comparing.paired_charges(before, version) if before else [(None, c) for c in new_charges]
    )
    for old, new in pairs:
        if new is None:
            continue
        yield from _demand_on_use(version, new)
        out_of_order = list(_order(version, new, old))
        yield from out_of_order
        if old and (old.kind, old.per, old.unit) == (new.kind, new.per, new.unit):
            yield from _limits(version, new, old)
            yield from () if out_of_order else _leaps(version, new, old)


def _demand_on_use(version: Version, charge: Charge) -> Iterator[Finding]:
    """Consumption is the default measure, so it is what a forgotten one becomes."""
    if compiling.is_demand(charge) and charge.measure == QUANTITY:
        message = _(
            "“%(name)s” has the role demand, but is billed on consumption. If its price is for "
            "each kW, bill it on demand."
        )
        text = message % {"name": charge.name}
        yield Finding("demand-on-use", version, text, details={"charge": charge.code})


def _order(version: Version, new: Charge, old: Charge | None) -> Iterator[Finding]:
    """A scale that both rises and falls, or that turns round, unless the old one did the same."""
    prices = _numbers(new, "price")
    steps, old_steps = _steps(prices), _steps(_numbers(old, "price")) if old else set()
    turned = len(steps) == len(old_steps) == 1 and steps != old_steps
    if new.kind not in _SCALES or not (turned or len(steps) > max(len(old_steps), 1)):
        return
    message = _("The prices of “%(name)s” run %(prices)s, which is out of order.")
    text = message % {"name": new.name, "prices": _listed(prices)}
    mended = (
        [*prices[:place], swapped, *prices[place + 1 :]]
        for place, price in enumerate(prices)
        for swapped in _swaps(price)
    )
    fitting = [e for e in mended if len(_steps(e)) == 1 and _steps(e) >= old_steps]
    if fitting := [each for each in fitting if _spread(each) < _spread(prices)]:
        likeliest = min(fitting, key=_spread)
        text += " " + _("Did you mean %(code)s?") % {"code": _listed(likeliest)}
    yield Finding("block-order", version, text, details={"charge": new.code})


def _leaps(version: Version, new: Charge, old: Charge) -> Iterator[Finding]:
    for was, now in _side_by_side(old, new, "price"):
        ratio = max(was, now) / min(was, now)
        if ratio >= _TENFOLD:
            continue  # `slips` reports it
        if ratio >= _SWAP and now in _swaps(was):
            message = _("“%(name)s” is %(new)s where it was %(old)s. Are two digits swapped?")
        elif ratio >= _LEAP:
            message = _(
                "“%(name)s” is %(new)s where it was %(old)s: twice as much or more, or half or "
                "less. Check it against the decree."
            )
        else:
            continue
        words = {"new": figures.price_in_words(new, f"{now:f}"), "old": display.number(was)}
        text = message % {"name": new.name, **words}
        yield Finding("leap", version, text, details={"charge": new.code})


def _limits(version: Version, new: Charge, old: Charge) -> Iterator[Finding]:
    for was, now in _side_by_side(old, new, "limit"):
        if max(was, now) >= _TENFOLD * min(was, now):
            message = _("A limit of “%(name)s” is %(new)s where it was %(old)s. Count its zeros.")
            words = {"name": new.name, "new": display.number(now), "old": display.number(was)}
            yield Finding("leap", version, message % words, details={"charge": new.code})


def _side_by_side(old: Charge, new: Charge, figure: str) -> list[tuple[Decimal, Decimal]]:
    before, after = _numbers(old, figure), _numbers(new, figure)
    pairs = zip(before, after, strict=True) if len(before) == len(after) else ()
    return [(was, now) for was, now in pairs if was > 0 and now > 0]


def _numbers(charge: Charge, figure: str) -> list[Decimal]:
    """Its prices or its limits; none if one of them depends on a parameter."""
    texts = [text for tier in charge.listed_tiers if (text := getattr(tier, figure))]
    numbers = [number for text in texts if (number := figures.as_number(text)) is not None]
    return numbers if len(numbers) == len(texts) else []


def _steps(prices: Sequence[Decimal]) -> set[bool]:
    """Whether each step that changes the price raises it. A free block is no part of a scale."""
    return {after > before for before, after in pairwise(filter(None, prices)) if after != before}


def _spread(prices: Sequence[Decimal]) -> Decimal:
    return max(prices) - min(prices)


def _swaps(number: Decimal) -> list[Decimal]:
    """The numbers that differ from it by two neighbouring digits changing places."""
    text = f"{number:f}"
    return [
        Decimal(f"{text[:place]}{second}{first}{text[place + 2 :]}")
        for place, (first, second) in enumerate(pairwise(text))
        if first != second and (first + second).isdigit()
    ]


def _listed(prices: Sequence[Decimal]) -> str:
    return display.left_to_right(" / ".join(f"{price:f}" for price in prices))
