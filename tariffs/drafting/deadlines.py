"""Whether the regulator met what the law required of it by a day."""

from calendar import monthrange
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, timedelta
from zoneinfo import ZoneInfo

from django.db import models
from django.utils.translation import gettext_lazy as _

from tariffs.drafting.checks import values
from tariffs.engine import Linear
from tariffs.models import Category, Deadline, Decree, ParameterValue, Version
from tariffs.register.register import Register

_STILL_NEWS = timedelta(days=31)


class State(models.TextChoices):
    DUE = "due", _("Still to come")
    MET = "met", _("Met")
    MET_LATE = "met-late", _("Met late")
    OVERDUE = "overdue", _("Overdue")


@dataclass(frozen=True)
class Round:
    """One time that a deadline falls. `waiting` are the tariffs that still lack their prices."""

    due_date: date
    state: State
    met_date: date | None = None
    waiting: list[Category] = field(default_factory=list)


def day_in(deadline: Deadline, year: int) -> date:
    return date(year, deadline.month, min(deadline.day, monthrange(year, deadline.month)[1]))


def rounds(deadline: Deadline, *, register: Register, today: date) -> list[Round]:
    """From its first to the next that is to come. If nothing can show a yearly deadline to be
    met, only that next one."""
    upcoming = today.year + (day_in(deadline, today.year) < today)
    if deadline.year:
        days = [day_in(deadline, deadline.year)]
    elif deadline.categories:
        effective = deadline.article.decree.effective_date
        years = range(effective.year, max(upcoming, effective.year + 1) + 1)
        days = [day for year in years if (day := day_in(deadline, year)) >= effective]
        days = [day for day in days if day.year <= upcoming] or days[:1]
    else:
        return [Round(day_in(deadline, upcoming), State.DUE)]
    return [_round(deadline, day, register, today) for day in days]


def pressing(every: list[Round], *, today: date) -> Round:
    """The last that fell, while it is unmet or news, and then the next."""
    fallen = [each for each in every if each.due_date < today][-1:]
    if fallen and (fallen[0].met_date or today) >= today - _STILL_NEWS:
        return fallen[0]
    return next((e for e in fallen if e.due_date >= today - _STILL_NEWS), every[-1])


def _round(deadline: Deadline, due: date, register: Register, today: date) -> Round:
    met, waiting = deadline.met_date, []
    if categories := [register.categories.get(code) for code in deadline.categories.split()]:
        days = {c: min(_set_on(c, due.year + 1, register), default=None) for c in categories if c}
        waiting = [category for category, day in days.items() if day is None]
        met = None if waiting else max(filter(None, days.values()), default=None)
    if met is None:
        return Round(due, State.OVERDUE if due < today else State.DUE, waiting=waiting)
    return Round(due, State.MET if met <= due else State.MET_LATE, met)


def _set_on(category: Category, year: int, register: Register) -> Iterator[date]:
    """Each day on which the year's prices were published: as a version that starts in it or is
    known to hold then, or as new values for all the parameters of the version in force."""
    first = date(year, 1, 1)
    for version in register.versions.values():
        if version.category_id != category.pk or not version.is_published:
            continue
        is_known = first in version.period and (version.known_through_date or date.min) >= first
        # A price carried over from an earlier year, for want of a new one, was not published.
        is_whole = all(
            (each.known_through_date or first) >= first for each in version.charges.all()
        )
        if is_whole and (is_known or version.start_date.year == year):
            yield _published_on(version, version.decree, year)
    in_force = register.version_on(category.code, first)
    if in_force and _is_priced_by_parameters(in_force):
        days = [
            [
                _published_on(value, value.article.decree, year)
                for value in values.published_values(parameter, register)
                if value.start_date.year == year
            ]
            for parameter in values.parameters_of(in_force, register)
        ]
        if days and all(days):
            yield max(map(min, days))


def _is_priced_by_parameters(version: Version) -> bool:
    energy = [each for each in version.charges.all() if each.role == each.Role.ENERGY]
    return all(Linear.parse(t.price).parameters for each in energy for t in each.listed_tiers)


def _published_on(item: Version | ParameterValue, decree: Decree, year: int) -> date:
    """The decree's own day, if it is that year's decision or the item is history loaded with it.

    Otherwise the day on which the item was recorded.
    """
    assert item.recorded_at
    recorded = item.recorded_at.astimezone(ZoneInfo(decree.jurisdiction.time_zone)).date()
    issued = decree.published_date or decree.signed_date
    is_in_the_text = not item.published_by_id and item.start_date < recorded
    return issued if issued and (issued.year >= year - 1 or is_in_the_text) else recorded
