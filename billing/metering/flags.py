"""What is doubtful about a reading, without being grounds to refuse it."""

import polars as pl
from django.utils.translation import gettext as _

from billing.columns.remarks import Remarks
from billing.models import Reading

# Daily use this many times above or below the previous reading's is a jump.
JUMP = 5
_DAY = pl.duration(days=1)


def flagged(
    frame: pl.DataFrame,
    flag: Reading.Flag,
    when: pl.Expr,
    text: str,
    remarks: Remarks,
    **values: pl.Expr,
) -> pl.DataFrame:
    holds = frame.select(when.fill_null(False)).to_series()
    if not holds.any():
        return frame
    when = pl.lit(holds)
    remarks.warn(frame, when, text, **values)
    flags = pl.col("flags")
    more = (flags + f" {flag.value}").str.strip_prefix(" ")
    return frame.with_columns(flags=pl.when(when).then(more).otherwise(flags))


def same_meter(other: str) -> pl.Expr:
    """A reading that names no meter may be of any."""
    return (pl.col("meter") == pl.col(other)) | (pl.col("meter") == "") | (pl.col(other) == "")


def against_neighbours(new: pl.DataFrame, standing: pl.DataFrame, remarks: Remarks) -> pl.DataFrame:
    """Compare each new reading with the one before it, whether that is stored or new too."""
    compared = ("account_id", "start", "end", "quantity", "current", "meter")
    before = pl.concat([new.select(compared), standing.select(compared)]).sort("end")
    frame = new.sort("start").join_asof(
        before.rename({name: f"last_{name}" for name in compared[1:]}),
        left_on="start",
        right_on="last_end",
        by="account_id",
        allow_exact_matches=False,
        check_sortedness=False,
    )
    follows = pl.col("start") == pl.col("last_end") + _DAY
    frame = flagged(
        frame,
        Reading.Flag.GAP,
        ~follows & ~pl.col("is_parallel"),
        _("There is a gap: no reading covers %(first)s to %(last)s."),
        remarks,
        first=pl.col("last_end") + _DAY,
        last=pl.col("start") - _DAY,
    )
    now, then = _daily(""), _daily("last_")
    frame = flagged(
        frame,
        Reading.Flag.JUMP,
        same_meter("last_meter") & ((now > JUMP * then) | (then > JUMP * now)),
        _("Use jumps to %(quantity)s, from %(before)s in the previous reading."),
        remarks,
        quantity=pl.col("quantity"),
        before=pl.col("last_quantity"),
    )
    frame = flagged(
        frame,
        Reading.Flag.INDEX,
        follows & same_meter("last_meter") & (pl.col("previous") != pl.col("last_current")),
        _("The previous index is %(index)s, but the reading before ended at %(before)s."),
        remarks,
        index=pl.col("previous"),
        before=pl.col("last_current"),
    )
    start, end, supply = pl.col("start"), pl.col("end"), ("connected_date", "closed_date")
    connected, closed = map(pl.col, supply)
    is_outside = ((end < connected) | (start > closed) | (start > pl.col("today"))).fill_null(False)
    frame = flagged(
        frame,
        Reading.Flag.DATES,
        ~is_outside & ((start < connected) | (end > closed)),
        _("This runs past the time of supply. It is billed whole, over %(first)s to %(last)s."),
        remarks,
        first=pl.max_horizontal(start, connected),
        last=pl.min_horizontal(end, closed),
    )
    return flagged(
        frame,
        Reading.Flag.DATES,
        is_outside,
        _("The period is in the future, before the account was connected or after it was closed."),
        remarks,
    ).select(new.columns)


def _daily(prefix: str) -> pl.Expr:
    """Counted as at least one unit, so that next to nothing never makes a jump."""
    days = (pl.col(f"{prefix}end") - pl.col(f"{prefix}start")).dt.total_days() + 1
    return (pl.col(f"{prefix}quantity").cast(pl.Float64) / days).clip(lower_bound=1)
