"""A meter's intervals by billing month, and what they come to under any hours."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from fractions import Fraction
from functools import cached_property
from math import lcm
from typing import Any
from zoneinfo import ZoneInfo

import numpy as np
import polars as pl
from django.utils.translation import gettext as _
from numpy.typing import NDArray

from billing.columns.exact import as_text
from billing.imports.intervals.totals import DEMAND_MINUTES
from regulator.core.errors import Unusable
from tariffs.engine import Column, Period, Refusal
from tariffs.engine.bands import Parts, summing_to_total
from tariffs.engine.periods import DAY, add_months
from tariffs.engine.usage import EXPORTED, QUANTITY, family, is_band
from tariffs.quotes.frames import column_of
from tariffs.register.hours import MINUTES_A_DAY, Minutes

_MOST_MONTHS = 120
# Heads a measure's column, since a band may be called `day` or anything else.
_OF = "of "
_INT64_LIMIT = 2**63 - 1
# For each set of hours, the days that have it, counted from the period's first.
Timing = Sequence[tuple[Minutes, Sequence[int]]]


@dataclass(frozen=True, eq=False)
class Profile:
    """The intervals of some days, in order. Each measure that the file gives is a column."""

    period: Period
    slots: pl.DataFrame
    measures: dict[str, Column]
    zone: str

    def part(self, period: Period) -> "Profile":
        inside = self.slots["day"].is_between(period.start, period.last)
        rows = np.flatnonzero(inside.to_numpy())
        measures = {
            name: Column(each.numerators[rows], each.denominator, each.low, each.high)
            for name, each in self.measures.items()
        }
        return Profile(period, self.slots.filter(inside), measures, self.zone)

    def months(self, *, start_day: int) -> Iterator["Profile"]:
        """Billing months, of which the first and last have only the file's days."""
        first = (self.period.start - (start_day - 1) * DAY).replace(day=start_day)
        for count in range(_MOST_MONTHS + 1):
            start, stop = add_months(first, count), add_months(first, count + 1)
            if start >= self.period.stop:
                return
            yield self.part(Period(max(start, self.period.start), min(stop, self.period.stop)))
        cause = _("The file covers more than %(limit)s months. Check its dates.")
        raise Unusable(cause % {"limit": _MOST_MONTHS})

    @cached_property
    def totals(self) -> dict[str, Fraction]:
        return {
            name: Fraction(sum(each.numerators.tolist()), each.denominator)
            for name, each in self.measures.items()
        }

    @cached_property
    def own_bands(self) -> frozenset[str]:
        """The bands into which the meter itself has sorted all its use."""
        is_sorted = self.slots.filter("is_measured")["is_sorted"].all()
        return frozenset(filter(is_band, self.measures) if is_sorted else ())

    @cached_property
    def has_estimates(self) -> bool:
        return self.slots["is_estimate"].any()

    @cached_property
    def longest(self) -> int:
        return int(self._minutes.max(initial=0))

    @cached_property
    def missing_minutes(self) -> int:
        first, last = (
            datetime.combine(day, time(), ZoneInfo(self.zone)).timestamp()
            for day in (self.period.start, self.period.stop)
        )
        return int(last - first) // 60 - int(self._minutes[self._is_measured].sum())

    def within(self, measure: str, timing: Timing) -> Fraction:
        """An interval across the edge of the hours is shared by its minutes."""
        column, common = self.measures[measure], self._common_length
        values = _wide_enough(column, times=common * len(column))
        inside, lengths = (
            each.astype(values.dtype) for each in (self._inside(timing), self._minutes)
        )
        weights = inside * (common // lengths)
        return Fraction(int(values @ weights), column.denominator * common)

    def demand(self, timing: Timing) -> Fraction:
        """The highest half-hour mean, of the intervals that lie wholly within the hours."""
        counted = (self._inside(timing) == self._minutes) & self._is_measured
        column = self.measures[QUANTITY]
        used = np.add.reduceat(_wide_enough(column, times=DEMAND_MINUTES) * counted, self._halves)
        spans = np.add.reduceat(self._minutes * counted, self._halves).clip(min=DEMAND_MINUTES)
        return max(
            Fraction(int(used[spans == span].max()) * 60, span * column.denominator)
            for span in set(spans.tolist())
        )

    def _inside(self, timing: Timing) -> NDArray[np.int64]:
        """How many minutes of each interval are within the hours of its day."""
        running = np.zeros((len(timing), MINUTES_A_DAY + 1), dtype=np.int64)
        which = np.zeros(self.period.days, dtype=np.intp)
        for number, (minutes, days) in enumerate(timing):
            np.cumsum(minutes, out=running[number, 1:])
            which[list(days)] = number
        rows, first, last, rounds = which[self._days], *self._edges
        return running[rows, last] + rounds * running[rows, -1] - running[rows, first]

    @cached_property
    def _edges(self) -> tuple[NDArray[np.int64], NDArray[np.int64], NDArray[np.int64]]:
        first = self.slots["minute"].to_numpy()
        rounds, last = np.divmod(first + self._minutes, MINUTES_A_DAY)
        return first, last, rounds

    @cached_property
    def _days(self) -> NDArray[np.int64]:
        return (self.slots["day"] - self.period.start).dt.total_days().to_numpy()

    @cached_property
    def _minutes(self) -> NDArray[np.int64]:
        return self.slots["minutes"].to_numpy()

    @cached_property
    def _is_measured(self) -> Minutes:
        return self.slots["is_measured"].to_numpy()

    @cached_property
    def _common_length(self) -> int:
        return lcm(*set(self._minutes.tolist()))

    @cached_property
    def _halves(self) -> NDArray[np.intp]:
        """Where each half hour's intervals begin."""
        return np.flatnonzero(self.slots["half_hour"].is_first_distinct().to_numpy())


def of(values: pl.DataFrame, *, zone: str, parts: Parts) -> Profile:
    """From the rows of `Series.values`. Raises Unusable."""
    values = values.drop_nulls("value")
    names = values["measure"].unique().sort().to_list()
    value, local = pl.col("value"), pl.col("moment").dt.convert_time_zone(zone)
    own = {name: value.filter(pl.col("measure") == name) for name in names}
    slots = values.group_by("moment").agg(
        *(pl.when(each.len() > 0).then(each.sum()).alias(_OF + name) for name, each in own.items()),
        minutes=pl.max("minutes").cast(pl.Int64),
        is_estimate=pl.col("estimated").any(),
    )
    bands = _disjoint(list(filter(is_band, names)), parts)
    is_sorted = pl.any_horizontal(False, *(pl.col(_OF + band).is_not_null() for band in bands))
    totals = [pl.col(_OF + QUANTITY)] if QUANTITY in names else []
    totals += [pl.when(is_sorted).then(_sum(bands))] if bands else []
    if not totals:
        raise Unusable(_("The file has no figure of use."))
    sums = {QUANTITY: pl.coalesce(totals)}
    if exports := [name for name in names if family(name) == EXPORTED and name != EXPORTED]:
        sums[EXPORTED] = _sum([EXPORTED] if EXPORTED in names else exports)
    minute = local.dt.hour().cast(pl.Int64) * 60 + local.dt.minute()
    slots = slots.sort("moment").with_columns(
        **{_OF + name: total for name, total in sums.items()},
        is_measured=sums[QUANTITY].is_not_null(),
        is_sorted=is_sorted,
        day=local.dt.date(),
        minute=minute,
        half_hour=pl.col("moment") - pl.duration(minutes=minute % DEMAND_MINUTES),
    )
    texts = slots.select(
        as_text(pl.col(_OF + name).fill_null(0)).alias(name) for name in {*names, *sums}
    )
    measures = {name: column_of(texts[name]) for name in sorted(texts.columns)}
    days: list[date] = [slots["day"][0], slots["day"][-1]]
    return Profile(Period.inclusive(*days), slots, measures, zone)


def _sum(measures: Sequence[str]) -> pl.Expr:
    return pl.sum_horizontal(_OF + name for name in measures)


def _disjoint(bands: list[str], parts: Parts) -> tuple[str, ...]:
    try:
        return summing_to_total(bands, parts)
    except Refusal:
        cause = _("These time bands share hours, so they do not add up to a total.")
        raise Unusable(cause) from None


def _wide_enough(column: Column, *, times: int) -> NDArray[Any]:
    fits = max(column.high, -column.low, 1) * times <= _INT64_LIMIT
    return column.numerators if fits else column.numerators.astype(object)
