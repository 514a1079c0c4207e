"""The law as the engine sees it: plain, frozen values. A `key` leads back to the register's row."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from typing import Any

from tariffs.engine.facts import Clause, Definition
from tariffs.engine.linear import Linear
from tariffs.engine.periods import Period


class Kind(StrEnum):
    BLOCKS = "blocks"
    VOLUME = "volume"
    PER_UNIT = "per_unit"
    FIXED = "fixed"
    BANDED = "banded"
    PERCENTAGE = "percentage"
    MINIMUM = "minimum"
    POWER_FACTOR = "power_factor"
    REACTIVE = "reactive"
    ROUNDING = "rounding"


class Per(StrEnum):
    DAY = "day"
    MONTH = "month"
    QUARTER = "quarter"
    YEAR = "year"
    BILL = "bill"


class Provenance(StrEnum):
    TEXT = "text"
    SECONDARY = "secondary"
    ASSUMED = "assumed"


@dataclass(frozen=True)
class Tier:
    """A price up to a limit. The last tier has no limit; a draft may have no price yet."""

    price: Linear | None
    limit: Linear | None = None


@dataclass(frozen=True)
class Formula:
    """How a charge is computed, apart from its figures. docs/law-format.md describes each field.

    `gates` are the clauses of its `when` that test a measure.
    """

    code: str
    kind: Kind
    measure: str = "quantity"
    per: Per = Per.MONTH
    is_credit: bool = False
    is_energy: bool = False
    share: Fraction = Fraction(1)
    threshold: Fraction = Fraction(0)
    floor: Fraction = Fraction(0)
    less_measure: str = ""
    limits_on_total: bool = False
    base: tuple[str, ...] = ()
    option: str = ""
    is_tax: bool = False
    is_demand: bool = False
    ratchet: Fraction = Fraction(0)
    ratchet_months: int = 0
    gates: tuple[Clause, ...] = ()


@dataclass(frozen=True, eq=False)
class Charge:
    """A name in one of its figures is a parameter, unless among `facts` or `reads`. Those list the
    facts that it names anywhere, and the measures that its figures and gates do."""

    key: int
    formula: Formula
    tiers: tuple[Tier, ...]
    in_minor_units: bool = False
    ceiling: Linear | None = None
    season: str = ""
    if_any: frozenset[str] = frozenset()
    if_all: frozenset[str] = frozenset()
    unless: frozenset[str] = frozenset()
    provenance: Provenance = Provenance.TEXT
    known_through_date: date | None = None
    times: Linear | None = None
    when: tuple[Clause, ...] = ()
    facts: tuple[str, ...] = ()
    reads: tuple[str, ...] = ()

    def applies(self, held: frozenset[str], seasons: frozenset[str]) -> bool:
        return (
            (not self.season or self.season in seasons)
            and (not self.if_any or bool(self.if_any & held))
            and self.if_all <= held
            and not self.unless & held
        )

    @cached_property
    def names(self) -> tuple[str, ...]:
        """All that its figures name."""
        tiers = (figure for tier in self.tiers for figure in (tier.price, tier.limit))
        figures = filter(None, [self.ceiling, self.times, *tiers])
        return tuple(dict.fromkeys(name for figure in figures for name in figure.parameters))

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        return tuple(name for name in self.names if name not in (*self.facts, *self.reads))


@dataclass(frozen=True)
class Option:
    """One of the tariffs of which the cheapest is billed, open from `at_least` of a measure."""

    code: str
    measure: str = ""
    at_least: Fraction = Fraction(0)


@dataclass(frozen=True)
class Season:
    """From one (month, day) to another, both included, over the new year if need be."""

    code: str
    first: tuple[int, int]
    last: tuple[int, int]

    def __contains__(self, day: date) -> bool:
        began, continues = self.first <= (day.month, day.day), (day.month, day.day) <= self.last
        return began and continues if self.first <= self.last else began or continues


@dataclass(frozen=True, eq=False)
class Version:
    key: int
    period: Period
    charges: tuple[Charge, ...]
    options: tuple[Option, ...] = ()
    seasons: tuple[Season, ...] = ()
    started_months: bool = False
    nets_export: bool = False
    export_order: tuple[str, ...] = ()
    known_through_date: date | None = None
    netting_is_assumed: bool = False

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for charge in self.charges for name in charge.parameters))

    @cached_property
    def facts(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for charge in self.charges for name in charge.facts))

    @cached_property
    def unpriced(self) -> tuple[int, ...]:
        return tuple(c.key for c in self.charges if any(t.price is None for t in c.tiers))


@dataclass(frozen=True, eq=False)
class Rider:
    """Charges that follow a category's own. Of those with one code the last recorded prevails,
    even if it no longer `covers` the category. A lower `rank` is billed sooner."""

    code: str
    version: Version
    covers: bool = True
    rank: tuple[int, ...] = ()


@dataclass(frozen=True)
class Value:
    key: int
    period: Period
    amount: Fraction
    provenance: Provenance = Provenance.TEXT


@dataclass(frozen=True)
class Mean:
    """Bills use the mean of so many monthly values, ending the month before they are made."""

    months: int
    decimals: int
    ties_down: bool = False
    provenance: Provenance = Provenance.TEXT


@dataclass(frozen=True, eq=False)
class Parameter:
    """`values` are in the order recorded: a later one supersedes over the days that it covers."""

    key: int
    values: Sequence[Value] = ()
    mean: Mean | None = None

    def on(self, day: date) -> Value | None:
        return next((value for value in reversed(self.values) if day in value.period), None)


@dataclass(frozen=True, eq=False)
class Jurisdiction:
    """`bands` gives, for each band that is a sum of others, its parts."""

    decimals: int
    parameters: Mapping[str, Parameter] = field(default_factory=dict)
    bands: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    facts: Mapping[str, Definition] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Category:
    """`versions` and `riders` are in the order recorded; `awaiting` are drafts whose prices are
    still empty."""

    jurisdiction: Jurisdiction
    versions: Sequence[Version] = ()
    awaiting: Sequence[Version] = ()
    riders: Sequence[Rider] = ()

    def on(self, day: date) -> Version | None:
        return next((version for version in reversed(self.versions) if day in version.period), None)

    def during(self, period: Period) -> Iterator[Version]:
        return (version for version in self.versions if version.period.overlaps(period))

    def riders_on(self, day: date) -> list[Rider]:
        """The one that prevails for each code, in the order billed."""
        latest = {rider.code: rider for rider in self.riders if day in rider.version.period}
        return sorted(latest.values(), key=lambda rider: rider.rank)

    @cached_property
    def with_riders(self) -> tuple[Version, ...]:
        """Every version and rider that has ever charged it."""
        return (*self.versions, *(rider.version for rider in self.riders if rider.covers))


@dataclass(frozen=True, eq=False)
class Law:
    """The law as known at one moment. It never changes, so `memo` keeps what follows from it."""

    categories: Mapping[str, Category]
    entitlements: frozenset[str] = frozenset()
    memo: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)
