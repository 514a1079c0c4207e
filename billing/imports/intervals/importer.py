"""The import of interval data."""

import json
from contextlib import suppress
from pathlib import Path
from typing import Any

import polars as pl
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.accounts import hooks
from billing.columns.exact import bounded, exact
from billing.columns.remarks import Remark, Remarks
from billing.imports.base import Importer
from billing.imports.intervals import clock, layouts, totals
from billing.imports.intervals.schedules import Schedules
from billing.metering import figures, storing
from billing.metering.flags import flagged
from billing.models import ColumnMapping, Reading
from regulator.core import files
from regulator.core.errors import Unusable
from regulator.core.files import limits, sources
from regulator.core.files.text import fold
from tariffs.engine.usage import LEVELS, QUANTITY, is_band
from tariffs.engine.verdicts import Refusal
from tariffs.quotes.frames import measure_names

LAST_START_DAY = 28
_DECIMALS = 15


class Intervals(Importer):
    kind = "intervals"
    title = gettext_lazy("Import interval data")
    model = Reading
    sums_rows = True
    hooks = hooks.after_readings
    takes = (
        *Importer.takes, "mapping", "account", "minutes", "start_day", "refuse_missing",
        "replace_overlaps",
    )  # fmt: skip

    def __init__(self, **given: Any) -> None:
        super().__init__(**given)
        self._flows = [name for name in measure_names(self.register) if name not in LEVELS]
        self._schedules = Schedules(self.register)
        self._mapping = ColumnMapping()
        self._sources: dict[str, str] = {}
        self._has_sample = False
        for name, limit in (("minutes", clock.LONGEST), ("start_day", LAST_START_DAY)):
            if (number := getattr(self.options, name)) is not None and not 1 <= number <= limit:
                cause = _("%(option)s must be from 1 to %(limit)s.")
                raise Unusable(cause % {"option": f"--{name.replace('_', '-')}", "limit": limit})

    def columns(self) -> list[files.Column]:
        return layouts.ordinary(self._flows)

    def open(self, source: files.Source, *, folder: Path) -> files.Table:
        # Kept, since standard input cannot be read once for each layout tried.
        copy = folder / "source"
        with copy.open("wb") as file:
            file.writelines(sources.chunks(source, limit=limits.MAX_FILE_BYTES))
        table = self._by_mapping(copy) or self.read(copy, self.columns())
        table.name = sources.name_of(source)
        self._sources = self._mapping.headings or layouts.ordinary_sources(table.columns)
        needs = [{"start", "end"}, {QUANTITY, *filter(is_band, self._flows)}]
        needs += [] if self.options.account else [{"account"}]
        if any(names.isdisjoint(self._sources) for names in needs):
            table.close()
            lacking = _(
                "Interval data needs the columns account, start and quantity. For another "
                "layout give --mapping, and for a file of one meter --account."
            )
            raise Unusable(" ".join([lacking, *table.notes]))
        return table

    def heading_of(self, column: str) -> str:
        stand_in = {"start": "end"}.get(column, "")
        return self._sources.get(column) or self._sources.get(stand_in, column)

    def prepare(self, frame: pl.DataFrame) -> pl.DataFrame:
        frame = layouts.in_ordinary_terms(frame, self._sources)
        if number := self.options.account:
            frame = frame.with_columns(
                meter=pl.col("account"), account=pl.lit(files.parse_identifier(number))
            )
        required = _("A value is required.")
        return self.remarks.refuse(frame, pl.col("account").is_null(), required, column="account")

    def load(self, frame: pl.DataFrame) -> None:
        if "meter" in frame.columns and frame["meter"].n_unique() > 1:
            raise Unusable(_("The file has several meters, so --account cannot be used."))
        given = [name for name in self._flows if name in frame.columns]
        for name in given:
            frame = bounded(
                frame, name, self.remarks, digits=figures.LEVEL_DIGITS, decimals=_DECIMALS
            )
        frame = self.scope.with_accounts(self._with_measure(frame), self.remarks)
        for (pk,), rows in frame.partition_by("jurisdiction_id", as_dict=True).items():
            zone = self.scope.jurisdictions[pk].time_zone
            rows = clock.placed(
                rows,
                file_zone=self._mapping.time_zone or zone,
                minutes=self.options.minutes or self._mapping.minutes,
                remarks=self.remarks,
            )
            rows = clock.apart(rows, values=given, remarks=self.remarks)
            if rows.height:
                self._store(self._readings(rows, given, zone=zone, jurisdiction_id=pk), rows, zone)

    def _by_mapping(self, path: Path) -> files.Table | None:
        ours = ColumnMapping.objects.filter(jurisdiction__in=list(self.scope.jurisdictions))
        if code := self.options.mapping:
            if not (named := ours.filter(code__iexact=code).first()):
                raise Unusable(
                    _("There is no column mapping “%(code)s”. The codes are: %(codes)s.")
                    % {"code": code, "codes": ", ".join(each.code for each in ours)}
                )
            self._mapping = named
            return self.read(path, layouts.mapped(named))
        for mapping in ours.filter(is_recognised=True):
            with suppress(files.MissingColumns):
                table = self.read(path, layouts.mapped(mapping))
                table.notes = [_("Read with the column mapping “%(name)s”.") % {"name": mapping}]
                self._mapping = mapping
                return table
        return None

    def _with_measure(self, frame: pl.DataFrame) -> pl.DataFrame:
        """Adds `measure`, what the row's quantity is of, and drops the registers passed over."""
        known = {fold(name): name for name in self._flows}
        if self._mapping.pk:
            known |= {fold(each.label): each.measure for each in self._mapping.registers.all()}
        labels = frame["register"].drop_nulls().unique()
        meanings = pl.Series([known.get(fold(label)) for label in labels], dtype=pl.String)
        register = pl.col("register")
        measure = pl.when(register.is_null()).then(pl.lit(QUANTITY))
        frame = frame.with_columns(measure=measure.otherwise(register.replace(labels, meanings)))
        return self.remarks.refuse(
            frame.filter(pl.col("measure").ne_missing("")),
            ~pl.col("measure").is_in(self._flows).fill_null(False),
            _("No measure is known for this register. Add it to a column mapping."),
            column="register",
        )

    def _readings(
        self, rows: pl.DataFrame, given: list[str], *, zone: str, jurisdiction_id: int
    ) -> pl.DataFrame:
        kept = ["row", *totals.ACCOUNT, "moment", "minutes", "register", "measure"]
        value, is_main = exact("value"), pl.col("variable") == QUANTITY
        if self._mapping.blank_is_zero:
            value = value.fill_null(0)
        if self._mapping.unit == ColumnMapping.Unit.WH:
            value /= 1000
        if self._mapping.unit == ColumnMapping.Unit.KW:
            value = (value * pl.col("minutes") / 60).round(figures.INDEX_DECIMALS)
        values = rows.unpivot(given, index=kept).with_columns(
            value=value,
            measure=pl.when(is_main).then("measure").otherwise("variable"),
            register=pl.when(is_main).then("register"),
        )
        try:
            return totals.readings_of(
                values,
                zone=zone,
                start_day=self.options.start_day or 1,
                schedules=self._schedules,
                parts=figures.band_parts(self.register, jurisdiction_id),
            )
        except Refusal:
            cause = _("These time bands share hours, so they do not add up to a total.")
            raise Unusable(cause) from None

    def _store(self, readings: pl.DataFrame, rows: pl.DataFrame, zone: str) -> None:
        remarks = Remarks()
        sound = figures.checked(
            self._judged(readings, remarks), register=self.register, remarks=remarks
        )
        self.counts += storing.store(
            sound, remarks=remarks, replace_overlaps=bool(self.options.replace_overlaps)
        )
        said = remarks.take().join(readings.select("row", "account_id", "start", "end"), on="row")
        period = pl.format("\u2066{} – {}\u2069: {}", "start", "end", "text")
        said = said.with_columns(text=period, column=pl.lit(""))
        self.remarks.add(said.filter(pl.col("kind") != Remark.REFUSAL))
        # A reading that is refused takes all its intervals with it.
        days = rows.select(
            "row", "account_id", day=pl.col("moment").dt.convert_time_zone(zone).dt.date()
        )
        fallen = said.filter(kind=Remark.REFUSAL).drop("row").join(days, on="account_id")
        self.remarks.add(fallen.filter(pl.col("day").is_between("start", "end")))
        self._show(sound.join(rows.select("row", "account"), on="row"))

    def _judged(self, readings: pl.DataFrame, remarks: Remarks) -> pl.DataFrame:
        readings = remarks.refuse(
            readings,
            pl.col("lacks_hours"),
            _("The tariff has time bands, but no hours are entered for them for this licensee."),
            column="",
        )
        incomplete = pl.col("missing") > 0
        text = _("%(count)s intervals of %(minutes)s minutes are missing.")
        values = {"count": -(-pl.col("missing") // pl.col("longest")), "minutes": pl.col("longest")}
        if self.options.refuse_missing:
            readings = remarks.refuse(readings, incomplete, text, column="", **values)
        text += " " + _(
            "Only what was measured is counted, and the reading is marked as estimated."
        )
        readings = readings.with_columns(estimated=incomplete, flags=pl.lit(""))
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
