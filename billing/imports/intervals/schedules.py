"""Which minutes of a day belong to which band, under the law in force for an account."""

from dataclasses import dataclass
from datetime import date, time
from functools import cache

import numpy as np
import polars as pl
from numpy.typing import NDArray

from billing.columns.batches import among
from billing.models import PastStanding
from regulator.core.db import bulk
from tariffs.engine.rules import measures_of
from tariffs.engine.usage import is_band
from tariffs.models import Category, Window
from tariffs.register.register import Register

DEMAND = "demand"
_DAY = 24 * 60
_WHOSE_DAY = ["category_id", "licensee_id", "local_date"]


@dataclass(frozen=True, eq=False)
class Schedule:
    """Each mask has a place for every minute of the day. `needs_bands` is whether the tariff
    prices any."""

    bands: dict[str, NDArray[np.bool_]]
    demand: NDArray[np.bool_]
    needs_bands: bool
    is_electric: bool


class Schedules:
    def __init__(self, register: Register) -> None:
        self._register = register
        self._categories = {each.pk: each for each in register.categories.values()}
        self._windows = cache(lambda version: list(Window.objects.filter(version=version)))
        self._known: dict[tuple[object, ...], Schedule] = {}

    def applied(self, slots: pl.DataFrame) -> tuple[pl.DataFrame, list[str]]:
        """The slots with `in BAND` (their minutes in it, or null if it has no hours that day),
        `in_demand`, `band_set`, `needs_bands` and `is_electric`; and the bands met."""
        slots = _with_category_of_the_day(slots)
        days = slots.select(_WHOSE_DAY).unique()
        found = [self._on(*row) for row in days.iter_rows()]
        numbers = {schedule: number for number, schedule in enumerate(dict.fromkeys(found))}
        days = days.with_columns(schedule=pl.Series([numbers[each] for each in found]))
        slots = slots.join(days, on=_WHOSE_DAY)
        keys = ["schedule", "minute", "minutes"]
        times = slots.select(keys).unique().partition_by("schedule", as_dict=True)
        table = pl.concat(
            (_measured(times[number,], schedule) for schedule, number in numbers.items()),
            how="diagonal",
        )
        bands = list(dict.fromkeys(band for schedule in numbers for band in schedule.bands))
        return slots.join(table, on=keys), bands

    def _on(self, category_id: int, licensee_id: int, day: date) -> Schedule:
        category = self._categories[category_id]
        version = self._register.law.categories[category.code].on(day)
        seasons = ("", *(each.code for each in (version.seasons if version else ()) if day in each))
        key = (category_id, licensee_id, version, seasons, day.weekday())
        if key not in self._known:
            windows = self._windows(version.key) if version else []
            energy = _whose([each for each in windows if each.band != DEMAND], licensee_id)
            peak = _whose([each for each in windows if each.band == DEMAND], licensee_id)
            formulas = (
                [c.formula for c in version.charges if c.season in seasons] if version else []
            )
            self._known[key] = Schedule(
                bands={
                    band: _mask([each for each in energy if each.band == band], day, seasons)
                    for band in sorted({each.band for each in energy if each.season in seasons})
                },
                demand=_mask(peak, day, seasons) if peak else np.ones(_DAY, dtype=bool),
                needs_bands=any(is_band(name) for each in formulas for name in measures_of(each)),
                is_electric=category.service == Category.Service.ELECTRICITY,
            )
        return self._known[key]


def _with_category_of_the_day(slots: pl.DataFrame) -> pl.DataFrame:
    past = bulk.select(
        PastStanding.objects.filter(account__in=among(slots["account_id"])),
        {"account_id": pl.Int64, "end_date": pl.Date, "category_id": pl.Int64},
    )
    dated = slots.sort("local_date").join_asof(
        past.sort("end_date"),
        left_on="local_date",
        right_on="end_date",
        by="account_id",
        strategy="forward",
        check_sortedness=False,
    )
    return dated.with_columns(category_id=pl.coalesce("category_id_right", "category_id"))


def _whose(windows: list[Window], licensee_id: int) -> list[Window]:
    own = [each for each in windows if each.licensee_id == licensee_id]
    return own or [each for each in windows if each.licensee_id is None]


def _mask(windows: list[Window], day: date, seasons: tuple[str, ...]) -> NDArray[np.bool_]:
    mask = np.zeros(_DAY, dtype=bool)
    for window in windows:
        if window.season in seasons and str(day.isoweekday()) in window.weekdays:
            start, end = _minute(window.start_time), _minute(window.end_time)
            mask[np.arange(start, end if end > start else end + _DAY) % _DAY] = True
    return mask


def _minute(moment: time) -> int:
    return moment.hour * 60 + moment.minute


def _measured(times: pl.DataFrame, schedule: Schedule) -> pl.DataFrame:
    first = times["minute"].to_numpy()
    last = first + times["minutes"].to_numpy()

    def inside(mask: NDArray[np.bool_]) -> pl.Series:
        running = np.concatenate([[0], np.cumsum(np.tile(mask, 2))])
        return pl.Series(running[last] - running[first])

    return times.with_columns(
        **{f"in {band}": inside(mask) for band, mask in schedule.bands.items()},
        in_demand=inside(schedule.demand) == times["minutes"],
        band_set=pl.lit(" ".join(schedule.bands)),
        needs_bands=schedule.needs_bands,
        is_electric=schedule.is_electric,
    )
