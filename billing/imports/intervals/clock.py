"""When each interval really began and how long it lasted, through changes of the clock."""

import polars as pl
from django.utils.translation import gettext as _

from billing.columns.remarks import Remarks
from billing.models import ColumnMapping

LONGEST = ColumnMapping.LONGEST_MINUTES
SERIES = ("account_id", "meter", "register")
_MINUTES = pl.col("minutes")


def placed(
    frame: pl.DataFrame, *, file_zone: str, minutes: int | None, remarks: Remarks
) -> pl.DataFrame:
    """Adds `moment`, the start in UTC, and `minutes`."""
    frame = remarks.refuse(
        frame.sort("row", maintain_order=True).with_columns(stamp=pl.coalesce("start", "end")),
        pl.col("stamp").is_null(),
        _("A value is required."),
        column="start",
    )
    # On the night when an hour repeats, a time's second appearance is in the second pass.
    is_first = pl.struct(*SERIES, "stamp").is_first_distinct()
    turn = pl.when(is_first).then(pl.lit("earliest")).otherwise(pl.lit("latest"))
    frame = frame.with_columns(
        began=_instant("start", file_zone, turn), ended=_instant("end", file_zone, turn)
    )
    frame = remarks.refuse(
        frame,
        pl.when(pl.col("start").is_null()).then("ended").otherwise("began").is_null(),
        _("The clocks went forward over this time in %(zone)s."),
        column="start",
        zone=pl.lit(file_zone),
    )
    usual = pl.lit(minutes, pl.Int64) if minutes else _shortest_step()
    frame = frame.with_columns(minutes=_stated_length(file_zone).fill_null(usual))
    frame = remarks.refuse(
        frame,
        ~_MINUTES.is_between(1, LONGEST).fill_null(False),
        _(
            "The interval does not seem to last from 1 to %(limit)s minutes. "
            "Give its end, or --minutes."
        ),
        column="start",
        limit=pl.lit(LONGEST),
    )
    length = pl.duration(minutes=_MINUTES)
    return frame.with_columns(moment=pl.coalesce("began", pl.col("ended") - length))


def apart(frame: pl.DataFrame, *, values: list[str], remarks: Remarks) -> pl.DataFrame:
    """Without the rows that merely repeat one, and refusing those that overlap one."""
    frame = frame.filter(pl.struct(*SERIES, "moment", "minutes", *values).is_first_distinct())
    frame = frame.sort(*SERIES, "moment", "row")
    same_series = pl.all_horizontal(pl.col(k).eq_missing(pl.col(k).shift()) for k in SERIES)
    until = pl.col("moment") + pl.duration(minutes=_MINUTES)
    return remarks.refuse(
        frame.with_columns(other=pl.col("row").shift()),
        same_series & (pl.col("moment") < until.shift()),
        _("The period overlaps that of row %(other)s, for the same account."),
        column="start",
        other=pl.col("other"),
    )


def _instant(side: str, zone: str, turn: pl.Expr | str) -> pl.Expr:
    shown = pl.col(side)
    stated = (shown - pl.duration(seconds=f"{side}_offset")).dt.replace_time_zone("UTC")
    local = shown.dt.replace_time_zone(zone, ambiguous=turn, non_existent="null")  # type: ignore[arg-type]
    return pl.coalesce(stated, local.dt.convert_time_zone("UTC"))


def _stated_length(zone: str) -> pl.Expr:
    """From the start to the first moment after it at which the clock showed the end."""
    on_the_clock = pl.col("end") - pl.col("start")
    spans = [_instant("end", zone, turn) - pl.col("began") for turn in ("earliest", "latest")]
    # A midnight written as 24:00 beside its date reads as the start of that day.
    past_midnight = pl.when(pl.col("end") == pl.col("start").dt.truncate("1d"))
    lengths = [*spans, on_the_clock, past_midnight.then(on_the_clock + pl.duration(days=1))]
    minutes = [each.dt.total_minutes() for each in lengths]
    fitting = [pl.when(each.is_between(1, LONGEST)).then(each) for each in minutes]
    return pl.coalesce(*fitting, on_the_clock.dt.total_minutes())


def _shortest_step() -> pl.Expr:
    steps = pl.coalesce("began", "ended").unique().sort().diff().dt.total_minutes()
    return steps.min().over("account_id")
