"""The value that a parameter has for one bill on one day."""

from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from math import ceil, floor

from tariffs.engine.law import Jurisdiction, Mean, Parameter, Provenance, Value
from tariffs.engine.periods import add_months
from tariffs.engine.usage import Terms
from tariffs.engine.verdicts import Cause, Notice, Refusal, Remark


@dataclass(frozen=True, slots=True)
class Reading:
    amount: Fraction
    values: tuple[int, ...] = ()
    notices: tuple[Notice, ...] = ()


def read(name: str, day: date, terms: Terms, jurisdiction: Jurisdiction) -> Reading:
    for override in reversed(terms.overrides):
        if override.parameter == name and day in override.period:
            return Reading(override.value, notices=(Notice(Remark.PARAMETER_GIVEN, name),))
    parameter = jurisdiction.parameters.get(name)
    if parameter and parameter.mean:
        return _mean(name, parameter, parameter.mean, terms.billed_date or terms.period.stop)
    value = parameter.on(day) if parameter else None
    if value is None:
        raise Refusal(Cause.MISSING_PARAMETER, parameter=name, day=day)
    return Reading(value.amount, (value.key,), _notices([value]))


def _mean(name: str, parameter: Parameter, mean: Mean, billed_date: date) -> Reading:
    months = [add_months(billed_date.replace(day=1), -back) for back in range(mean.months, 0, -1)]
    # Each month needs a value of its own: one left open-ended does not stand in for the next.
    by_month = {value.period.start.replace(day=1): value for value in parameter.values}
    if missing := tuple(month for month in months if month not in by_month):
        raise Refusal(Cause.MISSING_MONTHS, parameter=name, months=missing)
    values = [by_month[month] for month in months]
    scaled = sum(value.amount for value in values) * Fraction(10**mean.decimals, mean.months)
    kept = ceil(scaled - Fraction(1, 2)) if mean.ties_down else floor(scaled + Fraction(1, 2))
    notices = _notices(values)
    if mean.provenance != Provenance.TEXT:
        assumed = mean.provenance == Provenance.ASSUMED
        notices += (Notice(Remark.MEAN_NOT_FROM_TEXT, parameter.key, assumed),)
    return Reading(Fraction(kept, 10**mean.decimals), tuple(v.key for v in values), notices)


def _notices(values: list[Value]) -> tuple[Notice, ...]:
    return tuple(
        Notice(Remark.VALUE_NOT_FROM_TEXT, value.key, value.provenance == Provenance.ASSUMED)
        for value in values
        if value.provenance != Provenance.TEXT
    )
