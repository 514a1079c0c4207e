"""The law as the engine sees it: plain, frozen values. A `key` leads back to the register's row."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from typing import Any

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


class Per(StrEnum):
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
    """How a charge is computed, apart from its figures. docs/law-format.md describes each field."""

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


@dataclass(frozen=True, eq=False)
class Charge:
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

    def applies(self, held: frozenset[str], seasons: frozenset[str]) -> bool:
        return (
            (not self.season or self.season in seasons)
            and (not self.if_any or bool(self.if_any & held))
            and self.if_all <= held
            and not self.unless & held
        )

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        figures = [self.ceiling, *(f for tier in self.tiers for f in (tier.price, tier.limit))]
        return tuple(dict.fromkeys(name for f in figures if f for name in f.parameters))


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

    @property
    def unpriced(self) -> tuple[int, ...]:
        return tuple(c.key for c in self.charges if any(t.price is None for t in c.tiers))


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


@dataclass(frozen=True, eq=False)
class Category:
    """`versions` are in the order recorded; `awaiting` are drafts whose prices are still empty."""

    jurisdiction: Jurisdiction
    versions: Sequence[Version] = ()
    awaiting: Sequence[Version] = ()

    def on(self, day: date) -> Version | None:
        return next((version for version in reversed(self.versions) if day in version.period), None)

    def during(self, period: Period) -> Iterator[Version]:
        return (version for version in self.versions if version.period.overlaps(period))


@dataclass(frozen=True, eq=False)
class Law:
    """The law as known at one moment. It never changes, so `memo` keeps what follows from it."""

    categories: Mapping[str, Category]
    entitlements: frozenset[str] = frozenset()
    memo: dict[Hashable, Any] = field(default_factory=dict, init=False, repr=False)
