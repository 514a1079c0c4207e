"""Reports on the law itself: its history, and the figures that no legal text gives."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any, TypeVar

import polars as pl
from django.db.models import QuerySet
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from billing.oversight.reports import base, catalogue
from billing.oversight.reports.base import Chart, Field, Report, code
from regulator.core.decimals import plain
from regulator.core.files import Kind
from tariffs.drafting import clauses
from tariffs.engine import Period
from tariffs.models import (
    Charge,
    Cited,
    ParameterValue,
    Provenance,
    Publishable,
    Rider,
    Rulebook,
    Version,
)
from tariffs.quotes import quotes
from tariffs.register import register, succession

Item = TypeVar("Item", bound=Publishable)
Record = dict[str, Any]

_KINDS = {
    "charge": _("Charge"),
    "rider": _("Rider"),
    "parameter": _("Parameter"),
    "mean": _("Rounding of a mean"),
    "window": _("Hours of a band"),
    "condition": _("Condition"),
}
_STANDINGS = {
    "stands": _("Stands"),
    "superseded_in_part": _("Superseded in part"),
    "superseded": _("Superseded"),
}
_FIELDS = [
    Field("kind", _("Kind"), words=_KINDS, on_page=False),
    code("subject", _("Code"), on_page=False),
    Field("subject_name", _("Applies to")),
    Field("label", _("Figure")),
    Field("value", _("Value")),
    Field("unit", _("Unit")),
    Field("held_with", _("Only with"), on_page=False),
    Field("held_without", _("Not with"), on_page=False),
    code("season", _("Season"), on_page=False),
    base.START,
    base.END,
    Field("recorded_at", _("Recorded at"), Kind.DATETIME, on_page=False),
    Field("published_by", _("Published by"), on_page=False),
    base.SOURCE,
    Field("provenance", _("Provenance"), words=dict(Provenance.choices)),
    Field("secondary_source", _("Secondary source"), on_page=False),
    Field("note", _("Our reading of the law"), on_page=False),
    Field("terms", _("Other terms"), on_page=False),
]


class _LawReport(Report):
    permission = "tariffs.view_version"
    fields = _FIELDS
    is_summary = True
    is_by_licensee = False

    def source(self) -> QuerySet[Version]:
        return self._known(Version)

    def _known(self, model: type[Item]) -> QuerySet[Item]:
        published = model._default_manager.filter(recorded_at__lte=self.scope.known_at)
        return (
            self.scope.own(published).select_related("published_by").order_by("recorded_at", "pk")
        )

    def _frame(self, records: Iterable[Record]) -> Iterator[pl.DataFrame]:
        frame = base.frame_of(list(records), self.fields)
        yield frame.sort("kind", "subject", "start", "recorded_at", maintain_order=True)


@catalogue.register
class TariffHistory(_LawReport):
    name = "tariff-history"
    title = _("Tariff history")
    description = _("Every price published for the period, when it was recorded, and its source.")
    position = 70
    fields = [
        *_FIELDS,
        Field("standing", _("Standing"), words=_STANDINGS),
        Field("prevails", _("Days on which it prevails")),
    ]
    charts = [Chart(_("Figures by provenance"), by="provenance")]

    def frames(self) -> Iterator[pl.DataFrame]:
        period = self.scope.period
        known: list[Publishable] = [
            *self._known(Version),
            *self._known(Rider),
            *self._known(ParameterValue),
        ]
        standings = succession.standings(known)
        return self._frame(
            record | _standing(standings[item])
            for item in known
            if item.period.overlaps(period)
            for record in _figures(item)
        )


@catalogue.register
class AssumedFigures(_LawReport):
    name = "assumed-figures"
    title = _("Assumed and secondary figures")
    description = _("Figures and rules in use during the period that no legal text gives.")
    position = 71
    charts = [Chart(_("Figures by provenance"), by="provenance")]

    def frames(self) -> Iterator[pl.DataFrame]:
        period = self.scope.period
        versions = _in_use(list(self._known(Version)), period, "category_id")
        values = _in_use(list(self._known(ParameterValue)), period, "parameter_id")
        rulebooks = _in_use(list(self._known(Rulebook)), period, "programme_id", "category_id")
        records = [
            *_prices(versions),
            *_prices(_in_use(list(self._known(Rider)), period, "code")),
            *_values(values),
            *_means(versions),
            *_windows(versions),
            *_conditions(rulebooks),
        ]
        return self._frame(each for each in records if each["provenance"] != Provenance.TEXT)


def _in_use(items: Sequence[Item], period: Period, *keys: str) -> list[Item]:
    """Those of the items, which are in the order recorded, that prevail on some day of it."""
    rivals: dict[tuple[Any, ...], list[Item]] = {}
    for item in items:
        rivals.setdefault(tuple(getattr(item, key) for key in keys), []).append(item)
    prevailing = set()
    for group in rivals.values():
        turns = {period.start, *(day for i in group for day in (i.period.start, i.period.stop))}
        for day in filter(period.__contains__, turns):
            prevailing.add(next((item for item in reversed(group) if day in item.period), None))
    return [item for item in items if item in prevailing]


def _figures(item: Any) -> Iterator[Record]:
    return _values([item]) if isinstance(item, ParameterValue) else _prices([item])


def _standing(standing: succession.Standing) -> Record:
    """Its days as ISO 8601 intervals, of which the last may be open."""
    spans = (f"{p.start}/{'..' if p.stop == date.max else p.last}" for p in standing.prevails)
    code = "superseded_in_part" if standing.successors else "stands"
    return {"standing": code if standing.prevails else "superseded", "prevails": " ".join(spans)}


def _record(kind: str, item: Publishable, cited: Cited, subject: Any, **cells: Any) -> Record:
    return {
        "kind": kind,
        "subject": subject.code,
        "subject_name": subject.name,
        "start": item.start_date,
        "end": item.end_date,
        "recorded_at": item.recorded_at,
        "published_by": item.published_by and item.published_by.get_username(),
        "source": str(cited.article),
        "provenance": cited.provenance,
        "secondary_source": cited.source,
        "note": cited.note and cited.note.text,
        **cells,
    }


def _prices(versions: Iterable[Version]) -> Iterator[Record]:
    law = register.current()
    for version in versions:
        for charge in law.versions[version.pk].charges.all():
            for number, tier in enumerate(charge.listed_tiers):
                yield _record(
                    "rider" if version.is_rider else "charge",
                    version,
                    charge,
                    version if version.is_rider else charge.version.category,
                    label=quotes.label(charge, number),
                    value=tier.price,
                    unit=_price_unit(charge),
                    held_with=" ".join(f"{charge.if_any} {charge.if_all}".split()),
                    held_without=charge.unless,
                    season=charge.season,
                    terms=" ".join(clauses.terms_of(charge, law)) or None,
                )


def _price_unit(charge: Charge) -> str:
    if charge.kind in (Charge.Kind.PERCENTAGE, Charge.Kind.POWER_FACTOR):
        return "%"
    land = charge.version.category.jurisdiction
    money = land.minor_unit if charge.unit == Charge.Unit.MINOR else land.major_unit
    if charge.kind in (Charge.Kind.FIXED, Charge.Kind.BANDED, Charge.Kind.MINIMUM):
        return f"{money} {charge.get_per_display()}"
    return money if charge.kind == Charge.Kind.ROUNDING else f"{money} / {quotes.unit_of(charge)}"


def _values(values: Iterable[ParameterValue]) -> Iterator[Record]:
    fetched = register.current().values
    for value in values:
        cited = fetched[value.pk]
        label = gettext("Parameter")
        yield _record(
            "parameter", value, cited, cited.parameter, label=label, value=plain(value.value)
        )


def _means(versions: Iterable[Version]) -> Iterator[Record]:
    law = register.current()
    for version in versions:
        category = law.versions[version.pk].category
        compiled = next(
            v for v in law.law.categories[category.code].versions if v.key == version.pk
        )
        for each in law.parameters.values():
            is_own = each.jurisdiction_id == category.jurisdiction_id
            if is_own and each.mean_months and each.code in compiled.parameters:
                label = gettext("Rounding of the mean of %(name)s") % {"name": each.code}
                yield _record("mean", version, each, category, label=label)


def _windows(versions: Iterable[Version]) -> Iterator[Record]:
    for version in versions:
        for window in version.windows.select_related("article__decree", "note"):
            hours = f"{window.start_time:%H:%M}–{window.end_time:%H:%M}"
            label = f"{_KINDS['window']}: {window.band}"
            yield _record("window", version, window, version.category, label=label, value=hours)


def _conditions(rulebooks: Iterable[Rulebook]) -> Iterator[Record]:
    for rulebook in rulebooks:
        subject = rulebook.programme or rulebook.category
        for condition in rulebook.conditions.select_related("article__decree", "note"):
            yield _record("condition", rulebook, condition, subject, label=condition.text)
