"""The law's figures for what the pricing engine does not compute."""

from datetime import date, datetime
from fractions import Fraction

from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction
from tariffs.engine import Cause, Column, Refusal
from tariffs.models import ParameterValue
from tariffs.quotes import wording
from tariffs.register.register import Register


def required(
    jurisdiction: Jurisdiction, code: str, day: date, *, register: Register
) -> ParameterValue:
    if value := register.value_on(jurisdiction, code, day):
        return value
    refusal = Refusal(Cause.MISSING_PARAMETER, parameter=code, day=day)
    raise Refused(wording.refusal_text(refusal, register=register))


def as_known(
    latest: ParameterValue, day: date, *, known_at: datetime | None, register: Register
) -> ParameterValue:
    """The value that `latest` has since superseded on that day, if any, and otherwise itself."""
    known = (
        value
        for value in reversed(register.values.values())
        if value.parameter_id == latest.parameter_id
        and day in value.period
        and value.recorded_at
        and known_at
        and value.recorded_at <= known_at
    )
    return next(known, latest)


def rounded(amount: Fraction) -> int:
    """To a whole minor unit, as the engine rounds a bill's lines."""
    return int(Column.of([amount]).rounded().at(0))
