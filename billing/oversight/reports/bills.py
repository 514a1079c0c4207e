"""Reports with a row for each document."""

from collections.abc import Iterator

import polars as pl
from django.utils.translation import gettext_lazy as _

from billing.bills import snapshots
from billing.metering.returned import DAYS
from billing.models import Bill
from billing.oversight.reports import base, catalogue, documents, returned
from billing.oversight.reports.base import Chart, Field, code, money
from regulator.core.db import bulk
from regulator.core.files import Kind

_DOCUMENT = documents.NUMBER_COLUMNS | {
    "kind": pl.String,
    "account__number": pl.String,
    "start_date": pl.Date,
    "end_date": pl.Date,
    "issued_at": bulk.MOMENT,
    "total": pl.Int64,
    "reverses__year": pl.Int64,
    "reverses__sequence": pl.Int64,
}
_ORIGINS = {"issued": _("Issued here"), "returned": _("From a return")}
_MONTH = code("month", _("Month"), on_page=False)


def _named(frame: pl.DataFrame) -> pl.DataFrame:
    reversed_ = frame.select("licensee__code", year="reverses__year", sequence="reverses__sequence")
    return frame.with_columns(
        number=snapshots.NUMBER,
        reverses=reversed_.select(snapshots.NUMBER).to_series(),
        licensee="licensee__code",
        account="account__number",
        start="start_date",
        end="end_date",
        month=pl.col("month").dt.to_string("%Y-%m"),
    )


@catalogue.register
class Bills(documents.CountedReport):
    name = "bills"
    title = _("Bills")
    description = _("Every bill and reversal issued for the period. A reversal is negative.")
    position = 10
    fields = [
        code("number", _("Number")),
        Field("kind", _("Kind"), words=dict(Bill.Kind.choices)),
        base.ACCOUNT,
        base.START,
        base.END,
        money("total", _("Total")),
        base.CURRENCY,
        money("subsidy", _("Subsidy")),
        Field("quantity", _("Consumption"), Kind.DECIMAL),
        base.CATEGORY,
        base.CATEGORY_NAME,
        code("licensee", _("Licensee"), on_page=False),
        Field("governorate", _("Governorate"), on_page=False),
        _MONTH,
        Field("issued_at", _("Issued at"), Kind.DATETIME, on_page=False),
        code("reverses", _("Reverses"), on_page=False),
        Field("origin", _("Origin"), words=_ORIGINS, on_page=False),
    ]
    charts = [Chart(_("Billed by category"), by="category_name", of="total")]

    def frames(self) -> Iterator[pl.DataFrame]:
        more = {"subsidy": pl.Int64, "quantity": pl.String, "governorate": pl.String}
        for bills in documents.read(self.scope, _DOCUMENT | more):
            yield _named(bills).with_columns(origin=pl.lit("issued"))
        for bills in returned.read(self.scope, _DOCUMENT | more | DAYS):
            theirs = _named(returned.without_issued(bills, self.scope))
            yield theirs.with_columns(number="ref", origin=pl.lit("returned"))


@catalogue.register
class Corrections(documents.BillReport):
    name = "corrections"
    title = _("Corrections")
    description = _("Each bill of the period that was reversed, and what was billed in its place.")
    position = 40
    fields = [
        base.ACCOUNT,
        base.START,
        base.END,
        code("reverses", _("Bill reversed")),
        code("number", _("Reversal"), on_page=False),
        code("replacement", _("New bill")),
        money("old_total", _("First billed")),
        money("new_total", _("Billed instead")),
        money("difference", _("Difference")),
        base.CURRENCY,
        base.CATEGORY,
        Field("category_name", _("Category"), on_page=False),
        code("licensee", _("Licensee"), on_page=False),
        _MONTH,
        Field("issued_at", _("Issued at"), Kind.DATETIME),
    ]
    charts = [Chart(_("Difference by category"), by="category_name", of="difference")]

    def frames(self) -> Iterator[pl.DataFrame]:
        reversals = self.source().filter(kind=Bill.Kind.REVERSAL)
        columns = _DOCUMENT | {"account_id": pl.Int64}
        for frame in map(_named, documents.read(self.scope, columns, among=reversals)):
            undone = frame.filter(kind=Bill.Kind.REVERSAL.value)
            instead = _replacements(undone, frame.filter(kind=Bill.Kind.BILL.value))
            yield (
                undone.join(instead, on="id", how="left", maintain_order="left")
                .with_columns(pl.col("new_total").fill_null(0), old_total=-pl.col("total"))
                .with_columns(difference=pl.col("new_total") - pl.col("old_total"))
            )


def _replacements(reversals: pl.DataFrame, bills: pl.DataFrame) -> pl.DataFrame:
    """A new reading may have other dates, so each new bill goes to a reversal that it overlaps."""
    return (
        reversals.select("id", "account_id", "start", "end")
        .join(bills, on="account_id", suffix="_new")
        .filter(pl.col("start") <= pl.col("end_new"), pl.col("start_new") <= pl.col("end"))
        .sort("id_new", (pl.col("end") - pl.col("end_new")).abs())
        .unique("id_new", keep="first", maintain_order=True)
        .group_by("id")
        .agg(replacement=pl.col("number").str.join(" "), new_total=pl.col("total").sum())
    )
