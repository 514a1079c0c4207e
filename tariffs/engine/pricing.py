"""Pricing a column of bills: group the rows that follow the same rules, and compute each once."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from tariffs.engine import charges, coverage
from tariffs.engine.charges import Lines
from tariffs.engine.column import ONE, ZERO, Column, Integers, Mask, Rows, total
from tariffs.engine.law import Kind, Law
from tariffs.engine.meters import Meter
from tariffs.engine.plans import Plan, Slice, plan
from tariffs.engine.results import Block, Priced
from tariffs.engine.rules import prices_energy
from tariffs.engine.usage import EXPORTED, POWER_FACTOR, QUANTITY, ZERO_WHEN_ABSENT, Usage, family
from tariffs.engine.verdicts import Cause, Refusal

# Rows priced at a time: few enough that a charge's working columns stay in the processor's cache.
_STRIDE = 32_768
# Fresh memory for every line of a long column costs more than computing it does.
_WORTH_PACKING = 4_096


@dataclass
class _Group:
    """Slices that differ only in the numerators of their shares and months."""

    slice_number: int
    given: frozenset[str]
    unpriced_bands: tuple[str, ...]
    slices: list[Slice] = field(default_factory=list)
    members: list[Rows] = field(default_factory=list)


class _Roundings:
    """Keeps what each bill's slices come to, until the last one that has the rounding."""

    def __init__(self, size: int) -> None:
        self._sums: dict[str, Integers] = defaultdict(lambda: np.zeros(size, dtype=object))

    def priced(self, piece: Slice, rows: Rows, meter: Meter) -> list[Lines]:
        if not self._sums and not piece.deferred:
            return _cheapest(meter)
        carried = {code: Column.over(sums[rows]) for code, sums in self._sums.items()}
        later = dict.fromkeys(formula.code for formula in piece.deferred)
        lines = _cheapest(replace(meter, carried=carried | later))
        for formula in piece.deferred:
            above = set()
            for rule in piece.rules.rules:
                if (rule.formula.code, rule.formula.kind) == (formula.code, Kind.ROUNDING):
                    break
                above.add(id(rule))
            base = charges.among((each for each in lines if id(each.rule) in above), formula.base)
            self._sums[formula.code][rows] += total(each.amount for each in base).numerators
        return lines


def price(law: Law, usage: Usage) -> Priced:
    """Price every row. One that cannot be priced is refused, and the others are unaffected."""
    size = len(usage)
    plan_index, kinds = _kinds(usage)
    plans = [plan(law, usage.terms[term], given) for term, given in kinds]
    members = _members(plan_index, len(plans))
    refusals = dict(_out_of_range(usage))
    groups: dict[tuple[object, ...], _Group] = {}
    for found, (_, given), rows in zip(plans, kinds, members, strict=True):
        if isinstance(found, Plan):
            _join(groups, found, given, rows)
        else:
            refusals |= dict.fromkeys(np.arange(size)[rows].tolist(), found)
    blocks = [
        (group, rows, meter)
        for group in sorted(groups.values(), key=lambda group: group.slice_number)
        for rows, meter in _meters(group, usage)
    ]
    for group, rows, meter in blocks:
        for faulty, refusal in _contradictions(meter, group):
            for row in _numbers(rows, faulty, size):
                refusals.setdefault(row, refusal)
    refused = np.zeros(size, dtype=bool)
    refused[list(refusals)] = True
    priced, sums = [], []
    roundings = _Roundings(size)
    for group, rows, meter in blocks:
        lines = roundings.priced(group.slices[0], rows, meter)
        if refusals and refused[rows].any():
            lines = [line.only(~refused[rows]) for line in lines]
        sums.append(total(line.amount for line in lines))
        if len(sums[-1]) >= _WORTH_PACKING:
            lines, sums[-1] = [line.packed() for line in lines], sums[-1].packed()
        is_taxed = any(rule.formula.is_tax for rule in meter.rules.rules)
        priced.append(Block(rows, group.slice_number, meter.rules.decimals, lines, is_taxed))
    terms = [term for term, _ in kinds]
    return Priced(_totals(priced, sums, size), refusals, plans, terms, plan_index, priced)


def _kinds(usage: Usage) -> tuple[NDArray[np.intp], list[tuple[int, frozenset[str]]]]:
    """Each row's kind, a kind being its terms and the set of measures that it has."""
    index = usage.term_index
    kinds = [(term, frozenset[str]()) for term in range(len(usage.terms))]
    for name, measure in usage.measures.items():
        given = measure.values.numerators != 0 if name in ZERO_WHEN_ABSENT else measure.given
        if given is None or given.all():
            kinds = [(term, names | {name}) for term, names in kinds]
        elif given.any():
            split = index * 2 + given
            occurs = np.bincount(split, minlength=2 * len(kinds)) > 0
            index = (np.cumsum(occurs) - 1)[split]
            both = [k for term, names in kinds for k in ((term, names), (term, names | {name}))]
            kinds = [kind for kind, kept in zip(both, occurs, strict=True) if kept]
    return index, kinds


def _members(index: NDArray[np.intp], count: int) -> Sequence[Rows]:
    if count <= 1:
        return [slice(None)] * count
    # Numpy sorts short integers by radix, in linear time.
    order = np.argsort(index.astype(np.min_scalar_type(count)), kind="stable")
    return np.split(order, np.cumsum(np.bincount(index, minlength=count))[:-1])


def _join(
    groups: dict[tuple[object, ...], _Group], found: Plan, given: frozenset[str], rows: Rows
) -> None:
    days = sum(piece.period.days for piece in found.slices) if len(found.slices) > 1 else 1
    for number, piece in enumerate(found.slices):
        # Keeping denominators apart keeps them small, and so the numerators within int64.
        months = (piece.months / piece.share).denominator
        weights = tuple((band, weight.denominator, not weight) for band, weight in piece.weights)
        alike = (id(piece.rules), given, found.unpriced_bands, weights, piece.deferred)
        key = (number, days, months, *alike)
        group = groups.setdefault(key, _Group(number, given, found.unpriced_bands))
        group.slices.append(piece)
        group.members.append(rows)


def _meters(group: _Group, usage: Usage) -> Iterator[tuple[Rows, Meter]]:
    members = [rows for rows in group.members if not isinstance(rows, slice)]
    counts = [len(rows) for rows in members] or [len(usage)]
    numbers = np.concatenate(members) if members else None
    share = _repeated([piece.share for piece in group.slices], counts)
    months = _repeated([piece.months for piece in group.slices], counts)
    days = _repeated([Fraction(piece.period.days) for piece in group.slices], counts)
    weights = {
        band: _repeated([piece.weights[number][1] for piece in group.slices], counts)
        for number, (band, _) in enumerate(group.slices[0].weights)
    }
    for start in range(0, sum(counts), _STRIDE):
        part = slice(start, start + _STRIDE)
        rows = part if numbers is None else numbers[part]
        measures = {name: usage.measures[name].values.take(rows) for name in group.given}
        spans = share.take(part), months.take(part), days.take(part)
        own = {band: weight.take(part) for band, weight in weights.items()}
        yield rows, Meter(group.slices[0].rules, measures, *spans, own)


def _repeated(values: list[Fraction], counts: list[int]) -> Column:
    column = Column.of(values)
    if column.low == column.high:
        return column.take(slice(1))
    return column.take(np.repeat(np.arange(len(values)), counts))


def _numbers(rows: Rows, mask: Mask, size: int) -> list[int]:
    if not mask.any():
        return []
    numbers = np.arange(size)[rows]
    return numbers[np.broadcast_to(mask, len(numbers))].tolist()


def _out_of_range(usage: Usage) -> Iterator[tuple[int, Refusal]]:
    for name, measure in usage.measures.items():
        values = measure.values
        if values.low < 0:
            for row in _numbers(slice(None), values < ZERO, len(usage)):
                yield row, Refusal(Cause.NEGATIVE_MEASURE, measure=name, value=values.at(row))
        if name == POWER_FACTOR:
            for row in _numbers(slice(None), values > ONE, len(usage)):
                yield row, Refusal(Cause.POWER_FACTOR_ABOVE_ONE, measure=name, value=values.at(row))


def _contradictions(meter: Meter, group: _Group) -> Iterator[tuple[Mask, Refusal]]:
    for name in group.unpriced_bands:
        yield meter.whole(name) > ZERO, _unpriced(name)
    if meter.rules.must_agree:
        bands = tuple(dict.fromkeys(meter.with_elsewhere(meter.rules.must_agree)))
        differs = total(meter.measures[band] for band in bands).differs(meter.measures[QUANTITY])
        yield differs, Refusal(Cause.BANDS_DISAGREE, measures=bands)
    if EXPORTED in group.given:
        for name in sorted(name for name in group.given - {EXPORTED} if family(name) == EXPORTED):
            exceeds = meter.measures[name] > meter.measures[EXPORTED]
            yield exceeds, Refusal(Cause.EXPORTS_DISAGREE, measure=name)
    if any(rule.formula.gates for rule in meter.rules.own):
        yield from _beyond_every_scale(meter)


def _beyond_every_scale(meter: Meter) -> Iterator[tuple[Mask, Refusal]]:
    """Where each price for some use is open only to certain rows, the rows open to none."""
    for tariff in coverage.tariffs_in(meter.rules):
        prices = [rule for rule in tariff if prices_energy(rule.formula, meter.rules)]
        for name in dict.fromkeys(rule.formula.measure for rule in prices):
            left = meter.read(name) > ZERO
            for rule in prices:
                if rule.formula.measure == name or QUANTITY in (name, rule.formula.measure):
                    left = left & ~charges.open_to(rule, meter)
            yield left, _unpriced(name)


def _unpriced(name: str) -> Refusal:
    if name == QUANTITY:
        return Refusal(Cause.ENERGY_NOT_PRICED)
    return Refusal(Cause.BAND_NOT_PRICED, measure=name)


def _cheapest(meter: Meter) -> list[Lines]:
    """The lines of each row's cheapest open option. The earlier option wins a tie."""
    rules, options = meter.rules.rules, meter.rules.options
    if not options:
        return charges.compute(rules, meter)
    bills = [
        charges.compute([rule for rule in rules if rule.formula.option in ("", o.code)], meter)
        for o in options
    ]
    chosen, best = np.full(1, -1), ZERO
    for number, (option, lines) in enumerate(zip(options, bills, strict=True)):
        cost = total(line.amount for line in lines)
        wins = (chosen < 0) | (best > cost)
        if option.measure:
            wins = wins & ~(Column.of([option.at_least]) > meter.read(option.measure))
        chosen, best = np.where(wins, number, chosen), best.only(~wins) + cost.only(wins)
    # Where no option is open, the last is billed: nothing goes free.
    chosen = np.where(chosen < 0, len(options) - 1, chosen)
    return [line.only(chosen == number) for number, lines in enumerate(bills) for line in lines]


def _totals(blocks: list[Block], sums: list[Column], size: int) -> Integers:
    reach: Mapping[int, list[int]] = defaultdict(list)
    for block, column in zip(blocks, sums, strict=True):
        reach[block.slice_number].append(max(-column.low, column.high))
    dtype = Column.of([sum(map(max, reach.values()))]).numerators.dtype
    totals = np.zeros(size, dtype=dtype)
    for block, column in zip(blocks, sums, strict=True):
        totals[block.rows] += column.numerators.astype(dtype, copy=False)
    return totals
