"""What must be known to price one bill, found by asking the engine until it is content."""

from dataclasses import dataclass, field, replace
from fractions import Fraction

from tariffs import engine
from tariffs.engine import Cause, Override, Refusal, Terms, plans, rules
from tariffs.engine.facts import Definition
from tariffs.engine.law import Kind, Version
from tariffs.engine.usage import (
    EXPORTED,
    KVARH,
    POWER_FACTOR,
    QUANTITY,
    ZERO_WHEN_ABSENT,
    family,
    is_band,
)


@dataclass(frozen=True)
class Needs:
    """`parameters` are those for which the register has no value. `optional` measures may be left
    out; of the power factor and reactive energy among them, the engine will want one. `facts` are
    all that some charge may ask for."""

    measures: list[str]
    optional: list[str]
    parameters: list[str]
    entitlements: list[str]
    facts: list[str] = field(default_factory=list)


def needs_of(terms: Terms, *, law: engine.Law) -> Needs:
    """Raises the engine's Refusal if nothing more that could be given would yield a bill."""
    measures: list[str] = []
    parameters: list[str] = []
    law = _whatever_the_facts(law, terms.category)
    while isinstance(found := plans.plan(law, terms, frozenset(measures)), Refusal):
        if found.cause in (Cause.MISSING_PARAMETER, Cause.MISSING_MONTHS):
            parameters.append(found.details["parameter"])
            stand_in = Override(parameters[-1], Fraction(1))
            terms = replace(terms, overrides=(*terms.overrides, stand_in))
        elif missing := [name for name in _missing(found) if name not in measures]:
            measures += missing
        elif parameters and found.cause == Cause.LIMITS_OUT_OF_ORDER:
            break  # a stand-in is at fault, and the real values will get further
        else:
            raise found
    category = law.categories[terms.category]
    versions = [each for each in category.with_riders if each.period.overlaps(terms.period)]
    if isinstance(found, plans.Plan):
        versions = [version for version in versions if version.key in found.versions]
        if any(piece.rules.is_banded for piece in found.slices) and QUANTITY in measures:
            measures.remove(QUANTITY)
    optional = [name for version in versions for name in _optional(version)]
    required = [name for name in measures if name not in optional]
    conditions = (c.if_any | c.if_all | c.unless for v in versions for c in v.charges)
    return Needs(
        measures=sorted(required, key=lambda name: name != QUANTITY and not is_band(name)),
        optional=list(dict.fromkeys(optional)),
        parameters=parameters,
        entitlements=sorted(frozenset[str]().union(*conditions)),
        facts=list(dict.fromkeys(name for version in versions for name in version.facts)),
    )


def _whatever_the_facts(law: engine.Law, code: str) -> engine.Law:
    """The category with every clause met and 1 for each number, to learn what else it needs."""
    category = law.categories.get(code)
    if category is None or not any(version.facts for version in category.with_riders):
        return law

    def opened(version: Version) -> Version:
        return replace(version, charges=tuple(replace(each, when=()) for each in version.charges))

    numbers = dict.fromkeys(category.jurisdiction.facts, Definition(is_number=True, default="1"))
    alone = replace(
        category,
        jurisdiction=replace(category.jurisdiction, facts=numbers),
        versions=[opened(each) for each in category.versions],
        riders=[replace(each, version=opened(each.version)) for each in category.riders],
    )
    return engine.Law({**law.categories, code: alone}, law.entitlements)


def _missing(refusal: Refusal) -> tuple[str, ...]:
    if refusal.cause == Cause.MISSING_POWER_FACTOR:
        return (POWER_FACTOR,)
    return refusal.details["measures"] if refusal.cause == Cause.MISSING_MEASURE else ()


def _optional(version: Version) -> list[str]:
    kinds = {charge.formula.kind for charge in version.charges}
    read = [name for charge in version.charges for name in rules.measures_of(charge.formula)]
    either = [POWER_FACTOR] if Kind.REACTIVE in kinds else [POWER_FACTOR, KVARH]
    return [
        *(either if Kind.POWER_FACTOR in kinds else []),
        *([EXPORTED] if version.nets_export else []),
        *(name for name in read if family(name) in ZERO_WHEN_ABSENT),
    ]
