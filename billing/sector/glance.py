"""One month of the sector against the same month a year before, from the kept tallies alone."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any
from zoneinfo import ZoneInfo

import polars as pl
from django.urls import reverse
from django.utils.dateformat import format as date_format
from django.utils.translation import gettext as _

from billing.models import Tally
from billing.oversight import tallies
from billing.oversight.reports import catalogue, months
from billing.oversight.reports.scopes import NOWHERE
from billing.sector import keeping
from billing.sector.figures import Figure, Shown, every
from regulator.core import money
from regulator.core.display import charts, display
from regulator.core.models import Jurisdiction, Licensee, User
from tariffs.engine.periods import add_months
from tariffs.models import Unit
from tariffs.register import register

Value = Decimal | None


@dataclass(frozen=True)
class Cell:
    """`change` is on the same month of the year before. `url` is the report's, as it was known
    when the figure was taken."""

    figure: Figure
    value: Value
    text: str
    change: str
    url: str


class Glance:
    def __init__(self, jurisdiction: Jurisdiction, *, month: date, user: User) -> None:
        self.jurisdiction, self.month, self.year_before = (
            jurisdiction,
            month,
            add_months(month, -12),
        )
        self._keeper = keeping.Keeper(jurisdiction)
        self.currency = display.currency(jurisdiction)
        self._reports = catalogue.reports(open_to=user)
        self._kept: dict[str, dict[date, Tally]] = {}
        self._cells: dict[str, pl.DataFrame] = {}
        self._months = keeping.up_to(month)
        billed = months.billed(self._keeper.licensees)
        self._known = [each for each in self._months if billed and each >= billed[0]]

    @cached_property
    def figures(self) -> list[Figure]:
        """Use is given apart for each unit in which the jurisdiction sells."""
        units = dict.fromkeys(self._units.values())
        found = []
        for figure in every():
            if figure.shown != Shown.USE:
                found.append(figure)
                continue
            for unit in units:
                label = f"{figure.label} ({Unit.name_of(unit)})"
                found.append(replace(figure, name=f"{figure.name}-{unit}", label=label, unit=unit))
        return found

    @cached_property
    def headline(self) -> list[Cell]:
        return [self._cell(figure, self._by(figure, ""), "") for figure in self.figures]

    @property
    def is_behind(self) -> bool:
        return bool(self.headline) and self._keeper.is_behind

    @cached_property
    def awaited(self) -> list[Licensee]:
        """Those with bills for any of the twelve months before, and none yet for this one."""
        wanted = [month for month in self._months if month >= self.year_before]
        sums = self._by(self.figures[0], "licensee", wanted)
        before, now = (
            {code for month, code in sums if (month == self.month) == is_now}
            for is_now in (False, True)
        )
        return [each for each in self._keeper.licensees if each.code in before - now]

    def by_licensee(self) -> Iterator[tuple[str, list[Cell]]]:
        sums = [(figure, self._by(figure, "licensee")) for figure in self.figures]
        for licensee in self._keeper.licensees:
            if any((self.month, licensee.code) in own for _figure, own in sums):
                code = licensee.code
                yield licensee.name, [self._cell(f, own, code, licensee=code) for f, own in sums]

    @cached_property
    def placed_figures(self) -> list[Figure]:
        return [figure for figure in self.figures if figure.shown != Shown.DAYS]

    def by_governorate(self) -> Iterator[tuple[str, list[Cell]]]:
        sums = [(figure, self._by(figure, "governorate")) for figure in self.placed_figures]
        places = {place for _figure, own in sums for month, place in own if month == self.month}
        for place in sorted(places, key=lambda place: (not place, place)):
            cells = [self._cell(f, own, place, governorate=place or NOWHERE) for f, own in sums]
            yield place or _("Not stated"), cells

    def chart(self, figure: Figure) -> str:
        if self._keeper.is_small:
            self._load(figure, needed=self._known)
        sums = self._by(figure, "", self._months)
        values = [sums.get((month, "")) for month in self._months]
        return charts.bar_chart(
            title=figure.label,
            labels=[date_format(month, "m") for month in self._months[12:]],
            series=[
                charts.Series(
                    _("Twelve months to %(month)s") % {"month": display.month(self.month)},
                    values[12:],
                ),
                charts.Series(_("The year before"), values[:12]),
            ],
            unit=self.currency if figure.shown == Shown.MONEY else "",
        )

    def _cell(
        self, figure: Figure, sums: dict[tuple[date, str], Value], key: str, **filters: str
    ) -> Cell:
        tally = self._kept[figure.source.name].get(self.month)
        value, before = (sums.get((month, key)) for month in (self.month, self.year_before))
        if value is None and tally and not figure.per:
            value = self._value(figure, 0, 1)
        url = ""
        if tally and figure.report in self._reports:
            known_at = tally.known_at.astimezone(ZoneInfo(self.jurisdiction.time_zone))
            query = {"jurisdiction": self.jurisdiction.code, "month": f"{self.month:%Y-%m}"}
            query |= filters | {"as_known_on": known_at.isoformat()}
            url = reverse("admin:report", args=[figure.report], query=query)
        change = ""
        if value is not None and before:
            change = display.percent(Fraction(value - before) / abs(Fraction(before)), signed=True)
        text = "–" if value is None else display.number(f"{value:f}")
        return Cell(figure, value, text, change, url)

    def _by(
        self, figure: Figure, key: str, wanted: list[date] | None = None
    ) -> dict[tuple[date, str], Value]:
        if figure.source.name not in self._cells:
            self._load(
                figure, needed=[m for m in self._known if m in (self.month, self.year_before)]
            )
        cells = self._cells[figure.source.name]
        cells = cells.filter(pl.col("month").is_in(wanted or [self.month, self.year_before]))
        if figure.unit:
            own = [code for code, unit in self._units.items() if unit == figure.unit]
            cells = cells.filter(pl.col("category").is_in(own))
        sums = cells.group_by("month", key=pl.col(key) if key else pl.lit("")).agg(
            of=pl.sum(figure.of), per=pl.sum(figure.per or figure.of)
        )
        return {(m, name): self._value(figure, of, per) for m, name, of, per in sums.iter_rows()}

    def _load(self, figure: Figure, *, needed: list[date]) -> None:
        source = figure.source
        kept = self._kept[source.name] = self._keeper.ready(source, self._known, needed=needed)
        self._cells[source.name] = tallies.frame_of(source, {m: t.cells for m, t in kept.items()})

    def _value(self, figure: Figure, total: int, per: int) -> Value:
        if figure.per:
            return money.to_decimal(round(Fraction(total * 10, per)), decimals=1) if per else None
        if figure.shown == Shown.USE:
            return Decimal(round(Fraction(total, 10**tallies.USE_PLACES)))
        decimals = self.jurisdiction.decimals if figure.shown == Shown.MONEY else 0
        return money.to_decimal(total, decimals=decimals)

    @cached_property
    def _units(self) -> dict[str, Any]:
        categories = register.current().categories.values()
        return {c.code: c.unit for c in categories if c.jurisdiction_id == self.jurisdiction.pk}
