from calendar import monthrange
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction
from typing import Self

DAY = timedelta(days=1)


@dataclass(frozen=True, slots=True)
class Period:
    """From `start` up to, but not including, `stop`. With neither given, all of time."""

    start: date = date.min
    stop: date = date.max

    @classmethod
    def inclusive(cls, first: date | None, last: date | None) -> Self:
        """From a first and last day, as people and the database give them. None is open."""
        return cls(first or date.min, last + DAY if last and last < date.max else date.max)

    def __contains__(self, day: date) -> bool:
        return self.start <= day < self.stop

    def overlaps(self, other: "Period") -> bool:
        return self.start < other.stop and other.start < self.stop

    @property
    def last(self) -> date:
        return self.stop - DAY if self.stop > date.min else date.min

    @property
    def days(self) -> int:
        return (self.stop - self.start).days

    @property
    def months(self) -> Fraction:
        """Anniversaries of the first day, and the days left over as a part of the next one."""
        whole = (self.stop.year - self.start.year) * 12 + self.stop.month - self.start.month
        if add_months(self.start, whole) > self.stop:
            whole -= 1
        reached, following = add_months(self.start, whole), add_months(self.start, whole + 1)
        return whole + Fraction((self.stop - reached).days, (following - reached).days)


def add_months(day: date, months: int) -> date:
    """The same day of another month, or that month's last."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))
