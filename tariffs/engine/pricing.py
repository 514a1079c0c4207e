"""Pricing a column of bills: each group of rows that follow the same rules is computed once."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from tariffs.engine import charges, coverage, grouping
from tariffs.engine.charges import Lines
from tariffs.engine.column import ONE, ZERO, Column, Integers, Mask, Rows, total
from tariffs.engine.grouping import Group
from tariffs.engine.law import Kind, Law
from tariffs.engine.meters import Meter
from tariffs.engine.packing import Shelf
from tariffs.engine.plans import Plan, Slice, plan
from tariffs.engine.results import Block, Priced
from tariffs.engine.rules import prices_energy
from tariffs.engine.usage import EXPORTED, POWER_FACTOR, QUANTITY, Usage, family
from tariffs.engine.verdicts import Cause, Refusal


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


class _Totals:
    """Adds each bill's slices up: in int64 while their sum provably fits."""

    def __init__(self, size: int) -> None:
        self.amounts: Integers = np.zeros(size, dtype=np.int64)
        self._reach: dict[int, int] = defaultdict(int)

    def add(self, rows: Rows, lines: list[Lines], *, slice_number: int) -> None:
        own = total(line.amount for line in lines)
        self._reach[slice_number] = max(self._reach[slice_number], -own.low, own.high)
        if Column.of([sum(self._reach.values())]).narrowest is object:
            self.amounts = self.amounts.astype(object, copy=False)
        self.amounts[rows] = self.amounts[rows] + own.numerators if slice_number else own.numerators


def price(law: Law, usage: Usage) -> Priced:
    """Price every row. One that cannot be priced is refused, and the others are unaffected."""
    size = len(usage)
    plan_index, kinds = grouping.kinds_of(usage)
    plans = [plan(law, usage.terms[term], given) for term, given in kinds]
    refusals = dict(_out_of_range(usage)) | dict(_unplanned(plans, plan_index))
    blocks, totals, roundings, shelf = [], _Totals(size), _Roundings(size), Shelf(bills=size)
    for group in grouping.groups_of(plans, kinds, plan_index):
        for rows, meter in grouping.meters_of(group, usage, plan_index):
            for faulty, refusal in _contradictions(meter, group):
                for row in _numbers(rows, faulty, size):
                    refusals.setdefault(row, refusal)
            lines = roundings.priced(group.slices[0], rows, meter)
            totals.add(rows, lines, slice_number=group.slice_number)
            is_taxed = any(rule.formula.is_tax for rule in meter.rules.rules)
            decimals = meter.rules.decimals
            blocks.append(Block(rows, group.slice_number, decimals, shelf.keep(lines), is_taxed))
    if refusals:
        refused = np.zeros(size, dtype=bool)
        refused[list(refusals)] = True
        totals.amounts[refused] = 0
        blocks = [_without(block, refused[block.rows]) for block in blocks]
    terms = [term for term, _ in kinds]
    return Priced(totals.amounts, refusals, plans, terms, plan_index, blocks)


def _unplanned(
    plans: Sequence[Plan | Refusal], plan_index: NDArray[np.intp]
) -> Iterator[tuple[int, Refusal]]:
    if refusals := {n: found for n, found in enumerate(plans) if isinstance(found, Refusal)}:
        rows = np.flatnonzero(np.isin(plan_index, list(refusals)))
        for row in rows[np.argsort(plan_index[rows], kind="stable")].tolist():
            yield row, refusals[plan_index[row]]


def _without(block: Block, refused: Mask) -> Block:
    if not refused.any():
        return block
    return replace(block, lines=[line.only(~refused) for line in block.lines])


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


def _contradictions(meter: Meter, group: Group) -> Iterator[tuple[Mask, Refusal]]:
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
