"""The measures of some rows, as one slice of their bills sees them."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import isqrt

import numpy as np

from tariffs.engine.column import ZERO, Column, total
from tariffs.engine.law import Per
from tariffs.engine.rules import Rules
from tariffs.engine.usage import EXPORTED, KVARH, LEVELS, POWER_FACTOR, QUANTITY

_MONTHS_IN = {Per.MONTH: 1, Per.QUARTER: 3, Per.YEAR: 12}


@dataclass(frozen=True)
class Meter:
    """`measures` are those given, for the whole period; `share` and `months` are the slice's."""

    rules: Rules
    measures: Mapping[str, Column]
    share: Column
    months: Column

    def periods(self, per: Per) -> Column:
        return self.share if per == Per.BILL else self.months * Fraction(1, _MONTHS_IN[per])

    def read(self, name: str) -> Column:
        """A level as it stands, or the slice's part of a flow, net of exports."""
        if name in LEVELS:
            return self.measures.get(name, ZERO)
        whole = self._billed[name] if name in self._billed else self.measures.get(name, ZERO)
        return whole * self.share

    @cached_property
    def imported(self) -> Column:
        return total(self.measures[name] for name in self.rules.energy)

    @cached_property
    def power_factor(self) -> Column:
        """In hundredths, rounded: as given, or else from active and reactive energy."""
        if POWER_FACTOR in self.measures:
            return (self.measures[POWER_FACTOR] * 100).rounded()
        active, reactive = self.imported, self.measures[KVARH]
        # Only their ratio matters, so each takes the other's denominator.
        pairs = np.broadcast_arrays(active.numerators, reactive.numerators)
        factors = [
            power_factor_hundredths(p * reactive.denominator, q * active.denominator)
            for p, q in zip(*(each.tolist() for each in pairs), strict=True)
        ]
        return Column.over(np.array(factors))

    @cached_property
    def _billed(self) -> dict[str, Column]:
        billed = {
            band: total(self.measures[name] for name in parts) for band, parts in self.rules.bands
        }
        if not self.rules.nets_export:
            return billed | {QUANTITY: self.imported}
        exported = left = self.measures[EXPORTED]
        for band, imported in billed.items():
            billed[band] = (imported - left).at_least(ZERO)
            left = (left - imported).at_least(ZERO)
        return billed | {QUANTITY: (self.imported - exported).at_least(ZERO)}


def power_factor_hundredths(active: int | Fraction, reactive: int | Fraction) -> int:
    """100·P/√(P²+Q²) to the nearest whole number, with no root taken inexactly."""
    if not reactive:
        return 100
    doubled = isqrt(4 * 100**2 * active**2 // (active**2 + reactive**2))
    return (doubled + 1) // 2
