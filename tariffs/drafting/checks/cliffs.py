"""Points where using more costs less, or one more unit makes the bill jump.

A bill can only break at a limit that its charges name, so the engine prices each side of each.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise, product

from django.utils.translation import gettext as _

from regulator.core import money
from regulator.core.display import display
from tariffs.drafting.checks import hours
from tariffs.drafting.checks.findings import Finding
from tariffs.engine import law
from tariffs.engine.results import shifted
from tariffs.engine.rules import measures_of
from tariffs.engine.usage import EXPORTED, POWER_FACTOR, QUANTITY, family, is_level
from tariffs.models import Version
from tariffs.quotes import quotes, wording
from tariffs.quotes.curves import Curve, entitlement_sets
from tariffs.register.register import Register

_HAIR = Fraction(1, 10**9)
# The curve's month has 31 days.
_MONTHS = {law.Per.DAY: Fraction(1, 31), law.Per.QUARTER: Fraction(3), law.Per.YEAR: Fraction(12)}
# Which tariff is cheaper at a given capacity depends on how much is used.
_USES = (0, 1_000, 100_000)


@dataclass(frozen=True)
class _Cliff:
    """From `low` to `high` of the measure, the bill goes from `before` to `after`."""

    code: str
    measure: str
    at: Fraction
    low: Fraction
    high: Fraction
    before: int
    after: int
    use: int


def of_version(row: Version, version: law.Version, register: Register) -> Iterator[Finding]:
    jurisdiction = register.law.categories[row.category.code].jurisdiction
    reported: dict[tuple[object, ...], list[frozenset[str]]] = {}
    for held, seasons in product(entitlement_sets(version), hours.season_sets(version)):
        curve = Curve(version, jurisdiction, row.start_date, held, seasons)
        for cliff in _cliffs(curve):
            # What holds with some entitlements is not said again for those and more.
            earlier = reported.setdefault((cliff.code, cliff.measure, cliff.at, seasons), [])
            if not any(fewer <= held for fewer in earlier):
                earlier.append(held)
                yield _finding(row, curve, cliff, register)


def _cliffs(curve: Curve) -> Iterator[_Cliff]:
    for measure, points in _points(curve).items():
        for use in _USES if is_level(measure) else (0,):
            yield from _along(curve, measure, sorted(points), use)


def _points(curve: Curve) -> dict[str, set[Fraction]]:
    """For each measure, the amounts in a month at which some charge changes course."""
    points: dict[str, set[Fraction]] = {QUANTITY: set()}
    for charge in curve.charges:
        formula = charge.formula
        months = _MONTHS.get(formula.per, 1)
        for gate in formula.gates:
            scale = 1 if is_level(gate.fact) else months
            points.setdefault(gate.fact, set()).update(Fraction(v) / scale for v in gate.values)
        if charge.ceiling:
            points[QUANTITY].add(charge.ceiling.evaluate(curve.value_of) / months)
        if formula.measure not in measures_of(formula) or formula.kind == law.Kind.POWER_FACTOR:
            continue
        times = charge.times.evaluate(curve.value_of) if charge.times else 0
        limits = [t.limit.evaluate(curve.value_of) / (times or 1) for t in charge.tiers if t.limit]
        if formula.limits_on_total:
            points[QUANTITY] |= {limit / months for limit in limits}
        elif formula.share:
            own = {limit / formula.share + formula.threshold for limit in limits}
            own |= {formula.threshold, formula.floor}
            scale = 1 if is_level(formula.measure) else months
            points.setdefault(formula.measure, set()).update(each / scale for each in own)
    for option in curve.version.options:
        if option.measure:
            points.setdefault(option.measure, set()).add(option.at_least)
    return {m: at for m, at in points.items() if family(m) not in (EXPORTED, POWER_FACTOR)}


def _along(curve: Curve, measure: str, points: list[Fraction], use: int) -> Iterator[_Cliff]:
    points = [Fraction(0), *(point for point in points if point > 0)]
    ends = [*points, 2 * points[-1] + 100]
    amounts = sorted(
        {max(end + step, Fraction(0)) for end in ends for step in (-1, -_HAIR, 0, _HAIR, 1)}
    )
    totals = curve.totals(measure, amounts, others={QUANTITY: use} if use else None)
    bill = {at: total for at, total in zip(amounts, totals, strict=True) if total is not None}
    if len(bill) < len(amounts):
        return
    rounding = len(curve.charges)

    def cliff(code: str, at: Fraction, low: Fraction, high: Fraction) -> _Cliff:
        return _Cliff(code, measure, at, low, high, bill[low], bill[high], use)

    for at in points[1:]:
        for near, low, high in ((at, at, at + 1), (at - _HAIR, max(at - 1, Fraction(0)), at)):
            step = bill[near + _HAIR] - bill[near]
            if abs(step) > rounding:
                if step < 0 and bill[high] >= bill[low]:
                    low, high = near, near + _HAIR
                yield cliff("jump" if step > 0 else "fall", at, low, high)
    for low, high in pairwise(ends):
        if bill[low + _HAIR] - bill[high - _HAIR] > rounding:
            yield _Cliff(
                "decline", measure, low, low, high, bill[low + _HAIR], bill[high - _HAIR], use
            )


def _finding(row: Version, curve: Curve, cliff: _Cliff, register: Register) -> Finding:
    jurisdiction = row.category.jurisdiction
    unit = quotes.measure_unit(cliff.measure, row.category)
    words = {
        name: f"{display.number(_shown(amount))} {unit}"
        for name, amount in (("at", cliff.at), ("low", cliff.low), ("high", cliff.high))
    } | {
        "before": display.money(cliff.before, jurisdiction),
        "after": display.money(cliff.after, jurisdiction),
    }
    if cliff.code == "jump":
        message = (
            _("The bill jumps just above %(at)s")
            if cliff.at < cliff.high
            else _("The bill jumps at %(at)s")
        )
    elif cliff.code == "fall":
        message = (
            _("The bill falls just above %(at)s")
            if cliff.at < cliff.high
            else _("The bill falls at %(at)s")
        )
    else:
        message = _("The bill falls steadily above %(at)s")
    sentence = _("%(what)s: a month at %(low)s costs %(before)s, and at %(high)s, %(after)s.")
    scope = [register.entitlements[code].name for code in sorted(curve.held)]
    scope += [season.name for season in row.seasons.all() if season.code in curve.seasons]
    if cliff.measure != QUANTITY:
        scope.append(wording.measure_name(cliff.measure, register=register))
    if cliff.use:
        scope.append(f"{display.number(cliff.use)} {row.category.get_unit_display()}")
    text = sentence % (words | {"what": message % words})
    if scope:
        text += " " + _("Case: %(case)s.") % {"case": _(", ").join(scope)}
    if curve.stand_ins:
        text += " " + _("For want of a value, 1 stands in for: %(names)s.") % {
            "names": _(", ").join(curve.stand_ins)
        }
    details = {
        "measure": cliff.measure,
        "at": _shown(cliff.at),
        "entitlements": sorted(curve.held),
        "seasons": sorted(curve.seasons),
        "total_before": money.to_text(cliff.before, decimals=jurisdiction.decimals),
        "total_after": money.to_text(cliff.after, decimals=jurisdiction.decimals),
    }
    return Finding("jump" if cliff.code == "jump" else "fall", row, text, details=details)


def _shown(amount: Fraction) -> str:
    """To three decimals, but for a hair's breadth beside a whole number."""
    places = 9 if abs(amount - round(amount)) == _HAIR else 3
    return f"{shifted(round(amount * 10**places), places):f}"
