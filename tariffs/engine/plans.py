"""Cutting a bill's period into slices, wherever something that it uses really changes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from fractions import Fraction
from itertools import pairwise
from math import ceil

from tariffs.engine import coverage, stretches
from tariffs.engine.bands import Parts
from tariffs.engine.law import Formula, Kind, Law, Season
from tariffs.engine.periods import DAY, Period
from tariffs.engine.rules import Rules
from tariffs.engine.usage import Terms
from tariffs.engine.verdicts import Cause, Notice, Refusal

LONGEST_PERIOD_DAYS = 3660
YEARS = range(1800, 3000)
_MEMO_LIMIT = 50_000


@dataclass(frozen=True, slots=True)
class Slice:
    """`share` is its part of the bill's days, and `months` that part of the bill's months.
    `weights` has the bands of which it takes another share, and `deferred` the roundings that a
    later slice will do."""

    period: Period
    rules: Rules
    share: Fraction
    months: Fraction
    weights: coverage.Weights = ()
    deferred: tuple[Formula, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class Plan:
    """How bills on one set of terms are priced, and the law, entitlements and facts that they rest
    on. `versions` ends with any riders."""

    slices: tuple[Slice, ...]
    versions: tuple[int, ...]
    values: tuple[int, ...]
    entitlements: tuple[str, ...]
    notices: tuple[Notice, ...]
    unpriced_bands: tuple[str, ...]
    facts: tuple[str, ...] = ()

    @property
    def decimals(self) -> int:
        return self.slices[0].rules.decimals

    @property
    def is_assumed(self) -> bool:
        return any(notice.assumed for notice in self.notices)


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
    runs = [stretches.of(law, terms, Period(*ends), given) for ends in pairwise(sorted(cuts))]
    merged: list[tuple[Period, Rules]] = []
    for stretch in runs:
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
    unpriced: tuple[str, ...] = ()
    if not terms.by_days_alone:
        parts = law.categories[terms.category].jurisdiction.bands
        slices = _spread(slices, given, parts) if len(slices) > 1 else slices
        unpriced = coverage.unpriced([(s.rules, s.weights) for s in slices], given, parts)
    keys = [*(s.version.key for s in runs), *(r.version.key for s in runs for r in s.riders)]
    return Plan(
        slices=tuple(_deferring(slices) if len(slices) > 1 else slices),
        versions=tuple(dict.fromkeys(keys)),
        values=tuple(dict.fromkeys(k for s in runs for r in s.readings for k in r.values)),
        entitlements=tuple(sorted({code for s in runs for code in s.entitlements})),
        notices=tuple(dict.fromkeys(n for s in runs for n in stretches.notices(s))),
        unpriced_bands=unpriced,
        facts=tuple(sorted({code for s in runs for code in s.facts})),
    )


def _spread(slices: list[Slice], given: frozenset[str], parts: Parts) -> list[Slice]:
    weights = coverage.spread([(piece.rules, piece.share) for piece in slices], given, parts)
    return [replace(s, weights=w) if w else s for s, w in zip(slices, weights, strict=True)]


def _deferring(slices: list[Slice]) -> list[Slice]:
    later: dict[str, Formula] = {}
    found = []
    for piece in reversed(slices):
        found.append(replace(piece, deferred=tuple(later.values())) if later else piece)
        for rule in piece.rules.rules:
            if rule.formula.kind == Kind.ROUNDING:
                later.setdefault(rule.formula.code, rule.formula)
    return found[::-1]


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
    periods += [fact.period for fact in terms.facts]
    yield from (last + DAY for last, _ in terms.earlier_categories if last < date.max)
    for code in {terms.category, *(code for _, code in terms.earlier_categories)}:
        category = law.categories[code]
        riders = (r.version for r in category.riders if r.version.period.overlaps(terms.period))
        for version in (*category.during(terms.period), *riders):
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
