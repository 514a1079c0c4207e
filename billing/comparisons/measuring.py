"""What a meter's months come to under a category's own hours: the usage rows to be priced."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache
from itertools import groupby

from django.utils.translation import gettext as _

from billing.comparisons.profiles import Profile
from billing.imports.intervals.totals import DEMAND_MINUTES
from billing.metering import exports
from regulator.core.display import display
from tariffs.engine import Period, bands, law
from tariffs.engine.periods import DAY
from tariffs.engine.results import exact
from tariffs.engine.rules import measures_of
from tariffs.engine.usage import (
    DEMAND,
    EARLIER_DEMAND,
    EXPORTED,
    QUANTITY,
    earlier,
    family,
    is_band,
)
from tariffs.models import Category
from tariffs.register.hours import Day, Hours, Timetables

# Each set of hours with the days that have it, counted from the period's first.
Calendar = tuple[tuple[Hours, tuple[int, ...]], ...]
_NO_HOURS = Hours({}, {})


@dataclass(frozen=True, slots=True)
class Measured:
    """`error` says why the period cannot be priced, if it cannot."""

    period: Period
    measures: Mapping[str, Fraction]
    warnings: tuple[str, ...] = ()
    error: str = ""


@dataclass(frozen=True)
class _Needs:
    """What some versions read beyond the total. `ratchets` gives each one's months."""

    bands: frozenset[str]
    within_hours: tuple[str, ...]
    ratchets: tuple[tuple[str, int], ...]


class Measurer:
    """For one meter in one jurisdiction. Categories with the same hours share their sums."""

    def __init__(
        self,
        months: Sequence[Profile],
        *,
        timetables: Timetables,
        jurisdiction_id: int,
        licensee_id: int | None,
    ) -> None:
        self._months, self._timetables = months, timetables
        self._jurisdiction_id, self._licensee_id = jurisdiction_id, licensee_id
        self._has_exports = any(family(n) == EXPORTED for month in months for n in month.totals)
        self._needs = cache(_needs)
        self._kinds = cache(self._kinds_of_days)
        self._measured = cache(self._measure)

    def of(self, category: law.Category, *, before: Mapping[str, Fraction]) -> Iterator[Measured]:
        """`before` has any `earlier_demand` stated for the months before the file."""
        parts = tuple(category.jurisdiction.bands.items())
        peaks: list[dict[str, Fraction]] = []
        surplus = Fraction(0)
        for month in self._months:
            versions = tuple(v for v in category.with_riders if v.period.overlaps(month.period))
            needs = self._needs(versions)
            is_timed = needs.bands or needs.within_hours
            calendar = self._calendar(category, month) if is_timed else ()
            pieces = self._measured(month, needs, calendar, parts)
            for each in pieces:
                piece = _ratcheted(each, needs, peaks, before) if needs.ratchets else each
                if self._has_exports and _nets(category, piece):
                    piece, surplus = _netted(piece, surplus, category.jurisdiction.bands)
                yield piece
            peaks.append(dict(pieces[0].measures) if needs.within_hours else {})

    def _calendar(self, category: law.Category, month: Profile) -> Calendar:
        period, found = month.period, defaultdict[Hours, list[int]](list)
        left = set(range(period.days))
        for version in reversed(list(category.during(period))):
            first = (version.period.start - period.start).days
            stop = (version.period.stop - period.start).days
            own = left if first <= 0 and stop >= period.days else left & set(range(first, stop))
            for kind, days in self._kinds(version.seasons, period).items():
                hours = self._timetables.of(version, kind, licensee_id=self._licensee_id)
                found[hours] += own.intersection(days)
            left = left - own
        found[_NO_HOURS] += left
        return tuple((hours, tuple(sorted(days))) for hours, days in found.items() if days)

    def _kinds_of_days(self, seasons: Sequence[law.Season], period: Period) -> dict[Day, list[int]]:
        kinds = defaultdict(list)
        for number in range(period.days):
            day = period.start + number * DAY
            kinds[self._timetables.kind_of(day, seasons, self._jurisdiction_id)].append(number)
        return kinds

    def _measure(
        self,
        month: Profile,
        needs: _Needs,
        calendar: Calendar,
        sums: tuple[tuple[str, tuple[str, ...]], ...],
    ) -> list[Measured]:
        """A month is cut only where time bands begin or cease. Demand stays the month's."""
        if month.slots.is_empty():
            return [Measured(month.period, {}, error=_("The file has no interval in these days."))]
        parts = dict(sums)
        demands = {
            name: month.demand([(hours.of_demand(name, parts), days) for hours, days in calendar])
            for name in needs.within_hours
            if family(name) == DEMAND
        }
        is_own = all(bands.summing_to(band, month.own_bands, parts) for band in needs.bands)
        pieces = [(month, calendar)] if is_own else _cut(month, calendar)
        return [
            Measured(
                piece.period,
                _flows(piece, needs, timing, parts, is_own=is_own) | demands,
                tuple(_warnings(piece, has_demand=bool(demands))),
            )
            for piece, timing in pieces
        ]


def _needs(versions: Sequence[law.Version]) -> _Needs:
    charges = [charge for version in versions for charge in version.charges]
    names = {name for c in charges for name in (*measures_of(c.formula), *c.reads)}
    names |= {option.measure for version in versions for option in version.options} - {""}
    timed = (n for n in names if family(n) == DEMAND or (family(n) == EXPORTED and n != EXPORTED))
    ratchets = {c.formula.measure: c.formula.ratchet_months for c in charges if c.formula.ratchet}
    return _Needs(frozenset(filter(is_band, names)), tuple(sorted(timed)), tuple(ratchets.items()))


def _cut(month: Profile, calendar: Calendar) -> list[tuple[Profile, Calendar]]:
    if len({bool(hours.bands) for hours, _days in calendar}) < 2:
        return [(month, calendar)]
    by_day = {day: hours for hours, days in calendar for day in days}
    pieces: list[tuple[Profile, Calendar]] = []
    for _has_bands, run in groupby(sorted(by_day), lambda day: bool(by_day[day].bands)):
        days = list(run)
        period = Period.inclusive(*(month.period.start + n * DAY for n in (days[0], days[-1])))
        pieces.append((month.part(period), tuple((by_day[n], (n - days[0],)) for n in days)))
    return pieces


def _flows(
    piece: Profile, needs: _Needs, calendar: Calendar, parts: bands.Parts, *, is_own: bool
) -> dict[str, Fraction]:
    """The meter's own bands win, if they are the tariff's."""

    def within(measure: str, band: str) -> Fraction:
        return piece.within(measure, [(hours.of_band(band, parts), d) for hours, d in calendar])

    kept = piece.own_bands if needs.bands and is_own else ()
    flows = {n: total for n, total in piece.totals.items() if not is_band(n) or n in kept}
    if not is_own:
        timed = sorted({band for hours, _days in calendar for band in hours.bands})
        flows |= {band: within(QUANTITY, band) for band in timed}
    for name in needs.within_hours if flows.get(EXPORTED) else ():
        if family(name) == EXPORTED and name not in flows:
            flows[name] = within(EXPORTED, name.partition(".")[2])
    return flows


def _warnings(piece: Profile, *, has_demand: bool) -> Iterator[str]:
    if piece.missing_minutes > 0 and piece.longest:
        text = _("%(count)s intervals of %(minutes)s minutes are missing.")
        count = -(-piece.missing_minutes // piece.longest)
        text %= {"count": count, "minutes": piece.longest}
        yield f"{text} {_('Only what was measured is priced.')}"
    if piece.has_estimates:
        yield _("Some intervals are estimates.")
    if has_demand and piece.longest > DEMAND_MINUTES:
        yield _("Intervals over half an hour may understate maximum demand and blur time bands.")


def _nets(category: law.Category, piece: Measured) -> bool:
    version = category.on(piece.period.last)
    return bool(version and version.nets_export) and not piece.error


def _netted(piece: Measured, surplus: Fraction, parts: bands.Parts) -> tuple[Measured, Fraction]:
    """With the surplus brought forward among its exports, as in a bill run, and what it leaves."""
    offered = exports.of(piece.measures, parts) + surplus
    if surplus:
        text = _("A surplus of %(quantity)s from earlier bills was set against this one.")
        quantity = f"{display.number(exact(surplus))} {Category.Unit.KWH.label}"
        piece = replace(
            piece,
            measures={**piece.measures, EXPORTED: offered},
            warnings=(*piece.warnings, text % {"quantity": quantity}),
        )
    return piece, max(offered - piece.measures.get(QUANTITY, 0), Fraction(0))


def _ratcheted(
    piece: Measured,
    needs: _Needs,
    peaks: Sequence[Mapping[str, Fraction]],
    before: Mapping[str, Fraction],
) -> Measured:
    """With the highest demand of the file's earlier months, and of those `before` the file for as
    long as the ratchet reaches back to them."""
    measures, warnings = dict(piece.measures), piece.warnings
    for name, months in needs.ratchets:
        known = [each[name] for each in peaks[-months:] if name in each]
        stated = before.get(earlier(name))
        if stated is None and len(needs.ratchets) == 1:
            stated = before.get(EARLIER_DEMAND)
        if len(peaks) < months and stated is not None:
            known.append(stated)
        elif len(known) < months:
            text = _(
                "The ratchet looks further back than the file does, so the bill may be higher."
            )
            warnings = tuple(dict.fromkeys([*warnings, text]))
        measures[earlier(name)] = max(known, default=Fraction(0))
    return Measured(piece.period, measures, warnings, piece.error)
