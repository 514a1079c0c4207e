"""Readings, as quantities or as meter indices."""

from collections.abc import Callable
from pathlib import Path

import polars as pl
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.accounts import hooks
from billing.columns.remarks import Remarks
from billing.imports.base import Importer
from billing.metering import figures, following
from billing.models import Reading
from regulator.core import files
from regulator.core.errors import Unusable
from regulator.core.files import Column, Kind, describing
from tariffs.engine.usage import QUANTITY, is_band
from tariffs.quotes import stated_units
from tariffs.quotes.frames import measure_names


class Readings(Importer):
    kind = "readings"
    title = gettext_lazy("Import readings")
    model = Reading
    hooks = hooks.after_readings
    keeps_totals = True
    takes = (*Importer.takes, "replace_overlaps")

    def columns(self) -> list[Column]:
        numbers = (*measure_names(self.register), *figures.INDICES)
        return [
            Column("account", Kind.IDENTIFIER, required=True),
            Column("start", Kind.DATE),
            Column("end", Kind.DATE, required=True),
            *(stated_units.column_of(name, self.register) for name in numbers),
            Column("meter", Kind.IDENTIFIER, aliases=("serial", "serial number")),
            Column("digits", Kind.INTEGER, aliases=("dials", "chiffres", "عدد الخانات")),
            Column("estimated", Kind.YES_NO, aliases=("is estimated", "estimate")),
            Column("licensee", Kind.CODE),
        ]

    def open(self, source: files.Source, *, folder: Path) -> files.Table:
        table = super().open(source, folder=folder)
        totals = {QUANTITY, "current", *filter(is_band, measure_names(self.register))}
        lacking = ""
        if totals.isdisjoint(table.columns):
            lacking = _("Give the quantity, its time bands, or the previous and current indices.")
        elif {"start", "current"}.isdisjoint(table.columns):
            lacking = _("The column “start” is missing. Only a meter's index needs no first day.")
        if lacking:
            table.close()
            error = Unusable(" ".join([lacking, *table.notes]))
            describing.attach(error, table.described())
            raise error
        self._present = ["row", *dict.fromkeys([*table.columns, "licensee"])]
        return table

    def prepare(self, frame: pl.DataFrame) -> pl.DataFrame:
        return frame.select(*self._present, pl.col(r"^.*\.unit$"))

    def load(self, frame: pl.DataFrame) -> None:
        self.work_out(frame)()

    def work_out(self, frame: pl.DataFrame) -> Callable[[], None]:
        remarks = Remarks()
        write = following.plan(
            self.scope.with_accounts(frame, remarks),
            register=self.register,
            remarks=remarks,
            replace_overlaps=bool(self.options.replace_overlaps),
        )

        def count(readings: pl.DataFrame) -> None:
            self.remarks.add(remarks.take())
            self.count_use(readings)

        def load() -> None:
            self.counts += write(count)

        return load
