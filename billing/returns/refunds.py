"""Matching what a return gives back, or recovers, with the wrong bills of earlier returns."""

import polars as pl

from billing.bills import snapshots
from billing.columns.batches import among
from billing.models import CasePart, CaseRefund, Return, ReturnedBill
from billing.models.verdicts import Verdict
from regulator.core.db import bulk

_KEY = ["account_id", "case_id"]
_WRONG = dict.fromkeys(
    ("account_id", "filing_id", "billed", "lawful", "due", "payable"), pl.Int64
) | dict.fromkeys(("cause", "subsidies", "unbilled"), pl.String)


def owed(filing: Return) -> pl.DataFrame:
    """For each account and case: what is still `owed` to the customer (negative if by them), the
    subsidy `withheld` in that, and the levies left `unbilled`."""
    earlier = Return.objects.standing().filter(licensee=filing.licensee, month__lt=filing.month)
    parts = bulk.select(
        CasePart.objects.filter(filing__in=earlier),
        {"filing_id": pl.Int64, "case_id": pl.Int64, "case__cause": pl.String},
    ).rename({"case__cause": "cause"})
    wrong = ReturnedBill.objects.wrong().filter(
        filing__in=among(parts["filing_id"]), lawful__isnull=False
    )
    made = CaseRefund.objects.filter(case__in=among(parts["case_id"]), filing__superseded_at=None)
    refunded = bulk.select(made, dict.fromkeys((*_KEY, "amount", "subsidy"), pl.Int64))
    return (
        bulk.select(wrong, _WRONG)
        .join(parts, on=["filing_id", "cause"])
        .group_by(_KEY)
        .agg(
            pl.col("subsidies").max(),
            pl.col("unbilled").filter(pl.col("unbilled") != "[]"),
            owed=(pl.col("billed") - pl.col("lawful")).sum(),
            withheld=(pl.col("due") - pl.col("payable")).sum(),
        )
        .join(refunded.group_by(_KEY).sum(), on=_KEY, how="left")
        .with_columns(
            pl.col("owed") - pl.col("amount").fill_null(0),
            pl.col("withheld") - pl.col("subsidy").fill_null(0),
        )
        .drop("amount", "subsidy")
        .filter(pl.col("owed") != 0)
    )


def unstated(bills: pl.DataFrame, debts: pl.DataFrame) -> pl.DataFrame:
    """`row` and `refund` of each bill that is out by exactly what its account is owed."""
    balances = debts.group_by("account_id").agg(pl.col("owed").sum())
    return (
        bills.filter(pl.col("refund").eq(0).all().over("account_id"), ~pl.col("is_repeat"))
        .filter(pl.col("verdict") != Verdict.LAWFUL.value)
        .join(balances, on="account_id")
        .filter(pl.col("lawful") - pl.col("billed") == pl.col("owed"))
        .sort("row")
        .unique("account_id", keep="first")
        .select("row", refund="owed")
    )


def matched(bills: pl.DataFrame, debts: pl.DataFrame, filing: Return) -> pl.DataFrame:
    """Record the refunds, oldest case first. The subsidy that they make good becomes payable with
    these bills, and so do the levies that they recover. Adds what is left `unmatched`."""
    offered = (
        bills.filter(pl.col("refund") != 0)
        .drop_nulls("account_id")
        .group_by("account_id")
        .agg(pl.col("row").min(), pl.col("refund").sum())
    )
    size, withheld, amount = pl.col("owed").abs(), pl.col("withheld"), pl.col("amount")
    left = pl.col("refund").abs() - (size.cum_sum() - size).over("account_id")
    parts = (
        offered.join(debts, on="account_id")
        .filter(pl.col("owed").sign() == pl.col("refund").sign())
        .sort(_KEY)
        .with_columns(amount=left.clip(0, size) * pl.col("owed").sign())
        .filter(amount != 0)
        .with_columns(subsidy=withheld.clip(amount.clip(upper_bound=0), amount.clip(lower_bound=0)))
    )
    bulk.insert(CaseRefund, parts.select(*_KEY, "amount", "subsidy", filing_id=filing.pk))
    sums = parts.group_by("row").agg(
        amount.sum(), restored=pl.col("subsidy").sum(), restored_under=pl.col("subsidies").max()
    )
    sums = offered.join(sums, on="row", how="left").select(
        "row", "restored", "restored_under", unmatched=pl.col("refund") - amount.fill_null(0)
    )
    restored = pl.col("restored").fill_null(0)
    bills = bills.join(sums, on="row", how="left").with_columns(
        pl.col("unmatched").fill_null(0),
        payable=pl.col("payable") + restored,
        subsidies=pl.when(restored != 0, subsidies="")
        .then("restored_under")
        .otherwise("subsidies"),
    )
    return _with_levies(bills, parts.filter(amount == pl.col("owed")))


def _with_levies(bills: pl.DataFrame, settled: pl.DataFrame) -> pl.DataFrame:
    """A levy recovered is billed now, and was lawful in its own month."""
    late = settled.select("row", "unbilled").explode("unbilled").drop_nulls()
    if late.is_empty():
        return bills
    own = bills.join(late, on="row", how="semi").sort("row")
    places = own["row"].search_sorted(late["row"]).cast(pl.Int64)
    lines = snapshots.unpacked(late["unbilled"])
    lines = lines.with_columns(row=places[lines["row"]])
    changed = {
        name: snapshots.packed(pl.concat([snapshots.unpacked(own[name]), more]), size=own.height)
        for name, more in (("lines", lines), ("unbilled", lines.with_columns(-pl.col("amount"))))
    }
    return bills.update(own.select("row", **changed), on="row")
