"""Setting what was billed against what the law charges, a column of bills at a time."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from itertools import zip_longest
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from billing.oversight.checking.causes import LAWFUL_CAUSES, Cause, Verdict
from billing.oversight.checking.mistakes import Guess, Mistakes
from tariffs import engine
from tariffs.engine import Column, Measure, Priced, Terms, Usage
from tariffs.engine.column import ONE, ZERO, Mask
from tariffs.engine.plans import Plan
from tariffs.quotes import frames
from tariffs.register.register import Register

Numbers = NDArray[np.intp]

_MOST_DECIMALS = 4
_MOST_REMEMBERED = 150_000


class Checker:
    """Keeps what it has worked out from one batch of a file to the next."""

    def __init__(self, register: Register, *, tolerance: Decimal = Decimal(0)) -> None:
        self._register = register
        self._tolerance = Column.of([tolerance])
        self._mistakes = Mistakes(register)
        self._laws = {cause: self._mistakes.new_law() for cause in Cause}
        self._suspects = self._mistakes.in_order()
        self._guesses: dict[tuple[object, Terms], list[Guess]] = {}

    def check(
        self, usage: Usage, priced: Priced, *, billed: pl.Series, days: pl.DataFrame | None = None
    ) -> pl.DataFrame:
        """`lawful`, `difference`, `likely_cause`, `verdict` and `detail` for each row.

        `billed` is decimal text in the currency's main unit, and comes back as `shown_billed`
        with the currency's decimals. Refused rows have only a verdict. `days` gives each
        bill's `days`, and the `fresh` ones, not billed before: only their share is lawful.
        """
        decimals = _by_plan(priced, lambda plan: plan.decimals)
        minor_unit = Column.over(10 ** (_MOST_DECIMALS - decimals), 10**_MOST_DECIMALS)
        amounts = frames.column_of(billed)
        totals, repeated = _for_fresh_days(priced, days)
        lawful = Column.over(totals) * minor_unit
        difference = amounts - lawful
        # From here on, amounts are in minor units, as the engine's totals are.
        findings = _Findings(amounts * Column.over(10**decimals), priced)

        findings.explain(repeated, Cause.BILLED_TWICE, "")
        findings.settle(~(_size(difference) > self._tolerance), Cause.WITHIN_TOLERANCE)
        is_maximum = _by_plan(priced, self._is_maximum_price).astype(bool)
        findings.settle(is_maximum & (difference < ZERO), Cause.BELOW_MAXIMUM)
        findings.settle(_is_rounded_once(findings.billed, priced), Cause.ROUNDING)
        for cause, guess in self._suspects:
            if cause == Cause.WRONG_CATEGORY:
                findings.settle(
                    _is_rounded_short(findings.billed, priced, decimals), Cause.ROUNDING
                )
            self._try(cause, guess, usage, findings)
        findings.settle(findings.open, Cause.UNEXPLAINED)
        self._forget_if_full()
        shown = {"shown_billed": amounts, "lawful": lawful, "difference": difference}
        return findings.frame(shown, decimals)

    def _is_maximum_price(self, plan: Plan) -> bool:
        used = (self._register.versions[key] for key in plan.versions)
        return all(each.is_maximum_price for each in used if not each.is_rider)

    def _try(
        self,
        cause: Cause,
        guess: Callable[[Terms], Iterator[Guess]],
        usage: Usage,
        findings: "_Findings",
    ) -> None:
        """Price each row still unexplained on its first guess, then its second, and so on."""
        in_use = np.unique(usage.term_index[findings.open]).tolist()
        for terms in (usage.terms[term] for term in in_use):
            if (guess, terms) not in self._guesses:
                self._guesses[guess, terms] = list(guess(terms))
        for guesses in zip_longest(*(self._guesses[guess, usage.terms[term]] for term in in_use)):
            live = set(usage.term_index[findings.open].tolist())
            tried = {t: each for t, each in zip(in_use, guesses, strict=True) if each and t in live}
            position = np.full(len(usage.terms), -1)
            position[list(tried)] = np.arange(len(tried))
            index = position[usage.term_index]
            rows = np.flatnonzero(findings.open & (index >= 0))
            if len(rows):
                terms_tried = [each.terms for each in tried.values()]
                priced = engine.price(self._laws[cause], _part(usage, rows, terms_tried, index))
                # The distributor may also round in its own way.
                gap = _size(findings.billed.take(rows) - Column.over(priced.totals))
                fits = np.broadcast_to(~(gap > ONE), len(rows)).copy()
                fits[list(priced.refusals)] = False
                details = np.array([each.detail for each in tried.values()], dtype=object)
                findings.explain(rows[fits], cause, details[index[rows[fits]]])

    def _forget_if_full(self) -> None:
        memos: list[dict[Any, Any]] = [self._guesses, *(law.memo for law in self._laws.values())]
        if sum(map(len, memos)) > _MOST_REMEMBERED:
            for memo in memos:
                memo.clear()


class _Findings:
    """`open` marks the rows that differ from the law for a cause not yet found."""

    def __init__(self, billed: Column, priced: Priced) -> None:
        self.billed = billed
        self._refused = np.zeros(len(priced), dtype=bool)
        self._refused[list(priced.refusals)] = True
        self.open = billed.differs(Column.over(priced.totals)) & ~self._refused
        self._causes = np.full(len(priced), "", dtype=object)
        self._details = np.full(len(priced), "", dtype=object)

    def settle(self, fits: Mask, cause: Cause) -> None:
        self.explain(np.flatnonzero(self.open & fits), cause, "")

    def explain(self, rows: Numbers, cause: Cause, details: object) -> None:
        self._causes[rows], self._details[rows], self.open[rows] = cause.value, details, False

    def frame(self, amounts: dict[str, Column], decimals: Numbers) -> pl.DataFrame:
        found = pl.DataFrame(
            {
                **{name: _texts(column, decimals) for name, column in amounts.items()},
                "likely_cause": pl.Series(self._causes.tolist(), dtype=pl.String),
                "detail": pl.Series(self._details.tolist(), dtype=pl.String),
                "is_over": np.broadcast_to(amounts["difference"] > ZERO, len(decimals)),
                "is_refused": self._refused,
            }
        )
        verdict = (
            pl.when("is_refused")
            .then(pl.lit(Verdict.REFUSED.value))
            .when(pl.col("likely_cause").is_in(["", *LAWFUL_CAUSES]))
            .then(pl.lit(Verdict.LAWFUL.value))
            .when("is_over")
            .then(pl.lit(Verdict.OVERCHARGED.value))
            .otherwise(pl.lit(Verdict.UNDERCHARGED.value))
        )
        known = pl.col(*amounts, "likely_cause", "detail")
        return found.select(pl.when(~pl.col("is_refused")).then(known), verdict=verdict)


def _for_fresh_days(priced: Priced, days: pl.DataFrame | None) -> tuple[NDArray[Any], Numbers]:
    """The lawful totals, and the rows that repeat some days."""
    if days is None:
        return priced.totals, np.zeros(0, dtype=np.intp)
    fresh, whole = (days[name].to_numpy() for name in ("fresh", "days"))
    repeated = np.setdiff1d(np.flatnonzero(fresh < whole), list(priced.refusals))
    totals = priced.totals.copy()
    exact = totals[repeated].astype(object) * fresh[repeated]
    totals[repeated] = np.sign(exact) * (
        (2 * abs(exact) + whole[repeated]) // (2 * whole[repeated])
    )
    return totals, repeated


def _by_plan(priced: Priced, value: Callable[[Plan], int]) -> Numbers:
    values = [value(plan) if isinstance(plan, Plan) else 0 for plan in priced.plans]
    return np.array(values, dtype=np.intp)[priced.plan_index]


def _size(amounts: Column) -> Column:
    return amounts.at_least(amounts * -1)


def _part(usage: Usage, rows: Numbers, terms: list[Terms], index: Numbers) -> Usage:
    measures = {
        name: Measure(each.values.take(rows), None if each.given is None else each.given[rows])
        for name, each in usage.measures.items()
    }
    return Usage(terms, index[rows], measures)


def _is_rounded_once(billed: Column, priced: Priced) -> Mask:
    """No further out than if the lines had been left unrounded, and only the total rounded."""
    halves = np.ones(len(priced), dtype=np.int64)
    for line in priced.lines():
        halves[line.rows] += 1
    return ~(_size(billed - Column.over(priced.totals)) > Column.over(halves, 2))


def _is_rounded_short(billed: Column, priced: Priced, decimals: Numbers) -> Mask:
    """Rounded or cut to fewer decimals than the currency has."""
    fits = np.zeros(len(priced), dtype=bool)
    for dropped in range(1, _MOST_DECIMALS + 1):
        step = 10**dropped
        rounded = (Column.over(priced.totals) * Fraction(1, step)).rounded() * step
        cut = Column.over(priced.totals // step) * step
        fits |= (decimals >= dropped) & ~(billed.differs(rounded) & billed.differs(cut))
    # A small bill that was never charged is not a matter of rounding.
    return fits & billed.differs(ZERO)


def _texts(amounts: Column, decimals: Numbers) -> pl.Series:
    """With the currency's decimals, and more only where the amount has more."""
    places = next(n for n in range(_MOST_DECIMALS, 99) if 10**n % amounts.denominator == 0)
    digits = np.broadcast_to((amounts * 10**places).rounded().numerators, len(decimals))
    parts = frames.text_of(digits, places=places, trim=True).str.split_exact(".", 1).struct.unnest()
    whole, fraction = pl.nth(0), pl.nth(1).fill_null("").str.pad_end(pl.nth(2), "0")
    text = pl.concat_str(whole, fraction, separator=".").str.strip_suffix(".")
    return parts.with_columns(decimals=decimals).select(text).to_series()
