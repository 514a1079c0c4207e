"""Finding a month's doubtful bills, and keeping them back until somebody releases them."""

from datetime import date

import polars as pl
from django.db.models import QuerySet

from billing.columns.batches import among
from billing.models import Bill, Chunk, DoubtfulBill, Reading, Release, Run
from billing.runs.documents_owed import Owed
from billing.runs.inputs import Accounts
from regulator.core.db import bulk
from tariffs.engine.periods import DAY, add_months

PAST_MONTHS = 3
# In tenths: a bill is listed from twice or half its usual amount, and held from ten times or a
# tenth, flagged or not.
LISTED_FROM, HELD_FROM = 20, 100
FURTHEST = 20
_LARGEST = 10**15
_PAST = {"account_id": pl.Int64, "total": pl.Int64, "start_date": pl.Date, "end_date": pl.Date}
_KEPT = ("account_id", "reading_id", "end_date", "total", "usual", "distance", "flags", "is_held")


def screened(owed: Owed, accounts: Accounts, chunk: Chunk) -> tuple[Owed, pl.DataFrame]:
    """What may be issued, and the rows of DoubtfulBill.

    An account waits whole, so that no reversal goes out without the bill that replaces it. A bill
    that one run held is held by every later one, until it is released or its reading replaced.
    """
    run = chunk.run
    is_new = (pl.col("kind") == Bill.Kind.BILL.value) & (pl.col("revision") == 0)
    is_new &= not run.is_correction  # Those are reviewed bill by bill already.
    bills = owed.documents.filter(is_new).select(
        "account_id", "reading_id", "start_date", "end_date", "total"
    )
    bills = _with_past(_with_flags(bills, accounts, run.month), accounts, run.month)
    waiting = accounts.select(_held_before(), {"reading_id": pl.Int64})["reading_id"].implode()
    distance = pl.col("distance")
    # The rules say how to bill a reading that runs past a closure, so that is only shown.
    is_doubtful = ~pl.col("flags").is_in(["", Reading.Flag.DATES.value]) | (distance >= HELD_FROM)
    is_waiting = pl.col("reading_id").is_in(waiting)
    is_far = (distance >= LISTED_FROM) & (distance.rank("ordinal", descending=True) <= FURTHEST)
    listed = bills.filter(is_doubtful | is_waiting | is_far | (pl.col("flags") != ""))
    releases = Release.objects.filter(reading__in=among(listed["reading_id"]))
    released = bulk.select(releases, {"reading_id": pl.Int64})["reading_id"].implode()
    is_held = ((is_doubtful & run.holds_flagged) | is_waiting) & ~pl.col("reading_id").is_in(
        released
    )
    listed = listed.with_columns(is_held=is_held).select(_KEPT)
    held = listed.filter("is_held").select("account_id")
    return owed.without(held) if held.height else owed, listed


def may_hold(accounts: Accounts, run: Run) -> bool:
    return run.holds_flagged or accounts.theirs(_held_before()).exists()


def _held_before() -> QuerySet[DoubtfulBill]:
    return DoubtfulBill.objects.filter(is_held=True, chunk__state=Chunk.State.ISSUED)


def record(chunk: Chunk, listed: pl.DataFrame) -> None:
    chunk.doubtful.all().delete()
    bulk.insert(DoubtfulBill, listed.with_columns(chunk_id=pl.lit(chunk.pk)))


def _with_flags(bills: pl.DataFrame, accounts: Accounts, month: date) -> pl.DataFrame:
    """Those of every reading that a bill rests on, as when it has two meters."""
    flagged = accounts.readings.exclude(flags="").in_months(month, month)
    # An actual index spread over estimates only seems to jump, from those estimates.
    flagged = flagged.exclude(flags=Reading.Flag.JUMP, method=Reading.Method.SPREAD)
    readings = bulk.select(
        flagged,
        {"account_id": pl.Int64, "start_date": pl.Date, "end_date": pl.Date, "flags": pl.String},
    )
    flags = (
        bills.join(readings, on="account_id")
        .filter(
            pl.col("start_date") <= pl.col("end_date_right"),
            pl.col("end_date") >= pl.col("start_date_right"),
        )
        .group_by("reading_id")
        .agg(pl.col("flags").str.join(" "))
        .with_columns(pl.col("flags").str.split(" ").list.unique().list.sort().list.join(" "))
    )
    bills = bills.join(flags, on="reading_id", how="left", maintain_order="left")
    return bills.with_columns(pl.col("flags").fill_null(""))


def _with_past(bills: pl.DataFrame, accounts: Accounts, month: date) -> pl.DataFrame:
    earlier = accounts.theirs(Bill.objects.in_months(add_months(month, -PAST_MONTHS), month - DAY))
    past = (
        bulk.select(earlier, _PAST)
        .group_by("account_id")
        .agg(paid=pl.sum("total"), first=pl.min("start_date"), last=pl.max("end_date"))
    )

    def length(first: str, last: str) -> pl.Expr:
        return (pl.col(last) - pl.col(first)).dt.total_days() + 1

    paid = pl.when(pl.col("paid") > 0).then(pl.col("paid").cast(pl.Int128))
    usual = (paid * length("start_date", "end_date") // length("first", "last")).clip(1, _LARGEST)
    total = pl.col("total").clip(1, _LARGEST)
    return (
        bills.join(past, on="account_id", how="left", maintain_order="left")
        .with_columns(usual=usual.cast(pl.Int64))
        .with_columns(
            distance=pl.max_horizontal(
                10 * total // pl.col("usual"), 10 * pl.col("usual") // total, 0
            )
        )
    )
