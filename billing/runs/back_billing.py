"""The limit on back-billing, where a jurisdiction has given its parameter a value.

The bills are still made right, so that every unit is billed once under the law of its day. What
they add for days beyond the limit is credited back to the holder.
"""

from datetime import date, datetime

import polars as pl

from billing.accounts import holders
from billing.columns.batches import among
from billing.models import Account, Adjustment, Run
from regulator.core.audit import audit, sealing
from regulator.core.db import bulk
from regulator.core.models import Jurisdiction
from tariffs.engine.periods import add_months
from tariffs.register import register

LIMIT = "back_billing_months"
_LONGEST_LIMIT = 1200
_KEYS = {"account_id": pl.Int64, "holder_key": pl.Int64, "month": pl.Date}
_RELIEF = _KEYS | {"amount": pl.Int64}
_KIND = Adjustment.Kind.BACK_BILLING.value


def relief(documents: pl.DataFrame, *, jurisdiction: Jurisdiction, today: date) -> pl.DataFrame:
    """The adjustments that go with these documents, for each holder's month. One is positive when
    a month that was relieved is now lowered, since that much relief is no longer needed."""
    limit = register.current().value_on(jurisdiction, LIMIT, today)
    if limit is None:
        return pl.DataFrame(schema=_RELIEF)
    months = min(max(int(limit.value), 0), _LONGEST_LIMIT)
    old = documents.filter(pl.col("end_date") < add_months(today, -months))
    old = old.select("account_id", "month", "end_date", "total", holder="holder_id")
    theirs = among(old["account_id"])
    stays = holders.read(Account.objects.filter(pk__in=theirs))
    added = holders.attributed(old, stays, day="end_date").rename({"holder": "holder_key"})
    given = bulk.select(Adjustment.objects.filter(account__in=theirs, kind=_KIND), _RELIEF)
    return (
        added.group_by(*_KEYS)
        .agg(pl.sum("total"))
        .join(given.group_by(*_KEYS).agg(pl.sum("amount")), on=list(_KEYS), how="left")
        .select(*_KEYS, amount=-pl.max_horizontal("total", pl.col("amount").fill_null(0)))
        .filter(pl.col("amount") != 0)
        .sort(*_KEYS)
    )


def grant(relief: pl.DataFrame, *, run: Run, today: date, now: datetime) -> None:
    if relief.is_empty():
        return
    seal = sealing.Seal(Adjustment)
    rows = relief.with_columns(
        kind=pl.lit(_KIND),
        adjusted_date=today,
        recorded_at=pl.lit(now).cast(bulk.MOMENT),
        recorded_by_id=pl.lit(run.issued_by_id, pl.Int64),
    )
    bulk.insert(Adjustment, rows)
    after = {"total": relief["amount"].sum(), "sealed": seal.close()}
    audit.record("billing.backbilling.limited", actor=run.issued_by, subject=run, after=after)
