"""A usage file with a `billed` column, checked a batch at a time."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import IO, Any

import polars as pl
from django.utils.translation import gettext as _

from billing.oversight.checking import sums
from billing.oversight.checking.causes import Cause, Verdict
from billing.oversight.checking.verdicts import Checker
from regulator.core import files
from regulator.core.files import Column, Family, Kind, Sheet
from tariffs.quotes import usage_files
from tariffs.quotes.usage_files import PricedBatch
from tariffs.register.register import Register

_ADDED = ("lawful", "difference", "likely_cause", "verdict", "explanation")


def columns(register: Register) -> list[Column | Family]:
    aliases = ["billed amount", "amount billed", "المبلغ المفوتر", "facturé", "montant facturé"]
    billed = Column("billed", Kind.DECIMAL, required=True, signed=True, aliases=aliases)
    return [*usage_files.columns(register), billed]


class Check:
    """One pass over a table that was opened with `columns`. `sums` are whole once it is written."""

    def __init__(
        self,
        table: files.Table,
        *,
        register: Register,
        tolerance: Decimal = Decimal(0),
        progress: Callable[[int, int], None] = lambda _done, _total: None,
        on_error: Callable[[str], None] = lambda _message: None,
    ) -> None:
        self._table, self._register = table, register
        self._checker = Checker(register, tolerance=tolerance)
        self._progress, self._on_error = progress, on_error
        self.sums = sums.Sums(register)

    def write(self, stream: IO[bytes], *, format: str, is_worded: bool, bom: bool = True) -> None:
        """The file's own columns keep their codes, so that the result can be checked again."""
        rows = (checked for _batch, checked in self._batches())
        if format == "json":
            files.write_json(stream, items=self._items())
        elif format == "xlsx":
            files.write_xlsx(stream, sheets=self._sheets(rows, is_worded=is_worded))
        else:
            files.write_csv(stream, columns=self._columns(is_worded), rows=rows, bom=bom)

    def _sheets(self, rows: files.Rows, *, is_worded: bool) -> Iterator[Sheet]:
        yield Sheet(_("Bills"), self._columns(is_worded), rows)
        summed = self.sums.rows("likely_cause", "category")
        yield Sheet(_("Summary"), sums.columns(is_worded=is_worded), summed)

    def _columns(self, is_worded: bool) -> list[Column]:
        kinds = {c.name: c.kind for c in columns(self._register) if isinstance(c, Column)}
        names = dict.fromkeys(["ref", *self._table.columns])
        added = [
            ("lawful", Kind.DECIMAL, _("Lawful total")),
            ("difference", Kind.DECIMAL, _("Difference")),
            ("likely_cause", Kind.CODE, _("Cause code")),
            ("currency", Kind.CODE, _("Currency")),
            ("verdict", Kind.CODE, _("Verdict")),
            ("explanation", Kind.TEXT, _("Likely cause")),
            ("error", Kind.TEXT, _("Error")),
        ]
        return [
            *(Column(name, kinds.get(name, Kind.DECIMAL)) for name in names),
            *(Column(name, kind, label=label if is_worded else "") for name, kind, label in added),
        ]

    def _items(self) -> Iterator[dict[str, Any]]:
        for batch, checked in self._batches():
            added = checked.select("billed", *_ADDED).iter_rows(named=True)
            for item, more in zip(batch.items(), added, strict=True):
                yield item if "error" in item else item | more

    def _batches(self) -> Iterator[tuple[PricedBatch, pl.DataFrame]]:
        for batch in usage_files.priced_batches(self._table, register=self._register):
            checked = self._checked(batch)
            self.sums.add(checked)
            for message in batch.errors.values():
                self._on_error(message)
            yield batch, checked
            self._progress(self.sums.verdicts.total(), self._table.row_count)

    def _checked(self, batch: PricedBatch) -> pl.DataFrame:
        valid = batch.batch.valid
        found = self._checker.check(batch.usage, batch.priced, billed=valid["billed"])
        errors = pl.DataFrame(
            [list(batch.errors), list(batch.errors.values())],
            schema={"row": pl.Int64, "error": pl.String},
            orient="col",
        )
        currencies = {c.code: c.jurisdiction.currency for c in self._register.categories.values()}
        words = {"": ""} | {cause.value: str(cause.label) for cause in Cause}
        detail = pl.when(pl.col("detail") != "").then(": " + pl.col("detail")).fill_null("")
        return (
            batch.batch.frame.with_columns(ref=batch.refs)
            .join(found.with_columns(valid["row"]), on="row", how="left", maintain_order="left")
            .join(errors, on="row", how="left", maintain_order="left")
            .with_columns(
                pl.col("verdict").fill_null(Verdict.REFUSED.value),
                billed=pl.coalesce("shown_billed", "billed"),
                currency=pl.col("category").replace_strict(
                    currencies, default=None, return_dtype=pl.String
                ),
                explanation=pl.col("likely_cause").replace(words) + detail,
            )
        )
