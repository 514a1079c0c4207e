"""The facts about accounts that are worked out from their readings and other records."""

from datetime import date

import polars as pl
from django.db.models import Q

from billing.bills import snapshots
from billing.columns.batches import among
from billing.columns.exact import as_text, exact
from billing.metering import returned
from billing.metering.figures import FLOW_DIGITS
from billing.models import Account, PastStanding, Reading
from billing.rulings import interruptions
from regulator.core.db import bulk
from regulator.core.models import Jurisdiction
from tariffs.conditions.conditions import Rules
from tariffs.engine.periods import DAY, add_months
from tariffs.register import register

ANNUAL, _BY_DAY, _OTHER = "annual_quantity", "annual_day_quantity", "other_category"
# The last month's reading may not be in yet.
_DAYS_OF_A_FULL_YEAR = 365 - 31
# No category has this code.
_NO_OTHER = "(none)"


def year_to(day: date) -> tuple[date, date]:
    return add_months(day, -12) + DAY, day


def added(
    accounts: pl.DataFrame, rules: Rules, jurisdiction: Jurisdiction, *, day: date
) -> pl.DataFrame:
    """The accounts, with a column for each such fact that the rules speak of."""
    accounts = accounts.with_columns(
        pl.col("exempt_capacity").fill_null("0"),
        capacity_decimals=pl.col("capacity")
        .str.replace(r"^[^.]*\.?", "")
        .str.strip_chars_end("0")
        .str.len_chars(),
    )
    if _BY_DAY in rules.facts:
        accounts = _with_daytime_use(accounts, day)
    if _OTHER in rules.facts:
        accounts = _with_other_category(accounts, rules, day)
    if {interruptions.DAILY, interruptions.ANNUAL} & set(rules.facts):
        first, last = year_to(day)
        hours = interruptions.hours(accounts["account_id"], jurisdiction, first=first, last=last)
        accounts = accounts.join(hours, on="account_id", maintain_order="left")
    return _with_annual_use(accounts, rules, day) if ANNUAL in rules.facts else accounts


def _readings(accounts: pl.DataFrame, day: date, **columns: type[pl.DataType]) -> pl.DataFrame:
    which = Q(account__in=among(accounts["account_id"]), end_date__range=year_to(day))
    read = bulk.select(Reading.objects.filter(which, replaced_at=None), returned.DAYS | columns)
    return returned.with_returned(read, which)


def _with_annual_use(accounts: pl.DataFrame, rules: Rules, day: date) -> pl.DataFrame:
    """The readings that end in the last twelve months. Where they cover less than a year, their
    sum counts only if no further use could change the answer."""
    use = (
        _readings(accounts, day, start_date=pl.Date, end_date=pl.Date, quantity=pl.String)
        .group_by("account_id")
        .agg(
            as_text(exact("quantity").sum()).alias(ANNUAL),
            days=(pl.col("end_date").max() - pl.col("start_date").min()).dt.total_days() + 1,
            covered=((pl.col("end_date") - pl.col("start_date")).dt.total_days() + 1).sum(),
        )
    )
    accounts = accounts.join(use, on="account_id", how="left", maintain_order="left")
    utmost = accounts.with_columns(pl.lit("9" * 2 * FLOW_DIGITS).alias(ANNUAL))
    so_far, at_most = (rules.judge_all(each).frame()["failed"] for each in (accounts, utmost))
    settled = (pl.min_horizontal("days", "covered") >= _DAYS_OF_A_FULL_YEAR) | (so_far == at_most)
    return accounts.with_columns(pl.when(settled).then(ANNUAL).alias(ANNUAL))


def _with_daytime_use(accounts: pl.DataFrame, day: date) -> pl.DataFrame:
    """Unknown for a meter that has no day register."""
    readings = _readings(accounts, day, measures=pl.String)
    use = (
        readings.with_columns(day=pl.lit(None, pl.String))
        .with_columns(snapshots.unpacked_measures(readings["measures"], ["day"]))
        .drop_nulls("day")
        .group_by("account_id")
        .agg(as_text(exact("day").sum()).alias(_BY_DAY))
    )
    return accounts.join(use, on="account_id", how="left", maintain_order="left")


def _with_other_category(accounts: pl.DataFrame, rules: Rules, day: date) -> pl.DataFrame:
    """Of several other accounts, the one that best meets the conditions counts. It is unknown
    for an account whose holder is."""
    holders = among(accounts["holder_id"].drop_nulls().unique())
    past = PastStanding.objects.filter(end_date__gte=day)
    ids = {"holder_id": pl.Int64, "category_id": pl.Int64}
    once = past.filter(holder__in=holders).values("account_id")
    theirs = Account.objects.filter(holder__in=holders) | Account.objects.filter(pk__in=once)
    theirs = theirs.exclude(closed_date__lt=day).exclude(connected_date__gt=day)
    now = bulk.select(theirs, {"id": pl.Int64} | ids).rename({"id": "account_id"})
    then = bulk.select(
        past.filter(account__in=among(now["account_id"])),
        {"account_id": pl.Int64, "end_date": pl.Date} | ids,
    )
    then = then.sort("end_date").unique("account_id", keep="first").drop("end_date")
    codes = {each.pk: code for code, each in register.current().categories.items()}
    failures = {pk: len(rules.judge({_OTHER: code}).failed) for pk, code in codes.items()}
    best = (
        accounts.select("account_id", "holder_id")
        .join(now.update(then, on="account_id", include_nulls=True), on="holder_id")
        .filter(pl.col("account_id") != pl.col("account_id_right"))
        .sort(pl.col("category_id").replace_strict(failures, return_dtype=pl.Int64))
        .unique("account_id", keep="first")
        .select(
            "account_id",
            pl.col("category_id").replace_strict(codes, return_dtype=pl.String).alias(_OTHER),
        )
    )
    is_held = pl.col("holder_id").is_not_null()
    return accounts.join(best, on="account_id", how="left", maintain_order="left").with_columns(
        pl.when(is_held).then(pl.col(_OTHER).fill_null(_NO_OTHER)).alias(_OTHER)
    )
