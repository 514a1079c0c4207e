"""Finding the prices that reach a target. Every step is priced by the exact engine.

The free prices move by one percentage. Where that would raise some bill above the cap, they part
ways as little as reaching the target needs, towards the mix that yields most within the cap.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from fractions import Fraction
from math import floor
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from billing.studies import simplex
from regulator.core import money
from tariffs import engine
from tariffs.engine import Linear
from tariffs.quotes import frames
from tariffs.register.register import Register

Prices = tuple[Decimal, ...]
Factors = Sequence[Fraction]

MOST_TIMES = 20
_HALVINGS = 40
# A bill's lines are rounded one by one, which a straight line through them does not show.
_ROUNDING_ROOM = 2


class Unreachable(Exception):
    """`nearest` is the closest that the figure comes, or None if no prices keep to the cap."""

    def __init__(self, nearest: int | None) -> None:
        self.nearest = nearest


@dataclass(frozen=True)
class Price:
    """A block of a charge, by the charge's id and its own place."""

    charge: int
    tier: int
    value: Decimal


@dataclass(frozen=True)
class _Trial:
    figure: int
    bills: NDArray[np.int64]


class Solver:
    """`usage` has a row for each distinct bill, and its `weight`. `cap` is a share of the bill
    under the law `before`. The figure is revenue, or else the subsidy."""

    def __init__(
        self,
        usage: pl.DataFrame,
        free: Sequence[Price],
        *,
        before: engine.Law,
        draft: engine.Law,
        register: Register,
        of_subsidy: bool,
        decimals: int,
        cap: Fraction | None,
    ) -> None:
        self._free, self._draft, self._decimals = free, draft, decimals
        whole = frames.usage_of(usage, register=register)
        old, new = (engine.price(law, whole) for law in (before, draft))
        kept = np.delete(np.arange(usage.height), [*old.refusals, *new.refusals])
        self._usage = frames.usage_of(usage[kept], register=register)
        self._weights = usage["weight"].to_numpy()[kept].astype(object)
        self._ordinary = _unsubsidised(self._usage, register) if of_subsidy else None
        paid = old.totals[kept].astype(object)
        self._allowed = None if cap is None else paid + abs(paid) * cap.numerator // cap.denominator
        self._tried: dict[Prices, tuple[int, bool]] = {}

    def solve(self, target: int) -> tuple[Prices, int]:
        """The prices, and their figure: revenue at or just above the target, or subsidy at or just
        below it. Raises Unreachable."""
        ones = [Fraction(1)] * len(self._free)
        gains, _slopes = self._slopes(ones, range(len(ones)))
        # The subsidy falls with the subsidised prices and rises with the others. One side moves.
        self._sign = -1 if self._ordinary and any(gain < 0 for gain in gains) else 1
        moving = [j for j, gain in enumerate(gains) if gain * self._sign > 0]
        if not moving:
            raise Unreachable(self._outcome(ones)[0])

        def evenly(times: Fraction) -> list[Fraction]:
            return [times if j in moving else Fraction(1) for j in range(len(ones))]

        lowest, highest = evenly(Fraction(0)), evenly(Fraction(MOST_TIMES))
        if self._sign * (self._outcome(lowest)[0] - target) > 0:
            raise Unreachable(self._outcome(lowest)[0])
        if not self._outcome(lowest)[1]:
            raise Unreachable(None)
        if not self._outcome(highest)[1]:
            highest, _over = self._between(lowest, highest, lambda each: not self._outcome(each)[1])
            if not self._passes(highest, target):
                lowest, highest = highest, self._best_mix(highest, moving)
        if not self._passes(highest, target):
            raise Unreachable(self._outcome(highest)[0])
        short, past = self._between(lowest, highest, lambda each: self._passes(each, target))
        is_subsidy_rising = self._ordinary and self._sign > 0
        found = short if is_subsidy_rising and self._outcome(past)[0] > target else past
        if not self._outcome(found)[1]:
            raise Unreachable(self._outcome(lowest)[0])
        return self._prices(found), self._outcome(found)[0]

    def _passes(self, factors: Factors, target: int) -> bool:
        return self._sign * (self._outcome(factors)[0] - target) >= 0

    def _between(
        self, low: Factors, high: Factors, test: Callable[[Factors], bool]
    ) -> tuple[list[Fraction], list[Fraction]]:
        """Neighbouring points on the line, of which the second passes the test."""
        for _step in range(_HALVINGS):
            middle = [(a + b) / 2 for a, b in zip(low, high, strict=True)]
            low, high = (low, middle) if test(middle) else (middle, high)
        return list(low), list(high)

    def _best_mix(self, even: Factors, moving: list[int]) -> list[Fraction]:
        """The most that the cap allows, with no price below both the draft's and `even`'s."""
        start = [min(each, Fraction(1)) for each in even]
        gains, slopes = self._slopes(start, moving)
        room = (self._allowed - self._trial(start).bills - _ROUNDING_ROOM).clip(0)  # type: ignore[operator]
        gains = [self._sign * gain for gain in gains]
        steps = simplex.maximise(gains, slopes, room.astype(np.int64), most=MOST_TIMES)
        best = list(start)
        for j, step in zip(moving, steps, strict=True):
            best[j] += step
        if not self._outcome(best)[1]:
            best, _over = self._between(start, best, lambda each: not self._outcome(each)[1])
        return max(best, list(even), key=lambda each: self._sign * self._outcome(each)[0])

    def _slopes(self, at: Factors, places: Sequence[int]) -> tuple[list[int], NDArray[np.int64]]:
        """What the figure and each bill gain when one price grows by its whole self."""
        base = self._trial(at)
        raised = [self._trial([each + (j == k) for k, each in enumerate(at)]) for j in places]
        slopes = np.array([each.bills - base.bills for each in raised], dtype=np.int64)
        return [each.figure - base.figure for each in raised], slopes.T

    def _outcome(self, factors: Factors) -> tuple[int, bool]:
        """The figure, and whether every bill keeps to the cap."""
        if (prices := self._prices(factors)) not in self._tried:
            trial = self._trial(factors)
            keeps = self._allowed is None or bool((trial.bills <= self._allowed).all())
            self._tried[prices] = trial.figure, keeps
        return self._tried[prices]

    def _prices(self, factors: Factors) -> Prices:
        """Rounded down, so that rounding breaks no cap. One that stays is left as it is written."""
        places = self._decimals
        return tuple(
            price.value
            if factor == 1
            else money.to_decimal(
                floor(Fraction(price.value) * factor * 10**places), decimals=places
            )
            for price, factor in zip(self._free, factors, strict=True)
        )

    def _trial(self, factors: Factors) -> _Trial:
        keys = ((each.charge, each.tier) for each in self._free)
        law = _repriced(self._draft, dict(zip(keys, self._prices(factors), strict=True)))
        priced = engine.price(law, self._usage)
        figures = priced.totals - priced.taxes
        if self._ordinary:
            twin = engine.price(law, self._ordinary)
            figures = twin.totals - twin.taxes - figures
            figures[list(twin.refusals)] = 0
        return _Trial(int((figures * self._weights).sum()), priced.totals)


def _unsubsidised(usage: engine.Usage, register: Register) -> engine.Usage:
    subsidies = {code for code, each in register.entitlements.items() if each.is_subsidy}
    terms = [
        replace(each, holdings=tuple(h for h in each.holdings if h.entitlement not in subsidies))
        for each in usage.terms
    ]
    return replace(usage, terms=terms)


def _repriced(law: engine.Law, prices: dict[tuple[int, int], Decimal]) -> engine.Law:
    keys = {charge for charge, _tier in prices}

    def charge(old: Any) -> Any:
        tiers = tuple(
            replace(tier, price=Linear.parse(f"{prices[old.key, place]:f}"))
            if (old.key, place) in prices
            else tier
            for place, tier in enumerate(old.tiers)
        )
        return replace(old, tiers=tiers)

    def version(old: Any) -> Any:
        is_touched = any(each.key in keys for each in old.charges)
        return replace(old, charges=tuple(map(charge, old.charges))) if is_touched else old

    categories = {
        code: replace(each, versions=[version(one) for one in each.versions])
        for code, each in law.categories.items()
    }
    return replace(law, categories=categories)
