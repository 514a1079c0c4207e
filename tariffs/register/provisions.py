"""The figures of rules that are not prices, as they bear on one category."""

from collections.abc import Iterator

from tariffs.engine import Period
from tariffs.models import Category, Parameter, ParameterValue
from tariffs.register import timelines
from tariffs.register.register import Register


def of_jurisdiction(
    jurisdiction_id: int, *rules: Parameter.Rule, register: Register
) -> list[Parameter]:
    """Those that have ever had a published value."""
    valued = {value.parameter_id for value in register.values.values() if value.is_published}
    return [
        each
        for each in register.parameters.values()
        if each.jurisdiction_id == jurisdiction_id and each.rule in rules and each.pk in valued
    ]


def of_category(category: Category, *rules: Parameter.Rule, register: Register) -> list[Parameter]:
    """One that names the category stands in for a general one of the same rule and bands."""
    local = of_jurisdiction(category.jurisdiction_id, *rules, register=register)
    own = [each for each in local if category.code in each.categories.split()]
    displaced = {(each.rule, each.bands) for each in own}
    return own + [p for p in local if not p.categories and (p.rule, p.bands) not in displaced]


def in_force(
    category: Category, *rules: Parameter.Rule, period: Period, register: Register
) -> Iterator[ParameterValue]:
    """Each value that holds on some day of the period."""
    for parameter in of_category(category, *rules, register=register):
        values = [
            v for v in register.values.values() if v.parameter_id == parameter.pk and v.is_published
        ]
        held = (value for days, value in timelines.stretches(values) if days.overlaps(period))
        yield from dict.fromkeys(filter(None, held))
