"""From readings to the periods that are billed.

Nearly always a reading is one period. But the readings of two meters are added up, use is held to
the days of supply, and a change of holder cuts it in two. Those few are worked out one by one.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any, Self

import polars as pl

from billing.metering import exports
from regulator.core.decimals import plain
from tariffs.engine.periods import DAY
from tariffs.engine.usage import EXPORTED, POWER_FACTOR, QUANTITY, family, is_level

READING = {
    "id": pl.Int64,
    "account_id": pl.Int64,
    "start_date": pl.Date,
    "end_date": pl.Date,
    QUANTITY: pl.String,
    "measures": pl.String,
    "meter": pl.String,
}
_PERIOD = {
    "period_id": pl.Int64,
    "reading_id": pl.Int64,
    "account_id": pl.Int64,
    "start": pl.Date,
    "end": pl.Date,
    "month": pl.Date,
    QUANTITY: pl.String,
    "measures": pl.String,
    "sources": pl.String,
}
SHARE_DECIMALS = 6
_MOST_PARTS = 4096  # more than the days in the longest reading

Measures = dict[str, Fraction]


@dataclass(frozen=True)
class Sources:
    """`Bill.sources`: the readings that a bill was made from, and the days over which their use
    was shared. A bill that is simply one reading has none."""

    readings: tuple[int, ...]
    first_date: date
    last_date: date

    @classmethod
    def parse(cls, text: str) -> Self:
        content = json.loads(text)
        return cls(tuple(content["readings"]), *map(date.fromisoformat, content["days"]))

    def __str__(self) -> str:
        days = [str(self.first_date), str(self.last_date)]
        return json.dumps({"readings": self.readings, "days": days}, separators=(",", ":"))

    def bears_out(self, bill: Mapping[str, Any], readings: Sequence[Mapping[str, Any]]) -> bool:
        """Whether these readings give the bill's figures. Its exports also count a surplus."""
        whole, billed = added_up([measures_of(each) for each in readings]), measures_of(bill)
        due = self.share(whole, bill["start_date"], bill["end_date"])
        return (
            all(each["account_id"] == bill["account_id"] for each in readings)
            and min(each["start_date"] for each in readings) <= self.first_date
            and max(each["end_date"] for each in readings).replace(day=1) == bill["month"]
            and all(billed.get(name) == value for name, value in due.items() if name != EXPORTED)
        )

    def share(self, measures: Measures, first: date, last: date) -> Measures:
        """What falls to these days. The shares of all the days add up to the whole exactly."""
        days = (self.last_date - self.first_date).days + 1
        before = Fraction((first - self.first_date).days, days)
        through = Fraction((last - self.first_date).days + 1, days)
        return {
            name: value if is_level(name) else portion(value, before, through)
            for name, value in measures.items()
        }


def portion(whole: Fraction, before: Fraction, through: Fraction) -> Fraction:
    """The part between two marks. The marks are rounded, so nothing is lost between parts."""

    def mark(share: Fraction) -> Fraction:
        return whole if share == 1 else min(round(whole * share, SHARE_DECIMALS), whole)

    return mark(through) - mark(before)


def text_of(number: Fraction) -> str:
    """For a number whose decimals end, as those of every stored figure do."""
    places = 0
    while (number * 10**places).denominator > 1:
        places += 1
    return plain(Decimal(f"{number * 10**places}E-{places}"))


def measures_of(reading: Mapping[str, Any]) -> Measures:
    texts = json.loads(reading["measures"] or "{}") | {QUANTITY: reading[QUANTITY]}
    return {name: Fraction(text) for name, text in texts.items()}


def added_up(readings: Sequence[Measures]) -> Measures:
    """Several meters as one. A measure that a meter in use lacks is left out, so that a tariff
    which needs it refuses the bill."""
    used = [each for each in readings if each[QUANTITY]] or readings
    # A meter that gives no total of exports has none in the bands that it leaves out.
    exporting = [each for each in readings if each.get(EXPORTED)]
    total = {}
    for name in dict.fromkeys(name for each in readings for name in each):
        values = [each[name] for each in readings if name in each]
        if not all(name in each for each in (exporting if family(name) == EXPORTED else used)):
            continue
        if name == EXPORTED and exporting:
            values = [exports.of(each, {}) for each in readings]
        if name == POWER_FACTOR and (whole := sum(each[QUANTITY] for each in used)):
            mean = sum(each[name] * each[QUANTITY] for each in used) / whole
            total[name] = values[0] if len(set(values)) == 1 else round(mean, SHARE_DECIMALS)
        else:
            total[name] = max(values) if is_level(name) else sum(values, Fraction(0))
    return total


def grouped(readings: pl.DataFrame) -> pl.DataFrame:
    """Adds `anchor`: the id of the last to end of the readings that make one bill."""
    if readings["meter"].n_unique() < 2 or readings["account_id"].n_unique() == readings.height:
        return readings.with_columns(anchor="id")
    start, end = pl.col("start_date"), pl.col("end_date")
    ends = readings.select(
        "account_id", start_date=end.dt.offset_by("1d"), other="meter", ended=end.dt.month_start()
    )
    adjoining = (
        readings.join(ends, on=["account_id", "start_date"])
        .filter(pl.col("meter") != pl.col("other"), pl.col("ended") == end.dt.month_start())
        .select("account_id", "start_date", adjoins=True)
        .unique()
    )
    overlaps = start <= end.cum_max().shift().over("account_id")
    begins = ~(overlaps.fill_null(False) | pl.col("adjoins").fill_null(False))
    return (
        readings.join(adjoining, on=["account_id", "start_date"], how="left")
        .sort("account_id", "start_date", "end_date", "id")
        .with_columns(group=begins.cum_sum())
        .with_columns(anchor=pl.col("id").sort_by("end_date", "id").last().over("group"))
        .drop("adjoins", "group")
    )


def of(readings: pl.DataFrame, *, supply: pl.DataFrame, stays: pl.DataFrame) -> pl.DataFrame:
    """The periods of `grouped` readings. `supply` has each account's `connected_date` and
    `closed_date`, and `stays` is from `holders`. `month` is that in which the readings end."""
    start, end = pl.col("start_date"), pl.col("end_date")
    readings = readings.join(supply, on="account_id")
    moves = stays.filter(pl.col("first") > date.min).select("account_id", "first")
    readings = _without_idle(readings, moves)
    moved = readings.join(moves, on="account_id").filter(
        pl.col("first").is_between(start, end, closed="right")
    )
    is_odd = pl.any_horizontal(
        pl.col("anchor").is_duplicated(),
        pl.col("anchor").is_in(moved["anchor"].implode()),
        pl.col("connected_date").is_between(start, end, closed="right"),
        pl.col("closed_date").is_between(start, end, closed="left"),
    ).fill_null(False)
    ordinary = readings.filter(~is_odd).with_columns(
        period_id=pl.col("id") * _MOST_PARTS,
        reading_id="id",
        start=start,
        end=end,
        month=end.dt.month_start(),
        sources=pl.lit(None, pl.String),
    )
    groups = readings.filter(is_odd).sort("id").rows_by_key("anchor", named=True)
    days = moves.join(readings.filter(is_odd), on="account_id", how="semi").sort("first")
    moves_of = days.rows_by_key("account_id")
    odd = [
        period
        for anchor, group in groups.items()
        for period in _cut(anchor, group, [day for (day,) in moves_of[group[0]["account_id"]]])
    ]
    return pl.concat([ordinary.select(*_PERIOD), pl.DataFrame(odd, _PERIOD, orient="row")])


def as_given(bills: pl.DataFrame) -> pl.DataFrame:
    """A distributor's bills are checked over the days that it chose. Their `id` is negative."""
    return bills.with_columns(
        period_id="id",
        reading_id=None,
        start="start_date",
        end="end_date",
        month=pl.col("end_date").dt.month_start(),
        sources=None,
    ).select(pl.col(name).cast(dtype) for name, dtype in _PERIOD.items())


def _without_idle(readings: pl.DataFrame, moves: pl.DataFrame) -> pl.DataFrame:
    """No use on no day of supply owes nothing, not even a minimum."""
    is_outside = (pl.col("start_date") > pl.col("closed_date")) | (
        pl.col("end_date") < pl.col("connected_date")
    )
    idle = readings.filter(is_outside, pl.col(QUANTITY) == "0", pl.col("measures").is_null())
    if idle.is_empty():
        return readings
    # The day of connection may be only a new holder's first day.
    earlier = idle.join(moves, on="account_id").filter(
        pl.col("first") == pl.col("connected_date"), pl.col("end_date") < pl.col("first")
    )
    is_idle = pl.col("id").is_in(idle.join(earlier, on="id", how="anti")["id"].implode())
    return readings.filter(~is_idle.all().over("anchor"))


def _cut(anchor: int, group: list[dict[str, Any]], moves: list[date]) -> Iterator[tuple[Any, ...]]:
    account = group[0]
    first, last = min(r["start_date"] for r in group), max(r["end_date"] for r in group)
    month = last.replace(day=1)
    # Some registers give a new holder's first day as the day of connection.
    connected = None if account["connected_date"] in moves else account["connected_date"]
    supplied = max(first, connected or first), min(last, account["closed_date"] or last)
    # A reading wholly outside the time of supply has no other days to be billed over.
    if supplied[0] <= supplied[1]:
        first, last = supplied
    sources = Sources(tuple(each["id"] for each in group), first, last)
    whole = added_up([measures_of(each) for each in group])
    starts = [first, *(day for day in moves if first < day <= last)]
    ends = [*(day - DAY for day in starts[1:]), last]
    for part, days in enumerate(zip(starts, ends, strict=True)):
        texts = {name: text_of(value) for name, value in sources.share(whole, *days).items()}
        quantity = texts.pop(QUANTITY)
        others = json.dumps(texts) if texts else None
        key = (anchor * _MOST_PARTS + part, anchor, account["account_id"])
        yield *key, *days, month, quantity, others, str(sources)
