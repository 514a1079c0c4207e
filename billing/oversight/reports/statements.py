"""Making a report: its rows as they are written, and what it states about itself."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from typing import Any

import polars as pl
from django.utils.translation import gettext as _

from billing.oversight.reports.base import CURRENCY, Chart, Field, Report, looked_up
from billing.oversight.reports.scopes import NOWHERE
from regulator.core import money
from regulator.core.access import masking
from regulator.core.audit import history
from regulator.core.display import display
from regulator.core.files import Column, Kind
from regulator.core.files.columns import NUMBERS
from tariffs.quotes import frames

_ROWS_SHOWN = 50
_MOST_BARS = 15


class Making:
    """One pass over a report. The totals and bars are complete once `rows` has run out."""

    def __init__(self, report: Report, *, is_worded: bool) -> None:
        self.report, self.scope = report, report.scope
        self.row_count = 0
        self._is_worded = is_worded
        self._decimals = self.scope.jurisdiction.decimals
        self._sums = {field: 0 for field in report.fields if field.is_summed}
        self._bars: dict[Chart, Counter[str]] = {chart: Counter() for chart in report.charts}

    @contextmanager
    def as_known(self) -> Iterator[None]:
        is_past = self.scope.known_at < self.scope.made_at
        with history.as_known(self.scope.known_at, models=self.report.rests_on if is_past else ()):
            yield

    @property
    def columns(self) -> list[Column]:
        return [
            Column(
                field.name,
                field.kind,
                label=field.label if self._is_worded else "",
                decimals=self._decimals if field.is_money else None,
            )
            for field in self.report.fields
        ]

    def rows(self) -> Iterator[pl.DataFrame]:
        for frame in self.report.frames():
            frame = frame.with_columns(
                pl.lit(self.scope.jurisdiction.currency).alias(CURRENCY.name)
            )
            self._tally(frame)
            yield pl.DataFrame([self._written(frame, field) for field in self.report.fields])

    def statement(self) -> dict[str, Any]:
        """The filters, maker and control totals, under stable keys."""
        scope = self.scope
        filters = scope.filters() | ({} if self.report.is_by_licensee else {"licensee": ""})
        return {
            "report": self.report.name,
            "filters": {name: value for name, value in filters.items() if value},
            "made_at": scope.made_at.astimezone(scope.zone).isoformat(),
            "made_by": scope.actor.get_username() if scope.actor else "",
            "currency": scope.jurisdiction.currency,
            "rows": self.row_count,
            "totals": {field.name: self._figure(field, n) for field, n in self._sums.items()},
        }

    def facts(self) -> list[tuple[str, str]]:
        """What was asked, by whom and when, in the reader's language."""
        scope, report = self.scope, self.report
        facts = [(_("Report"), str(report.title)), (_("Jurisdiction"), scope.jurisdiction.name)]
        if report.is_by_licensee:
            facts.append((_("Licensee"), scope.licensee.name if scope.licensee else _("All")))
        if place := scope.governorate:
            facts.append((_("Governorate"), _("Not stated") if place == NOWHERE else place))
        if report.is_on_one_day:
            facts.append((_("As things stood on"), display.day(scope.day)))
        else:
            facts.append((_("Period"), _months(scope.first_month, scope.last_month)))
        facts += [
            (_("As known on"), self._moment(scope.known_at, "auto")),
            (_("Made at"), self._moment(scope.made_at, "seconds")),
            (_("Made by"), scope.actor.get_username() if scope.actor else _("The command line")),
        ]
        if any(field.is_money for field in report.fields):
            facts.append((_("Currency"), display.currency(scope.jurisdiction)))
        return facts

    def totals(self) -> list[tuple[str, str]]:
        """The control totals, labelled, in plain digits."""
        sums = [(str(field.label), self._figure(field, n)) for field, n in self._sums.items()]
        return [(_("Rows"), str(self.row_count)), *sums]

    def overview(self) -> dict[str, Any]:
        """All that a page or a PDF shows, as JSON. It makes the pass itself."""
        fields = [field for field in self.report.fields if field.on_page]
        shown: list[list[str]] = []
        for frame in self.rows():
            some = frame if self.report.is_summary else frame.head(_ROWS_SHOWN - len(shown))
            for cells in some.select(field.name for field in fields).iter_rows():
                shown.append([_cell(*pair) for pair in zip(fields, cells, strict=True)])
        sums = {field: display.number(self._figure(field, n)) for field, n in self._sums.items()}
        return {
            "title": str(self.report.title),
            "statement": self.statement(),
            "facts": self.facts(),
            "totals": [(label, display.number(figure)) for label, figure in self.totals()],
            "charts": [self._chart(chart) for chart in self._bars if self.row_count],
            "header": [str(field.label) for field in fields],
            "numbers": [at for at, field in enumerate(fields) if field.kind in NUMBERS],
            "rows": shown,
            "total": [_("Total"), *(sums.get(field, "") for field in fields[1:])] if sums else None,
            "is_complete": len(shown) == self.row_count,
        }

    def _tally(self, frame: pl.DataFrame) -> None:
        self.row_count += frame.height
        self.report.progress(self.row_count)
        for field in self._sums:
            self._sums[field] += int(frame[field.name].cast(pl.Int128).sum())
        for chart, bars in self._bars.items():
            height = pl.col(chart.of).cast(pl.Int128).sum() if chart.of else pl.len()
            if chart.by:
                bars.update(dict(frame.group_by(chart.by).agg(height).iter_rows()))

    def _written(self, frame: pl.DataFrame, field: Field) -> pl.Series:
        cells = frame[field.name]
        if field.is_money:
            return frames.text_of(cells, places=self._decimals).alias(field.name)
        if field.kind == Kind.DATETIME:
            local = cells.dt.convert_time_zone(self.scope.jurisdiction.time_zone)
            return local.dt.to_string("%Y-%m-%d %H:%M:%S")
        if field.is_national_number and not self.scope.shows_national_numbers:
            return pl.Series(field.name, map(masking.masked, cells), dtype=pl.String)
        if self._is_worded and field.kind == Kind.YES_NO:
            return cells.replace_strict({True: _("Yes"), False: _("No")}, return_dtype=pl.String)
        if self._is_worded and field.words:
            words = looked_up(field.name, field.words).fill_null(pl.col(field.name))
            return frame.select(words).to_series()
        return cells

    def _chart(self, chart: Chart) -> dict[str, Any]:
        fields = {field.name: field for field in self.report.fields}
        if chart.across:
            measured: Field | None = fields[chart.across[0]]
            bars = [(str(fields[name].label), self._sums[fields[name]]) for name in chart.across]
        else:
            measured, bars = fields.get(chart.of), _ranked(self._bars[chart], fields[chart.by])
        is_money = measured and measured.is_money
        return {
            "title": str(chart.title),
            "unit": display.currency(self.scope.jurisdiction) if is_money else "",
            "labels": [label for label, _n in bars],
            "values": [self._figure(measured, n) for _label, n in bars],
        }

    def _figure(self, field: Field | None, number: int) -> str:
        is_money = field and field.is_money
        return money.to_text(number, decimals=self._decimals) if is_money else str(number)

    def _moment(self, moment: datetime, precision: str) -> str:
        return display.left_to_right(moment.astimezone(self.scope.zone).isoformat(" ", precision))


def _ranked(heights: Counter[str], by: Field) -> list[tuple[str, int]]:
    ranked = sorted(heights.items(), key=lambda bar: (-abs(bar[1]), bar[0] or ""))
    bars = [(str((by.words or {}).get(key, key) or _("Not stated")), n) for key, n in ranked]
    if len(bars) > _MOST_BARS:
        bars[_MOST_BARS - 1 :] = [(_("Others"), sum(n for _key, n in bars[_MOST_BARS - 1 :]))]
    return bars


def _months(first: date | None, last: date | None) -> str:
    if last is None:
        return _("All months")
    if first is None:
        return _("Up to %(month)s") % {"month": display.month(last)}
    return " – ".join(dict.fromkeys(map(display.month, (first, last))))


def _cell(field: Field, value: Any) -> str:
    if value is None or value == "":
        return ""
    if field.kind in NUMBERS:
        return display.number(value)
    return str(value) if field.kind in (Kind.TEXT, Kind.YES_NO) else display.left_to_right(value)
