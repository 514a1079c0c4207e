"""The import of interval data."""

import json
from pathlib import Path
from typing import Any

import polars as pl
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.accounts import hooks
from billing.columns.remarks import Remark, Remarks
from billing.imports.base import Importer
from billing.imports.intervals import clock, kept, layouts, totals
from billing.imports.intervals.schedules import Schedules
from billing.imports.intervals.series import Series
from billing.metering import figures, storing
from billing.metering.flags import flagged
from billing.models import Reading
from regulator.core import files
from regulator.core.errors import Unusable
from tariffs.engine.usage import QUANTITY, is_band
from tariffs.engine.verdicts import Refusal

LAST_START_DAY = 28
_INTERVALS_A_CHUNK = 200_000


class Intervals(Importer):
    kind = "intervals"
    title = gettext_lazy("Import interval data")
    model = Reading
    sums_rows = True
    keeps_totals = True
    hooks = hooks.after_readings
    takes = (
        *Importer.takes, "mapping", "account", "minutes", "start_day", "refuse_missing",
        "replace_overlaps", "stamps", "values",
    )  # fmt: skip

    def __init__(self, **given: Any) -> None:
        super().__init__(**given)
        self._series = Series(register=self.register, options=self.options, remarks=self.remarks)
        self._schedules = Schedules(self.register)
        self._whose: set[str] = set()
        self.notes = self._series.notes
        self._has_sample = False
        for name, limit in (("minutes", clock.LONGEST), ("start_day", LAST_START_DAY)):
            if (number := getattr(self.options, name)) is not None and not 1 <= number <= limit:
                cause = _("%(option)s must be from 1 to %(limit)s.")
                raise Unusable(cause % {"option": f"--{name.replace('_', '-')}", "limit": limit})

    def columns(self) -> list[files.Column]:
        return layouts.ordinary(self._series.flows)

    def understood(self) -> list[files.Column | files.Family]:
        return self._series.columns()

    def open(self, source: files.Source, *, folder: Path) -> files.Table:
        table = super().open(source, folder=folder)
        try:
            self._series.accept(table, needs_account=not self.options.account)
        except Unusable:
            table.close()
            raise
        if slots := self._series.slots:
            self.chunk_rows = _INTERVALS_A_CHUNK // len(slots.starts)
        return table

    def heading_of(self, column: str) -> str:
        return self._series.heading_of(column)

    def prepare(self, frame: pl.DataFrame) -> pl.DataFrame:
        frame = self._series.prepare(frame)
        if number := self.options.account:
            self._whose.update(frame["account"].drop_nulls().unique())
            if len(self._whose) > 1:
                raise Unusable(_("The file has several meters, so --account cannot be used."))
            frame = frame.with_columns(account=pl.lit(files.parse_identifier(number)))
        required = _("A value is required.")
        return self.remarks.refuse(frame, pl.col("account").is_null(), required, column="account")

    def load(self, frame: pl.DataFrame) -> None:
        frame = self.scope.with_accounts(frame, self.remarks)
        for (pk,), rows in frame.partition_by("jurisdiction_id", as_dict=True).items():
            zone = self.scope.jurisdictions[pk].time_zone
            values = self._series.values(rows, zone=zone, keep=("account", *totals.ACCOUNT))
            if values.height:
                self._load(values, zone=zone, jurisdiction_id=pk)

    def _load(self, own: pl.DataFrame, *, zone: str, jurisdiction_id: int) -> None:
        cycles = kept.cycles_of(own, zone=zone, start_day=self.options.start_day or 1)
        standing = kept.standing_in(cycles)
        values = kept.completed(own, standing)
        # A reading has no one row of the file, so each is given a number of its own.
        readings = (
            self._readings(values, zone=zone, jurisdiction_id=jurisdiction_id)
            .sort("row", "start")
            .rename({"row": "first_row"})
            .with_columns(row=pl.int_range(pl.len()))
        )
        remarks = Remarks()
        sound = figures.checked(
            self._judged(readings, remarks), register=self.register, remarks=remarks
        )
        self._store(sound, standing, remarks)
        sound = sound.filter(~pl.col("row").is_in(remarks.refused().implode()))
        kept.keep(values, sound, zone=zone)
        own = own.with_columns(date=kept.day_in(zone))
        self._report(remarks.take(), readings, own.select("row", "account_id", "date").unique())
        self._count(own)
        self._show(sound.join(own.select("account_id", "account").unique(), on="account_id"))

    def _readings(self, values: pl.DataFrame, *, zone: str, jurisdiction_id: int) -> pl.DataFrame:
        try:
            readings = totals.readings_of(
                values,
                zone=zone,
                start_day=self.options.start_day or 1,
                schedules=self._schedules,
                parts=figures.band_parts(self.register, jurisdiction_id),
            )
        except Refusal:
            cause = _("These time bands share hours, so they do not add up to a total.")
            raise Unusable(cause) from None
        guessed = values.filter("estimated").select("account_id", date=kept.day_in(zone))
        days = guessed.unique().join(readings, on="account_id")
        pieces = days.filter(pl.col("date").is_between("start", "end"))["piece"]
        return readings.with_columns(estimated=pl.col("piece").is_in(pieces.implode()))

    def _store(self, readings: pl.DataFrame, standing: pl.DataFrame, remarks: Remarks) -> None:
        """A reading that holds all the intervals of those it overlaps takes their place."""
        others = (
            readings.select("row", "account_id", "start", "end")
            .join(standing.filter(~pl.col("is_kept")), on="account_id")
            .filter(pl.col("start") <= pl.col("end_date"), pl.col("end") >= pl.col("start_date"))
        )
        is_part = (pl.col("start") > pl.col("start_date")) | (pl.col("end") < pl.col("end_date"))
        readings = remarks.refuse(
            readings,
            pl.col("row").is_in(others.filter("is_of_intervals", is_part)["row"].implode()),
            _(
                "These are only some days of a reading whose intervals were not kept. "
                "Send its whole period in one file."
            ),
            column="",
        )
        meets_other = pl.col("row").is_in(others["row"].implode())
        for part, replaces in (
            (readings.filter(~meets_other), True),
            (readings.filter(meets_other), bool(self.options.replace_overlaps)),
        ):
            if part.height:
                self.counts += storing.store(part, remarks=remarks, replace_overlaps=replaces)

    def _report(self, said: pl.DataFrame, readings: pl.DataFrame, days: pl.DataFrame) -> None:
        said = said.join(readings.select("row", "first_row", "account_id", "start", "end"), "row")
        period = pl.format("\u2066{} – {}\u2069: {}", "start", "end", "text")
        said = said.with_columns(text=period, column=pl.lit(""), row="first_row")
        self.remarks.add(said.filter(pl.col("kind") != Remark.REFUSAL))
        # A reading that is refused takes all its intervals with it.
        fallen = said.filter(kind=Remark.REFUSAL).drop("row").join(days, on="account_id")
        self.remarks.add(fallen.filter(pl.col("date").is_between("start", "end")))

    def _count(self, values: pl.DataFrame) -> None:
        """The control totals are of the file's own intervals of use."""
        measure, values = pl.col("measure"), values.drop_nulls("value")
        used = values.filter(measure == QUANTITY)
        banded = values.filter(measure.is_in(list(filter(is_band, self._series.flows))))
        used = pl.concat([used, banded.join(used, ["account_id", "moment"], "anti")])
        self.count_use(used.select("row", "category_id", "date", quantity="value"))

    def _judged(self, readings: pl.DataFrame, remarks: Remarks) -> pl.DataFrame:
        readings = remarks.refuse(
            readings,
            pl.col("lacks_hours"),
            _("The tariff has time bands, but no hours are entered for them for this licensee."),
            column="",
        )
        remarks.warn(
            readings,
            pl.col("estimated"),
            _("Some intervals are estimates, so the reading is marked as estimated."),
        )
        incomplete = pl.col("missing") > 0
        text = _("%(count)s intervals of %(minutes)s minutes are missing.")
        values = {"count": -(-pl.col("missing") // pl.col("longest")), "minutes": pl.col("longest")}
        if self.options.refuse_missing:
            readings = remarks.refuse(readings, incomplete, text, column="", **values)
        text += " " + _(
            "Only what was measured is counted, and the reading is marked as estimated."
        )
        readings = readings.with_columns(
            estimated=pl.col("estimated") | incomplete, flags=pl.lit("")
        )
        readings = flagged(readings, Reading.Flag.INTERVALS, incomplete, text, remarks, **values)
        remarks.warn(
            readings,
            pl.col("longest") > totals.DEMAND_MINUTES,
            _("Intervals over half an hour may understate maximum demand and blur time bands."),
        )
        return readings

    def _show(self, readings: pl.DataFrame) -> None:
        if self._has_sample or readings.is_empty():
            return
        first = readings.sort("row").head(10)
        details = [
            json.loads(measures or "{}") | json.loads(registers or "{}")
            for measures, registers in first.select("measures", "registers").iter_rows()
        ]
        names = dict.fromkeys(name for each in details for name in each)
        self.sample = first.select("account", "start", "end", QUANTITY).with_columns(
            pl.Series(name, [each.get(name) for each in details]) for name in names
        )
        self._has_sample = True
