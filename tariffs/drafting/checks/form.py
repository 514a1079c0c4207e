"""The limits that the law sets on a tariff's own form: how many time bands, and how long."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import product

from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext as _

from regulator.core.display import display
from tariffs.drafting.checks import hours
from tariffs.drafting.checks.findings import Finding
from tariffs.engine import bands, law
from tariffs.engine.rules import measures_of
from tariffs.engine.usage import STANDARD_BANDS, is_band
from tariffs.models import Parameter, ParameterValue, Version, Window
from tariffs.quotes import wording
from tariffs.register import provisions
from tariffs.register.register import Register

Rule = Parameter.Rule
_MINUTES = 24 * 60


def of_version(row: Version, version: law.Version, register: Register) -> Iterator[Finding]:
    rules = (Rule.MOST_BANDS, Rule.MOST_HOURS, Rule.EXACT_HOURS)
    limits = list(provisions.in_force(row.category, *rules, period=row.period, register=register))
    windows = (
        [w for w in row.windows.select_related("licensee") if is_band(w.band)] if limits else []
    )
    for limit in limits:
        counts_bands = limit.parameter.rule == Rule.MOST_BANDS
        breaches = _too_many_bands if counts_bands else _wrong_hours
        for breach in dict.fromkeys(breaches(limit, row, version, windows, register)):
            message = _("%(breach)s See %(article)s.") % {
                "breach": breach,
                "article": limit.article,
            }
            details = {"parameter": limit.parameter.code}
            yield Finding(limit.parameter.rule, row, message, blocks=True, details=details)


def _too_many_bands(
    limit: ParameterValue,
    row: Version,
    version: law.Version,
    _windows: Sequence[Window],
    register: Register,
) -> Iterator[str]:
    known = {*STANDARD_BANDS, *(band.code for band in register.bands)}
    measures = {name for charge in version.charges for name in measures_of(charge.formula)}
    priced = {name for name in measures if is_band(name) and name in known}
    if len(priced) > limit.value:
        yield _("It prices %(count)s time bands, and the law allows at most %(limit)s.") % {
            "count": len(priced),
            "limit": display.number(limit.value),
        }
    allowed = set(limit.parameter.bands.split())
    for band in sorted(priced - allowed) if allowed else ():
        name = wording.measure_name(band, register=register)
        yield _("“%(name)s” is not among the time bands that the law allows.") % {"name": name}


def _wrong_hours(
    limit: ParameterValue,
    row: Version,
    version: law.Version,
    windows: Sequence[Window],
    register: Register,
) -> Iterator[str]:
    parameter = limit.parameter
    parts = register.law.categories[row.category.code].jurisdiction.bands
    message = _(
        "“%(name)s” lasts %(hours)s hours a day%(scope)s, and the law allows at most %(limit)s."
    )
    if is_exact := parameter.rule == Rule.EXACT_HOURS:
        message = _(
            "“%(name)s” lasts %(hours)s hours a day%(scope)s, and the law requires %(limit)s."
        )
    days = sorted(set(parameter.weekdays or "1234567"))
    for band, licensee in product(parameter.bands.split(), {w.licensee: None for w in windows}):
        within = {band, *bands.hours_of([band], parts)}
        own = [w for w in windows if w.licensee == licensee and w.band in within]
        wrong: dict[int, dict[str, None]] = {}
        for seasons, day in product(hours.season_sets(version), days) if own else ():
            minutes = _minutes([w for w in own if day in w.weekdays and w.season in ("", *seasons)])
            if minutes > limit.value * 60 or (is_exact and minutes < limit.value * 60):
                wrong.setdefault(minutes, {})[day] = None
        for minutes, on in wrong.items():
            scope = [str(WEEKDAYS[int(day) - 1]) for day in on] if len(on) < len(days) else []
            scope += [str(licensee)] if licensee else []
            yield message % {
                "name": wording.measure_name(band, register=register),
                "hours": display.number(round(Decimal(minutes) / 60, 2).normalize() + 0),
                "scope": f" ({_(', ').join(scope)})" if scope else "",
                "limit": display.number(limit.value),
            }


def _minutes(windows: Sequence[Window]) -> int:
    covered = set()
    for window in windows:
        start, end = (at.hour * 60 + at.minute for at in (window.start_time, window.end_time))
        covered |= {m % _MINUTES for m in range(start, end if end > start else end + _MINUTES)}
    return len(covered)
