"""Returned bills as an account's use, beside its readings and never on top of them."""

from typing import Any

import polars as pl
from django.db.models import Q

from billing.models import ReturnedBill
from regulator.core.db import bulk

DAYS = {"account_id": pl.Int64, "start_date": pl.Date, "end_date": pl.Date}
BILL = {"id": pl.Int64, **DAYS, "quantity": pl.String, "measures": pl.String}


def apart_from(rows: pl.DataFrame, others: pl.DataFrame) -> pl.DataFrame:
    """The rows that share no day with any of the others on the same account. Both have DAYS."""
    if rows.is_empty() or others.is_empty():
        return rows
    numbered = rows.with_row_index("#")
    met = (
        numbered.select("#", *DAYS)
        .join(others.select("account_id", first="start_date", last="end_date"), on="account_id")
        .filter(pl.col("start_date") <= pl.col("last"), pl.col("end_date") >= pl.col("first"))
    )
    return numbered.join(met, on="#", how="anti", maintain_order="left").drop("#")


def use(bills: Any) -> pl.DataFrame:
    """Those of them that count as use, as BILL. An `id` is negative, and so no reading's."""
    return bulk.select(bills.as_use(), BILL).with_columns(-pl.col("id"))


def with_returned(readings: pl.DataFrame, which: Q) -> pl.DataFrame:
    """The readings, which have DAYS, and the returned bills for days that they leave out."""
    bills = use(ReturnedBill.objects.filter(which))
    return pl.concat([readings, apart_from(bills, readings).select(readings.columns)])
