"""From the errors found in a sample to the error of all the bills, with its bounds.

An error is the amount billed less the right one, in minor units. Only the factors taken from the
normal and Poisson distributions are floats.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import ceil, exp, floor, isqrt, lgamma, log
from statistics import NormalDist

Finding = tuple[int, int]  # billed, and right


@dataclass(frozen=True)
class Projection:
    """`most_wrong` bounds the share of bills that are wrong, or by monetary unit the share of the
    money that is in wrong bills."""

    error: int
    lowest: int
    highest: int
    most_wrong: Fraction


def random(findings: Sequence[Finding], *, population: int, confidence: int) -> Projection:
    """Difference estimation, with two-sided normal bounds corrected for a finite population."""
    errors, size = [billed - right for billed, right in findings], len(findings)
    wrong, mean = sum(map(bool, errors)), Fraction(sum(errors), size)
    if size == population:
        return Projection(sum(errors), sum(errors), sum(errors), Fraction(wrong, size))
    variance = sum((error - mean) ** 2 for error in errors) / (size - 1)
    z = Fraction(NormalDist().inv_cdf((100 + confidence) / 200))
    margin = isqrt(ceil(z**2 * variance * population * (population - size) / size)) + bool(variance)
    total = mean * population
    most = min(poisson_factor(wrong, confidence) / size, Fraction(1))
    return Projection(round(total), floor(total) - margin, ceil(total) + margin, most)


def monetary(findings: Sequence[Finding], *, book: int, size: int, confidence: int) -> Projection:
    """The Stringer bound, one-sided each way. A bill as large as the interval was certain to be
    drawn, so its error counts as it is."""
    interval = Fraction(book, size)
    certain = sum(billed - right for billed, right in findings if billed >= interval)
    taints = [Fraction(billed - right, billed) for billed, right in findings if billed < interval]
    over, under = ([side * t for t in taints if side * t > 0] for side in (1, -1))
    wrong = sum(ceil(billed / interval) for billed, right in findings if billed != right)
    return Projection(
        error=round(certain + interval * sum(taints)),
        lowest=floor(certain + interval * (sum(over) - _stringer(under, confidence))),
        highest=ceil(certain + interval * (_stringer(over, confidence) - sum(under))),
        most_wrong=min(poisson_factor(wrong, confidence) / size, Fraction(1)),
    )


def poisson_factor(errors: int, confidence: int) -> Fraction:
    """The mean at which so few errors would be seen only (100 − confidence) times in a hundred."""
    low, high = 0.0, 2.0 * errors + 20
    for _step in range(50):
        mean = (low + high) / 2
        chance = sum(exp(k * log(mean) - mean - lgamma(k + 1)) for k in range(errors + 1))
        low, high = (mean, high) if chance * 100 > 100 - confidence else (low, mean)
    return Fraction(ceil(high * 10_000), 10_000)


def _stringer(taints: Sequence[Fraction], confidence: int) -> Fraction:
    bound = factor = poisson_factor(0, confidence)
    for count, taint in enumerate(sorted(taints, reverse=True), start=1):
        previous, factor = factor, poisson_factor(count, confidence)
        bound += (factor - previous) * taint
    return bound
