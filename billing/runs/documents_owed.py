"""Working out which bills and reversals some accounts are owed. Nothing is written here."""

import json
from dataclasses import dataclass
from datetime import date

import polars as pl
from django.db.models import Exists, OuterRef, Q, QuerySet

from billing.bills import amounts, snapshots
from billing.columns.batches import among
from billing.models import Basis, Bill, Reading, RunItem
from billing.runs.inputs import Accounts
from regulator.core.db import bulk
from tariffs.engine.periods import DAY, add_months
from tariffs.engine.usage import QUANTITY
from tariffs.quotes import frames, wording
from tariffs.register.register import Register

# What a document holds before it has a number.
COLUMNS = {
    "licensee_id": pl.Int64,
    "account_id": pl.Int64,
    "reading_id": pl.Int64,
    "kind": pl.String,
    "revision": pl.Int64,
    "reverses_id": pl.Int64,
    "month": pl.Date,
    "start_date": pl.Date,
    "end_date": pl.Date,
    "name": pl.String,
    "governorate": pl.String,
    "quantity": pl.String,
    "total": pl.Int64,
    "subsidy": pl.Int64,
    "surplus": pl.String,
    "is_vacant": pl.Boolean,
    "measures": pl.String,
    "lines": pl.String,
    "basis__digest": pl.String,
    "basis__category_id": pl.Int64,
}
_ISSUED = {"id": pl.Int64} | COLUMNS
_ITEM = {
    "account_id": pl.Int64,
    "kind": pl.String,
    "end_date": pl.Date,
    "old_total": pl.Int64,
    "new_total": pl.Int64,
    "refusal": pl.String,
}


@dataclass(frozen=True)
class Owed:
    """`documents` are in the order in which they will be numbered. `items` are a run's RunItems."""

    documents: pl.DataFrame
    items: pl.DataFrame
    bases: dict[str, Basis]

    def __or__(self, other: "Owed") -> "Owed":
        documents = pl.concat([self.documents, other.documents])
        items = pl.concat([self.items, other.items])
        return Owed(_in_order(documents), items, self.bases | other.bases)


def for_month(accounts: Accounts, month: date) -> Owed:
    """Bills for the readings that end in the month, corrections to those already billed, and
    corrections to the later bills of each account that gets either."""
    days = (month, add_months(month, 1) - DAY)
    bills = Bill.objects.standing()
    usage = accounts.usage(accounts.readings.filter(end_date__range=days))
    issued = accounts.select(bills.filter(end_date__range=days), _ISSUED)
    superseded = _superseded(accounts)
    # A reading whose dates were put right may have been billed in another month.
    displaced = _overlapping(superseded, usage.rename({"start": "start_date", "end": "end_date"}))
    void = superseded.filter((pl.col("month") == month) | pl.col("id").is_in(displaced))
    owed = _owed(accounts, usage, issued, void)
    owed = Owed(owed.documents, pl.concat([owed.items, _unread(accounts, usage, days)]), owed.bases)

    later = bills.filter(end_date__gt=days[1], reading__replaced_at=None)
    touched = accounts.select(later, {}).join(owed.documents, on="account_id", how="semi")
    if touched.is_empty():
        return owed
    issued = bulk.select(later.filter(account__in=among(touched["account_id"])), _ISSUED)
    usage = accounts.usage(accounts.readings.filter(end_date__gt=days[1]))
    return owed | _owed(accounts, usage.join(issued, on="reading_id", how="semi"), issued, void[:0])


def for_corrections(accounts: Accounts) -> Owed:
    """Corrections to the accounts' bills of every month, and no bill for anything new."""
    bills = Bill.objects.standing()
    billed = bills.filter(
        account=OuterRef("account"),
        start_date__lte=OuterRef("end_date"),
        end_date__gte=OuterRef("start_date"),
    )
    usage = accounts.usage(accounts.readings.filter(Q(Exists(billed))))
    return _owed(accounts, usage, accounts.select(bills, _ISSUED), _superseded(accounts))


def _superseded(accounts: Accounts) -> pl.DataFrame:
    """Bills that still stand although their readings have been replaced."""
    first, last = accounts.ids
    replaced: QuerySet[Reading] = Reading.objects.filter(
        account_id__gte=first, account_id__lte=last, replaced_at__isnull=False
    )
    if not replaced.exists():
        return pl.DataFrame(schema=_ISSUED)
    return accounts.select(Bill.objects.standing().filter(reading__in=replaced), _ISSUED)


def _owed(
    accounts: Accounts, usage: pl.DataFrame, issued: pl.DataFrame, void: pl.DataFrame
) -> Owed:
    """`issued` holds the standing bills of the usage's readings; `void` are to be reversed."""
    register = accounts.register
    priced = amounts.price(
        frames.usage_of(usage, register=register),
        law=register.law,
        register=register,
        decimals=accounts.jurisdiction.decimals,
    )
    bills = _bills(usage, priced, register)
    refused = bills[sorted(priced.refusals)]
    bills = bills.filter(pl.col("basis__digest").is_not_null())
    wrong = _wrong(issued, bills, register)
    # An old bill stands until the reading that replaces it can be billed.
    void = void.filter(~pl.col("id").is_in(_overlapping(void, refused)))
    again = wrong.select("reading_id", next=pl.col("revision") + 2).join(bills, on="reading_id")
    again = again.with_columns(revision="next").drop("next").select(*COLUMNS)
    fresh = bills.join(issued, on="reading_id", how="anti")
    reversed_bills = pl.concat([wrong.select(*_ISSUED), void.select(*_ISSUED)])
    causes = [json.dumps(wording.refusal_as_json(r)) for _, r in sorted(priced.refusals.items())]
    items = [
        _items(
            refused.with_columns(refusal=pl.Series(causes, dtype=pl.String)), RunItem.Kind.REFUSED
        ),
        _items(_changes(reversed_bills, pl.concat([again, fresh])), RunItem.Kind.CORRECTED),
    ]
    documents = pl.concat([_reversals(reversed_bills), again, fresh])
    return Owed(_in_order(documents), pl.concat(items), priced.bases)


def _bills(usage: pl.DataFrame, priced: amounts.Pricing, register: Register) -> pl.DataFrame:
    measures = [n for n in frames.measure_names(register) if n in usage.columns and n != QUANTITY]
    categories = {code: category.pk for code, category in register.categories.items()}
    return (
        usage.hstack(priced.bills)
        .with_columns(
            kind=pl.lit(Bill.Kind.BILL.value),
            revision=0,
            reverses_id=None,
            month=pl.col("end").dt.month_start(),
            start_date="start",
            end_date="end",
            measures=snapshots.packed_measures(measures),
            basis__category_id=pl.col("category").replace_strict(categories, return_dtype=pl.Int64),
        )
        .select(pl.col(name).cast(dtype) for name, dtype in COLUMNS.items())
    )


def _wrong(issued: pl.DataFrame, bills: pl.DataFrame, register: Register) -> pl.DataFrame:
    """The issued bills that would now come out otherwise. A new version or citation that changes
    no line's amount is no reason to trouble a customer."""
    pairs = issued.join(bills, on="reading_id", suffix=".now")
    moved = pl.any_horizontal(
        pl.col(name).ne_missing(pl.col(f"{name}.now"))
        for name in ("total", "surplus", "is_vacant", "basis__category_id")
    )
    doubtful = pairs.filter(~moved, pl.col("lines") != pl.col("lines.now"))
    codes = {key: charge.code for key, charge in register.charges.items()}
    old, new = snapshots.unpacked(doubtful["lines"]), snapshots.unpacked(doubtful["lines.now"])
    shifts = (
        pl.concat([old, new.with_columns(-pl.col("amount"))])
        .group_by("row", pl.col("charge").replace_strict(codes, return_dtype=pl.String))
        .agg(pl.col("amount").sum())
        .filter(pl.col("amount") != 0)
    )
    return pl.concat([pairs.filter(moved), doubtful[shifts["row"].unique()]])


def _reversals(bills: pl.DataFrame) -> pl.DataFrame:
    quantity = pl.col("quantity")
    negated = pl.when(quantity == "0").then(quantity).otherwise("-" + quantity)
    negated = negated.str.strip_prefix("--").alias("quantity")
    lines = snapshots.unpacked(bills["lines"]).with_columns(negated, -pl.col("amount"))
    return bills.with_columns(
        negated,
        -pl.col("total", "subsidy"),
        kind=pl.lit(Bill.Kind.REVERSAL.value),
        revision=pl.col("revision") + 1,
        reverses_id="id",
        lines=snapshots.packed(lines, size=bills.height),
    ).select(*COLUMNS)


def _changes(old: pl.DataFrame, new: pl.DataFrame) -> pl.DataFrame:
    """What was billed and what is now due, for each account and month that has a reversal."""
    keys = ["account_id", "month"]
    before = old.group_by(keys).agg(pl.col("end_date").max(), old_total=pl.col("total").sum())
    after = (
        new.join(before, on=keys, how="semi").group_by(keys).agg(new_total=pl.col("total").sum())
    )
    return before.join(after, on=keys, how="left").with_columns(pl.col("new_total").fill_null(0))


def _overlapping(bills: pl.DataFrame, others: pl.DataFrame) -> list[int]:
    periods = others.select("account_id", first="start_date", last="end_date")
    meeting = bills.join(periods, on="account_id").filter(
        pl.col("start_date") <= pl.col("last"), pl.col("end_date") >= pl.col("first")
    )
    return meeting["id"].to_list()


def _unread(accounts: Accounts, usage: pl.DataFrame, days: tuple[date, date]) -> pl.DataFrame:
    supplied = accounts.frame.filter(
        pl.col("connected_date").fill_null(date.min) <= days[1],
        pl.col("closed_date").fill_null(date.max) >= days[0],
    )
    return _items(supplied.join(usage, on="account_id", how="anti"), RunItem.Kind.UNREAD)


def _items(rows: pl.DataFrame, kind: RunItem.Kind) -> pl.DataFrame:
    blanks = {
        name: pl.lit(None, dtype) for name, dtype in _ITEM.items() if name not in rows.columns
    }
    rows = rows.with_columns(**blanks).with_columns(kind=pl.lit(kind.value))
    return rows.select(*_ITEM).sort("account_id", "end_date")


def _in_order(documents: pl.DataFrame) -> pl.DataFrame:
    """By licensee and account, and an account's reversals before its bills."""
    is_bill = pl.col("kind") == Bill.Kind.BILL.value
    return documents.sort("licensee_id", "account_id", is_bill, "end_date", "reading_id")
