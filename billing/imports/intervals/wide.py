"""A row for each day, with a column for each of its intervals."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

import polars as pl
from django.utils.translation import gettext as _

from billing.columns.exact import EXACT, as_text, exact
from billing.columns.remarks import Remarks
from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.files import Dimension, Family, Kind
from tariffs.engine.usage import QUANTITY

_CLOCK = r"\d{1,2}[:h]\d\d(?::\d\d)?(?: ?[AaPp][Mm])?"
_TIMED = re.compile(rf"(?:1900-01-01 |1899-12-3[01] |[^\W\d]+[ _]?)?({_CLOCK})(?: ?- ?({_CLOCK}))?")
_PACKED = re.compile(r"\D*(?:[01]\d|2[0-4])[0-5]\d")
_NUMBERED = re.compile(r"[^\W\d]{0,10}[ _.-]?(\d{1,4})")
FAMILY = Family(
    "",
    Kind.DECIMAL,
    pattern=rf"{_TIMED.pattern}|(?i:h|hh|he|hr|hour|heure|uur|q|qh|p|i|int|interval|period|v|value"
    r"|kwh|slot|t|ساعة|فترة)?[ _.-]?\d{1,4}",
    summed_in=QUANTITY,
    dimension=Dimension.FLOW,
    also_in=(Dimension.POWER, Dimension.REACTIVE),
)
_DAY = 24 * 60
_FEWEST = 23
TOTAL = "total"
# However coarsely its intervals are written, their rounding explains no more of a day than this.
_MOST_ROUNDED = Decimal("0.01")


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


def proved(frame: pl.DataFrame, slots: Slots, remarks: Remarks) -> pl.DataFrame:
    """The rows whose intervals add up to their `total`, as far as the rounding of each allows."""
    total, cells = exact(TOTAL), [exact(name) for name in slots.starts]
    frame = frame.with_columns(
        summed=pl.sum_horizontal(cells),
        finest=pl.min_horizontal(_last_place(name) for name in slots.starts),
        # A running index only rises, and a day's use is a small part of it.
        is_index=pl.all_horizontal((a <= b).fill_null(True) for a, b in pairwise(cells))
        & (cells[0] < pl.max_horizontal(cells))
        & (total <= pl.max_horizontal(cells)),
    )
    summed = pl.col("summed")
    rounding = pl.min_horizontal(pl.col("finest") * len(cells) / 2, total * _MOST_ROUNDED)
    slack = rounding + _last_place(TOTAL) / 2
    stated = (pl.col(f"{name}.unit") for name in slots.starts if f"{name}.unit" in frame.columns)
    is_power = pl.any_horizontal(False, *(unit == "kW" for unit in stated)).fill_null(False)
    agrees = ((summed - total).abs() <= slack) | pl.col("is_index").fill_null(False)
    agrees |= is_power & ((summed * slots.minutes / 60 - total).abs() <= slack)
    text = _("The row's intervals add up to %(sum)s. Correct them or this total.")
    frame = remarks.refuse(frame, ~agrees, text, column=TOTAL, sum=as_text(summed))
    return frame.drop(TOTAL, f"{TOTAL}.unit", "summed", "finest", "is_index", strict=False)


def _last_place(name: str) -> pl.Expr:
    """0.01 for 2.35."""
    decimals = pl.col(name).str.extract(r"\.(\d+)").str.len_chars().fill_null(0)
    return pl.format("1e-{}", decimals).cast(EXACT, strict=False)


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
