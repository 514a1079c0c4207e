"""Keeping the intervals behind a reading, so that a later file adds to them."""

import io
from datetime import date

import polars as pl

from billing.columns.batches import among
from billing.columns.exact import EXACT
from billing.models import KeptIntervals, Reading
from regulator.core.db import bulk

_COLUMNS = ("moment", "minutes", "meter", "register", "measure", "value", "estimated")
_PERIOD = {"account_id": pl.Int64, "start_date": pl.Date, "end_date": pl.Date}
_STANDING = {"id": pl.Int64, **_PERIOD, "measures": pl.String, "flags": pl.String}
_UNTIL = pl.col("moment") + pl.duration(minutes="minutes")


def cycles_of(values: pl.DataFrame, *, zone: str, start_day: int) -> pl.DataFrame:
    """The `first` and `last` day of each billing period that an account's values touch."""
    shift = pl.duration(days=start_day - 1)
    month = (day_in(zone) - shift).dt.month_start()
    cycles = values.select("account_id", month=month).unique()
    return cycles.select(
        "account_id", first=pl.col("month") + shift, last=pl.col("month").dt.month_end() + shift
    )


def standing_in(cycles: pl.DataFrame) -> pl.DataFrame:
    """The readings that reach into those periods, with `is_kept` and `is_of_intervals`."""
    rows = Reading.objects.filter(
        replaced_at=None,
        account__in=among(cycles["account_id"]),
        end_date__gte=cycles["first"].min() or date.max,
        start_date__lte=cycles["last"].max() or date.min,
    )
    found = bulk.select(rows, _STANDING | {"intervals__pk": pl.Int64})
    near = found.join(cycles, on="account_id").filter(
        pl.col("start_date") <= pl.col("last"), pl.col("end_date") >= pl.col("first")
    )
    has_gaps = pl.col("flags").str.contains(Reading.Flag.INTERVALS.value)
    return near.unique("id").select(
        "id",
        *_PERIOD,
        is_kept=pl.col("intervals__pk").is_not_null(),
        is_of_intervals=has_gaps | pl.col("measures").str.contains('"demand"').fill_null(False),
    )


def completed(values: pl.DataFrame, standing: pl.DataFrame) -> pl.DataFrame:
    """The values, and those kept from earlier files that they do not give again."""
    rows = KeptIntervals.objects.filter(pk__in=among(standing.filter("is_kept")["id"]))
    parts = [
        pl.read_ipc(bytes(content)).with_columns(account_id=pl.lit(account, pl.Int64))
        for account, content in rows.values_list("reading__account_id", "content")
    ]
    if not parts:
        return values
    old = pl.concat(parts).with_columns(pl.col("value").cast(EXACT))
    new = values.drop_nulls("value")
    # Two meters add up, but only where both files name them.
    unnamed = pl.concat(each.filter(pl.col("meter").is_null())["account_id"] for each in (old, new))
    which = (
        pl.when(pl.col("account_id").is_in(unnamed.implode())).then(pl.lit("")).otherwise("meter")
    )
    again = new.select("account_id", "measure", which=which, began="moment", until=_UNTIL)
    old = (
        old.with_columns(which=which, ends=_UNTIL)
        .sort("ends")
        .join_asof(
            again.sort("began"),
            left_on="ends",
            right_on="began",
            by=["account_id", "measure", "which"],
            allow_exact_matches=False,
            check_sortedness=False,
        )
        .filter((pl.col("until") <= pl.col("moment")).fill_null(True))
    )
    whose = values.sort("row").unique("account_id", keep="first").drop(_COLUMNS)
    earlier = old.select("account_id", *_COLUMNS).join(whose, on="account_id")
    return pl.concat([values, earlier.select(values.columns)], how="vertical_relaxed")


def keep(values: pl.DataFrame, readings: pl.DataFrame, *, zone: str) -> None:
    """`readings` have just been stored from the values, or found to stand already."""
    periods = readings.select("account_id", first="start", last="end")
    stored = standing_in(periods).join(
        periods, left_on=list(_PERIOD), right_on=periods.columns, how="semi"
    )
    placed = (
        values.drop_nulls("value")
        .with_columns(pl.col("value").cast(pl.String), day=day_in(zone))
        .sort("moment")
        .join_asof(
            stored.sort("start_date"),
            left_on="day",
            right_on="start_date",
            by="account_id",
            check_sortedness=False,
        )
        .filter(pl.col("day") <= pl.col("end_date"))
    )
    ours = KeptIntervals.objects.filter(reading__account__in=among(periods["account_id"]))
    ours.exclude(reading__replaced_at=None).delete()
    KeptIntervals.objects.filter(pk__in=among(stored["id"])).delete()
    parts = placed.select("id", *_COLUMNS).partition_by("id", as_dict=True, include_key=False)
    KeptIntervals.objects.bulk_create(
        (KeptIntervals(reading_id=pk, content=_packed(part)) for (pk,), part in parts.items()),
        batch_size=100,
    )


def _packed(frame: pl.DataFrame) -> bytes:
    """Arrow's own file format, in the plain types that any of its readers takes."""
    stream = io.BytesIO()
    frame.write_ipc(stream, compression="zstd", compat_level=pl.CompatLevel.oldest())
    return stream.getvalue()


def day_in(zone: str) -> pl.Expr:
    return pl.col("moment").dt.convert_time_zone(zone).dt.date()
