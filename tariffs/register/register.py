"""The whole register in memory. Each process keeps one, and reloads it when the law changes."""

import secrets
from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date, datetime
from functools import cached_property
from typing import Any, TypeVar

from django.db.models import F, QuerySet

from regulator.core.db.prefetching import list_all, prefetched
from regulator.core.db.queries import compiled
from regulator.core.models import Jurisdiction
from tariffs import engine
from tariffs.engine import law as engine_law
from tariffs.engine.usage import EARLIER_DEMAND, UNBANDED, earlier, is_band
from tariffs.models import (
    Band,
    Category,
    Decree,
    Entitlement,
    Holiday,
    Parameter,
    ParameterValue,
    Publishable,
    Revision,
    Rider,
    Version,
)
from tariffs.register import compiling, facts, fetching

Item = TypeVar("Item", bound=Publishable)
_TERMS = ("parameters", "facts", "bands", "units")


class _Versions(dict[int, Version]):
    """Lists the categories' own versions, and finds a rider too, since bills name both alike."""

    def __init__(self, own: dict[int, Version], *, riders: dict[int, Rider]) -> None:
        super().__init__(own)
        self._riders = riders

    def __missing__(self, key: int) -> Version:
        return self._riders[key]


class Register:
    """Rows with all their parts fetched, drafts included. Treat them as read-only.

    Unless `is_whole`, only what prices a bill is fetched, and a citation when it is first read.
    """

    def __init__(self, token: str = "", *, is_whole: bool = True) -> None:
        self.token = token
        parts = ["charges", "options", "seasons", "notes"] if is_whole else ["charges"]
        self.riders = _in_order_recorded(Rider.objects.all(), *parts, "categories")
        own = _in_order_recorded(Version.objects.all(), *parts)
        self.versions: dict[int, Version] = _Versions(own, riders=self.riders)
        self.charges = {c.pk: c for v in self.with_riders for c in v.charges.all()}
        fetching.list_parts(self.charges.values())
        self.facts = facts.Catalogue()
        self.values = _in_order_recorded(ParameterValue.objects.all())
        self.parameters = Parameter.objects.select_related("article__decree", "note").in_bulk()
        fetching.link(self.values.values(), "parameter", self.parameters)
        categories = {each.pk: each for each in Category.objects.all()}
        self.categories = {each.code: each for each in categories.values()}
        fetching.link(self.with_riders, "category", categories)
        owners = Jurisdiction.objects.prefetch_related(*_TERMS).in_bulk()
        fetching.link(categories.values(), "jurisdiction", owners)
        if is_whole:
            decrees = Decree.objects.in_bulk()
            fetching.link(self.with_riders, "decree", decrees)
            fetching.cite([*self.charges.values(), *self.values.values()], decrees)
        else:
            list_all(self.with_riders, "options", "seasons")
        self.entitlements = {each.code: each for each in Entitlement.objects.all()}
        self.bands = list(Band.objects.all())
        self._compiled: dict[int, engine_law.Version] = {}

    @property
    def with_riders(self) -> list[Version]:
        """Every version, and then every rider, each in the order recorded."""
        return [*self.versions.values(), *self.riders.values()]

    @cached_property
    def holidays(self) -> list[Holiday]:
        """Those published, in the order recorded."""
        rows = Holiday.objects.filter(Holiday.published_when).select_related("article__decree")
        return list(_in_order_recorded(rows).values())

    @cached_property
    def facts_used(self) -> dict[str, frozenset[str]]:
        """By category, the facts that any of its versions or riders asks for, drafts included."""
        used: dict[str, set[str]] = defaultdict(set)
        for row in self.with_riders:
            for code in self.covered_by(row) if self._version(row).facts else ():
                used[code].update(self._version(row).facts)
        return {code: frozenset(names) for code, names in used.items()}

    @cached_property
    def measures_within_bands(self) -> list[str]:
        """Those such as `demand.peak` that charges read, and what ratchets and seasons need."""
        found = []
        for charge in (c for row in self.with_riders for c in self._version(row).charges):
            formula = charge.formula
            found += [formula.measure, formula.less_measure, *charge.reads]
            found += [EARLIER_DEMAND, earlier(formula.measure)] if formula.ratchet else []
        found = [name for name in found if "." in name or name == EARLIER_DEMAND]
        if any(_is_flat_in_some_season(self._version(row)) for row in self.versions.values()):
            found.append(UNBANDED)
        return sorted(set(found))

    def band_parts(self, jurisdiction_id: int) -> dict[str, tuple[str, ...]]:
        """Each of a jurisdiction's bands that is the sum of others, with those."""
        own = (band for band in self.bands if band.jurisdiction_id == jurisdiction_id)
        return {band.code: tuple(band.parts.split()) for band in own if band.parts}

    def covered_by(self, row: Version) -> list[str]:
        """The codes of the categories that a version or rider charges."""
        if not isinstance(row, Rider):
            return [row.category.code]
        return [code for code, each in self.categories.items() if row.covers(each)]

    @cached_property
    def law(self) -> engine.Law:
        """The law as known now."""
        return self.with_drafts()

    def as_known(self, moment: datetime) -> engine.Law:
        return self._law(
            [v for v in self.with_riders if v.recorded_at and v.recorded_at <= moment],
            [v for v in self.values.values() if v.recorded_at and v.recorded_at <= moment],
        )

    def with_drafts(
        self, *, versions: Collection[int] = (), values: Collection[int] = ()
    ) -> engine.Law:
        """The law as it would be if the drafts with these ids were published now."""
        return self._law(
            [v for v in self.with_riders if v.is_published or v.pk in versions],
            [v for v in self.values.values() if v.is_published or v.pk in values],
        )

    def only(self, *, versions: Collection[int], values: Collection[int]) -> engine.Law:
        """Just the versions, riders and values with these ids, such as those that a bill used."""
        return self._law(
            [v for v in self.with_riders if v.pk in versions],
            [v for v in self.values.values() if v.pk in values],
            strict=False,
        )

    def version_on(self, category: str, day: date) -> Version | None:
        found = self.law.categories[category].on(day)
        return self.versions[found.key] if found else None

    def value_on(self, jurisdiction: Jurisdiction, code: str, day: date) -> ParameterValue | None:
        """The published value of a parameter, if the jurisdiction has one for that day."""
        values = self._published_values.get((jurisdiction.pk, code), [])
        return next((value for value in reversed(values) if day in value.period), None)

    @cached_property
    def _published_values(self) -> dict[tuple[int, str], list[ParameterValue]]:
        values = defaultdict(list)
        for value in self.values.values():
            if value.is_published:
                values[value.parameter.jurisdiction_id, value.parameter.code].append(value)
        return values

    def _law(
        self, versions: list[Version], values: list[ParameterValue], *, strict: bool = True
    ) -> engine.Law:
        in_force = _grouped((each for each in versions if not each.is_rider), "category_id")
        riders = [each for each in versions if isinstance(each, Rider)]
        drafts = _grouped(filter(_awaits_prices, self.versions.values()), "category_id")
        owners = {each.jurisdiction for each in self.categories.values()}
        by_parameter = _grouped(values, "parameter_id")
        jurisdictions = {each.pk: self._jurisdiction(each, by_parameter, strict) for each in owners}
        categories = {
            code: engine_law.Category(
                jurisdictions[category.jurisdiction_id],
                versions=[self._version(each) for each in in_force[category.pk]],
                awaiting=[self._version(each) for each in drafts[category.pk]],
                riders=self._riders(riders, category) if riders else (),
            )
            for code, category in self.categories.items()
        }
        return engine.Law(categories, frozenset(self.entitlements))

    def _jurisdiction(
        self, row: Jurisdiction, values: dict[int, list[ParameterValue]], strict: bool
    ) -> engine_law.Jurisdiction:
        used = {code for codes in self.facts_used.values() for code in codes}
        return engine_law.Jurisdiction(
            decimals=row.decimals,
            parameters={
                each.code: compiling.parameter(each, values[each.pk])
                for each in self.parameters.values()
                if each.jurisdiction_id == row.pk
            },
            bands=self.band_parts(row.pk),
            facts=self.facts.definitions(row.pk, used, strict=strict),
        )

    def _riders(self, rows: list[Rider], category: Category) -> list[engine_law.Rider]:
        local = [row for row in rows if row.category.jurisdiction_id == category.jurisdiction_id]
        codes = {row.code for row in local if row.covers(category)}
        return [
            engine_law.Rider(row.code, self._version(row), row.covers(category), self._rank(row))
            for row in local
            if row.code in codes
        ]

    def _rank(self, row: Rider) -> tuple[int, ...]:
        """Fees, then taxes, then roundings, and within each as their codes were first recorded."""
        formulas = [charge.formula for charge in self._version(row).charges]
        rounds = any(each.kind == engine_law.Kind.ROUNDING for each in formulas)
        codes = [(each.category.jurisdiction_id, each.code) for each in self.riders.values()]
        first = codes.index((row.category.jurisdiction_id, row.code))
        return rounds, any(each.is_tax for each in formulas), first

    def _version(self, row: Version) -> engine_law.Version:
        if row.pk not in self._compiled:
            self._compiled[row.pk] = compiling.version(row)
        return self._compiled[row.pk]


_loaded: Register | None = None


def current() -> Register:
    """Costs one small query, unless the register has changed since the last call."""
    global _loaded
    token = _token.first() or ""
    if _loaded is None or _loaded.token != token or not token:
        _loaded = Register(token)
    return _loaded


def for_one_file() -> Register:
    """For a process that prices a file and ends. It is quicker to load, and is not kept."""
    token = _token.first() or ""
    return _loaded if _loaded and token and _loaded.token == token else Register(is_whole=False)


@compiled
def _token() -> QuerySet[Revision, str]:
    return Revision.objects.filter(pk=1).values_list("token", flat=True)


def touch(**_signal: Any) -> None:
    """Make every process reload. Saving or deleting a row does it; bulk writes must call it."""
    token = secrets.token_hex(16)
    if not Revision.objects.filter(pk=1).update(token=token):
        Revision.objects.update_or_create(pk=1, defaults={"token": token})


def _in_order_recorded(rows: QuerySet[Item], *parts: str) -> dict[int, Item]:
    ordered = rows.order_by(F("recorded_at").asc(nulls_last=True), "pk")
    return {row.pk: row for row in prefetched(ordered, *parts)}


def _grouped(rows: Iterable[Item], column: str) -> dict[int, list[Item]]:
    groups = defaultdict(list)
    for row in rows:
        groups[getattr(row, column)].append(row)
    return groups


def _is_flat_in_some_season(version: engine_law.Version) -> bool:
    """Whether it might have bands on some days and none on others."""
    banded = {each.season for each in version.charges if is_band(each.formula.measure)}
    seasons = {each.code for each in version.seasons}
    return bool(banded) and "" not in banded and (banded != seasons or len(seasons) == 1)


def _awaits_prices(version: Version) -> bool:
    tiers = (tier for charge in version.charges.all() for tier in charge.listed_tiers)
    return not version.is_published and any(not tier.price for tier in tiers)
