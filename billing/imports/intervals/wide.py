"""A row for each day, with a column for each of its intervals."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import polars as pl
from django.utils.translation import gettext as _

from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.files import Dimension, Family, Kind

_CLOCK = r"\d{1,2}[:h]\d\d(?::\d\d)?(?: ?[AaPp][Mm])?"
_TIMED = re.compile(rf"(?:1900-01-01 |1899-12-3[01] |[^\W\d]+[ _]?)?({_CLOCK})(?: ?- ?({_CLOCK}))?")
_PACKED = re.compile(r"\D*(?:[01]\d|2[0-4])[0-5]\d")
_NUMBERED = re.compile(r"[^\W\d]{0,10}[ _.-]?(\d{1,4})")
FAMILY = Family(
    "",
    Kind.DECIMAL,
    pattern=rf"{_TIMED.pattern}|(?i:h|hh|he|hr|hour|heure|uur|q|qh|p|i|int|interval|period|v|value"
    r"|kwh|slot|t|ساعة|فترة)?[ _.-]?\d{1,4}",
    dimension=Dimension.FLOW,
    also_in=(Dimension.POWER, Dimension.REACTIVE),
)
_DAY = 24 * 60
_FEWEST = 23


@dataclass(frozen=True)
class Slots:
    """`starts` has each column's minutes after midnight. With `is_elapsed` they count real time,
    as where columns are numbered and the longest day has spare ones."""

    starts: dict[str, int]
    minutes: int
    is_elapsed: bool = False


def slots_of(headings: Sequence[str]) -> Slots | None:
    """None if the headings are too few to be a day."""
    if len(headings) < _FEWEST:
        return None
    try:
        slots = _timed(headings) or _numbered(headings)
    except Refused:
        slots = None
    if slots is None:
        raise Unusable(
            _("The columns from “%(first)s” to “%(last)s” do not divide a day evenly.")
            % {"first": headings[0], "last": headings[-1]}
        )
    return slots


def lengthened(frame: pl.DataFrame, slots: Slots, *, zone: str) -> pl.DataFrame:
    """A row for each filled cell, with its `start`, `end` and `quantity`."""
    units = [name for name in frame.columns if name.removesuffix(".unit") in slots.starts]
    units = [name for name in units if name.endswith(".unit")]
    if units:
        frame = frame.with_columns(pl.coalesce(units).alias("quantity.unit")).drop(units)
    kept = [name for name in frame.columns if name not in slots.starts]
    long = frame.unpivot(list(slots.starts), index=kept, value_name="quantity")
    midnight = pl.col("start").dt.truncate("1d")
    offset = pl.col("start_offset")
    if slots.is_elapsed:
        there = midnight.dt.replace_time_zone(zone, ambiguous="earliest", non_existent="null")
        offset = (there.dt.base_utc_offset() + there.dt.dst_offset()).dt.total_seconds()
    start = midnight + pl.duration(minutes=pl.col("variable").replace_strict(slots.starts))
    return (
        long.drop_nulls("quantity")
        .with_columns(
            start=start,
            end=start + pl.duration(minutes=slots.minutes),
            start_offset=offset.cast(pl.Int32),
            end_offset=offset.cast(pl.Int32),
        )
        .drop("variable")
    )


def _timed(headings: Sequence[str]) -> Slots | None:
    clocks = list(headings)
    if all(map(_PACKED.fullmatch, headings)) and not headings[0].endswith("0001"):
        clocks = [f"{each[-4:-2]}:{each[-2:]}" for each in headings]
    found = [parts for parts in map(_TIMED.fullmatch, clocks) if parts]
    if len(found) != len(headings):
        return None
    times = [files.parse_time(parts[1]) for parts in found]
    minutes = [each.hour * 60 + each.minute for each in times]
    step = _DAY // len(minutes)
    if any((later - earlier) % _DAY != step for earlier, later in pairwise(minutes)):
        return None
    if step * len(minutes) != _DAY or minutes[0] not in (0, step - 1, step):
        return None
    return Slots({heading: place * step for place, heading in enumerate(headings)}, step)


def _numbered(headings: Sequence[str]) -> Slots | None:
    numbers = [int(parts[1]) for parts in map(_NUMBERED.fullmatch, headings) if parts]
    if len(numbers) != len(headings) or min(numbers) > 1:
        return None
    if sorted(numbers) != list(range(min(numbers), min(numbers) + len(numbers))):
        return None
    for hours in (24, 25):
        step, rest = divmod(hours * 60, len(numbers))
        if not rest and not 60 % step:
            starts = {h: (n - min(numbers)) * step for h, n in zip(headings, numbers, strict=True)}
            return Slots(starts, step, is_elapsed=hours == 25)
    return None
