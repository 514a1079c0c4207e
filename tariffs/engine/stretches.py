"""The law for one bill over some days on which nothing changes."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from tariffs.engine import facts, parameters, rules
from tariffs.engine.law import Charge, Law, Provenance, Rider, Version
from tariffs.engine.periods import Period
from tariffs.engine.rules import Rules
from tariffs.engine.usage import EXPORTED, Terms, family, is_band
from tariffs.engine.verdicts import Cause, Notice, Refusal, Remark


@dataclass(frozen=True, slots=True)
class Stretch:
    period: Period
    version: Version
    riders: list[Rider]
    rules: Rules
    readings: tuple[parameters.Reading, ...]
    entitlements: frozenset[str]
    facts: set[str]


def of(law: Law, terms: Terms, period: Period, given: frozenset[str]) -> Stretch:
    """Raises Refusal."""
    day = period.start
    code = terms.category_on(day)
    category = law.categories[code]
    version = category.on(day) or next((v for v in category.awaiting if day in v.period), None)
    if version is None:
        raise Refusal(Cause.NO_VERSION, category=code, day=day)
    riders = category.riders_on(day) if category.riders else []
    held = frozenset(h.entitlement for h in terms.holdings if day in h.period)
    known = facts.OnDay(terms, day, category.jurisdiction.facts)
    own, used = _applicable(version, code, held, given, known)
    if not own:
        raise Refusal(Cause.NO_CHARGE, category=code, day=day)
    added: list[Charge] = []
    for rider in riders:
        if rider.covers:
            more, brought = _applicable(rider.version, code, held, given, known)
            added, used = added + more, used | brought
    charges = own + added
    mistaken = tuple(c.key for c in charges if c.formula.is_demand and is_band(c.formula.measure))
    if mistaken and not terms.by_days_alone:
        raise Refusal(Cause.ENERGY_AS_DEMAND, charges=mistaken)
    readings = {
        name: parameters.read(name, day, terms, category.jurisdiction)
        for name in dict.fromkeys(name for charge in charges for name in charge.parameters)
    }
    values = {name: reading.amount for name, reading in readings.items()}
    values |= {n: known.number(n) for c in charges for n in c.facts if n in c.names}
    # Shared between plans, so that the rows of different dates are priced together.
    identity = (version, tuple(charges), tuple(values.values()), given)
    in_force = law.memo.get(identity)
    if in_force is None:
        owner = category.jurisdiction
        try:
            in_force = rules.resolve(
                version, own, values=values, given=given, jurisdiction=owner, riders=added
            )
        except Refusal as refusal:
            in_force = refusal
        law.memo[identity] = in_force
    if isinstance(in_force, Refusal):
        raise in_force.with_traceback(None)
    return Stretch(period, version, riders, in_force, tuple(readings.values()), used, known.asked)


def _applicable(
    version: Version, category: str, held: frozenset[str], given: frozenset[str], known: facts.OnDay
) -> tuple[list[Charge], frozenset[str]]:
    """The charges that apply, and the entitlements that made a difference to which."""
    day = known.day
    if version.unpriced:
        raise Refusal(Cause.MISSING_PRICES, category=category, day=day, charges=version.unpriced)
    seasons = frozenset(season.code for season in version.seasons if day in season)
    charges = rules.applicable(version, held=held, seasons=seasons, given=given)
    if version.facts:
        charges = [charge for charge in charges if known.meet(charge.when)]
    if not held:
        return charges, held
    ordinary = rules.applicable(version, held=frozenset(), seasons=seasons, given=given)
    brought = {code for charge in charges for code in charge.if_any | charge.if_all}
    return charges, held & (brought | {code for charge in ordinary for code in charge.unless})


def notices(stretch: Stretch) -> Iterator[Notice]:
    charges = [rule.charge for rule in stretch.rules.rules]
    for charge in charges:
        if charge.provenance != Provenance.TEXT:
            assumed = charge.provenance == Provenance.ASSUMED
            yield Notice(Remark.CHARGE_NOT_FROM_TEXT, charge.key, assumed)
    for reading in stretch.readings:
        yield from reading.notices
    versions = [stretch.version, *(rider.version for rider in stretch.riders if rider.covers)]
    horizons = [*(v.known_through_date for v in versions), *(c.known_through_date for c in charges)]
    known = min(filter(None, horizons), default=date.max)
    if stretch.period.last > known:
        yield Notice(Remark.PAST_KNOWN_DATE, known.isoformat())
    if stretch.rules.exports and not stretch.rules.nets_export:
        if not any(family(charge.formula.measure) == EXPORTED for charge in charges):
            yield Notice(Remark.EXPORT_IGNORED)
    elif stretch.rules.exports and stretch.version.netting_is_assumed:
        yield Notice(Remark.NETTING_ASSUMED, assumed=True)
