"""Who would pay more and who less under another law, added up as the usage streams past."""

from collections import Counter
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import polars as pl

from billing.bills import amounts
from billing.columns.exact import shared
from tariffs import engine
from tariffs.engine.usage import QUANTITY, is_band
from tariffs.models import Charge
from tariffs.quotes import frames, wording
from tariffs.register.register import Register

Role = Charge.Role

SUMS = ("bills", "winners", "losers", "before", "after", "subsidy_before", "subsidy_after")
# What a study made by an earlier release lacks. `held_after` is the subsidy under the draft,
# measured against the unsubsidised bill of today.
_LATER_SUMS = ("held_after", "levies_before", "levies_after", "used")
USE_PARTS, RISE_PARTS = 1000, 10_000
_KEYS = ("category", "use")
_SIGNIFICANT_DIGITS = 4
_MOST_CAUSES = 20


@dataclass
class Impact:
    """Keeps one row for each category and monthly use, so memory does not grow with the usage.

    A bill that either law refuses is left out of every sum, and counted by its cause.
    """

    before: engine.Law
    after: engine.Law
    register: Register
    decimals: int
    cells: pl.DataFrame | None = None
    refused: Counter[tuple[str, engine.Cause]] = field(default_factory=Counter)
    examples: dict[tuple[str, engine.Cause], engine.Refusal] = field(default_factory=dict)
    steepest: int | None = None

    def add(self, frame: pl.DataFrame) -> None:
        """`frame` has the columns of a usage file."""
        if frame.is_empty():
            return
        usage = frames.usage_of(frame, register=self.register)
        old, new = (
            amounts.price(usage, law=law, register=self.register, decimals=self.decimals)
            for law in (self.before, self.after)
        )
        priced = np.ones(frame.height, dtype=bool)
        for side, refusals in (("before", old.refusals), ("after", new.refusals)):
            for row, refusal in refusals.items():
                if priced[row]:
                    priced[row] = False
                    self.refused[side, refusal.cause] += 1
                    self.examples.setdefault((side, refusal.cause), refusal)
        before, after = (each.bills["total"] - self._sum(each, Role.TAX) for each in (old, new))
        is_helped = (old.bills["subsidy"] != 0) | (new.bills["subsidy"] != 0)
        self._note_rises(old.bills["total"].filter(priced), new.bills["total"].filter(priced))
        columns: dict[str, Any] = {
            "bills": pl.lit(1),
            "winners": new.bills["total"] < old.bills["total"],
            "losers": new.bills["total"] > old.bills["total"],
            "before": before,
            "after": after,
            "subsidy_before": old.bills["subsidy"],
            "subsidy_after": new.bills["subsidy"],
            "held_after": (old.bills["subsidy"] + before - after) * is_helped,
            "levies_before": self._sum(old, Role.LEVY),
            "levies_after": self._sum(new, Role.LEVY),
            "used": (_use(usage, pl.Decimal(38, 9)) * USE_PARTS).round(),
        }
        rows = frame.select("category", use=_monthly_use(usage), **columns).filter(priced)
        rows = rows.cast(dict.fromkeys((*SUMS, *_LATER_SUMS), pl.Int128))
        both = rows if self.cells is None else pl.concat([self.cells, rows])
        self.cells = both.group_by(_KEYS).sum()

    def _sum(self, priced: amounts.Pricing, role: str) -> pl.Series:
        """Each bill's lines in one role."""
        own = [pk for pk, each in self.register.charges.items() if each.role == role]
        sums = (
            priced.lines.filter(pl.col("charge").is_in(own)).group_by("row").agg(pl.sum("amount"))
        )
        nothing = pl.zeros(priced.bills.height, pl.Int64, eager=True)
        return nothing.scatter(sums["row"], sums["amount"])

    def _note_rises(self, before: pl.Series, after: pl.Series) -> None:
        bills = pl.DataFrame({"rise": after - before, "paid": before.abs(), "parts": RISE_PARTS})
        rises = bills.select(shared("rise", "parts", "paid")).to_series()
        known: list[Any] = [each for each in (self.steepest, rises.max()) if each is not None]
        self.steepest = max(known, default=None)

    def as_json(self) -> dict[str, Any]:
        """Amounts are in minor units. Tenths are taken apart for each unit of consumption."""
        refused = [
            {"side": key[0], "bills": count, "refusal": wording.refusal_as_json(self.examples[key])}
            for key, count in self.refused.most_common(_MOST_CAUSES)
        ]
        found = {"refused": refused, "categories": [], "tenths": [], "steepest": self.steepest}
        if self.cells is None or self.cells.is_empty():
            return found
        units = {code: each.unit for code, each in self.register.categories.items()}
        cells = self.cells.with_columns(unit=pl.col("category").replace_strict(units)).sort("use")
        bills = pl.col("bills").cast(pl.Int64)
        # Bills with the same use stay together, in the tenth where their middle one falls.
        tenth = ((2 * bills.cum_sum() - bills) * 5 // bills.sum() + 1).over("unit")
        by_use = cells.drop("category").group_by("unit", "use").sum().sort("use")
        by_tenth = by_use.with_columns(tenth=tenth).group_by("unit", "tenth")
        span = {"lowest": pl.min("use"), "highest": pl.max("use")}
        common = pl.col("use").filter((bills.cum_sum() - bills) * 100 < bills.sum() * 95).max()
        by_category = cells.group_by("category").agg(pl.sum(*SUMS, *_LATER_SUMS), common_use=common)
        return found | {
            "categories": by_category.sort("category").to_dicts(),
            "tenths": by_tenth.agg(pl.sum(*SUMS), **span).sort("unit", "tenth").to_dicts(),
        }


def _use(usage: engine.Usage, dtype: Any) -> pl.Expr:
    given = pl.col(QUANTITY).cast(dtype, strict=False)
    if bands := [
        pl.col(name).cast(dtype, strict=False) for name in usage.measures if is_band(name)
    ]:
        given = given.fill_null(pl.sum_horizontal(bands))
    return given.fill_null(0)


def _monthly_use(usage: engine.Usage) -> pl.Expr:
    """Roughly, since it only ranks the bills: no amount is computed from it."""
    months = np.array([float(t.period.months) if t.period.days > 0 else 1 for t in usage.terms])
    use = _use(usage, pl.Float64) / pl.Series(months[usage.term_index])
    return use.round_sig_figs(_SIGNIFICANT_DIGITS).clip(0, 10**15).round().cast(pl.Int64)
