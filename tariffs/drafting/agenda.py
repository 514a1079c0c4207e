"""What the register needs from its keepers: values, decisions due, and news of later decrees."""

from dataclasses import dataclass
from datetime import date

from regulator.core.models import Jurisdiction
from tariffs.drafting import deadlines
from tariffs.drafting.checks import values
from tariffs.models import Deadline, Decree, Parameter, Version
from tariffs.register.register import Register


@dataclass(frozen=True)
class Unconfirmed:
    """The versions in force under one decree that are not known to hold past a day."""

    decree: Decree
    known_through_date: date
    versions: list[Version]


def missing_values(
    jurisdiction: Jurisdiction, *, register: Register, today: date
) -> list[tuple[Parameter, list[date]]]:
    """What this month's bills need, with the months lacking if the parameter is set by month."""
    used = {
        p
        for v in _in_force(jurisdiction, register, today)
        for p in values.parameters_of(v, register)
    }
    found = []
    for parameter in register.parameters.values():
        if parameter.jurisdiction_id != jurisdiction.pk:
            continue
        if parameter.is_monthly or parameter.mean_months:
            if months := values.missing_months(parameter, register, day=today):
                found.append((parameter, months))
        elif parameter in used and not register.value_on(jurisdiction, parameter.code, today):
            found.append((parameter, []))
    return found


def unconfirmed(
    jurisdiction: Jurisdiction, *, register: Register, today: date
) -> list[Unconfirmed]:
    groups: dict[tuple[Decree, date], list[Version]] = {}
    for version in _in_force(jurisdiction, register, today):
        if version.known_through_date and version.known_through_date < today:
            groups.setdefault((version.decree, version.known_through_date), []).append(version)
    return [Unconfirmed(*key, versions) for key, versions in groups.items()]


def due_date(deadline: Deadline, *, today: date) -> date:
    """Its one day, or else the next time that it comes round, today included."""
    upcoming = today.year + (deadlines.day_in(deadline, today.year) < today)
    return deadlines.day_in(deadline, deadline.year or upcoming)


def _in_force(jurisdiction: Jurisdiction, register: Register, today: date) -> list[Version]:
    codes = (c.code for c in register.categories.values() if c.jurisdiction_id == jurisdiction.pk)
    return list(filter(None, (register.version_on(code, today) for code in codes)))
