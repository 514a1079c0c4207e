"""A usage file with a `billed` column, checked a batch at a time."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import IO, Any

import polars as pl
from django.utils.translation import gettext as _

from billing.metering import figures
from billing.oversight.checking import sums
from billing.oversight.checking.causes import Cause, Verdict
from billing.oversight.checking.registered import Registered
from billing.oversight.checking.verdicts import Checker
from regulator.core import files
from regulator.core.files import Column, Family, Kind, Sheet
from regulator.core.files.columns import Dimension
from regulator.core.models import Licensee
from tariffs import engine
from tariffs.quotes import frames, usage_files
from tariffs.quotes.frames import PARAMETER_PREFIX, measure_names
from tariffs.quotes.usage_files import PricedBatch
from tariffs.register.register import Register

_ADDED = ("lawful", "difference", "likely_cause", "verdict", "explanation")
_TERMS = ("category", "entitlements")


_BILLED = Column(
    "billed",
    Kind.DECIMAL,
    required=True,
    signed=True,
    aliases=["billed amount", "amount billed", "المبلغ المفوتر", "facturé", "montant facturé"],
)
# The distributor's word for these is read, so that it troubles nobody, and is not heeded.
UNHEEDED = [
    *(Column(name, Kind.CODE) for name in ("category", "entitlements", "meter")),
    Column("estimated", Kind.YES_NO),
]


def columns(register: Register, *, by_register: bool = False) -> list[Column | Family]:
    if not by_register:
        return [*usage_files.columns(register), Column("account", Kind.IDENTIFIER), _BILLED]
    given = (c for c in usage_files.columns(register) if c.name.startswith(PARAMETER_PREFIX))
    return [*return_columns(register), *UNHEEDED, *given]


def return_columns(register: Register) -> list[Column]:
    """Those of a file whose terms come from the register."""
    amount: dict[str, Any] = {"signed": True, "dimension": Dimension.MONEY}
    return [
        Column("ref", Kind.IDENTIFIER),
        Column("account", Kind.IDENTIFIER, required=True),
        Column("start", Kind.DATE, required=True),
        Column("end", Kind.DATE, required=True),
        *(Column(name, Kind.DECIMAL) for name in (*measure_names(register), *figures.INDICES)),
        _BILLED,
        Column("subsidy", Kind.DECIMAL, aliases=("subvention", "الدعم"), **amount),
        Column("refund", Kind.DECIMAL, aliases=("remboursement", "المبلغ المردود"), **amount),
        Column("billed_on", Kind.DATE),
    ]


class Check:
    """One pass over a table that was opened with `columns`. `sums` are whole once it is written.

    With a `licensee`, each account's terms come from the register.
    """

    def __init__(
        self,
        table: files.Table,
        *,
        register: Register,
        tolerance: Decimal = Decimal(0),
        progress: Callable[[int, int], None] = lambda _done, _total: None,
        on_error: Callable[[str], None] = lambda _message: None,
        licensee: Licensee | None = None,
    ) -> None:
        self._table, self._register = table, register
        self._checker = Checker(register, tolerance=tolerance)
        self._progress, self._on_error = progress, on_error
        self._registered = licensee and Registered(licensee, register)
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
        declared = columns(self._register, by_register=bool(self._registered))
        kinds = {c.name: c.kind for c in declared if isinstance(c, Column)}
        names = dict.fromkeys(["ref", *self._table.columns, *(_TERMS if self._registered else ())])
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
                if "error" not in item:
                    yield item | more
                elif self._registered:
                    yield item | {name: more[name] for name in ("verdict", "likely_cause")}
                else:
                    yield item

    def _batches(self) -> Iterator[tuple[PricedBatch, pl.DataFrame]]:
        for batch, shown in self._priced():
            checked = self._checked(batch, shown)
            self.sums.add(checked)
            for message in batch.errors.values():
                self._on_error(message)
            yield batch, checked
            self._progress(self.sums.verdicts.total(), self._table.row_count)

    def _priced(self) -> Iterator[tuple[PricedBatch, pl.DataFrame]]:
        """Each batch as it was priced, and its rows as they are to be shown."""
        register = self._register
        if not self._registered:
            batches = usage_files.priced_batches(self._table, register=register)
            yield from ((each, each.batch.frame) for each in batches)
            return
        for given in self._table.batches():
            batch, unknown = self._registered.batch(given)
            usage = frames.usage_of(batch.valid, register=register)
            priced = PricedBatch(
                batch, usage, engine.price(register.law, usage), register.law, register
            )
            terms = given.frame.with_columns(batch.frame[*_TERMS])
            yield priced, terms.with_columns(is_unknown=pl.col("row").is_in(unknown.implode()))

    def _checked(self, batch: PricedBatch, shown: pl.DataFrame) -> pl.DataFrame:
        valid = batch.batch.valid
        days = valid.select("fresh", "days") if self._registered else None
        found = self._checker.check(batch.usage, batch.priced, billed=valid["billed"], days=days)
        is_unknown = pl.col("is_unknown") if self._registered else pl.lit(False)
        cause = pl.when(is_unknown).then(pl.lit(Cause.UNKNOWN_ACCOUNT.value))
        errors = pl.DataFrame(
            [list(batch.errors), list(batch.errors.values())],
            schema={"row": pl.Int64, "error": pl.String},
            orient="col",
        )
        currencies = {c.code: c.jurisdiction.currency for c in self._register.categories.values()}
        words = {"": ""} | {cause.value: str(cause.label) for cause in Cause}
        detail = pl.when(pl.col("detail") != "").then(": " + pl.col("detail")).fill_null("")
        return (
            shown.with_columns(ref=batch.refs)
            .join(found.with_columns(valid["row"]), on="row", how="left", maintain_order="left")
            .join(errors, on="row", how="left", maintain_order="left")
            .with_columns(likely_cause=cause.otherwise("likely_cause"))
            .with_columns(
                pl.col("verdict").fill_null(Verdict.REFUSED.value),
                billed=pl.coalesce("shown_billed", "billed"),
                currency=pl.col("category").replace_strict(
                    currencies, default=None, return_dtype=pl.String
                ),
                explanation=pl.col("likely_cause").replace(words) + detail,
            )
        )
