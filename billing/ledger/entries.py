"""Bills, charges and payments as one dated list, for one account or for thousands."""

from collections.abc import Iterator
from datetime import date, datetime
from enum import IntEnum
from typing import Any

import polars as pl
from django.db.models import QuerySet

from billing.accounts import holders
from billing.models import Account, Adjustment, Bill, Delivery, OneOffCharge, Payment
from regulator.core.db import bulk
from regulator.core.models import Jurisdiction

CHUNK_ACCOUNTS = 4_000

Accounts = QuerySet[Account]


class Source(IntEnum):
    """In the order in which a day's entries are listed."""

    BILL = 0
    CHARGE = 1
    INTEREST = 2
    PAYMENT = 3
    ADJUSTMENT = 4


_SHARED = {"id": pl.Int64, "account_id": pl.Int64, "reverses_id": pl.Int64}
_ENTERED = _SHARED | {"holder_key": pl.Int64, "amount": pl.Int64, "recorded_at": bulk.MOMENT}
_HOLDER = pl.col("holder_key").alias("holder")
_ORIGINAL = pl.coalesce("reverses_id", "id")


def read(
    accounts: Accounts,
    *,
    jurisdiction: Jurisdiction,
    as_of: date | None = None,
    known_at: datetime | None = None,
) -> pl.DataFrame:
    """The accounts' entries in order, with `amount` positive for what the customer owes.

    Entries that put one another right share a `source` and a `matter`. `date` is the day from
    which an entry counts, `start_date` and `end_date` the days that it charges for, and
    `delivered_date` the day from which it ages. Each `holder` of an account has a ledger apart.
    """

    def known(model: Any, moment: str = "recorded_at") -> QuerySet[Any]:
        rows = model.objects.all()
        return rows.filter(**{f"{moment}__lte": known_at}) if known_at else rows

    mine = {"account__in": accounts.values("pk")}
    deliveries = known(Delivery).filter(licensee__jurisdiction=jurisdiction)
    parts = [
        _bills(known(Bill, "issued_at").filter(**mine), deliveries, accounts, jurisdiction),
        _charges(known(OneOffCharge).filter(**mine)),
        _payments(known(Payment).filter(**mine)),
        _adjustments(known(Adjustment).filter(**mine)),
    ]
    entries = pl.concat(parts, how="diagonal").with_columns(
        pl.coalesce(name, "date") for name in ("start_date", "end_date", "delivered_date")
    )
    # A reversal is dated later, perhaps in another holder's time, but goes with what it reverses.
    day = pl.col("end_date").min().over("source", _ORIGINAL)
    entries = holders.attributed(entries.with_columns(day=day), holders.read(accounts), day="day")
    if as_of:
        entries = entries.filter(pl.col("date") <= as_of)
    return entries.drop("day").sort("account_id", "date", "source", "matter", "id")


def of_account(
    account: Account,
    *,
    as_of: date | None = None,
    known_at: datetime | None = None,
    holder: int | None = None,
) -> pl.DataFrame:
    """One holder's entries: by default, of whoever holds the account on that day, or today."""
    if holder is None:
        holder = holders.on(account, as_of or account.licensee.jurisdiction.today())
    return of_all_holders(account, as_of=as_of, known_at=known_at).filter(holder=holder)


def of_all_holders(
    account: Account, *, as_of: date | None = None, known_at: datetime | None = None
) -> pl.DataFrame:
    return read(
        Account.objects.filter(pk=account.pk),
        jurisdiction=account.licensee.jurisdiction,
        as_of=as_of,
        known_at=known_at,
    )


def chunks(accounts: Accounts) -> Iterator[Accounts]:
    accounts, done = accounts.order_by(), 0
    ids = accounts.order_by("pk").values_list("pk", flat=True)
    while chunk := list(ids.filter(pk__gt=done)[:CHUNK_ACCOUNTS]):
        done = chunk[-1]
        yield accounts.filter(pk__range=(chunk[0], done))


def _bills(
    rows: QuerySet[Bill],
    deliveries: QuerySet[Delivery],
    accounts: Accounts,
    jurisdiction: Jurisdiction,
) -> pl.DataFrame:
    keys = {"licensee_id": pl.Int64, "chunk__run_id": pl.Int64, "basis_id": pl.Int64}
    facts = {
        "issued_at": bulk.MOMENT,
        "start_date": pl.Date,
        "end_date": pl.Date,
        "total": pl.Int64,
        "holder_id": pl.Int64,
    }
    bills = bulk.select(rows, _SHARED | keys | facts).rename({"chunk__run_id": "run_id"})
    by_run = _latest(deliveries.filter(run__isnull=False), "run_id", "licensee_id")
    by_bill = _latest(deliveries.filter(bill__account__in=accounts.values("pk")), "bill_id")
    issued = pl.col("issued_at").dt.convert_time_zone(jurisdiction.time_zone).dt.date()
    delivered = pl.coalesce("delivered_date", "delivered_date_of_run", issued)
    return (
        bills.join(by_bill, left_on="id", right_on="bill_id", how="left")
        .join(by_run, on=["run_id", "licensee_id"], how="left", suffix="_of_run")
        .select(
            *_SHARED,
            "basis_id",
            "start_date",
            "end_date",
            holder="holder_id",
            source=pl.lit(Source.BILL.value),
            # A replaced reading has a new id, so a period is known by its last day.
            matter=pl.col("end_date").cast(pl.Int64),
            # History that was loaded late is owed from the day on which it was really delivered.
            date=pl.min_horizontal(issued, delivered),
            delivered_date=delivered,
            amount="total",
            recorded_at="issued_at",
        )
    )


def _latest(deliveries: QuerySet[Delivery], *keys: str) -> pl.DataFrame:
    columns = dict.fromkeys(keys, pl.Int64) | {"delivered_date": pl.Date}
    return bulk.select(deliveries.order_by("pk"), columns).unique(keys, keep="last")


def _charges(rows: QuerySet[OneOffCharge]) -> pl.DataFrame:
    facts = {"kind": pl.String, "charged_date": pl.Date}
    is_interest = pl.col("kind") == OneOffCharge.Kind.INTEREST.value
    return bulk.select(rows, _ENTERED | facts).select(
        *_SHARED,
        _HOLDER,
        "recorded_at",
        "amount",
        source=pl.when(is_interest).then(Source.INTEREST.value).otherwise(Source.CHARGE.value),
        matter=pl.when(is_interest).then(0).otherwise(_ORIGINAL),
        date="charged_date",
    )


def _payments(rows: QuerySet[Payment]) -> pl.DataFrame:
    return bulk.select(rows, _ENTERED | {"paid_date": pl.Date}).select(
        *_SHARED,
        _HOLDER,
        "recorded_at",
        amount=-pl.col("amount"),
        source=pl.lit(Source.PAYMENT.value),
        matter=_ORIGINAL,
        date="paid_date",
    )


def _adjustments(rows: QuerySet[Adjustment]) -> pl.DataFrame:
    return bulk.select(rows, _ENTERED | {"kind": pl.String, "adjusted_date": pl.Date}).select(
        *_SHARED,
        _HOLDER,
        "recorded_at",
        "amount",
        source=pl.lit(Source.ADJUSTMENT.value),
        matter=_ORIGINAL,
        date="adjusted_date",
        is_waiver=pl.col("kind") == Adjustment.Kind.WAIVER.value,
    )
