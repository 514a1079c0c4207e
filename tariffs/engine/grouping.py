"""Sorting a column of bills into those that can be computed together."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import gcd

import numpy as np
from numpy.typing import NDArray

from tariffs.engine.column import Column, Exact, Integers, Rows
from tariffs.engine.meters import Meter
from tariffs.engine.plans import Plan, Slice
from tariffs.engine.usage import ZERO_WHEN_ABSENT, Usage
from tariffs.engine.verdicts import Refusal

# A row's terms, by their number, and the measures that it has.
RowKind = tuple[int, frozenset[str]]
# Rows priced at a time: few enough that a charge's working columns stay in the processor's cache.
_STRIDE = 65_536
_MOST_KEYS = 2**16


@dataclass
class Group:
    """Slices that differ only in the numerators of their shares and months, with their plans'
    numbers, and the rows that follow those plans."""

    slice_number: int
    given: frozenset[str]
    unpriced_bands: tuple[str, ...]
    slices: list[Slice] = field(default_factory=list)
    plans: list[int] = field(default_factory=list)
    rows: NDArray[np.intp] | None = None  # or else all


def kinds_of(usage: Usage) -> tuple[NDArray[np.intp], list[RowKind]]:
    """Each row's number among the kinds."""
    index, always, sometimes = usage.term_index, set(), []
    for name, measure in usage.measures.items():
        given = measure.values.numerators != 0 if name in ZERO_WHEN_ABSENT else measure.given
        if given is None or given.all():
            always.add(name)
        elif given.any():
            sometimes.append((name, given))
    common = frozenset(always)
    kinds = [(term, common) for term in range(len(usage.terms))]
    while sometimes:
        # A bit for each measure, after the kind so far: as many at once as keep the keys short.
        count = max((_MOST_KEYS // len(kinds)).bit_length() - 1, 1)
        names, masks = zip(*sometimes[:count], strict=True)
        del sometimes[:count]
        keys = index.astype(np.min_scalar_type((len(kinds) << len(names)) - 1))
        for mask in masks:
            keys = keys * 2 + mask
        occurs = np.bincount(keys) > 0
        index = (np.cumsum(occurs) - 1).take(keys)
        kinds = [_widened(kinds, names, key) for key in np.flatnonzero(occurs).tolist()]
    return index, kinds


def _widened(kinds: list[RowKind], names: Sequence[str], key: int) -> RowKind:
    term, given = kinds[key >> len(names)]
    if key % (1 << len(names)):
        given = given.union(name for bit, name in enumerate(reversed(names)) if key >> bit & 1)
    return term, given


def groups_of(
    plans: Sequence[Plan | Refusal], kinds: Sequence[RowKind], plan_index: NDArray[np.intp]
) -> Iterator[Group]:
    """Those of every bill's first slice, then those of second slices, and so on."""
    by_slice: list[dict[object, Group]] = []
    for number, (found, (_, given)) in enumerate(zip(plans, kinds, strict=True)):
        if isinstance(found, Plan):
            _join(by_slice, found, number, given)
    rows: NDArray[np.intp] | None = None
    for alike in by_slice:
        groups = list(alike.values())
        if len(groups[0].plans) == len(plans):
            yield groups[0]
            continue
        # The last place is for plans with no such slice. Numpy sorts short integers by radix.
        places = np.full(len(plans), len(groups), dtype=np.min_scalar_type(len(groups)))
        for place, group in enumerate(groups):
            places[group.plans] = place
        own = places.take(plan_index if rows is None else plan_index[rows])
        order = np.argsort(own, kind="stable")
        stops = np.searchsorted(own, np.arange(1, len(groups) + 1, dtype=own.dtype), sorter=order)
        rows = (order if rows is None else rows[order])[: stops[-1]]
        for group, start, stop in zip(groups, [0, *stops], stops, strict=False):
            group.rows = rows[start:stop]
            yield group


def _join(
    by_slice: list[dict[object, Group]], found: Plan, plan_number: int, given: frozenset[str]
) -> None:
    days = sum(piece.period.days for piece in found.slices) if len(found.slices) > 1 else 1
    for number, piece in enumerate(found.slices):
        if number == len(by_slice):
            by_slice.append({})
        # Keeping denominators apart keeps them small, and so the numerators within int64.
        months = _denominator(piece.months, over=piece.share)
        weights = tuple((band, weight.denominator, not weight) for band, weight in piece.weights)
        key = (days, months, id(piece.rules), given, found.unpriced_bands, weights, piece.deferred)
        if (group := by_slice[number].get(key)) is None:
            group = by_slice[number][key] = Group(number, given, found.unpriced_bands)
        group.slices.append(piece)
        group.plans.append(plan_number)


def _denominator(number: Fraction, *, over: Fraction) -> int:
    below = number.denominator * over.numerator
    return below // gcd(number.numerator * over.denominator, below)


def meters_of(
    group: Group, usage: Usage, plan_index: NDArray[np.intp]
) -> Iterator[tuple[Rows, Meter]]:
    """The group's rows, a stride at a time."""
    first = group.slices[0]
    spans = [
        _by_plan(group, [piece.share for piece in group.slices]),
        _by_plan(group, [piece.months for piece in group.slices]),
        _by_plan(group, [piece.period.days for piece in group.slices]),
    ]
    weights = {
        band: _by_plan(group, [piece.weights[number][1] for piece in group.slices])
        for number, (band, _) in enumerate(first.weights)
    }
    for start in range(0, len(usage if group.rows is None else group.rows), _STRIDE):
        part = slice(start, start + _STRIDE)
        rows = part if group.rows is None else group.rows[part]
        plans = plan_index[rows]
        measures = {name: usage.measures[name].values.take(rows).narrowed() for name in group.given}
        share, months, days = (each.take(plans) for each in spans)
        own = {band: weight.take(plans) for band, weight in weights.items()}
        yield rows, Meter(first.rules, measures, share, months, days, own)


def _by_plan(group: Group, values: list[Exact]) -> Column:
    """A value for each of the group's plans, to be taken by the plan's number."""
    column = Column.of(values).narrowed()
    if column.low == column.high:
        return column.take(slice(1))
    table: Integers = np.zeros(group.plans[-1] + 1, dtype=column.numerators.dtype)
    table[group.plans] = column.numerators
    return Column(table, column.denominator, column.low, column.high)
