"""Cutting a bill's period into slices, wherever something that it uses really changes."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from fractions import Fraction
from itertools import pairwise
from math import ceil

from tariffs.engine import bands, parameters, rules
from tariffs.engine.law import Category, Charge, Law, Provenance, Season, Version
from tariffs.engine.periods import DAY, Period
from tariffs.engine.rules import Rules
from tariffs.engine.usage import EXPORTED, Terms, is_band
from tariffs.engine.verdicts import Cause, Notice, Refusal, Remark

LONGEST_PERIOD_DAYS = 3660
YEARS = range(1800, 3000)
_MEMO_LIMIT = 50_000


@dataclass(frozen=True, slots=True)
class Slice:
    """`share` is its part of the bill's days, and `months` that part of the bill's months."""

    period: Period
    rules: Rules
    share: Fraction
    months: Fraction


@dataclass(frozen=True, slots=True, eq=False)
class Plan:
    """How bills on one set of terms are priced, and the law and entitlements that they rest on."""

    slices: tuple[Slice, ...]
    versions: tuple[int, ...]
    values: tuple[int, ...]
    entitlements: tuple[str, ...]
    notices: tuple[Notice, ...]
    unpriced_bands: tuple[str, ...]

    @property
    def decimals(self) -> int:
        return self.slices[0].rules.decimals

    @property
    def is_assumed(self) -> bool:
        return any(notice.assumed for notice in self.notices)


@dataclass(frozen=True, slots=True)
class _Stretch:
    period: Period
    version: Version
    rules: Rules
    readings: tuple[parameters.Reading, ...]
    entitlements: frozenset[str]


def plan(law: Law, terms: Terms, given: frozenset[str]) -> Plan | Refusal:
    """`given` names the measures that the bill has."""
    found = law.memo.get((terms, given))
    if found is None:
        try:
            found = _plan(law, terms, given)
        except Refusal as refusal:
            found = refusal.with_traceback(None)
        if len(law.memo) > _MEMO_LIMIT:
            law.memo.clear()
        law.memo[terms, given] = found
    return found


def _plan(law: Law, terms: Terms, given: frozenset[str]) -> Plan:
    _check(law, terms)
    whole = terms.period
    cuts = {day for day in _turning_days(law, terms) if day in whole} | {whole.start, whole.stop}
    stretches = [_stretch(law, terms, Period(*ends), given) for ends in pairwise(sorted(cuts))]
    merged: list[tuple[Period, Rules]] = []
    for stretch in stretches:
        if merged and merged[-1][1] == stretch.rules:
            merged[-1] = (Period(merged[-1][0].start, stretch.period.stop), merged[-1][1])
        else:
            merged.append((stretch.period, stretch.rules))
    months = whole.months
    slices = []
    for period, in_force in merged:
        share = Fraction(period.days, whole.days)
        counted = ceil(months) if in_force.started_months else months
        slices.append(Slice(period, in_force, share, counted * share))
    return Plan(
        slices=tuple(slices),
        versions=tuple(dict.fromkeys(s.version.key for s in stretches)),
        values=tuple(dict.fromkeys(k for s in stretches for r in s.readings for k in r.values)),
        entitlements=tuple(sorted({code for s in stretches for code in s.entitlements})),
        notices=tuple(dict.fromkeys(n for s in stretches for n in _notices(s, given))),
        unpriced_bands=_unpriced_bands(slices, given, law.categories[terms.category]),
    )


def _check(law: Law, terms: Terms) -> None:
    for code in (terms.category, *(code for _, code in terms.earlier_categories)):
        if code not in law.categories:
            raise Refusal(Cause.UNKNOWN_CATEGORY, category=code)
    for holding in terms.holdings:
        if holding.entitlement not in law.entitlements:
            raise Refusal(Cause.UNKNOWN_ENTITLEMENT, entitlement=holding.entitlement)
    period = terms.period
    for day in (period.start, period.last, terms.billed_date):
        if day and day.year not in YEARS:
            raise Refusal(Cause.DATE_OUT_OF_RANGE, day=day)
    if period.days < 1:
        raise Refusal(Cause.BACKWARDS_PERIOD, first=period.start, last=period.last)
    if period.days > LONGEST_PERIOD_DAYS:
        raise Refusal(Cause.PERIOD_TOO_LONG, days=period.days, limit=LONGEST_PERIOD_DAYS)


def _turning_days(law: Law, terms: Terms) -> Iterator[date]:
    """Every day on which something might change."""
    periods = [h.period for h in terms.holdings] + [o.period for o in terms.overrides]
    yield from (last + DAY for last, _ in terms.earlier_categories if last < date.max)
    for code in {terms.category, *(code for _, code in terms.earlier_categories)}:
        category = law.categories[code]
        for version in category.during(terms.period):
            periods.append(version.period)
            for season in version.seasons:
                yield from _season_turns(season, terms.period)
            for name in version.parameters:
                parameter = category.jurisdiction.parameters.get(name)
                if parameter and not parameter.mean:
                    periods += [value.period for value in parameter.values]
    for period in periods:
        yield from (period.start, period.stop)


def _season_turns(season: Season, period: Period) -> Iterator[date]:
    for year in range(period.start.year, period.stop.year + 1):
        yield date(year, 3, 1)  # stands in for a 29 February that the year may lack
        yield date(year, season.first[0], 1) + timedelta(season.first[1] - 1)
        yield date(year, season.last[0], 1) + timedelta(season.last[1])


def _stretch(law: Law, terms: Terms, period: Period, given: frozenset[str]) -> _Stretch:
    day = period.start
    code = terms.category_on(day)
    category = law.categories[code]
    version = category.on(day) or next((v for v in category.awaiting if day in v.period), None)
    if version is None:
        raise Refusal(Cause.NO_VERSION, category=code, day=day)
    if version.unpriced:
        raise Refusal(Cause.MISSING_PRICES, category=code, day=day, charges=version.unpriced)
    held = frozenset(h.entitlement for h in terms.holdings if day in h.period)
    seasons = frozenset(season.code for season in version.seasons if day in season)
    charges = rules.applicable(version, held=held, seasons=seasons, given=given)
    if not charges:
        raise Refusal(Cause.NO_CHARGE, category=code, day=day)
    readings = {
        name: parameters.read(name, day, terms, category.jurisdiction)
        for name in dict.fromkeys(name for charge in charges for name in charge.parameters)
    }
    values = {name: reading.amount for name, reading in readings.items()}
    # Shared between plans, so that the rows of different dates are priced together.
    identity = (version, tuple(charges), tuple(values.values()), given)
    in_force = law.memo.get(identity)
    if in_force is None:
        in_force = law.memo[identity] = rules.resolve(
            version, charges, values=values, given=given, jurisdiction=category.jurisdiction
        )
    used = _entitlements_used(version, charges, held, seasons, given)
    return _Stretch(period, version, in_force, tuple(readings.values()), used)


def _entitlements_used(
    version: Version,
    charges: list[Charge],
    held: frozenset[str],
    seasons: frozenset[str],
    given: frozenset[str],
) -> frozenset[str]:
    if not held:
        return held
    ordinary = rules.applicable(version, held=frozenset(), seasons=seasons, given=given)
    brought = {code for charge in charges for code in charge.if_any | charge.if_all}
    return held & (brought | {code for charge in ordinary for code in charge.unless})


def _notices(stretch: _Stretch, given: frozenset[str]) -> Iterator[Notice]:
    charges = [rule.charge for rule in stretch.rules.rules]
    for charge in charges:
        if charge.provenance != Provenance.TEXT:
            assumed = charge.provenance == Provenance.ASSUMED
            yield Notice(Remark.CHARGE_NOT_FROM_TEXT, charge.key, assumed)
    for reading in stretch.readings:
        yield from reading.notices
    horizons = [stretch.version.known_through_date, *(c.known_through_date for c in charges)]
    known = min(filter(None, horizons), default=date.max)
    if stretch.period.last > known:
        yield Notice(Remark.PAST_KNOWN_DATE, known.isoformat())
    bought = any(charge.formula.measure == EXPORTED for charge in charges)
    if EXPORTED in given and not stretch.rules.nets_export and not bought:
        yield Notice(Remark.EXPORT_IGNORED)
    if EXPORTED in given and stretch.rules.nets_export and stretch.version.netting_is_assumed:
        yield Notice(Remark.NETTING_ASSUMED, assumed=True)


def _unpriced_bands(
    slices: list[Slice], given: frozenset[str], category: Category
) -> tuple[str, ...]:
    """Given bands that a banded tariff would leave unbilled."""
    if not all(piece.rules.is_banded for piece in slices):
        return ()
    parts = category.jurisdiction.bands
    priced = bands.hours_of((band for piece in slices for band, _ in piece.rules.bands), parts)
    return tuple(
        b for b in sorted(given) if is_band(b) and not bands.hours_of([b], parts) <= priced
    )
