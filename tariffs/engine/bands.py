"""Which of the given measures make up a band, or the total."""

from collections.abc import Collection, Iterable, Mapping
from itertools import combinations

from tariffs.engine.usage import EXPORTED, family, is_band
from tariffs.engine.verdicts import Cause, Refusal

Parts = Mapping[str, tuple[str, ...]]


def hours_of(bands: Iterable[str], parts: Parts) -> frozenset[str]:
    """The indivisible bands that these cover."""
    return frozenset(part for band in bands for part in parts.get(band) or (band,))


def summing_to(band: str, given: frozenset[str], parts: Parts) -> tuple[str, ...]:
    """The band itself if given, else all its parts, else nothing."""
    if band in given:
        return (band,)
    return parts[band] if band in parts and given.issuperset(parts[band]) else ()


def summing_to_total(given: Iterable[str], parts: Parts) -> tuple[str, ...]:
    """Given bands that count each given hour once."""
    bands = sorted(filter(is_band, given))
    hours = hours_of(bands, parts)
    sums = [band for band in bands if parts.get(band)]
    for count in range(len(sums), -1, -1):
        for chosen in combinations(sums, count):
            covered = hours_of(chosen, parts)
            disjoint = len(covered) == sum(len(parts[band]) for band in chosen)
            if disjoint and (hours - covered).issubset(bands):
                return (*chosen, *sorted(hours - covered))
    raise Refusal(Cause.OVERLAPPING_BANDS, measures=tuple(sums))


def summing_to_exports(given: Collection[str], parts: Parts) -> tuple[str, ...]:
    """The given measures that count each exported unit once."""
    if EXPORTED in given:
        return (EXPORTED,)
    within = [name.partition(".")[2] for name in given if family(name) == EXPORTED]
    return tuple(f"{EXPORTED}.{band}" for band in summing_to_total(within, parts))
