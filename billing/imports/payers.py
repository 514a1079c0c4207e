"""Whose each imported payment is, on an account that has changed hands."""

from datetime import date

import polars as pl
from django.utils.translation import gettext as _

from billing.accounts import holders
from billing.bills import snapshots
from billing.columns.batches import among
from billing.columns.remarks import Remarks
from billing.ledger import entries
from billing.ledger.settlement import LEDGER
from billing.models import Account, Bill, Person
from regulator.core.db import bulk
from regulator.core.models import Jurisdiction

COLUMNS = ("holder", "bill")
_BILL = {"licensee__code": pl.String, "year": pl.Int64, "sequence": pl.Int64}
_BILL |= {"account_id": pl.Int64, "holder_id": pl.Int64, "end_date": pl.Date}


def with_holders(
    payments: pl.DataFrame, jurisdictions: dict[int, Jurisdiction], remarks: Remarks
) -> pl.DataFrame:
    """Adds `holder_key`: the holder of the `bill` named, or the `holder` with that national
    number, or else the holder on the day of payment."""
    stays = holders.read(Account.objects.filter(pk__in=among(payments["account_id"])))
    leavers = stays.filter(pl.col("last") < date.max)
    doubtful = payments.join(leavers, on="account_id", how="semi")
    named = pl.concat([_by_bill(doubtful, stays), _by_number(doubtful, stays)])
    named = named.unique("row", keep="first", maintain_order=True)
    keys = payments.select("row", "account_id", "paid_date").join(named, on="row", how="left")
    keys = holders.attributed(keys, stays, day="paid_date").select("row", holder_key="holder")
    unnamed = doubtful.join(named, on="row", how="anti").join(keys, on="row")
    for (pk,), rows in unnamed.group_by("jurisdiction_id"):
        _warn_of_leavers_in_debt(rows, leavers, jurisdictions[pk], remarks)
    return payments.join(keys, on="row", maintain_order="left")


def _by_bill(payments: pl.DataFrame, stays: pl.DataFrame) -> pl.DataFrame:
    given = payments.drop_nulls("bill").with_columns(pl.col("bill").str.to_uppercase())
    bills = bulk.select(Bill.objects.filter(account__in=among(given["account_id"])), _BILL)
    bills = bills.select("account_id", "end_date", holder="holder_id", bill=snapshots.NUMBER)
    theirs = holders.attributed(bills, stays, day="end_date")
    return given.drop("holder").join(theirs, on=["account_id", "bill"]).select("row", "holder")


def _by_number(payments: pl.DataFrame, stays: pl.DataFrame) -> pl.DataFrame:
    given = payments.drop_nulls("holder").select("row", "account_id", national_number="holder")
    people = Person.objects.filter(national_number__in=among(given["national_number"]))
    found = bulk.select(people, {"id": pl.Int64, "national_number": pl.String})
    named = given.join(found.rename({"id": "holder"}), on="national_number")
    return named.join(stays, on=LEDGER, how="semi").select("row", "holder")


def _warn_of_leavers_in_debt(
    payments: pl.DataFrame, leavers: pl.DataFrame, jurisdiction: Jurisdiction, remarks: Remarks
) -> None:
    accounts = Account.objects.filter(pk__in=among(payments["account_id"]))
    owed = entries.read(accounts, jurisdiction=jurisdiction).group_by(LEDGER).agg(pl.sum("amount"))
    in_debt = owed.filter(pl.col("amount") > 0).join(leavers, on=LEDGER, how="semi")
    others = payments.select("row", "account_id", "holder_key").join(in_debt, on="account_id")
    remarks.warn(
        others.filter(pl.col("holder") != pl.col("holder_key")).unique("row"),
        pl.lit(True),
        _(
            "This goes to the holder on that day, though an earlier holder still owes. If it is "
            "theirs, give their national number under “holder”, or the bill's under “bill”."
        ),
    )
