"""The returned bills of a scope, under the column names of our own documents."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

import polars as pl
from django.db.models import QuerySet

from billing.columns.batches import among
from billing.metering.returned import DAYS, apart_from
from billing.models import Bill, Return, ReturnedBill
from billing.models.verdicts import Cause
from billing.oversight.reports.base import looked_up
from billing.oversight.reports.scopes import Scope
from regulator.core.db import bulk, paging
from tariffs.register import register

# What a returned bill has that one of ours has not.
ONLY_RETURNED = {
    "ref": pl.String,
    "claimed": pl.Int64,
    "due": pl.Int64,
    "unbilled": pl.String,
    "is_wrong": pl.Boolean,
}
_ALWAYS = {"category_id": pl.Int64, "subsidies": pl.String, "row": pl.Int64, "ref": pl.String}
_AS_STORED = {*DAYS, *ONLY_RETURNED, "governorate", "lines"}
_DERIVED: dict[str, tuple[dict[str, Any], pl.Expr]] = {
    "total": ({"billed": pl.Int64, "refund": pl.Int64}, pl.col("billed") - pl.col("refund")),
    "subsidy": ({"payable": pl.Int64}, pl.col("payable")),
    "account__number": ({"number": pl.String}, pl.col("number")),
    "quantity": (
        {"quantity": pl.String, "is_repeat": pl.Boolean},
        pl.when("is_repeat").then(pl.lit("0")).otherwise("quantity"),
    ),
}
_PAGE = 50_000


def standing(scope: Scope) -> QuerySet[Return]:
    """The returns of any month that stood at the scope's moment."""
    return scope.own(Return.objects.standing_at(scope.known_at))


def in_scope(scope: Scope) -> QuerySet[Return]:
    return standing(scope).filter(month__gte=scope.period.start, month__lt=scope.period.stop)


def read(scope: Scope, columns: Mapping[str, Any]) -> Iterator[pl.DataFrame]:
    """As `documents.read`. A column that only our own documents have is empty."""
    stored = _ALWAYS | {name: dtype for name, dtype in columns.items() if name in _AS_STORED}
    derived = {name: _DERIVED[name][1] for name in columns if name in _DERIVED}
    for name in derived:
        stored |= _DERIVED[name][0]
    blank = {n: pl.lit(None, t) for n, t in columns.items() if n not in stored | derived}
    categories = register.current().categories.values()
    names, unknown = {c.pk: c.name for c in categories}, pl.lit(str(Cause.UNKNOWN_ACCOUNT.label))
    for filing in in_scope(scope).select_related("licensee").order_by("month", "licensee"):
        own = {
            "id": -pl.col("pk"),
            "kind": pl.lit(Bill.Kind.BILL.value),
            "month": pl.lit(filing.month),
            "issued_at": pl.lit(filing.received_at, bulk.MOMENT),
            "licensee_id": pl.lit(filing.licensee_id, pl.Int64),
            "licensee__code": pl.lit(filing.licensee.code),
            "ref": pl.col("ref")
            .replace("", None)
            .fill_null(pl.format(f"R{filing.pk}-{{}}", "row")),
            "category": looked_up("category_id", {each.pk: each.code for each in categories}),
            "category_name": looked_up("category_id", names).fill_null(unknown),
        }
        for page in paging.pages(filing.bills.all(), stored, size=_PAGE):
            yield page.with_columns(**blank | derived | own).drop("row")


def without_returned(bills: pl.DataFrame, filings: list[int]) -> pl.DataFrame:
    """Our documents, less those for days that one of these returns has billed."""
    theirs = ReturnedBill.objects.filter(
        account__in=among(bills["account_id"]),
        end_date__gte=bills["start_date"].min() or date.max,
        start_date__lte=bills["end_date"].max() or date.min,
    )
    found = bulk.select(theirs, DAYS | {"filing_id": pl.Int64})
    return apart_from(bills, found.filter(pl.col("filing_id").is_in(filings)))


def without_issued(bills: pl.DataFrame, scope: Scope) -> pl.DataFrame:
    """Returned bills, less those for days on which a bill of ours stood."""
    ours = Bill.objects.filter(
        account__in=among(bills["account_id"]),
        end_date__gte=bills["start_date"].min() or date.max,
        kind=Bill.Kind.BILL,
        issued_at__lte=scope.known_at,
    ).exclude(reversal__issued_at__lte=scope.known_at)
    return apart_from(bills, bulk.select(ours, DAYS))
