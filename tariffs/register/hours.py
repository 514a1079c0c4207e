"""Which minutes of a day belong to which band, and when each demand is measured."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, time
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from tariffs.engine import law
from tariffs.engine.bands import Parts
from tariffs.engine.usage import DEMAND, family
from tariffs.models import Window
from tariffs.register.register import Register

MINUTES_A_DAY = 24 * 60
Minutes = NDArray[np.bool_]
_Span = tuple[str, int, int]


class Day(NamedTuple):
    """All that decides a day's hours. `weekday` is 1 for Monday."""

    seasons: frozenset[str]
    weekday: int
    holidays: frozenset[str]


class _Window(NamedTuple):
    span: _Span
    weekdays: str
    holidays: frozenset[str]
    season: str
    licensee_id: int | None


@dataclass(frozen=True, eq=False)
class Hours:
    """A mask of the day's minutes for each band of the season, and for each demand that has hours
    of its own. Days that have the same hours share one of these."""

    bands: dict[str, Minutes]
    demands: dict[str, Minutes]

    def of_band(self, band: str, parts: Parts) -> Minutes:
        minutes = np.zeros(MINUTES_A_DAY, dtype=bool)
        for name in (band, *parts.get(band, ())):
            minutes |= self.bands.get(name, False)
        return minutes

    def of_demand(self, measure: str, parts: Parts) -> Minutes:
        """Without hours of its own, `demand` is measured all day, and `demand.peak` at peak."""
        if measure in self.demands:
            return self.demands[measure]
        if measure == DEMAND:
            return np.ones(MINUTES_A_DAY, dtype=bool)
        return self.of_band(measure.partition(".")[2], parts)


class Timetables:
    """The hours of every version of a register, fetched at once and worked out when asked for."""

    def __init__(self, register: Register) -> None:
        self._register = register
        self._shared: dict[object, Hours] = {}
        self._known: dict[object, Hours] = {}

    def on(self, version: law.Version, day: date, *, licensee_id: int | None = None) -> Hours:
        owner = self._register.versions[version.key].category.jurisdiction_id
        return self.of(version, self.kind_of(day, version.seasons, owner), licensee_id=licensee_id)

    def kind_of(self, day: date, seasons: Iterable[law.Season], jurisdiction_id: int) -> Day:
        latest = {
            each.code: each
            for each in self._register.holidays
            if day in each.period and each.article.decree.jurisdiction_id == jurisdiction_id
        }
        return Day(
            frozenset(season.code for season in seasons if day in season),
            day.isoweekday(),
            frozenset(code for code, each in latest.items() if not each.is_cancelled),
        )

    def of(self, version: law.Version, day: Day, *, licensee_id: int | None = None) -> Hours:
        key = (version.key, day, licensee_id)
        if key not in self._known:
            names, spans = set[str](), list[_Span]()
            for group, windows in self._windows.get(version.key, {}).items():
                own = [each for each in windows if each.licensee_id == licensee_id]
                own = own or [each for each in windows if each.licensee_id is None]
                in_season = [w for w in own if not w.season or w.season in day.seasons]
                names.update(each.span[0] for each in (own if group else in_season))
                spans += [each.span for each in _holding(in_season, day)]
            same = (frozenset(names), frozenset(spans))
            if same not in self._shared:
                self._shared[same] = _hours(names, spans)
            self._known[key] = self._shared[same]
        return self._known[key]

    @cached_property
    def _windows(self) -> dict[int, dict[str, list[_Window]]]:
        """By version, then apart for the bands of energy, for `demand`, and for banded demand."""
        found: dict[int, dict[str, list[_Window]]] = defaultdict(lambda: defaultdict(list))
        for row in Window.objects.values_list(named=True):
            span = (row.band, _minute(row.start_time), _minute(row.end_time))
            group = "".join(row.band.partition(".")[:2]) if family(row.band) == DEMAND else ""
            holidays = frozenset(row.holidays.split())
            window = _Window(span, row.weekdays, holidays, row.season, row.licensee_id)
            found[row.version_id][group].append(window)
        return dict(found)


def _holding(windows: Sequence[_Window], day: Day) -> list[_Window]:
    """Hours that name the day's holiday stand in for those of its weekday."""
    festive = [each for each in windows if each.holidays & day.holidays] if day.holidays else []
    return festive or [each for each in windows if str(day.weekday) in each.weekdays]


def _hours(names: Iterable[str], spans: Iterable[_Span]) -> Hours:
    masks = {name: np.zeros(MINUTES_A_DAY, dtype=bool) for name in sorted(names)}
    for name, start, end in spans:
        masks[name][start : end if end > start else None] = True
        masks[name][: 0 if end > start else end] = True
    return Hours(
        bands={name: mask for name, mask in masks.items() if family(name) != DEMAND},
        demands={name: mask for name, mask in masks.items() if family(name) == DEMAND},
    )


def _minute(moment: time) -> int:
    return moment.hour * 60 + moment.minute
