"""A parameter as a bill would use it: the day's value, or a mean of monthly ones."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from tariffs.engine import Period, Refusal, Terms, parameters
from tariffs.engine.periods import DAY, add_months
from tariffs.engine.results import exact
from tariffs.models import Parameter, ParameterValue
from tariffs.public.catalogue import Catalogue, in_force


@dataclass(frozen=True)
class Mean:
    """What a bill run uses for a period that ends on some day. None while a month is missing."""

    first_month: date
    last_month: date
    value: Decimal | None


def on(
    parameter: Parameter, day: date, *, catalogue: Catalogue
) -> tuple[Parameter, ParameterValue | None, Mean | None]:
    if not parameter.mean_months:
        return parameter, in_force(catalogue.values[parameter.pk], day), None
    held, made = catalogue.register, (day + DAY).replace(day=1)
    local = (c for c in held.categories.values() if c.jurisdiction_id == parameter.jurisdiction_id)
    value = None
    if category := next(local, None):
        terms = Terms(category.code, Period.inclusive(day, day))
        owner = held.law.categories[category.code].jurisdiction
        with suppress(Refusal):
            value = exact(parameters.read(parameter.code, day, terms, owner).amount)
    months = (add_months(made, -parameter.mean_months), add_months(made, -1))
    return parameter, None, Mean(*months, value)
