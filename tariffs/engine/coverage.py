"""That every unit used is billed once, by the slices of the bill that have a price for it."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from tariffs.engine import bands
from tariffs.engine.rules import Rule, Rules, prices_energy
from tariffs.engine.usage import QUANTITY, UNBANDED, is_band

Weights = tuple[tuple[str, Fraction], ...]


def spread(
    slices: Sequence[tuple[Rules, Fraction]], given: frozenset[str], parts: bands.Parts
) -> list[Weights]:
    """For each slice, given with its share of the days, the bands of which it takes another share.

    A band that exists only in summer was all used in summer. So the slices that bill by band hand
    their part of it to those among them that price it. The other slices keep their part, unless
    their own use is given as `unbanded`.
    """
    weights: list[list[tuple[str, Fraction]]] = [[] for _ in slices]
    timed = {number: _hours(rules.own, parts) for number, (rules, _) in enumerate(slices)}
    every = bands.hours_of(filter(is_band, given - {UNBANDED}), parts)
    # Beside a price for all use, a price for just some of the bands is only a surcharge.
    by_band = any(hours >= every for hours in timed.values())
    timed = {
        number: timed[number]
        for number, (rules, _) in enumerate(slices)
        if rules.is_banded or (by_band and any(map(_prices_band, rules.own)))
    }
    if UNBANDED in given:
        timed = {n: timed.get(n) or frozenset([UNBANDED]) for n in range(len(slices))}
    for band in sorted(filter(is_band, given)) if len(timed) > 1 else ():
        hours = bands.hours_of([band], parts)
        pricing = [number for number in timed if hours <= timed[number]]
        lacking = [number for number in timed if hours.isdisjoint(timed[number])]
        if pricing and lacking:
            kept, handed = (sum(slices[n][1] for n in each) for each in (pricing, lacking))
            for number in pricing:
                weights[number].append((band, slices[number][1] * (kept + handed) / kept))
            for number in lacking:
                weights[number].append((band, Fraction(0)))
    return [tuple(each) for each in weights]


def unpriced(
    slices: Sequence[tuple[Rules, Weights]], given: frozenset[str], parts: bands.Parts
) -> tuple[str, ...]:
    """The measures of which some would go unbilled: given bands, or `quantity` for all use."""
    read = {name for rules, _ in slices for _, names in rules.bands for name in names}
    found, has_bands = set(), any(map(is_band, given))
    for rules, weights in slices:
        elsewhere = {band for band, weight in weights if not weight}
        for tariff in tariffs_in(rules):
            if rules.meters_energy and not any(prices_energy(r.formula, rules) for r in tariff):
                found.add(QUANTITY)
            priced = _hours(tariff, parts) if has_bands else None
            if not priced or any(_prices_total(rule) for rule in tariff):
                continue
            for band in filter(is_band, given - elsewhere):
                hours = bands.hours_of([band], parts)
                # A sum that no slice reads is accounted for by its parts.
                is_aside = band not in read and band in parts and given.issuperset(parts[band])
                if not hours <= priced and not is_aside:
                    found.add(band)
    return tuple(sorted(found))


def tariffs_in(rules: Rules) -> Iterator[list[Rule]]:
    """The version's own rules under each cheaper-of option, or else all of them."""
    for option in [each.code for each in rules.options] or [""]:
        yield [rule for rule in rules.own if rule.formula.option in ("", option)]


def _hours(rules: Sequence[Rule], parts: bands.Parts) -> frozenset[str]:
    priced = [rule for rule in rules if _prices_band(rule)] or rules
    return bands.hours_of(filter(is_band, (n for r in priced for n in r.measures)), parts)


def _prices_band(rule: Rule) -> bool:
    return rule.formula.is_energy and any(map(is_band, rule.measures))


def _prices_total(rule: Rule) -> bool:
    return rule.formula.is_energy and QUANTITY in rule.measures
