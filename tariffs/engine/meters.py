"""The measures of some rows, as one slice of their bills sees them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import isqrt

import numpy as np

from tariffs.engine.column import ZERO, Column, total
from tariffs.engine.law import Per
from tariffs.engine.rules import Rules
from tariffs.engine.usage import EXPORTED, KVARH, POWER_FACTOR, QUANTITY, is_level

_MONTHS_IN = {Per.MONTH: 1, Per.QUARTER: 3, Per.YEAR: 12}
_ODD_SQUARES = np.arange(1, 200, 2) ** 2


@dataclass(frozen=True)
class Meter:
    """`measures` are those given, for the whole period; `share`, `months` and `days` are the
    slice's. `weights` has the bands of which it takes another share than that of its days.

    `carried` has, for a rounding by its code, what the bill's earlier slices came to, or None if a
    later slice will do the rounding.
    """

    rules: Rules
    measures: Mapping[str, Column]
    share: Column
    months: Column
    days: Column = ZERO
    weights: Mapping[str, Column] = field(default_factory=dict)
    carried: Mapping[str, Column | None] = field(default_factory=dict)

    def periods(self, per: Per) -> Column:
        if per in _MONTHS_IN:
            return self.months * Fraction(1, _MONTHS_IN[per])
        return self.days if per == Per.DAY else self.share

    def read(self, name: str) -> Column:
        """A level as it stands, or the slice's part of a flow, net of exports."""
        if is_level(name):
            return self.measures.get(name, ZERO)
        return self._billed[name] if name in self._billed else self._part(name)

    def whole(self, name: str) -> Column:
        """A measure over the whole period, before any exports come off it."""
        if name == QUANTITY:
            return self.imported
        parts = self.rules.exports if name == EXPORTED else dict(self.rules.bands).get(name, [name])
        return total(self.measures.get(each, ZERO) for each in parts)

    def with_elsewhere(self, bands: Iterable[str]) -> list[str]:
        """The bands, and those that other slices bill, so that together they are all the use."""
        return [*bands, *(band for band, weight in self.weights.items() if not weight.high)]

    @cached_property
    def imported(self) -> Column:
        names = self.rules.energy
        every = self.with_elsewhere(names) if self.rules.is_banded else names
        return total(self.measures[name] for name in every)

    @cached_property
    def power_factor(self) -> Column:
        """In hundredths, rounded: as given, or else from active and reactive energy."""
        if POWER_FACTOR in self.measures:
            return (self.measures[POWER_FACTOR] * 100).rounded()
        active, reactive = self.imported, self.measures[KVARH]
        # As `power_factor_hundredths`, with the root looked up among the squares.
        squared = active * active
        doubled = (squared * (4 * 100**2)).quotients(squared + reactive * reactive)
        hundredths = np.searchsorted(_ODD_SQUARES, doubled.astype(np.int64), side="right")
        return Column.over(np.where(reactive.numerators == 0, 100, hundredths))

    @cached_property
    def _billed(self) -> dict[str, Column]:
        billed = {band: total(map(self._part, parts)) for band, parts in self.rules.bands}
        used = total(map(self._part, self.rules.energy))
        if self.rules.energy == (QUANTITY,):
            moved = (self.measures[b] * (w - self.share) for b, w in self.weights.items())
            used = total([used, *moved])
        exported = left = total(map(self._part, self.rules.exports))
        if not self.rules.nets_export:
            return billed | {QUANTITY: used, EXPORTED: exported}
        for band, imported in billed.items():
            billed[band] = (imported - left).at_least(ZERO)
            left = (left - imported).at_least(ZERO)
        return billed | {QUANTITY: (used - exported).at_least(ZERO), EXPORTED: exported}

    def _part(self, name: str) -> Column:
        weight = self.weights.get(name.rpartition(".")[2], self.share)
        return self.measures.get(name, ZERO) * weight


def power_factor_hundredths(active: int | Fraction, reactive: int | Fraction) -> int:
    """100·P/√(P²+Q²) to the nearest whole number, with no root taken inexactly."""
    if not reactive:
        return 100
    doubled = isqrt(4 * 100**2 * active**2 // (active**2 + reactive**2))
    return (doubled + 1) // 2
