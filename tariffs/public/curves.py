"""A month's bill against use, under the prices of one day."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from math import ceil

from django.utils.translation import gettext as _

from regulator.core import money
from tariffs.engine.law import Kind, Per
from tariffs.engine.usage import QUANTITY, is_level
from tariffs.models import Category
from tariffs.public.price_lists import PriceList
from tariffs.quotes import wording
from tariffs.quotes.curves import Curve, entitlement_sets
from tariffs.register import compiling
from tariffs.register.register import Register

_STEPS = 20
_USUAL_REACH = 1000
_USUAL_REACH_FOR_WATER = 100
# The curve's month has 31 days.
_MONTHS = {Per.DAY: Fraction(1, 31), Per.QUARTER: Fraction(3), Per.YEAR: Fraction(12)}
_LEFT_OUT = (Kind.POWER_FACTOR, Kind.REACTIVE)


@dataclass(frozen=True)
class Line:
    """The bill at each quantity, with these entitlements and all the use in `measure`."""

    name: str
    entitlements: list[str]
    measure: str
    totals: list[Decimal]


def quantities(lists: Sequence[PriceList]) -> list[int]:
    """Even steps to beyond the last block, with each limit and the unit after it."""
    limits = {ceil(limit) for prices in lists for limit in _limits(prices) if limit > 0}
    is_water = lists[0].version.category.service == Category.Service.WATER
    usual = _USUAL_REACH_FOR_WATER if is_water else _USUAL_REACH
    reach = max(limits) * 6 // 5 if limits else usual
    steps = {reach * step // _STEPS for step in range(_STEPS + 1)}
    return sorted(steps | limits | {limit + 1 for limit in limits})


def lines(prices: PriceList, used: Sequence[int], *, register: Register) -> list[Line]:
    """One for an ordinary account and for each subsidy that changes the bill, in each time band.

    Demand, capacity and reactive energy are left out, and so is a line that lacks a parameter.
    """
    owner = register.law.categories[prices.version.category.code].jurisdiction
    whole = compiling.version(prices.version)
    charges = tuple(each for each in whole.charges if each.formula.kind not in _LEFT_OUT)
    version = replace(whole, charges=charges)
    seasons = frozenset(season.code for season in version.seasons if prices.day in season)
    found: list[Line] = []
    for held in entitlement_sets(version):
        curve = Curve(version, owner, prices.day, held, seasons)
        is_priced = all(name in prices.values for c in curve.charges for name in c.parameters)
        if not is_priced or not all(register.entitlements[code].is_subsidy for code in held):
            continue
        for measure in curve.bands or [QUANTITY]:
            minor = curve.totals(measure, [Fraction(amount) for amount in used])
            totals = [money.to_decimal(t, decimals=owner.decimals) for t in minor if t is not None]
            if len(totals) == len(used) and all(totals != line.totals for line in found):
                codes = sorted(held)
                found.append(Line(_name(codes, measure, register), codes, measure, totals))
    return found


def _limits(prices: PriceList) -> Iterator[Fraction]:
    for charge in compiling.version(prices.version).charges:
        if charge.formula.kind not in _LEFT_OUT and not is_level(charge.formula.measure):
            # A percentage's limits are money, and a converted measure's are in another unit.
            in_use = charge.formula.kind != Kind.PERCENTAGE and not charge.times
            for figure in (charge.ceiling, *(tier.limit for tier in charge.tiers if in_use)):
                if figure and set(figure.parameters) <= set(prices.values):
                    limit = figure.evaluate(prices.values.__getitem__)
                    yield limit / _MONTHS.get(charge.formula.per, 1)


def _name(held: Sequence[str], measure: str, register: Register) -> str:
    parts = [register.entitlements[code].name for code in held]
    if measure != QUANTITY:
        parts.append(wording.measure_name(measure, register=register))
    return " + ".join(parts) or _("Without a subsidy")
