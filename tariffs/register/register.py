"""The whole register in memory. Each process keeps one, and reloads it when the law changes."""

import secrets
from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import date, datetime
from functools import cached_property
from typing import Any, TypeVar

from django.db.models import F, QuerySet

from regulator.core.db.queries import compiled
from regulator.core.models import Jurisdiction
from tariffs import engine
from tariffs.engine import law as engine_law
from tariffs.models import (
    Band,
    Category,
    Entitlement,
    Parameter,
    ParameterValue,
    Publishable,
    Revision,
    Version,
)
from tariffs.register import compiling

Item = TypeVar("Item", bound=Publishable)
_CITATION = ("article__decree", "note")


class Register:
    """Rows with all their parts fetched, drafts included. Treat them as read-only."""

    def __init__(self, token: str = "") -> None:
        self.token = token
        # Prefetched rather than joined: many rows cite one article, which is then built once.
        self.versions = _in_order_recorded(
            Version.objects.prefetch_related(
                "category__jurisdiction",
                "decree",
                "options",
                "seasons",
                "notes",
                *(f"charges__{part}" for part in ("tiers", *_CITATION)),
            )
        )
        self.charges = {c.pk: c for v in self.versions.values() for c in v.charges.all()}
        self.values = _in_order_recorded(
            ParameterValue.objects.prefetch_related("parameter", *_CITATION)
        )
        self.parameters = Parameter.objects.select_related(*_CITATION).in_bulk()
        self.categories = {c.code: c for c in Category.objects.select_related("jurisdiction")}
        self.entitlements = {each.code: each for each in Entitlement.objects.all()}
        self.bands = list(Band.objects.all())
        self._compiled: dict[int, engine_law.Version] = {}

    @cached_property
    def law(self) -> engine.Law:
        """The law as known now."""
        return self.with_drafts()

    def as_known(self, moment: datetime) -> engine.Law:
        return self._law(
            [v for v in self.versions.values() if v.recorded_at and v.recorded_at <= moment],
            [v for v in self.values.values() if v.recorded_at and v.recorded_at <= moment],
        )

    def with_drafts(
        self, *, versions: Collection[int] = (), values: Collection[int] = ()
    ) -> engine.Law:
        """The law as it would be if the drafts with these ids were published now."""
        return self._law(
            [v for v in self.versions.values() if v.is_published or v.pk in versions],
            [v for v in self.values.values() if v.is_published or v.pk in values],
        )

    def only(self, *, versions: Collection[int], values: Collection[int]) -> engine.Law:
        """Just the versions and values with these ids, such as those that a bill used."""
        return self._law(
            [v for v in self.versions.values() if v.pk in versions],
            [v for v in self.values.values() if v.pk in values],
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

    def _law(self, versions: list[Version], values: list[ParameterValue]) -> engine.Law:
        in_force = _grouped(versions, "category_id")
        drafts = _grouped(filter(_awaits_prices, self.versions.values()), "category_id")
        owners = {each.jurisdiction for each in self.categories.values()}
        by_parameter = _grouped(values, "parameter_id")
        jurisdictions = {each.pk: self._jurisdiction(each, by_parameter) for each in owners}
        categories = {
            code: engine_law.Category(
                jurisdictions[category.jurisdiction_id],
                versions=[self._version(each) for each in in_force[category.pk]],
                awaiting=[self._version(each) for each in drafts[category.pk]],
            )
            for code, category in self.categories.items()
        }
        return engine.Law(categories, frozenset(self.entitlements))

    def _jurisdiction(
        self, row: Jurisdiction, values: dict[int, list[ParameterValue]]
    ) -> engine_law.Jurisdiction:
        return engine_law.Jurisdiction(
            decimals=row.decimals,
            parameters={
                each.code: compiling.parameter(each, values[each.pk])
                for each in self.parameters.values()
                if each.jurisdiction_id == row.pk
            },
            bands={
                band.code: tuple(band.parts.split())
                for band in self.bands
                if band.jurisdiction_id == row.pk and band.parts
            },
        )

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


@compiled
def _token() -> QuerySet[Revision, str]:
    return Revision.objects.filter(pk=1).values_list("token", flat=True)


def touch(**_signal: Any) -> None:
    """Make every process reload. Saving or deleting a row does it; bulk writes must call it."""
    token = secrets.token_hex(16)
    if not Revision.objects.filter(pk=1).update(token=token):
        Revision.objects.update_or_create(pk=1, defaults={"token": token})


def _in_order_recorded(rows: QuerySet[Item]) -> dict[int, Item]:
    return {row.pk: row for row in rows.order_by(F("recorded_at").asc(nulls_last=True), "pk")}


def _grouped(rows: Iterable[Item], column: str) -> dict[int, list[Item]]:
    groups = defaultdict(list)
    for row in rows:
        groups[getattr(row, column)].append(row)
    return groups


def _awaits_prices(version: Version) -> bool:
    tiers = (tier for charge in version.charges.all() for tier in charge.tiers.all())
    return not version.is_published and any(not tier.price for tier in tiers)
