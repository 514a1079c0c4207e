"""Arrears by age, with interest, for any number of accounts in flat memory."""

from collections.abc import Iterator
from datetime import date, datetime

import polars as pl
from django.utils.translation import gettext_lazy as _

from billing.accounts import holders
from billing.ledger import entries, settlement
from billing.ledger.entries import Accounts, Source
from billing.ledger.interest import InterestLaw
from billing.ledger.settlement import LEDGER
from regulator.core.db import bulk
from regulator.core.models import Jurisdiction

AGES = {
    "days_0_30": _("Up to 30 days"),
    "days_31_60": _("31 to 60 days"),
    "days_61_90": _("61 to 90 days"),
    "days_91_180": _("91 to 180 days"),
    "days_181_365": _("181 to 365 days"),
    "days_over_365": _("Over 365 days"),
}
_OLDEST_DAYS = (30, 60, 90, 180, 365)
_ACCOUNT = {
    "id": pl.Int64,
    "number": pl.String,
    "licensee_id": pl.Int64,
    "category_id": pl.Int64,
    "governorate": pl.String,
    "bears_late_interest": pl.Boolean,
}
_UNPAID = dict.fromkeys(LEDGER, pl.Int64) | {"delivered_date": pl.Date, "unpaid": pl.Int64}
_ACCRUED = dict.fromkeys((*LEDGER, "accrued"), pl.Int64)


def arrears(
    *,
    accounts: Accounts,
    jurisdiction: Jurisdiction,
    as_of: date,
    known_at: datetime | None = None,
) -> Iterator[pl.DataFrame]:
    """A frame for each chunk of accounts, with a row for each holder who owes or is in credit.

    The columns are `account_id`, `account`, `licensee_id`, `category_id`, `governorate`, `holder`,
    `name` and `left_date`, their last day if they have left; then in minor units: each of AGES, by
    days since delivery; `unpaid`, their sum; `credit`; `interest`, accrued but not posted; and
    `owed`, which is `unpaid` and `interest` together.
    """
    law = InterestLaw(jurisdiction, known_at=known_at)
    for chunk in entries.chunks(accounts.filter(licensee__jurisdiction=jurisdiction)):
        listed = entries.read(chunk, jurisdiction=jurisdiction, as_of=as_of, known_at=known_at)
        owners = bulk.select(chunk, _ACCOUNT).rename({"id": "account_id", "number": "account"})
        left = pl.when(pl.col("last") < as_of).then("last")
        theirs = holders.read(chunk).unique(LEDGER, keep="last", maintain_order=True)
        owners = owners.join(theirs.select(*LEDGER, "name", left_date=left), on="account_id")
        yield _arrears(owners, listed, law, as_of)


def _arrears(
    owners: pl.DataFrame, listed: pl.DataFrame, law: InterestLaw, as_of: date
) -> pl.DataFrame:
    amount, is_interest = pl.col("amount"), pl.col("source") == Source.INTEREST.value
    marked = set(owners.filter("bears_late_interest")["account_id"])
    liable = listed.filter(is_interest | pl.col("basis_id").is_in(law.liable_bases))["account_id"]
    has_interest = pl.col("account_id").is_in({*marked, *liable})
    items = settlement.netted(listed)
    unpaid, accrued = _day_by_day(items.filter(has_interest), marked, law, as_of)
    unpaid = pl.concat([unpaid, settlement.oldest_first(items.filter(~has_interest))[*_UNPAID]])
    totals = listed.group_by(LEDGER).agg(
        credit=(-amount.sum()).clip(lower_bound=0), posted=amount.filter(is_interest).sum()
    )
    return (
        owners.join(totals, on=LEDGER)
        .join(_by_age(unpaid, as_of), on=LEDGER, how="left")
        .join(accrued, on=LEDGER, how="left")
        .with_columns(pl.col(*AGES, "accrued").fill_null(0))
        .with_columns(
            unpaid=pl.sum_horizontal(*AGES), interest=pl.col("accrued") - pl.col("posted")
        )
        .filter(pl.any_horizontal(pl.col("unpaid", "credit", "interest") != 0))
        .select(
            *owners.drop("bears_late_interest").columns,
            *AGES,
            "unpaid",
            "credit",
            "interest",
            owed=pl.col("unpaid") + pl.col("interest"),
        )
        .sort("account_id", "left_date", nulls_last=True)
    )


def _day_by_day(
    items: pl.DataFrame, marked: set[int], law: InterestLaw, as_of: date
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """Interest depends on when each part was paid, so these few accounts are taken one by one."""
    unpaid, accrued = [], []
    for (account_id, holder), own in items.group_by(LEDGER):
        debts = settlement.settle(own)
        accruals = law.accruals(debts, is_marked=account_id in marked, as_of=as_of)
        unpaid += [(account_id, holder, debt.delivered_date, debt.unpaid) for debt in debts]
        accrued.append((account_id, holder, sum(accrual.amount for accrual in accruals)))
    return (
        pl.DataFrame(unpaid, schema=_UNPAID, orient="row"),
        pl.DataFrame(accrued, schema=_ACCRUED, orient="row"),
    )


def _by_age(unpaid: pl.DataFrame, as_of: date) -> pl.DataFrame:
    days = (as_of - pl.col("delivered_date")).dt.total_days()
    place = pl.sum_horizontal(days > oldest for oldest in _OLDEST_DAYS)
    return unpaid.group_by(LEDGER).agg(
        (pl.col("unpaid") * (place == number)).sum().alias(name) for number, name in enumerate(AGES)
    )
