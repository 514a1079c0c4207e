"""The database's tables of months and hours, as seasons and hours of bands."""

from calendar import monthrange
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, Generic, TypeVar

from django.utils import translation
from django.utils.dates import MONTHS

from tariffs.lawfiles.urdb import vocabulary

Terms = TypeVar("Terms")
_LEAP_YEAR = 2000
_WEEKDAYS, _WEEKEND = "12345", "67"


@dataclass(frozen=True)
class Run(Generic[Terms]):
    """Months in a row with the same terms. `season` is empty if they are the whole year."""

    terms: Terms
    season: dict[str, Any]

    @property
    def scope(self) -> dict[str, str]:
        return {"season": self.season["code"]} if self.season else {}


def runs(by_month: Sequence[Terms]) -> list[Run[Terms]]:
    spans = [list(span) for _terms, span in groupby(range(1, 13), lambda m: by_month[m - 1])]
    if len(spans) == 1:
        return [Run(by_month[0], {})]
    if by_month[0] == by_month[-1]:
        spans = [spans[-1] + spans[0], *spans[1:-1]]
    return [Run(by_month[span[0] - 1], _season(span[0], span[-1])) for span in spans]


def hours(weekday: Sequence[int], weekend: Sequence[int]) -> Iterator[tuple[int, dict[str, str]]]:
    """Each stretch of a day in one period: the period, and the keys of its window."""
    days = {"": weekday} if weekday == weekend else {_WEEKDAYS: weekday, _WEEKEND: weekend}
    for weekdays, periods in days.items():
        starts = [hour for hour in range(24) if periods[hour] != periods[hour - 1]] or [0]
        for start, end in zip(starts, [*starts[1:], starts[0]], strict=True):
            span = {"start": f"{start:02}:00", "end": f"{end:02}:00"}
            yield periods[start], span | ({"weekdays": weekdays} if weekdays else {})


def _season(first: int, last: int) -> dict[str, Any]:
    with translation.override("en"):
        name = str(MONTHS[first])
        if first != last:
            name = vocabulary.name("season", first=name, last=MONTHS[last])
    return {
        "code": f"m{first}-{last}",
        "name": {"en": name},
        "start": f"{first:02}-01",
        "end": f"{last:02}-{monthrange(_LEAP_YEAR, last)[1]}",
    }
