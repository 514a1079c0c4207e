"""Estimating the readings that a month lacks, from each holder's own actual use."""

from collections import Counter
from datetime import date

import polars as pl
from django.db import transaction
from django.utils.translation import gettext as _

from billing.accounts import holders
from billing.columns.batches import among
from billing.columns.exact import exact
from billing.columns.remarks import Remarks
from billing.metering import figures, storing
from billing.models import Account, Reading
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.db import bulk, paging
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction, User
from tariffs.engine.periods import DAY, add_months
from tariffs.register import register

METHODS = (Reading.Method.RECENT, Reading.Method.LAST_YEAR)
_RECENT_READINGS, _MONTHS_BACK, _DAYS_A_MONTH = 3, 25, 30
_SUPPLY = {"connected_date": pl.Date, "closed_date": pl.Date}
_DAYS = (pl.col("end") - pl.col("start")).dt.total_days() + 1


def estimate(
    *, jurisdiction: Jurisdiction, month: date, method: str, actor: User | None
) -> Counter[str]:
    """Give a reading to each supplied account whose next one was due by the month's end.

    Counts the `estimated`, and those `left` to a person: with no actual use of their holder to go
    by, two meters at once, or measures besides the quantity. Safe to repeat.
    """
    access.require(actor, "billing.add_run", jurisdiction)
    if method not in METHODS:
        raise Refused(_("There is no such method of estimating."))
    month = month.replace(day=1)
    if month > jurisdiction.today():
        raise Refused(_("A month cannot be estimated before it has begun."))
    accounts = Account.objects.filter(licensee__jurisdiction=jurisdiction)
    counts: Counter[str] = Counter()
    for page in paging.pages(accounts, _SUPPLY):
        with transaction.atomic():
            unread = _unread(page.rename({"pk": "account_id"}), month)
            past = _past(unread, month)
            due = _due(unread, past, month, today=jurisdiction.today())
            rows = _quantities(due, past, method).with_columns(jurisdiction_id=jurisdiction.pk)
            remarks = Remarks()
            rows = figures.checked(rows, register=register.current(), remarks=remarks)
            made = storing.store(rows, remarks=remarks)["added"]
            never_read = unread.join(past, on="account_id", how="anti").height
            counts.update(estimated=made, left=due.height + never_read - made)
            if made:
                after = {"month": month, "method": method, "estimated": made}
                audit.record(
                    "billing.readings.estimated",
                    actor=actor,
                    jurisdiction=jurisdiction,
                    after=after,
                )
    return counts


def _unread(accounts: pl.DataFrame, month: date) -> pl.DataFrame:
    """Those supplied in the month, with no reading that ends in it or runs through it."""
    last = add_months(month, 1) - DAY
    supplied = accounts.filter(
        pl.col("connected_date").fill_null(date.min) <= last,
        pl.col("closed_date").fill_null(date.max) >= month,
    )
    read = Reading.objects.filter(
        account__in=among(supplied["account_id"]),
        replaced_at=None,
        end_date__gte=month,
        start_date__lte=last,
    )
    return supplied.join(bulk.select(read, {"account_id": pl.Int64}), "account_id", "anti")


def _past(unread: pl.DataFrame, month: date) -> pl.DataFrame:
    earlier = Reading.objects.filter(
        account__in=among(unread["account_id"]),
        replaced_at=None,
        end_date__gte=add_months(month, -_MONTHS_BACK),
        end_date__lt=month,
    )
    return storing.read(earlier).sort("account_id", "end")


def _due(unread: pl.DataFrame, past: pl.DataFrame, month: date, *, today: date) -> pl.DataFrame:
    """The period to estimate: from the last reading to the same day of the month in this one."""
    cycle = ((_DAYS + _DAYS_A_MONTH // 2) // _DAYS_A_MONTH).clip(lower_bound=1)
    last = past.group_by("account_id").agg(
        pl.col("end", "meter", "measures", "is_parallel").last(), cycle=cycle.last()
    )
    ended, month_end = pl.col("end"), add_months(month, 1) - DAY
    waited = (month.year - ended.dt.year()) * 12 + month.month - ended.dt.month()
    same_day = pl.date(month.year, month.month, ended.dt.day().clip(upper_bound=month_end.day))
    end = pl.when(ended == ended.dt.month_end()).then(month_end).otherwise(same_day)
    return (
        unread.join(last, on="account_id")
        .filter(waited >= pl.col("cycle"))
        .with_columns(
            start=ended.dt.offset_by("1d"), end=pl.min_horizontal(end, "closed_date"), today=today
        )
        .filter(pl.col("end") <= today)
    )


def _quantities(due: pl.DataFrame, past: pl.DataFrame, method: str) -> pl.DataFrame:
    """The daily mean of the method's readings, times the days, to the nearest whole unit."""
    due = due.filter(pl.col("measures").is_null(), ~pl.col("is_parallel"))
    stays = holders.read(Account.objects.filter(pk__in=among(due["account_id"])))
    periods = due.select("account_id", since="start", until="end").join(stays, on="account_id")
    theirs = (
        past.filter(~pl.col("estimated"))
        .join(periods.filter(pl.col("until").is_between("first", "last")), on="account_id")
        .filter(pl.col("start") >= pl.col("first"))
    )
    if method == Reading.Method.LAST_YEAR:
        since, until = (pl.col(name).dt.offset_by("-1y") for name in ("since", "until"))
        theirs = theirs.filter(pl.col("start") <= until, pl.col("end") >= since)
    else:
        place = pl.col("end").rank("ordinal", descending=True).over("account_id")
        theirs = theirs.filter(place <= _RECENT_READINGS)
    thousandths = (exact("quantity") * 1000).round().cast(pl.Int128)
    means = theirs.group_by("account_id").agg(used=thousandths.sum(), days=_DAYS.sum() * 1000)
    quantity = (pl.col("used") * _DAYS * 2 + pl.col("days")) // (pl.col("days") * 2)
    return (
        due.join(means, on="account_id")
        .select("account_id", "start", "end", "meter", "today", *_SUPPLY, quantity=quantity)
        .with_columns(
            pl.col("quantity").cast(pl.String), estimated=True, method=pl.lit(str(method))
        )
        .with_columns(row=pl.int_range(pl.len()))
    )
