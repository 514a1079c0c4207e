"""Whether a file's times are the starts of its intervals or their ends."""

import polars as pl
from django.utils.translation import gettext as _

STARTS, ENDS = "starts", "ends"
_SERIES = ("account_id", "meter", "register")
_STAMP, _STEP, _DAY = pl.col("stamp"), pl.col("step"), pl.duration(days=1)
_MINUTE = pl.duration(minutes=1)


def settled(frame: pl.DataFrame, *, zone: str, given: str | None) -> tuple[pl.DataFrame, list[str]]:
    """With each lone stamp under `start` or `end`, as it really is, and any note on that."""
    has_start, has_end = (frame[side].null_count() < frame.height for side in ("start", "end"))
    if has_start == has_end or (has_start and given == STARTS):
        return frame, []
    side = "start" if has_start else "end"
    stamped = frame.with_columns(stamp=side, offset=f"{side}_offset")
    frame = _with_closing_midnights(_with_step(stamped))
    by_last_minute = _by_last_minute()
    is_ends = _for_most(frame, _shows_ends(zone) | pl.col("is_late").any() | by_last_minute)
    frame = frame.join(is_ends, "account_id", maintain_order="left").join(
        frame.group_by("account_id").agg(is_short=by_last_minute),
        "account_id",
        maintain_order="left",
    )
    ends = pl.col("holds") | (not has_start or given == ENDS)
    stamp = pl.when("is_short").then(_STAMP.dt.truncate("1m") + _MINUTE).otherwise(_STAMP)
    notes = []
    if has_start and not given and is_ends["holds"].any():
        notes.append(
            _("The times were taken for the intervals' ends. If not, give --stamps starts.")
        )
    sides = {
        "start": pl.when(~ends).then(_STAMP),
        "start_offset": pl.when(~ends).then("offset"),
        "end": pl.when(ends).then(stamp),
        "end_offset": pl.when(ends).then("offset"),
    }
    scratch = ("stamp", "offset", "step", "is_late", "holds", "is_short")
    return frame.with_columns(**sides).drop(scratch), notes


def _with_closing_midnights(frame: pl.DataFrame) -> pl.DataFrame:
    """A day's last end may be written 00:00 or 24:00 beside that same day's date."""
    is_midnight = _STAMP.dt.truncate("1d") == _STAMP
    if not frame.select(is_midnight.any()).item():
        return frame.with_columns(is_late=False)
    before = _STAMP.shift().over(_SERIES)
    frame = frame.with_columns(
        closes=is_midnight & (before + _STEP == _STAMP + _DAY).fill_null(False)
    )
    is_habit = (2 * pl.col("closes").sum() > is_midnight.sum()).over("account_id")
    frame = frame.with_columns(is_late=is_habit & is_midnight).drop("closes")
    return frame.with_columns(stamp=pl.when("is_late").then(_STAMP + _DAY).otherwise(_STAMP))


def _by_last_minute() -> pl.Expr:
    """00:14, 00:29 and so on."""
    minutes = _STEP.dt.total_minutes()
    return ((minutes > 2) & ((_STAMP.dt.minute() + 1) % minutes == 0)).fill_null(False).all()


def _shows_ends(zone: str) -> pl.Expr:
    """The stamps run from one step after midnight to midnight, on the file's clock or ours."""
    in_utc = (_STAMP - pl.duration(seconds="offset")).dt.replace_time_zone("UTC")
    local = in_utc.dt.convert_time_zone(zone).dt.replace_time_zone(None)

    def runs_to_midnight(stamp: pl.Expr) -> pl.Expr:
        first, last = stamp.min(), stamp.max()
        starts_late = first - first.dt.truncate("1d") == _STEP.first()
        return (starts_late & (last == last.dt.truncate("1d"))).fill_null(False)

    return runs_to_midnight(_STAMP) | runs_to_midnight(local)


def _for_most(frame: pl.DataFrame, test: pl.Expr) -> pl.DataFrame:
    """One system wrote the file, so a meter with a gap at its edge follows the others."""
    each = frame.group_by("account_id").agg(holds=test)
    return each.with_columns(holds=pl.col("holds") | (2 * pl.col("holds").sum() > pl.len()))


def with_closing_midnights(frame: pl.DataFrame) -> pl.DataFrame:
    """Only that correction, for a frame whose stamps are all under `start`."""
    stamped = _with_closing_midnights(_with_step(frame.with_columns(stamp="start")))
    return stamped.with_columns(start="stamp").drop("stamp", "step", "is_late")


def _with_step(frame: pl.DataFrame) -> pl.DataFrame:
    step = _STAMP.drop_nulls().unique().sort().diff().min()
    steps = frame.group_by("account_id").agg(step=step)
    in_order = frame.sort("row", maintain_order=True)
    return in_order.join(steps, "account_id", "left", maintain_order="left")
