"""Whether the clauses, ratchets, multipliers and holidays of a version or rider are well formed."""

import re
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from django.db.models import Count
from django.utils.translation import gettext as _

from regulator.core.errors import Refused
from regulator.core.files import Kind as Holds
from tariffs.conditions import rulebooks
from tariffs.engine import law
from tariffs.engine.law import Kind
from tariffs.engine.rules import measures_of
from tariffs.engine.usage import DEMAND, POWER_FACTOR, family, is_band
from tariffs.models import Category, Charge, ChargeClause, Clause, Holiday, Rider, Version
from tariffs.models.recorded import Recorded
from tariffs.register import compiling
from tariffs.register.compiling import Names

_EQUALITIES = (Clause.Operator.IS, Clause.Operator.IS_NOT)
_ON_A_MEASURE = (Kind.BLOCKS, Kind.VOLUME, Kind.PER_UNIT, Kind.BANDED)


def line_names(code: str, blocks: int) -> set[str]:
    """The ways in which a base can name a line, or one of its blocks."""
    return {code, *(f"{code}.{number + 1}" for number in range(blocks))}


def lines_before(version: Version) -> set[str]:
    """For a rider, the lines of its categories' versions and of the other riders."""
    if not isinstance(version, Rider):
        return set()
    local = Charge.objects.filter(version__category__jurisdiction=version.jurisdiction)
    theirs = local.filter(version__is_rider=False)
    if listed := list(version.categories.all()):
        theirs = theirs.filter(version__category__in=listed)
    elif version.service:
        theirs = theirs.filter(version__category__service=version.service)
    others = local.filter(version__is_rider=True).exclude(version__rider__code=version.code)
    rows = (theirs | others).annotate(blocks=Count("tiers")).values_list("code", "blocks")
    return {name for code, blocks in set(rows) for name in line_names(code, blocks)}


def of_version(row: Version, version: law.Version, names: Names) -> Iterator[str]:
    if isinstance(row, Rider) and row.service and row.categories.all():
        yield _("Give either categories or a service, not both.")
    months = defaultdict(set)
    for formula in (charge.formula for charge in version.charges if charge.formula.ratchet):
        months[formula.measure].add(formula.ratchet_months)
    if any(len(each) > 1 for each in months.values()):
        yield _("Ratchets on the same demand must look back the same number of months.")
    windows = row.windows.all()
    for name in sorted({w.band for w in windows if "." in w.band and not names.is_measure(w.band)}):
        yield _("There is no measure or time band “%(name)s”.") % {"name": name}
    if any(not window.weekdays and not window.holidays for window in windows):
        yield _("Hours need a day of the week or a holiday.")
    if named := {code for window in windows for code in window.holidays.split()}:
        known = Holiday.objects.filter(article__decree__jurisdiction=row.category.jurisdiction_id)
        for code in sorted(named - set(known.values_list("code", flat=True))):
            yield _("There is no holiday “%(name)s”.") % {"name": code}


def energy_as_demand(row: Charge) -> Iterator[str]:
    if compiling.is_demand(row) and is_band(row.measure):
        yield _(
            "Its role is demand, but “%(band)s” measures consumption, which would be billed as if "
            "it were demand. Use the measure demand.%(band)s, or another role."
        ) % {"band": row.measure}


def of_charge(row: Charge, charge: law.Charge, names: Names) -> Iterator[str]:
    formula = charge.formula
    if row.ratchet_share is not None or row.ratchet_months is not None:
        if not (0 < formula.ratchet <= 1 and formula.ratchet_months):
            yield _("A ratchet needs a share above 0 and at most 1, and a number of months.")
        if family(formula.measure) != DEMAND or formula.measure not in measures_of(formula):
            yield _("Only a charge on demand can have a ratchet.")
    if formula.kind == Kind.PERCENTAGE and charge.ceiling and len(charge.tiers) > 1:
        yield _("A percentage cannot have both a ceiling and several rates.")
    yield from _figure_faults(row, charge, names)
    for clause in row.listed_clauses:
        yield from _clause_faults(clause, names, row.version.category)


def _figure_faults(row: Charge, charge: law.Charge, names: Names) -> Iterator[str]:
    category, price = row.version.category, charge.tiers[0].price
    for name in charge.names:
        if name in charge.facts and not names.facts[name].is_number:
            yield _("The fact “%(name)s” is not a number.") % {"name": name}
    steady = [charge.ceiling, charge.times, price if row.kind == Kind.ROUNDING else None]
    measured = {name for each in steady if each for name in each.parameters} & set(charge.reads)
    for name in sorted(measured | ({POWER_FACTOR} & set(charge.names) & set(charge.reads))):
        yield _("“%(name)s” cannot be used in this figure.") % {"name": name}
    if (charge.times or row.billed_unit) and (not charge.times or row.kind not in _ON_A_MEASURE):
        yield _("Only a charge on a measure can multiply it, and then bill it in another unit.")
    is_standard = row.billed_unit in ("", *Category.Unit.values)
    if not is_standard and not category.jurisdiction.units.filter(code=row.billed_unit).exists():
        yield _("There is no unit “%(name)s”.") % {"name": row.billed_unit}
    if charge.times and not charge.times.parameters and charge.times.evaluate(Fraction) <= 0:
        yield _("A multiplier must be above zero.")
    if row.kind == Kind.ROUNDING and price and not price.parameters:
        scale = 1 if charge.in_minor_units else 10**category.jurisdiction.decimals
        if (step := price.evaluate(Fraction) * scale) <= 0 or step.denominator != 1:
            yield _("A rounding step must be a whole number of the currency's minor units.")


def _clause_faults(clause: ChargeClause, names: Names, category: Category) -> Iterator[str]:
    is_measure = names.is_measure(clause.fact) and clause.fact != POWER_FACTOR
    fact = Recorded(clause.fact, Holds.DECIMAL, clause.fact) if is_measure else None
    if not (fact := fact or names.facts.get(clause.fact)):
        yield _("There is no fact “%(name)s”.") % {"name": clause.fact}
        return
    words, values = {"fact": fact.label}, clause.value.split()
    is_ordering = clause.operator not in _EQUALITIES
    other = names.facts.get(clause.other_fact)
    if bool(values) == bool(clause.other_fact):
        yield _("Compare “%(fact)s” with either a value or another fact.") % words
    elif clause.other_fact and not other:
        yield _("There is no fact “%(name)s”.") % {"name": clause.other_fact}
    elif (is_ordering and not fact.is_ordered) or (
        other
        and (is_measure or (other.kind != fact.kind and not (other.is_number and fact.is_number)))
    ):
        yield _("“%(fact)s” cannot be compared in that way.") % words
    elif is_ordering and len(values) > 1:
        yield _("“%(fact)s” needs a single value here.") % words
    elif is_measure and not all(re.fullmatch(r"\d+(\.\d+)?", each, re.ASCII) for each in values):
        yield f"{fact.label}: " + _("Enter a number.")
    else:
        yield from _value_faults(fact, values, category)


def _value_faults(fact: Recorded, values: list[str], category: Category) -> Iterator[str]:
    try:
        spelt = [fact.spelt(value) for value in values]
    except Refused as error:
        yield f"{fact.label}: {error}"
        return
    yield from rulebooks.unlisted(fact, spelt, category.jurisdiction)
