"""Parameters that lack a value when a tariff needs one."""

from collections.abc import Iterator
from datetime import date

from django.utils.translation import gettext as _

from regulator.core.display import display
from tariffs.drafting.checks.findings import Finding, days_as_json, days_in_words
from tariffs.engine import Period
from tariffs.engine.periods import add_months
from tariffs.models import Parameter, ParameterValue, Version
from tariffs.register import compiling, timelines
from tariffs.register.register import Register


def parameters_of(version: Version, register: Register) -> list[Parameter]:
    """Those that it reads from the register, and not from each holder of an entitlement."""
    names = set(compiling.version(version).parameters)
    names -= {entitlement.parameter for entitlement in register.entitlements.values()}
    owner = version.category.jurisdiction_id
    return [
        p for p in register.parameters.values() if p.jurisdiction_id == owner and p.code in names
    ]


def published_values(parameter: Parameter, register: Register) -> list[ParameterValue]:
    return [
        v for v in register.values.values() if v.parameter_id == parameter.pk and v.is_published
    ]


def missing_months(parameter: Parameter, register: Register, *, day: date) -> list[date]:
    """The months with no value of their own that a bill made on that day calls for."""
    month = day.replace(day=1)
    wanted = [add_months(month, -back) for back in range(parameter.mean_months, 0, -1)] or [month]
    given = {value.start_date.replace(day=1) for value in published_values(parameter, register)}
    return [each for each in wanted if each not in given]


def of_version(version: Version, register: Register, *, today: date) -> Iterator[Finding]:
    """Over the days on which it is known to hold, up to today, and at least on its first."""
    last = min(version.period.last, version.known_through_date or today, today)
    period = Period.inclusive(version.start_date, max(last, version.start_date))
    for parameter in parameters_of(version, register):
        details = {"parameter": parameter.code}
        if parameter.mean_months:
            if months := missing_months(parameter, register, day=period.last):
                message = _("The mean of “%(name)s” lacks %(count)s of its months, from %(first)s.")
                words = {"name": parameter, "count": len(months), "first": display.month(months[0])}
                yield Finding("missing-value", version, message % words, details=details)
            continue
        for gap in timelines.uncovered(period, published_values(parameter, register)):
            message = _("“%(name)s” has no value %(days)s, so bills that need it are refused.")
            text = message % {"name": parameter, "days": days_in_words(gap)}
            yield Finding("missing-value", version, text, details=details | days_as_json(gap))
