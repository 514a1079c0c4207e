"""Whether time bands cover the day, and seasons the year."""

from collections.abc import Iterator, Sequence
from datetime import date, time, timedelta
from functools import partial
from itertools import groupby, pairwise, product

from django.utils.dates import WEEKDAYS
from django.utils.formats import date_format
from django.utils.translation import gettext as _

from regulator.core.display import display
from tariffs.drafting.checks.findings import Finding
from tariffs.engine import bands, law
from tariffs.engine.rules import measures_of
from tariffs.engine.usage import QUANTITY, is_band
from tariffs.models import Version, Window
from tariffs.quotes import wording
from tariffs.register.register import Register

_MINUTES = 24 * 60
_LEAP_YEAR = [date(2000, 1, 1) + timedelta(number) for number in range(366)]


def season_sets(version: law.Version) -> list[frozenset[str]]:
    """Each combination of seasons that some day of the year is in."""
    return list(dict.fromkeys(_seasons_on(version, day) for day in _LEAP_YEAR))


def of_seasons(row: Version, version: law.Version) -> Iterator[Finding]:
    energy = [charge for charge in version.charges if charge.formula.is_energy]
    if not energy or not all(charge.season for charge in energy):
        return
    priced = {charge.season for charge in energy}
    for count, run in groupby(_LEAP_YEAR, lambda day: len(_seasons_on(version, day) & priced)):
        days = [date_format(day, "MONTH_DAY_FORMAT") for day in run] if count != 1 else []
        if count == 0:
            message = _("No season prices consumption from %(first)s to %(last)s.")
            yield Finding("season-gap", row, message % {"first": days[0], "last": days[-1]}, True)
        elif count > 1:
            message = _("Seasons overlap from %(first)s to %(last)s, so both are billed.")
            yield Finding("season-overlap", row, message % {"first": days[0], "last": days[-1]})


def of_bands(row: Version, version: law.Version, register: Register) -> Iterator[Finding]:
    formulas = [charge.formula for charge in version.charges]
    priced = {name for formula in formulas for name in measures_of(formula) if is_band(name)}
    if not priced:
        return
    windows = [each for each in row.windows.select_related("licensee") if is_band(each.band)]
    if not windows:
        message = _("The time bands have no hours, so interval data cannot be split among them.")
        yield Finding("no-hours", row, message)
        return
    parts = register.law.categories[row.category.code].jurisdiction.bands
    timed = bands.hours_of((window.band for window in windows), parts)
    prices_all_use = any(f.is_energy and QUANTITY in measures_of(f) for f in formulas)
    for code, names, message in (
        (
            "band-without-hours",
            [band for band in priced if not bands.hours_of([band], parts) & timed],
            _("The time band “%(name)s” has a price but no hours."),
        ),
        (
            "band-without-price",
            [] if prices_all_use else timed - bands.hours_of(priced, parts),
            _("The time band “%(name)s” has hours but no price."),
        ),
    ):
        for band in sorted(names):
            name = wording.measure_name(band, register=register)
            yield Finding(code, row, message % {"name": name}, True, {"band": band})
    for licensee in dict.fromkeys(window.licensee for window in windows):
        own = [window for window in windows if window.licensee == licensee]
        for (count, span), weekdays in _faulty_hours(own, version, parts).items():
            if count or not prices_all_use:
                yield _hours_finding(row, count, span, sorted(weekdays), licensee)


def _faulty_hours(
    windows: Sequence[Window], version: law.Version, parts: bands.Parts
) -> dict[tuple[int, str], set[int]]:
    """For each span that is in no band, or in several, the days of the week concerned."""
    faults: dict[tuple[int, str], set[int]] = {}
    for seasons, weekday in product(season_sets(version), range(7)):
        spans = [
            (window.band, _minute(window.start_time), _minute(window.end_time))
            for window in windows
            if str(weekday + 1) in window.weekdays and window.season in ("", *seasons)
        ]
        edges = sorted({0, _MINUTES, *(minute for _band, *ends in spans for minute in ends)})
        for names, run in groupby(pairwise(edges), partial(_bands_during, spans)):
            pieces = list(run)
            start, end = pieces[0][0], pieces[-1][1]
            # A band may share hours with one of which it is a part.
            count = len(names - {part for name in names for part in parts.get(name, ())})
            if count != 1:
                faults.setdefault((count, f"{_clock(start)}–{_clock(end)}"), set()).add(weekday)
    return faults


def _bands_during(spans: Sequence[tuple[str, int, int]], piece: tuple[int, int]) -> set[str]:
    minute = piece[0]
    return {
        b for b, start, end in spans if (minute - start) % _MINUTES <= (end - start - 1) % _MINUTES
    }


def _hours_finding(
    row: Version, count: int, span: str, weekdays: list[int], licensee: object
) -> Finding:
    scope = [str(WEEKDAYS[day]) for day in weekdays] if len(weekdays) < 7 else []
    scope += [str(licensee)] if licensee else []
    hours = display.left_to_right(span) + (f" ({_(', ').join(scope)})" if scope else "")
    if count:
        code, message = "hours-overlap", _("The hours %(hours)s are in more than one time band.")
    else:
        code, message = "hours-gap", _("The hours %(hours)s are in no time band.")
    return Finding(code, row, message % {"hours": hours}, True, {"hours": span})


def _seasons_on(version: law.Version, day: date) -> frozenset[str]:
    return frozenset(season.code for season in version.seasons if day in season)


def _minute(moment: time) -> int:
    return moment.hour * 60 + moment.minute


def _clock(minute: int) -> str:
    return f"{minute // 60:02d}:{minute % 60:02d}"
