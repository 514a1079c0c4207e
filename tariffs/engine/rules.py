"""A version reduced to numbers: the charges that apply to one kind of bill on one day."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise

from tariffs.engine import bands
from tariffs.engine.law import Charge, Formula, Jurisdiction, Kind, Option, Version
from tariffs.engine.usage import (
    EXPORTED,
    KVARH,
    POWER_FACTOR,
    QUANTITY,
    ZERO_WHEN_ABSENT,
    is_band,
)
from tariffs.engine.verdicts import Cause, Refusal

_PERCENT_KINDS = (Kind.PERCENTAGE, Kind.POWER_FACTOR)
_UNMEASURED_KINDS = (Kind.FIXED, Kind.MINIMUM, Kind.PERCENTAGE)


@dataclass(frozen=True)
class Rule:
    """`rates` are signed, in minor units; a percentage is a plain ratio. Two rules that would
    bill alike are equal, whichever article they come from."""

    formula: Formula
    rates: tuple[Fraction, ...]
    limits: tuple[Fraction, ...]
    ceiling: Fraction | None
    charge: Charge = field(compare=False)


@dataclass(frozen=True)
class Rules:
    """`bands` maps each billed band to the measures that add up to it, in the order in which
    exports come off them. `energy` adds up to the total, and `must_agree` to `quantity`."""

    rules: tuple[Rule, ...]
    options: tuple[Option, ...]
    bands: tuple[tuple[str, tuple[str, ...]], ...]
    energy: tuple[str, ...]
    must_agree: tuple[str, ...]
    is_banded: bool
    nets_export: bool
    started_months: bool
    decimals: int


def applicable(
    version: Version, *, held: frozenset[str], seasons: frozenset[str], given: frozenset[str]
) -> list[Charge]:
    return [
        charge
        for charge in version.charges
        if charge.applies(held, seasons) and not _is_idle(charge.formula, given)
    ]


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
) -> Rules:
    rules = [_rule(charge, values, jurisdiction.decimals) for charge in charges]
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
    known = {*given, *sums, *ZERO_WHEN_ABSENT, *([QUANTITY] if energy else [])}
    complete = is_banded or (len(by_band) > 1 and not named)
    return Rules(
        rules=_measurable(rules, options, known, is_banded=is_banded),
        options=options,
        bands=tuple(sums.items()),
        energy=energy,
        must_agree=by_band if complete and QUANTITY in given else (),
        is_banded=is_banded,
        nets_export=version.nets_export and EXPORTED in given,
        started_months=version.started_months,
        decimals=jurisdiction.decimals,
    )


def _is_idle(formula: Formula, given: frozenset[str]) -> bool:
    absent = formula.measure in ZERO_WHEN_ABSENT and formula.measure not in given
    return absent and formula.kind == Kind.PER_UNIT and not formula.floor


def _rule(charge: Charge, values: Mapping[str, Fraction], decimals: int) -> Rule:
    unit = Fraction(1 if charge.in_minor_units else 10**decimals)
    if charge.formula.kind in _PERCENT_KINDS:
        unit = Fraction(1, 100)
    if charge.formula.is_credit:
        unit = -unit
    value_of = values.__getitem__
    limits = tuple(tier.limit.evaluate(value_of) for tier in charge.tiers if tier.limit)
    ceiling = charge.ceiling.evaluate(value_of) if charge.ceiling else None
    if any(a > b for a, b in pairwise((Fraction(0), *limits))) or (ceiling or 0) < 0:
        raise Refusal(Cause.LIMITS_OUT_OF_ORDER, charges=(charge.key,))
    rates = tuple(tier.price.evaluate(value_of) * unit for tier in charge.tiers if tier.price)
    return Rule(charge.formula, rates, limits, ceiling, charge)


def _measurable(
    rules: list[Rule], options: tuple[Option, ...], known: set[str], *, is_banded: bool
) -> tuple[Rule, ...]:
    """A missing measure drops a charge whose price is zero, and refuses the bill otherwise."""
    kept, missing = [], [o.measure for o in options if o.measure and o.measure not in known]
    lacks_power_factor = False
    for rule in rules:
        lacking = [name for name in measures_of(rule.formula) if name not in known]
        is_power_factor = rule.formula.kind == Kind.POWER_FACTOR
        if not lacking or (is_power_factor and len(lacking) == 1):
            kept.append(rule)
        elif any(rule.rates) and is_power_factor:
            lacks_power_factor = True
        elif any(rule.rates):
            missing += lacking
    if is_banded and any(map(is_band, missing)):
        missing = [name for name in missing if name != QUANTITY]
    if missing:
        raise Refusal(Cause.MISSING_MEASURE, measures=tuple(dict.fromkeys(missing)))
    if lacks_power_factor:
        raise Refusal(Cause.MISSING_POWER_FACTOR)
    return tuple(kept)
