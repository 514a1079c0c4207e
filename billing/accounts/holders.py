"""Who held an account when, and so whose each bill and payment is.

A holder is known by a key: the person's id, or NOBODY where no national number is recorded. All
of it follows from the account's standings.
"""

from dataclasses import dataclass
from datetime import date

import polars as pl
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from billing.models import Account, Bill, PastStanding, Person
from regulator.core.db import bulk
from regulator.core.errors import Refused

NOBODY = 0
STANDING = {"holder_id": pl.Int64, "name": pl.String}
_DAY = pl.duration(days=1)


@dataclass(frozen=True)
class Stay:
    """One holder's unbroken time on an account. An open end is `date.min` or `date.max`."""

    holder: int
    name: str
    first_date: date
    last_date: date


def stays(account: Account) -> list[Stay]:
    """The earliest first."""
    frame = read(Account.objects.filter(pk=account.pk))
    return [Stay(*row) for row in frame.select("holder", "name", "first", "last").rows()]


def on(account: Account, day: date) -> int:
    return stay_on(account, day).holder


def stay_on(account: Account, day: date) -> Stay:
    return next(stay for stay in stays(account) if day <= stay.last_date)


def numbered(account: Account, national_number: str) -> int | None:
    """The one of the account's holders who has this number, or None for no number."""
    if not national_number:
        return None
    theirs = Person.objects.filter(pk__in=[stay.holder for stay in stays(account)])
    if person := theirs.filter(national_number=national_number).first():
        return person.pk
    raise Refused(_("That person has never held this account."))


def of_bill(bill: Bill) -> int:
    """The holder to whom it was issued. One that names none is the holder's on its last day."""
    theirs = stays(bill.account)
    if any(stay.holder == bill.holder_id for stay in theirs):
        return bill.holder_id  # type: ignore[return-value]
    return next(stay.holder for stay in theirs if bill.end_date <= stay.last_date)


def bills_of(account: Account, holder: int) -> QuerySet[Bill]:
    """The account's bills and reversals for which `of_bill` is this holder."""
    theirs = stays(account)
    found = Q(pk__in=[])
    for stay in (each for each in theirs if each.holder == holder):
        unnamed = ~Q(holder__in=[each.holder for each in theirs])
        found |= Q(holder=holder) | unnamed & Q(end_date__range=(stay.first_date, stay.last_date))
    return account.bills.filter(found)


def read(accounts: QuerySet[Account]) -> pl.DataFrame:
    """`from_standings`, for these accounts."""
    present = bulk.select(accounts, {"id": pl.Int64} | STANDING).rename({"id": "account_id"})
    past = PastStanding.objects.filter(account__in=accounts.values("pk"))
    columns = {"account_id": pl.Int64, "end_date": pl.Date} | STANDING
    return from_standings(present, bulk.select(past, columns))


def from_standings(present: pl.DataFrame, past: pl.DataFrame) -> pl.DataFrame:
    """A row for each stay, in order: `account_id`, `holder`, `name`, `first` and `last`."""
    columns = ("account_id", "end_date", *STANDING)
    with_past = present.join(past, on="account_id", how="semi").with_columns(end_date=date.max)
    holder, name = pl.col("holder"), pl.col("name")
    standings = (
        pl.concat([past.select(columns), with_past.select(columns)])
        .with_columns(holder=pl.col("holder_id").fill_null(NOBODY))
        .sort("account_id", "end_date")
    )
    # Learning the national number of someone who was there all along is not a move.
    is_first = (holder != NOBODY).cum_sum().over("account_id") == 0
    earlier_name = name.filter(pl.col("is_first")).last().over("account_id")
    named = ~pl.col("is_first")
    is_same = (earlier_name == "") | (earlier_name == name.filter(named).first().over("account_id"))
    known = holder.filter(named).first().over("account_id").fill_null(NOBODY)
    changing = (
        standings.with_columns(is_first=is_first)
        .with_columns(holder=pl.when(pl.col("is_first") & is_same).then(known).otherwise(holder))
        .filter(
            pl.struct("account_id", "holder").ne_missing(
                pl.struct("account_id", "holder").shift(-1)
            )
        )
        .select(
            "account_id",
            "holder",
            "name",
            first=(pl.col("end_date").shift().over("account_id") + _DAY).fill_null(date.min),
            last="end_date",
        )
    )
    steady = present.join(past, on="account_id", how="anti").select(
        "account_id",
        pl.col("holder_id").fill_null(NOBODY).alias("holder"),
        "name",
        first=date.min,
        last=date.max,
    )
    return pl.concat([steady, changing]).sort("account_id", "last")


def attributed(rows: pl.DataFrame, stays: pl.DataFrame, *, day: str) -> pl.DataFrame:
    """The rows, each with its `holder`: the one that it has if they ever held the account, and
    otherwise whoever held it on the row's `day`."""
    ever = stays.select("account_id", "holder", is_known=True).unique()
    then = stays.select("account_id", "last", then="holder")
    return (
        rows.join(ever, on=["account_id", "holder"], how="left")
        .sort(day)
        .join_asof(
            then.sort("last"),
            left_on=day,
            right_on="last",
            by="account_id",
            strategy="forward",
            check_sortedness=False,
        )
        .with_columns(holder=pl.when("is_known").then("holder").otherwise("then"))
        .select(rows.columns)
    )
