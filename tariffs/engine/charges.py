"""Each kind of charge, computed for a column of bills."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from tariffs.engine.column import ONE, ZERO, Column, Mask, total
from tariffs.engine.law import Kind
from tariffs.engine.meters import Meter
from tariffs.engine.rules import Rule
from tariffs.engine.usage import KVARH, LEVELS, QUANTITY

QUANTITY_DECIMALS = 6


@dataclass(frozen=True, slots=True)
class Lines:
    """One line of many bills. A bill whose quantity is zero does not show it.

    `rate` and `amount` are in minor units. With no rate, the amount is a lump sum.
    """

    rule: Rule
    tier: int
    quantity: Column
    rate: Fraction | None
    amount: Column

    def only(self, mask: Mask) -> "Lines":
        quantity, amount = self.quantity.only(mask), self.amount.only(mask)
        return Lines(self.rule, self.tier, quantity, self.rate, amount)


def compute(rules: Sequence[Rule], meter: Meter) -> list[Lines]:
    lines: list[Lines] = []
    for rule in rules:
        lines += list(_KINDS[rule.formula.kind](rule, meter, lines))
    return lines


def _priced(rule: Rule, tier: int, quantity: Column) -> Lines:
    rate = rule.rates[tier]
    return Lines(rule, tier, quantity, rate, (quantity * rate).rounded())


def _measured(rule: Rule, meter: Meter, cap: Column | None = None) -> Column:
    """The measure that a charge bills: at least its floor, less its allowances. A level counts
    once for each period, so kilowatts become kilowatt-months."""
    formula = rule.formula
    periods = meter.periods(formula.per)
    quantity = meter.read(formula.measure)
    if formula.measure in LEVELS:
        quantity = quantity * periods
    elif cap is not None:
        quantity = quantity.at_most(cap)
    if formula.floor:
        quantity = quantity.at_least(periods * formula.floor)
    if formula.threshold:
        quantity = (quantity - periods * formula.threshold).at_least(ZERO)
    if formula.less_measure:
        less = meter.read(formula.less_measure)
        less = less * periods if formula.less_measure in LEVELS else less
        quantity = (quantity - less).at_least(ZERO)
    return quantity * formula.share


def _limits(rule: Rule, meter: Meter) -> list[Column]:
    periods = meter.periods(rule.formula.per)
    return [periods * limit for limit in rule.limits]


def _tier_masks(rule: Rule, meter: Meter, quantity: Column) -> Iterator[Mask]:
    """For each tier, the rows above the limit before it and up to its own."""
    deciding = meter.read(QUANTITY) if rule.formula.limits_on_total else quantity
    reached = np.ones(1, dtype=bool)
    for limit in _limits(rule, meter):
        beyond = deciding > limit
        yield reached & ~beyond
        reached = beyond
    yield reached


def _blocks(
    rule: Rule, meter: Meter, _above: list[Lines], cap: Column | None = None
) -> Iterator[Lines]:
    own = _measured(rule, meter, cap)
    whole = meter.read(QUANTITY) if rule.formula.limits_on_total else own
    filled = [*(whole.at_most(limit) for limit in _limits(rule, meter)), whole]
    for tier, reached in enumerate(filled):
        block = (reached - filled[tier - 1]) if tier else reached
        block = Column(block.numerators, block.denominator, 0, block.high)  # limits ascend
        if whole is own:
            yield _priced(rule, tier, block)
            continue
        # The band takes its part of each block of the total.
        part, rate = block * own, rule.rates[tier]
        shown = (part * 10**QUANTITY_DECIMALS).rounded(divided_by=whole)
        amount = (part * rate).rounded(divided_by=whole)
        yield Lines(rule, tier, shown * Fraction(1, 10**QUANTITY_DECIMALS), rate, amount)


def _volume(
    rule: Rule, meter: Meter, _above: list[Lines], cap: Column | None = None
) -> Iterator[Lines]:
    quantity = _measured(rule, meter, cap)
    for tier, mask in enumerate(_tier_masks(rule, meter, _measured(rule, meter))):
        yield _priced(rule, tier, quantity.only(mask))


def _per_unit(
    rule: Rule, meter: Meter, _above: list[Lines], cap: Column | None = None
) -> Iterator[Lines]:
    yield _priced(rule, 0, _measured(rule, meter, cap))


def _fixed(rule: Rule, meter: Meter, _above: list[Lines]) -> Iterator[Lines]:
    yield _priced(rule, 0, meter.periods(rule.formula.per))


def _banded(rule: Rule, meter: Meter, _above: list[Lines]) -> Iterator[Lines]:
    for tier, mask in enumerate(_tier_masks(rule, meter, _measured(rule, meter))):
        if rule.rates[tier]:
            yield _priced(rule, tier, meter.periods(rule.formula.per)).only(mask)


def _base(rule: Rule, above: list[Lines]) -> list[Lines]:
    codes = rule.formula.base
    return [lines for lines in above if not codes or lines.rule.formula.code in codes]


def _part_of(rule: Rule, tier: int, meter: Meter, base: Column, ratio: Fraction) -> Lines:
    major = 10**meter.rules.decimals
    return Lines(rule, tier, base * Fraction(1, major), ratio * major, (base * ratio).rounded())


def _percentage(rule: Rule, meter: Meter, above: list[Lines]) -> Iterator[Lines]:
    base = _base(rule, above)
    if rule.ceiling is not None:
        base = _up_to(meter.periods(rule.formula.per) * rule.ceiling, base, meter)
    yield _part_of(rule, 0, meter, total(lines.amount for lines in base), rule.rates[0])


def _up_to(cap: Column, base: list[Lines], meter: Meter) -> list[Lines]:
    """The lines as they would be had consumption stopped at the cap."""
    capped = [lines for lines in base if lines.rule.formula.kind not in _CAPPABLE]
    for rule in {id(lines.rule): lines.rule for lines in base}.values():
        if rule.formula.kind in _CAPPABLE:
            capped += _CAPPABLE[rule.formula.kind](rule, meter, [], cap)
    return capped


def _minimum(rule: Rule, meter: Meter, above: list[Lines]) -> Iterator[Lines]:
    floor = (meter.periods(rule.formula.per) * rule.rates[0]).rounded()
    top_up = (floor - total(lines.amount for lines in _base(rule, above))).at_least(ZERO)
    yield Lines(rule, 0, top_up.at_most(ONE), None, top_up)


def _power_factor(rule: Rule, meter: Meter, above: list[Lines]) -> Iterator[Lines]:
    """A tier holds the factors below its limit, so a limit itself belongs to the milder tier."""
    base = total(lines.amount for lines in _base(rule, above))
    factors = meter.power_factor.numerators
    for hundredths in np.unique(factors).tolist():
        steps = rule.formula.threshold * 100 - hundredths
        if steps > 0:
            tier = sum(limit * 100 <= hundredths for limit in rule.limits)
            penalised = base.only(factors == hundredths)
            yield _part_of(rule, tier, meter, penalised, rule.rates[tier] * steps)


def _reactive(rule: Rule, meter: Meter, _above: list[Lines]) -> Iterator[Lines]:
    """The excess over the free ratio, or as a credit the shortfall."""
    used, free = meter.read(KVARH), meter.read(QUANTITY) * rule.formula.threshold
    yield _priced(rule, 0, (free - used if rule.formula.is_credit else used - free).at_least(ZERO))


_CAPPABLE = {Kind.BLOCKS: _blocks, Kind.VOLUME: _volume, Kind.PER_UNIT: _per_unit}
_KINDS: dict[Kind, Callable[[Rule, Meter, list[Lines]], Iterator[Lines]]] = {
    **_CAPPABLE,
    Kind.FIXED: _fixed,
    Kind.BANDED: _banded,
    Kind.PERCENTAGE: _percentage,
    Kind.MINIMUM: _minimum,
    Kind.POWER_FACTOR: _power_factor,
    Kind.REACTIVE: _reactive,
}
