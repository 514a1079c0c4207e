"""What is to be priced."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from typing import Self

import numpy as np
from numpy.typing import NDArray

from tariffs.engine.column import Column, Exact, Mask
from tariffs.engine.periods import Period

QUANTITY, EXPORTED, KVARH, POWER_FACTOR = "quantity", "exported", "kvarh", "power_factor"
DEMAND, EARLIER_DEMAND = "demand", "earlier_demand"
# Counts as a band: the use on those days of a bill on which its tariff has no bands.
UNBANDED = "unbanded"
PEAK = "peak"
STANDARD_BANDS = ("day", "night", PEAK, "full", "off_peak")
# Levels hold throughout a period; everything else flows, and is shared out between its slices.
LEVELS = ("demand", "capacity", "exempt_capacity", "inverter_kw", POWER_FACTOR)
ZERO_WHEN_ABSENT = (EXPORTED, "inverter_kw", "exempt_capacity")
MEASURES = (QUANTITY, *STANDARD_BANDS, EXPORTED, KVARH, *LEVELS)


def family(measure: str) -> str:
    """`demand` for `demand.peak`, which is demand within one band. Any other is its own."""
    return measure.partition(".")[0]


def is_band(measure: str) -> bool:
    return measure in STANDARD_BANDS or family(measure) not in (*MEASURES, EARLIER_DEMAND)


def is_level(measure: str) -> bool:
    return family(measure) in (*LEVELS, EARLIER_DEMAND)


def earlier(demand: str) -> str:
    """The measure that gives a ratchet the highest of this demand in earlier months."""
    return EARLIER_DEMAND + demand.removeprefix(DEMAND)


@dataclass(frozen=True, slots=True)
class Fact:
    """What is so of the account or its holder on some days. A later one prevails."""

    code: str
    value: str
    period: Period = field(default_factory=Period)


@dataclass(frozen=True, slots=True)
class Holding:
    entitlement: str
    period: Period = field(default_factory=Period)


@dataclass(frozen=True, slots=True)
class Override:
    """A parameter's value for this bill alone. For a mean, it is the mean."""

    parameter: str
    value: Fraction
    period: Period = field(default_factory=Period)


@dataclass(frozen=True, slots=True)
class Terms:
    """All that a bill depends on but its measures. Many rows share one.

    `earlier_categories` lists, in order, the last day of each category left before `category`.
    `by_days_alone` shares every band between slices by their days and lets unpriced use pass, which
    is how the first release priced: it is only for checking the bills that were issued so.
    """

    category: str
    period: Period
    holdings: tuple[Holding, ...] = ()
    overrides: tuple[Override, ...] = ()
    billed_date: date | None = None
    earlier_categories: tuple[tuple[date, str], ...] = ()
    facts: tuple[Fact, ...] = ()
    by_days_alone: bool = False

    def category_on(self, day: date) -> str:
        return next((code for last, code in self.earlier_categories if day <= last), self.category)


@dataclass(frozen=True, slots=True)
class Measure:
    """`given` marks the rows that have a value, when not all do. The others hold zero."""

    values: Column
    given: Mask | None = None


@dataclass(frozen=True)
class Usage:
    """Row i is priced on `terms[term_index[i]]`."""

    terms: Sequence[Terms]
    term_index: NDArray[np.intp]
    measures: Mapping[str, Measure]

    @classmethod
    def of(cls, rows: Sequence[tuple[Terms, Mapping[str, Exact]]]) -> Self:
        """From a few rows held one by one."""
        numbers: dict[Terms, int] = {}
        index = [numbers.setdefault(terms, len(numbers)) for terms, _ in rows]
        measures = {
            name: Measure(
                Column.of(given.get(name, 0) for _, given in rows),
                np.array([name in given for _, given in rows]),
            )
            for name in dict.fromkeys(name for _, given in rows for name in given)
        }
        return cls(list(numbers), np.array(index, dtype=np.intp), measures)

    def __len__(self) -> int:
        return len(self.term_index)
