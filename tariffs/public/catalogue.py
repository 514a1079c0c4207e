"""What the public may see: published law, and only the things of which it speaks."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache

from django.conf import settings

from tariffs.conditions import rulebooks, trades
from tariffs.engine import Period
from tariffs.models import (
    Category,
    Cited,
    Decree,
    FactValue,
    Interpretation,
    Parameter,
    ParameterValue,
    Programme,
    Rider,
    Status,
    Version,
    Window,
)
from tariffs.register import compiling, register, timelines
from tariffs.register.timelines import Item


@dataclass(frozen=True)
class Span:
    period: Period
    version: Version

    @property
    def start_date(self) -> date:
        return self.period.start

    @property
    def end_date(self) -> date | None:
        return None if self.period.stop == date.max else self.period.last


class Catalogue:
    """Lists of dated things are in the order recorded. Treat the rows as read-only."""

    def __init__(self, held: register.Register) -> None:
        self.register = held
        self.rulebooks = rulebooks.current()
        self.versions: dict[str, list[Version]] = {}
        for version in held.versions.values():
            if version.is_published and version.category.jurisdiction.is_served:
                self.versions.setdefault(version.category.code, []).append(version)
        self.riders = [each for each in held.riders.values() if each.is_published]
        self.categories: dict[str, Category] = {
            code: each for code, each in held.categories.items() if code in self.versions
        }
        self.programmes = {
            code: each
            for code, each in self.rulebooks.programmes.items()
            if self.rulebooks.of(each) and each.jurisdiction.is_served
        }
        self.values: dict[int, list[ParameterValue]] = defaultdict(list)
        for value in held.values.values():
            if value.is_published:
                self.values[value.parameter_id].append(value)
        self.windows: dict[int, list[Window]] = defaultdict(list)
        hours = Window.objects.filter(version__status=Status.PUBLISHED)
        for window in hours.select_related("article__decree", "note", "licensee"):
            self.windows[window.version_id].append(window)
        self.interpretations: dict[int, list[Interpretation]] = defaultdict(list)
        issued = Interpretation.objects.filter(status=Status.PUBLISHED)
        for item in issued.select_related("article__decree").order_by("recorded_at", "pk"):
            self.interpretations[item.article_id].append(item)
        self.trades = self._trades()
        self.parameters = self._parameters()
        self.decrees = self._decrees()
        owners = (row.jurisdiction for row in self.decrees.values())
        self.jurisdictions = {each.code: each for each in sorted(owners, key=lambda j: j.pk)}
        served = {each.pk for each in self.jurisdictions.values()}
        self.parameters = [each for each in self.parameters if each.jurisdiction_id in served]

    def riders_on(self, code: str, day: date, *, known_at: datetime | None = None) -> list[Rider]:
        """Those that charge a category on a day, in the order billed."""
        law = self.register.as_known(known_at) if known_at else self.register.law
        prevailing = law.categories[code].riders_on(day)
        return [self.register.riders[each.version.key] for each in prevailing if each.covers]

    def parameters_of(self, version: Version) -> list[Parameter]:
        used = compiling.version(version).parameters
        owner = version.category.jurisdiction_id
        return [p for p in self.parameters if p.jurisdiction_id == owner and p.code in used]

    def _trades(self) -> list[FactValue]:
        """Those that some published list names."""
        listed = {
            (category.jurisdiction_id, code)
            for category in self.categories.values()
            for rules in self.rulebooks.of(category)
            for _condition, codes in trades.lists_in(rules)
            for code in codes
        }
        named = (each for each in self.rulebooks.values if each.fact == trades.ACTIVITY)
        return [each for each in named if (each.jurisdiction_id, each.code) in listed]

    def _parameters(self) -> list[Parameter]:
        used = {
            (category.jurisdiction_id, code)
            for category in self.categories.values()
            for version in self.register.law.categories[category.code].with_riders
            for code in version.parameters
        }
        return [
            each
            for each in self.register.parameters.values()
            if self.values[each.pk] or (each.jurisdiction_id, each.code) in used
        ]

    def _decrees(self) -> dict[str, Decree]:
        versions = [*(version for each in self.versions.values() for version in each), *self.riders]
        subjects: list[Programme | Category] = [
            *self.programmes.values(),
            *self.categories.values(),
        ]
        books = [rules.rulebook for each in subjects for rules in self.rulebooks.of(each)]
        cited: list[Cited] = [
            *(charge for version in versions for charge in version.charges.all()),
            *(window for each in self.windows.values() for window in each),
            *(value for each in self.values.values() for value in each),
            *(condition for book in books for condition in book.conditions.all()),
            *self.parameters,
        ]
        ids = {each.article.decree_id for each in self.register.holidays}
        ids |= {row.article.decree_id for row in cited} | {b.article.decree_id for b in books}
        ids |= {each[0].article.decree_id for each in self.interpretations.values()}
        decrees = Decree.objects.filter(pk__in=ids | {version.decree_id for version in versions})
        whole = decrees.select_related("jurisdiction").prefetch_related("articles", "amendments")
        served = (d for d in whole.order_by("effective_date", "pk") if d.jurisdiction.is_served)
        return {decree.code: decree for decree in served}


def current() -> Catalogue:
    """Costs one small query, unless the register has changed since the last call."""
    return _load(register.current(), settings.SOLE_JURISDICTION)


@lru_cache(maxsize=1)
def _load(held: register.Register, _served: str) -> Catalogue:
    return Catalogue(held)


def known(items: Sequence[Item], at: datetime | None) -> list[Item]:
    return [item for item in items if not at or (item.recorded_at and item.recorded_at <= at)]


def in_force(items: Sequence[Item], day: date) -> Item | None:
    return next((item for item in reversed(items) if day in item.period), None)


def timeline(versions: Sequence[Version]) -> list[Span]:
    """The days on which each version holds, earliest first."""
    return [Span(period, version) for period, version in timelines.stretches(versions) if version]
