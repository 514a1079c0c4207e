"""Each kind of charge, computed for a column of bills."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce

import numpy as np

from tariffs.engine.column import ONE, ZERO, Column, Mask, total
from tariffs.engine.law import Kind
from tariffs.engine.meters import Meter
from tariffs.engine.rules import Rule, Slopes
from tariffs.engine.usage import EARLIER_DEMAND, KVARH, QUANTITY, earlier, is_level

QUANTITY_DECIMALS = 6


@dataclass(frozen=True, slots=True)
class Lines:
    """One line of many bills. A bill whose quantity is zero does not show it.

    `rate` and `amount` are in minor units. With no rate, the amount is a lump sum.
    """

    rule: Rule
    tier: int
    quantity: Column
    rate: Fraction | Column | None
    amount: Column

    def only(self, mask: Mask) -> "Lines":
        quantity, amount = self.quantity.only(mask), self.amount.only(mask)
        return Lines(self.rule, self.tier, quantity, self.rate, amount)


def compute(rules: Sequence[Rule], meter: Meter) -> list[Lines]:
    lines: list[Lines] = []
    for rule in rules:
        own = list(_KINDS[rule.formula.kind](rule, meter, lines))
        if rule.formula.gates:
            reached = open_to(rule, meter)
            own = [each.only(reached) for each in own]
        lines += own
    return lines


def open_to(rule: Rule, meter: Meter) -> Mask:
    """The rows whose measures meet the charge's clauses. A flow is counted for each `per`."""
    reached = np.ones(1, dtype=bool)
    for gate in rule.formula.gates:
        measured = meter.read(gate.fact)
        periods = ONE if is_level(gate.fact) else meter.periods(rule.formula.per)
        bounds = [periods * Fraction(value) for value in gate.values]
        if gate.operator in ("at-most", "above"):
            holds = measured > bounds[0]
        elif gate.operator in ("at-least", "below"):
            holds = bounds[0] > measured
        else:
            holds = reduce(np.logical_and, map(measured.differs, bounds))
        reached = reached & (holds if gate.operator in ("above", "below", "is-not") else ~holds)
    return reached


def among(lines: Iterable[Lines], base: Sequence[str]) -> list[Lines]:
    """Those named by their code, or as `code.2` for one block. No names means all."""
    return [
        each
        for each in lines
        if not base or (code := each.rule.formula.code) in base or f"{code}.{each.tier + 1}" in base
    ]


def _sloped(slopes: Slopes, read: Callable[[str], Column]) -> Column:
    return total(read(name) * slope for slope, name in slopes)


def _rate(rule: Rule, tier: int, meter: Meter) -> Fraction | Column:
    if not rule.rate_slopes or not rule.rate_slopes[tier]:
        return rule.rates[tier]
    return Column.of([rule.rates[tier]]) + _sloped(rule.rate_slopes[tier], meter.whole)


def _priced(rule: Rule, tier: int, quantity: Column, meter: Meter) -> Lines:
    rate = _rate(rule, tier, meter)
    return Lines(rule, tier, quantity, rate, (quantity * rate).rounded())


def _measured(rule: Rule, meter: Meter, cap: Column | None = None) -> Column:
    """The measure that a charge bills: at least its floor, less its allowances. A level counts
    once for each period, so kilowatts become kilowatt-months."""
    formula = rule.formula
    periods = meter.periods(formula.per)
    quantity = meter.read(formula.measure)
    if formula.ratchet:
        own = earlier(formula.measure)
        highest = meter.read(own if own in meter.measures else EARLIER_DEMAND)
        quantity = quantity.at_least(highest * formula.ratchet)
    if is_level(formula.measure):
        quantity = quantity * periods
    elif cap is not None:
        quantity = quantity.at_most(cap)
    quantity = quantity * rule.times
    if formula.floor:
        quantity = quantity.at_least(periods * formula.floor)
    if formula.threshold:
        quantity = (quantity - periods * formula.threshold).at_least(ZERO)
    if formula.less_measure:
        less = meter.read(formula.less_measure)
        less = less * periods if is_level(formula.less_measure) else less
        quantity = (quantity - less).at_least(ZERO)
    return quantity * formula.share


def _limits(rule: Rule, meter: Meter) -> list[Column]:
    periods = meter.periods(rule.formula.per)
    limits = [periods * limit for limit in rule.limits]

    def read(name: str) -> Column:
        return meter.read(name) * periods if is_level(name) else meter.read(name)

    for number, slopes in enumerate(rule.limit_slopes):
        before = limits[number - 1] if number else ZERO
        limits[number] = (limits[number] + _sloped(slopes, read)).at_least(before)
    return limits


def _tier_masks(rule: Rule, meter: Meter, quantity: Column) -> Iterator[Mask]:
    """For each tier, the rows above the limit before it and up to its own."""
    deciding = meter.read(QUANTITY) * rule.times if rule.formula.limits_on_total else quantity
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
    whole = meter.read(QUANTITY) * rule.times if rule.formula.limits_on_total else own
    filled = [*(whole.at_most(limit) for limit in _limits(rule, meter)), whole]
    for tier, reached in enumerate(filled):
        block = (reached - filled[tier - 1]) if tier else reached
        if tier:  # limits ascend
            block = Column(block.numerators, block.denominator, 0, block.high)
        if whole is own:
            yield _priced(rule, tier, block, meter)
            continue
        # The band takes its part of each block of the total.
        part, rate = block * own, _rate(rule, tier, meter)
        shown = (part * 10**QUANTITY_DECIMALS).rounded(divided_by=whole)
        amount = (part * rate).rounded(divided_by=whole)
        yield Lines(rule, tier, shown * Fraction(1, 10**QUANTITY_DECIMALS), rate, amount)


def _volume(
    rule: Rule, meter: Meter, _above: list[Lines], cap: Column | None = None
) -> Iterator[Lines]:
    quantity = _measured(rule, meter, cap)
    for tier, mask in enumerate(_tier_masks(rule, meter, _measured(rule, meter))):
        yield _priced(rule, tier, quantity.only(mask), meter)


def _per_unit(
    rule: Rule, meter: Meter, _above: list[Lines], cap: Column | None = None
) -> Iterator[Lines]:
    yield _priced(rule, 0, _measured(rule, meter, cap), meter)


def _fixed(rule: Rule, meter: Meter, _above: list[Lines]) -> Iterator[Lines]:
    yield _priced(rule, 0, meter.periods(rule.formula.per), meter)


def _banded(rule: Rule, meter: Meter, _above: list[Lines]) -> Iterator[Lines]:
    for tier, mask in enumerate(_tier_masks(rule, meter, _measured(rule, meter))):
        if _rate(rule, tier, meter):
            yield _priced(rule, tier, meter.periods(rule.formula.per), meter).only(mask)


def _base(rule: Rule, above: list[Lines]) -> list[Lines]:
    return among(above, rule.formula.base)


def _part_of(rule: Rule, tier: int, meter: Meter, base: Column, ratio: Fraction | Column) -> Lines:
    major = 10**meter.rules.decimals
    return Lines(rule, tier, base * Fraction(1, major), ratio * major, (base * ratio).rounded())


def _percentage(rule: Rule, meter: Meter, above: list[Lines]) -> Iterator[Lines]:
    base = _base(rule, above)
    if rule.ceiling is not None:
        base = _base(rule, _up_to(meter.periods(rule.formula.per) * rule.ceiling, base, meter))
    amount = total(lines.amount for lines in base)
    if not rule.limits:
        yield _part_of(rule, 0, meter, amount, _rate(rule, 0, meter))
        return
    for tier, mask in enumerate(_tier_masks(rule, meter, amount)):
        yield _part_of(rule, tier, meter, amount.only(mask), _rate(rule, tier, meter))


def _up_to(cap: Column, base: list[Lines], meter: Meter) -> list[Lines]:
    """The lines as they would be had consumption stopped at the cap."""
    capped = [lines for lines in base if lines.rule.formula.kind not in _CAPPABLE]
    for rule in {id(lines.rule): lines.rule for lines in base}.values():
        if rule.formula.kind in _CAPPABLE:
            lines = _CAPPABLE[rule.formula.kind](rule, meter, [], cap)
            capped += [
                each.only(open_to(rule, meter)) if rule.formula.gates else each for each in lines
            ]
    return capped


def _minimum(rule: Rule, meter: Meter, above: list[Lines]) -> Iterator[Lines]:
    floor = (meter.periods(rule.formula.per) * _rate(rule, 0, meter)).rounded()
    top_up = (floor - total(lines.amount for lines in _base(rule, above))).at_least(ZERO)
    yield Lines(rule, 0, top_up.at_most(ONE), None, top_up)


def _rounding(rule: Rule, meter: Meter, above: list[Lines]) -> Iterator[Lines]:
    """Once for the whole bill, so that its slices cannot each round the same way."""
    if (carried := meter.carried.get(rule.formula.code, ZERO)) is not None:
        amount = total([carried, *(lines.amount for lines in _base(rule, above))])
        nearest = ((amount * (1 / rule.rates[0])).rounded() * rule.rates[0]).rounded()
        yield Lines(rule, 0, ONE.only(nearest.differs(amount)), None, nearest - amount)


def _power_factor(rule: Rule, meter: Meter, above: list[Lines]) -> Iterator[Lines]:
    """A tier holds the factors below its limit, so a limit itself belongs to the milder tier."""
    base = total(lines.amount for lines in _base(rule, above))
    factors = meter.power_factor.numerators
    for hundredths in np.unique(factors).tolist():
        steps = rule.formula.threshold * 100 - hundredths
        if steps > 0:
            tier = sum(limit * 100 <= hundredths for limit in rule.limits)
            penalised = base.only(factors == hundredths)
            yield _part_of(rule, tier, meter, penalised, _rate(rule, tier, meter) * steps)


def _reactive(rule: Rule, meter: Meter, _above: list[Lines]) -> Iterator[Lines]:
    """The excess over the free ratio, or as a credit the shortfall."""
    used, free = meter.read(KVARH), meter.read(QUANTITY) * rule.formula.threshold
    billed = free - used if rule.formula.is_credit else used - free
    yield _priced(rule, 0, billed.at_least(ZERO), meter)


_CAPPABLE = {Kind.BLOCKS: _blocks, Kind.VOLUME: _volume, Kind.PER_UNIT: _per_unit}
_KINDS: dict[Kind, Callable[[Rule, Meter, list[Lines]], Iterator[Lines]]] = {
    **_CAPPABLE,
    Kind.FIXED: _fixed,
    Kind.BANDED: _banded,
    Kind.PERCENTAGE: _percentage,
    Kind.MINIMUM: _minimum,
    Kind.ROUNDING: _rounding,
    Kind.POWER_FACTOR: _power_factor,
    Kind.REACTIVE: _reactive,
}
