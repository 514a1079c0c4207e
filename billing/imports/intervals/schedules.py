"""Which minutes of a day belong to which band, under the law in force for an account."""

from dataclasses import dataclass, field
from datetime import date

import numpy as np
import polars as pl

from billing.columns.batches import among
from billing.models import PastStanding
from regulator.core.db import bulk
from tariffs.engine.rules import measures_of
from tariffs.engine.usage import DEMAND, EXPORTED, UNBANDED, is_band
from tariffs.models import Category
from tariffs.register.hours import Hours, Minutes, Timetables
from tariffs.register.register import Register

_NO_HOURS = Hours({}, {})
_WHOSE_DAY = ["category_id", "licensee_id", "local_date"]


@dataclass(frozen=True, eq=False)
class Schedule:
    """Each mask has a place for every minute of the day. `within` has one for
    each measure such as `demand.peak` that the day's law reads. `needs_bands` is whether the
    tariff prices any band."""

    bands: dict[str, Minutes]
    demand: Minutes
    needs_bands: bool
    is_electric: bool
    version: int = 0
    within: dict[str, Minutes] = field(default_factory=dict)


class Schedules:
    def __init__(self, register: Register) -> None:
        self._register = register
        self._categories = {each.pk: each for each in register.categories.values()}
        self._timetables = Timetables(register)
        self._known: dict[tuple[object, ...], Schedule] = {}

    def applied(self, slots: pl.DataFrame) -> tuple[pl.DataFrame, list[str]]:
        """The slots with `in NAME` (their minutes in that band or measure, or null if it has no
        hours that day), `version`, `band_set`, `needs_bands` and `is_electric`; and the bands."""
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

    @property
    def can_leave_unbanded(self) -> bool:
        return UNBANDED in self._register.measures_within_bands

    def _on(self, category_id: int, licensee_id: int, day: date) -> Schedule:
        row = self._categories[category_id]
        category = self._register.law.categories[row.code]
        version, parts = category.on(day), category.jurisdiction.bands
        hours = self._timetables.on(version, day, licensee_id=licensee_id) if version else _NO_HOURS
        riders = (each.version for each in category.riders_on(day) if each.covers)
        charges = tuple(
            charge
            for each in ([version, *riders] if version else [])
            for charge in each.charges
            if not charge.season or any(s.code == charge.season and day in s for s in each.seasons)
        )
        key = (category_id, version, hours, charges)
        if key not in self._known:
            read = {n for each in charges for n in (*measures_of(each.formula), *each.reads)}
            demands = {name for name in read if name.startswith(f"{DEMAND}.")}
            exports = {name for name in read if name.startswith(f"{EXPORTED}.")}
            self._known[key] = Schedule(
                version=version.key if version else 0,
                bands=hours.bands,
                demand=hours.of_demand(DEMAND, parts),
                within={name: hours.of_demand(name, parts) for name in sorted(demands)}
                | {name: hours.of_band(name.partition(".")[2], parts) for name in sorted(exports)},
                needs_bands=any(map(is_band, read)),
                is_electric=row.service == Category.Service.ELECTRICITY,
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


def _measured(times: pl.DataFrame, schedule: Schedule) -> pl.DataFrame:
    first = times["minute"].to_numpy()
    last = first + times["minutes"].to_numpy()

    def inside(mask: Minutes) -> pl.Series:
        running = np.concatenate([[0], np.cumsum(np.tile(mask, 2))])
        return pl.Series(running[last] - running[first])

    return times.with_columns(
        **{f"in {name}": inside(mask) for name, mask in schedule.bands.items()},
        # Without hours, a measure within a band stays unknown, and its bill is refused.
        **{
            f"in {n}": inside(mask)
            for n, mask in schedule.within.items()
            if mask.any() or schedule.bands
        },
        **{f"in {DEMAND}": inside(schedule.demand)},
        version=pl.lit(schedule.version, pl.Int64),
        band_set=pl.lit(" ".join(schedule.bands)),
        needs_bands=schedule.needs_bands,
        is_electric=schedule.is_electric,
    )
