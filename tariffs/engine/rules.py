"""A version reduced to numbers: the charges that apply to one kind of bill on one day."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import accumulate, pairwise

from tariffs.engine import bands
from tariffs.engine.law import Charge, Formula, Jurisdiction, Kind, Option, Version
from tariffs.engine.linear import Linear
from tariffs.engine.usage import (
    EARLIER_DEMAND,
    EXPORTED,
    KVARH,
    PEAK,
    POWER_FACTOR,
    QUANTITY,
    ZERO_WHEN_ABSENT,
    earlier,
    family,
    is_band,
)
from tariffs.engine.verdicts import Cause, Refusal

_PERCENT_KINDS = (Kind.PERCENTAGE, Kind.POWER_FACTOR)
_UNMEASURED_KINDS = (Kind.FIXED, Kind.MINIMUM, Kind.PERCENTAGE, Kind.ROUNDING)
# The part of a figure that differs from bill to bill: so much for each unit of some measures.
Slopes = tuple[tuple[Fraction, str], ...]


@dataclass(frozen=True)
class Rule:
    """`rates` are signed, in minor units; a percentage is a plain ratio. Two rules that would
    bill alike are equal, whichever article they come from.

    `rate_slopes` and `limit_slopes` are empty, or have an item for each rate or limit.
    """

    formula: Formula
    rates: tuple[Fraction, ...]
    limits: tuple[Fraction, ...]
    ceiling: Fraction | None
    charge: Charge = field(compare=False)
    rate_slopes: tuple[Slopes, ...] = ()
    limit_slopes: tuple[Slopes, ...] = ()
    times: Fraction = Fraction(1)

    @property
    def measures(self) -> tuple[str, ...]:
        return measures_of(self.formula)

    @property
    def looks_back(self) -> tuple[str, ...]:
        """What its ratchet reads. Plain `earlier_demand` will do if the bill has no other."""
        return (earlier(self.formula.measure),) if self.formula.ratchet else ()

    @property
    def is_free(self) -> bool:
        return not any(self.rates) and not self.rate_slopes


@dataclass(frozen=True)
class Rules:
    """`bands` maps each billed band to the measures that add up to it, in the order in which
    exports come off them. `energy` adds up to the total, `must_agree` to `quantity`, and `exports`
    to all that was exported.

    The last `ridden` rules are riders'. `meters_energy` has the codes of the version's lines that
    price use, whether or not they apply.
    """

    rules: tuple[Rule, ...]
    options: tuple[Option, ...]
    bands: tuple[tuple[str, tuple[str, ...]], ...]
    energy: tuple[str, ...]
    must_agree: tuple[str, ...]
    is_banded: bool
    nets_export: bool
    started_months: bool
    decimals: int
    exports: tuple[str, ...] = ()
    ridden: int = 0
    meters_energy: frozenset[str] = field(default=frozenset(), compare=False)

    @property
    def own(self) -> tuple[Rule, ...]:
        return self.rules[: len(self.rules) - self.ridden]


def applicable(
    version: Version, *, held: frozenset[str], seasons: frozenset[str], given: frozenset[str]
) -> list[Charge]:
    """Leaving aside the facts that a charge may ask for."""
    return [
        charge
        for charge in version.charges
        if charge.applies(held, seasons) and not _is_idle(charge.formula, given)
    ]


def prices_energy(formula: Formula, rules: Rules | None = None) -> bool:
    """Whether it is a price for use or, among these rules, a lump sum that stands in for one."""
    if rules and formula.kind == Kind.FIXED:
        return formula.code in rules.meters_energy
    is_use = formula.measure == QUANTITY or is_band(formula.measure)
    return formula.is_energy and is_use and formula.measure in measures_of(formula)


def measures_of(formula: Formula) -> tuple[str, ...]:
    """What a charge reads. Of the power factor and reactive energy, either will do."""
    if formula.kind in _UNMEASURED_KINDS:
        return ()
    if formula.kind == Kind.POWER_FACTOR:
        return (POWER_FACTOR, KVARH)
    if formula.kind == Kind.REACTIVE:
        return (QUANTITY, KVARH)
    return (formula.measure, formula.less_measure) if formula.less_measure else (formula.measure,)


def resolve(
    version: Version,
    charges: Sequence[Charge],
    *,
    values: Mapping[str, Fraction],
    given: frozenset[str],
    jurisdiction: Jurisdiction,
    riders: Sequence[Charge] = (),
) -> Rules:
    """`values` has every parameter and number fact that the charges name."""
    rules = [_rule(charge, values, jurisdiction.decimals) for charge in charges]
    added = [_rule(charge, values, jurisdiction.decimals) for charge in riders]
    options = tuple(o for o in version.options if any(r.formula.option == o.code for r in rules))
    named = [name for rule in rules for name in measures_of(rule.formula) if is_band(name)]
    order = dict.fromkeys([*(band for band in version.export_order if band in named), *named])
    sums = {band: bands.summing_to(band, given, jurisdiction.bands) for band in order}
    sums = {band: parts for band, parts in sums.items() if parts}
    is_banded = bool(named) and not any(
        rule.formula.is_energy and QUANTITY in measures_of(rule.formula) for rule in rules
    )
    if is_banded:
        own = bands.summing_to_total(sums, jurisdiction.bands)
        energy = by_band = tuple(name for band in own for name in sums[band])
    else:
        by_band = bands.summing_to_total(given, jurisdiction.bands)
        energy = (QUANTITY,) if QUANTITY in given else by_band
        # Where the peak bears a surcharge on a price for all use, it is not all the use.
        if energy == (PEAK,) and PEAK in named:
            energy = ()
    for band in filter(is_band, (name for rule in added for name in rule.measures)):
        if parts := bands.summing_to(band, given, jurisdiction.bands):
            sums[band] = parts
    known = {*given, *sums, *ZERO_WHEN_ABSENT, *([QUANTITY] if energy else [])}
    exports = bands.summing_to_exports(given, jurisdiction.bands)
    if EXPORTED not in given:
        known |= {n for rule in (*rules, *added) for n in rule.measures if family(n) == EXPORTED}
    looked_back = {name for rule in (*rules, *added) for name in rule.looks_back}
    if EARLIER_DEMAND in given and len(looked_back) == 1:
        known |= looked_back
    kept = _measurable(rules, options, known, is_banded=is_banded)
    ridden = _measurable(added, (), known, is_banded=False)
    complete = is_banded or (len(by_band) > 1 and not named)
    return Rules(
        rules=kept + ridden,
        options=options,
        bands=tuple(sums.items()),
        energy=energy,
        must_agree=by_band if complete and QUANTITY in given else (),
        is_banded=is_banded,
        nets_export=version.nets_export and bool(exports),
        started_months=version.started_months,
        decimals=jurisdiction.decimals,
        exports=exports,
        ridden=len(ridden),
        meters_energy=frozenset(
            each.formula.code for each in version.charges if prices_energy(each.formula)
        ),
    )


def _is_idle(formula: Formula, given: frozenset[str]) -> bool:
    name = family(formula.measure)
    absent = name in ZERO_WHEN_ABSENT and name not in map(family, given)
    return absent and formula.kind == Kind.PER_UNIT and not formula.floor


def _rule(charge: Charge, values: Mapping[str, Fraction], decimals: int) -> Rule:
    formula = charge.formula
    money = Fraction(1 if charge.in_minor_units else 10**decimals)
    unit = Fraction(1, 100) if formula.kind in _PERCENT_KINDS else money
    if formula.is_credit and formula.kind != Kind.ROUNDING:
        unit = -unit
    # The limits of a percentage are amounts of its base.
    limit_unit = money if formula.kind == Kind.PERCENTAGE else Fraction(1)

    def level(figure: Linear) -> Fraction:
        return figure.evaluate(lambda name: Fraction(0) if name in charge.reads else values[name])

    def slopes(figures: list[Linear], scale: Fraction) -> tuple[Slopes, ...]:
        found = tuple(
            tuple((Fraction(n) * scale, name) for n, name in figure.terms if name in charge.reads)
            for figure in figures
        )
        return found if any(found) else ()

    prices = [tier.price for tier in charge.tiers if tier.price]
    bounds = [tier.limit for tier in charge.tiers if tier.limit]
    limits = tuple(level(figure) * limit_unit for figure in bounds)
    limit_slopes = slopes(bounds, limit_unit)
    ceiling = level(charge.ceiling) if charge.ceiling else None
    times = level(charge.times) if charge.times else Fraction(1)
    # A limit that moves with a fact or a measure may overtake the next, and so empty a block.
    moves = limit_slopes or any(n in charge.facts for each in bounds for n in each.parameters)
    if moves and not limit_slopes:
        limits = tuple(accumulate(limits, max, initial=Fraction(0)))[1:]
    in_order = moves or all(a <= b for a, b in pairwise((Fraction(0), *limits)))
    if not in_order or (ceiling or 0) < 0:
        raise Refusal(Cause.LIMITS_OUT_OF_ORDER, charges=(charge.key,))
    rates = tuple(level(figure) * unit for figure in prices)
    if times <= 0 or (formula.kind == Kind.ROUNDING and rates[0] <= 0):
        raise Refusal(Cause.NOT_ABOVE_ZERO, charges=(charge.key,))
    return Rule(formula, rates, limits, ceiling, charge, slopes(prices, unit), limit_slopes, times)


def _measurable(
    rules: list[Rule], options: tuple[Option, ...], known: set[str], *, is_banded: bool
) -> tuple[Rule, ...]:
    """A missing measure drops a charge whose price is zero, and refuses the bill otherwise."""
    kept, missing = [], [o.measure for o in options if o.measure and o.measure not in known]
    lacks_power_factor = False
    for rule in rules:
        needed = (*rule.measures, *rule.charge.reads, *rule.looks_back)
        lacking = [name for name in needed if name not in known]
        is_power_factor = rule.formula.kind == Kind.POWER_FACTOR
        if not lacking or (is_power_factor and lacking in ([POWER_FACTOR], [KVARH])):
            kept.append(rule)
        elif not rule.is_free and is_power_factor:
            lacks_power_factor = True
        elif not rule.is_free:
            missing += lacking
    if is_banded and any(map(is_band, missing)):
        missing = [name for name in missing if name != QUANTITY]
    if missing:
        raise Refusal(Cause.MISSING_MEASURE, measures=tuple(dict.fromkeys(missing)))
    if lacks_power_factor:
        raise Refusal(Cause.MISSING_POWER_FACTOR)
    return tuple(kept)
