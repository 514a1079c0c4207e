"""Pricing a few bills under each of very many tariffs.

`price` is quick when many bills share their rules, and here none do. But most tariffs differ only
in their figures. So those of one shape become a single pattern whose figures are read from
measures, and each bill brings its own tariff's figures along with its use.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise

import numpy as np

from tariffs.engine.column import Column, Exact
from tariffs.engine.law import Category, Charge, Jurisdiction, Kind, Law, Tier, Version
from tariffs.engine.linear import Linear
from tariffs.engine.periods import DAY, Period
from tariffs.engine.plans import LONGEST_PERIOD_DAYS, Plan
from tariffs.engine.pricing import price
from tariffs.engine.results import Bill, Line, Priced
from tariffs.engine.rules import prices_energy
from tariffs.engine.usage import Measure, Terms, Usage
from tariffs.engine.verdicts import Notice, Refusal, Remark

Row = tuple[Terms, Mapping[str, Exact]]
_LIFTED = (Kind.BLOCKS, Kind.VOLUME, Kind.PER_UNIT, Kind.FIXED, Kind.MINIMUM)
# Named as a level is, because a figure too holds throughout the period and is not shared out.
_FIGURE = "capacity.figure{}"
_PATTERN = "pattern"


@dataclass(frozen=True)
class Swept:
    """A bill or a refusal for each row, and the part of each total that is tax."""

    bills: list[Bill | Refusal]
    taxes: list[int]


@dataclass(frozen=True, eq=False)
class _Variant:
    """A version in one season: a pattern, its figures, and the charges that the pattern's mean."""

    version: int
    pattern: Law
    figures: list[Decimal]
    charges: list[int]


def sweep(law: Law, rows: Sequence[Row], *, itemised: bool = True) -> Swept:
    """What `price` gives for these rows. Unless `itemised`, the bills have no lines."""
    patterns = _Patterns(law)
    alike: dict[object, list[tuple[int, _Variant]]] = defaultdict(list)
    for number, (terms, measures) in enumerate(rows):
        if variant := patterns.variant(terms):
            alike[variant.pattern, *measures].append((number, variant))
    bills: dict[int, Bill | Refusal] = {}
    taxes = [0] * len(rows)
    for members in alike.values():
        priced = price(members[0][1].pattern, _usage(members, rows))
        outcomes = zip(members, _bills(priced, itemised), priced.taxes.tolist(), strict=True)
        for (number, variant), bill, tax in outcomes:
            if isinstance(bill, Bill):
                bills[number], taxes[number] = patterns.restored(bill, variant), tax
    # What fits no pattern, and what a pattern refused, so that the refusal names real charges.
    if rest := [number for number in range(len(rows)) if number not in bills]:
        priced = price(law, Usage.of([rows[number] for number in rest]))
        for number, bill, tax in zip(rest, _bills(priced, itemised), priced.taxes, strict=True):
            bills[number], taxes[number] = bill, int(tax)
    return Swept([bills[number] for number in range(len(rows))], taxes)


class _Patterns:
    def __init__(self, law: Law) -> None:
        self._law = law
        self._patterns: dict[object, Law] = {}
        self._variants: dict[object, _Variant] = {}
        self._seasons: dict[object, frozenset[str] | None] = {}
        self._notices: dict[object, tuple[Notice, ...]] = {}

    def variant(self, terms: Terms) -> _Variant | None:
        """None unless one version, in one season, prices the bill from its measures alone."""
        category, period = self._law.categories.get(terms.category), terms.period
        is_special = terms.holdings or terms.overrides or terms.facts or terms.earlier_categories
        if not category or category.riders or is_special or terms.by_days_alone:
            return None
        version = next((v for v in reversed(category.versions) if v.period.overlaps(period)), None)
        if not version or version.parameters or version.facts or version.unpriced:
            return None
        if period.start < version.period.start or version.period.stop < period.stop:
            return None
        seasons = self._seasons_of(version, period) if version.seasons else frozenset()
        if seasons is None or terms.billed_date:
            return None
        if (version, seasons) not in self._variants:
            self._variants[version, seasons] = self._lifted(version, seasons, category.jurisdiction)
        return self._variants[version, seasons]

    def restored(self, bill: Bill, variant: _Variant) -> Bill:
        """The pattern's bill, naming the real version and charges."""
        if (key := (variant, id(bill.notices))) not in self._notices:
            self._notices[key] = tuple(
                replace(each, subject=variant.charges[int(each.subject)])
                if each.remark == Remark.CHARGE_NOT_FROM_TEXT
                else each
                for each in bill.notices
            )
        lines = [
            Line(variant.charges[n.charge], n.tier, n.period, n.quantity, n.rate, n.amount)
            for n in bill.lines
        ]
        return Bill(bill.total, tuple(lines), self._notices[key], (variant.version,))

    def _seasons_of(self, version: Version, period: Period) -> frozenset[str] | None:
        key = (version.seasons, period)
        if key not in self._seasons:
            days = [period.start + n * DAY for n in range(min(period.days, LONGEST_PERIOD_DAYS))]
            found = {frozenset(s.code for s in version.seasons if day in s) for day in days}
            self._seasons[key] = found.pop() if len(found) == 1 else None
        return self._seasons[key]

    def _lifted(self, version: Version, seasons: frozenset[str], owner: Jurisdiction) -> _Variant:
        charges = [each for each in version.charges if each.applies(frozenset(), seasons)]
        figures: list[Decimal] = []
        outlines = [_outline(charge, figures) for charge in charges]
        idle = [each for each in version.charges if each not in charges]
        # Whether use would go unpriced depends on the charges of other seasons too.
        metered = {each.formula.code for each in version.charges if prices_energy(each.formula)}
        shape = (
            owner,
            *(getattr(version, name) for name in _VERSION_TERMS),
            *(tuple(getattr(charge, name) for name in _CHARGE_TERMS) for charge in charges),
            *outlines,
            bool(metered),
            *(each.formula.code in metered for each in charges),
        )
        if (pattern := self._patterns.get(shape)) is None:
            own = [
                _stand_in(n, *each) for n, each in enumerate(zip(charges, outlines, strict=True))
            ]
            general = replace(version, period=Period(), seasons=(), charges=(*own, *idle))
            pattern = self._patterns[shape] = Law({_PATTERN: Category(owner, [general])})
        return _Variant(version.key, pattern, figures, [each.key for each in charges])


_VERSION_TERMS = sorted(
    Version.__dataclass_fields__.keys() - {"key", "period", "seasons", "charges"}
)
_CHARGE_TERMS = sorted(Charge.__dataclass_fields__.keys() - {"key", "tiers", "season"})
# A charge's tiers, with each lifted figure as its place among the variant's figures.
_Outline = tuple[tuple[Linear | int | None, Linear | int | None], ...]


def _outline(charge: Charge, figures: list[Decimal]) -> _Outline:
    """Adds to `figures` those that are plain numbers above zero, as a measure can be."""

    def lifted(figure: Linear | None, is_allowed: bool) -> Linear | int | None:
        if not (is_allowed and (number := _positive(figure))):
            return figure
        figures.append(number)
        return len(figures) - 1

    is_lifted = charge.formula.kind in _LIFTED
    limits = [_positive(tier.limit) for tier in charge.tiers if tier.limit]
    rising = is_lifted and all(a and b and a < b for a, b in pairwise(limits))
    return tuple((lifted(t.price, is_lifted), lifted(t.limit, rising)) for t in charge.tiers)


def _positive(figure: Linear | None) -> Decimal | None:
    if not figure or len(figure.terms) > 1:
        return None
    number, name = figure.terms[0]
    return number if number > 0 and not name else None


def _stand_in(place: int, charge: Charge, outline: _Outline) -> Charge:
    def figure(given: Linear | int | None) -> Linear | None:
        return Linear(((Decimal(1), _FIGURE.format(given)),)) if isinstance(given, int) else given

    names = [_FIGURE.format(each) for tier in outline for each in tier if isinstance(each, int)]
    tiers = tuple(Tier(figure(rate), figure(limit)) for rate, limit in outline)
    return replace(charge, key=place, tiers=tiers, season="", reads=(*charge.reads, *names))


def _usage(members: Sequence[tuple[int, _Variant]], rows: Sequence[Row]) -> Usage:
    periods: dict[Period, int] = {}
    variants: dict[_Variant, int] = {}
    index = [periods.setdefault(rows[number][0].period, len(periods)) for number, _v in members]
    whose = np.array([variants.setdefault(variant, len(variants)) for _n, variant in members])
    measures = {
        name: Measure(Column.of(rows[number][1][name] for number, _variant in members))
        for name in rows[members[0][0]][1]
    }
    for place, figures in enumerate(zip(*(each.figures for each in variants), strict=True)):
        measures[_FIGURE.format(place)] = Measure(Column.of(figures).take(whose))
    return Usage([Terms(_PATTERN, each) for each in periods], np.array(index), measures)


def _bills(priced: Priced, itemised: bool) -> Iterator[Bill | Refusal]:
    if itemised:
        yield from priced.bills()
        return
    plans = priced.plan_index.tolist()
    for row, total in enumerate(priced.totals.tolist()):
        plan = priced.plans[plans[row]]
        if isinstance(plan, Plan) and row not in priced.refusals:
            yield Bill(total, (), plan.notices, plan.versions)
        else:
            yield priced.refusals[row]
