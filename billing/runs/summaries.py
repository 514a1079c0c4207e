"""What a chunk's or a run's documents add up to, net of reversals, kept as JSON for its review."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, Self

import polars as pl

from billing.bills import snapshots
from billing.models import Bill
from billing.runs.documents_owed import Owed

Key = tuple[Any, ...]
# Among the counts, in minor units: the corrections, up or down, to each holder's each month; and
# what the limit on back-billing takes off.
CORRECTED_AMOUNT, BARRED_AMOUNT = "corrected_amount", "barred_amount"
_TABLES = ("categories", "lines", "assumptions", "months")


@dataclass(frozen=True)
class Month:
    """A month's corrections. `bills` counts those reversed."""

    month: date | None
    bills: int
    old_total: int
    new_total: int

    @property
    def difference(self) -> int:
        return self.new_total - self.old_total

    @classmethod
    def overall(cls, months: Sequence["Month"]) -> Self:
        return cls(None, *(sum(getattr(each, name) for each in months) for name in CHANGES))


_IS_REVERSAL = pl.col("reverses_id").is_not_null()
CHANGES = {
    "bills": _IS_REVERSAL.sum(),
    "old_total": (-pl.col("total")).filter(_IS_REVERSAL).cast(pl.Int128).sum(),
    "new_total": pl.col("total").filter(~_IS_REVERSAL).cast(pl.Int128).sum(),
}


@dataclass(frozen=True)
class Summary:
    """`counts` has `bill`, `reversal`, `assumed` and each kind of RunItem. `categories` is keyed by
    month (as ISO text), category id and `bills`, `total` or `subsidy`; `lines` by charge id and
    tier. `assumptions` counts the bills behind each notice of an assumed figure. `months` has the
    CHANGES of each month, for the accounts that are corrected."""

    counts: Counter[str] = field(default_factory=Counter)
    categories: Counter[Key] = field(default_factory=Counter)
    lines: Counter[Key] = field(default_factory=Counter)
    assumptions: Counter[Key] = field(default_factory=Counter)
    months: Counter[Key] = field(default_factory=Counter)

    @classmethod
    def of(cls, owed: Owed) -> Self:
        summary, documents = cls(), owed.documents
        for frame in (documents, owed.items):
            summary.counts.update(dict(frame.group_by("kind").len().iter_rows()))
        is_bill = pl.col("kind") == Bill.Kind.BILL.value
        by_category = documents.group_by(pl.col("month").cast(pl.String), "basis__category_id").agg(
            pl.when(is_bill).then(1).otherwise(-1).sum(), _sum("total"), _sum("subsidy")
        )
        for month, category, *figures in by_category.iter_rows():
            for name, figure in zip(("bills", "total", "subsidy"), figures, strict=True):
                summary.categories[month, category, name] = figure
        alike = documents["lines"].value_counts()
        lines = snapshots.unpacked(alike["lines"])
        lines = lines.with_columns(pl.col("amount").cast(pl.Int128) * alike["count"][lines["row"]])
        for charge, tier, amount in lines.group_by("charge", "tier").agg(_sum("amount")).rows():
            summary.lines[charge, tier] = amount
        for digest, count in documents.filter(is_bill).group_by("basis__digest").len().iter_rows():
            basis = owed.bases[digest]
            summary.counts["assumed"] += count * basis.is_assumed
            for remark, subject, assumed in basis.content["notices"]:
                if assumed:
                    summary.assumptions[remark, subject] += count
        summary._add_corrections(documents)
        return summary

    def _add_corrections(self, documents: pl.DataFrame) -> None:
        corrected = documents.join(documents.filter(_IS_REVERSAL), on="account_id", how="semi")
        if corrected.is_empty():
            return
        by_month = corrected.group_by(pl.col("month").cast(pl.String)).agg(**CHANGES)
        for row in by_month.iter_rows(named=True):
            self.months.update({(row["month"], name): row[name] for name in CHANGES})
        again = corrected.filter(_IS_REVERSAL.any().over("account_id", "month"))
        # Older bills name no holder, who is then the one with the same name.
        holder = pl.col("holder_id")
        again = again.with_columns(holder.fill_null(holder.max().over("account_id", "name")))
        changes = again.group_by("account_id", "holder_id", "month").agg(_sum("total"))
        self.counts[CORRECTED_AMOUNT] = sum(map(abs, changes["total"]))

    @property
    def by_month(self) -> list[Month]:
        return [
            Month(date.fromisoformat(month), *(self.months[month, name] for name in CHANGES))
            for month in sorted({month for month, _name in self.months})
        ]

    @classmethod
    def from_json(cls, parts: Iterable[dict[str, Any]]) -> Self:
        """The sum of any number of stored summaries."""
        summary = cls()
        for part in parts:
            summary.counts.update(part.get("counts", {}))
            for name in _TABLES:
                getattr(summary, name).update(
                    {tuple(row[:-1]): row[-1] for row in part.get(name, ())}
                )
        return summary

    def as_json(self) -> dict[str, Any]:
        return {"counts": dict(self.counts)} | {
            name: [[*key, figure] for key, figure in getattr(self, name).items()]
            for name in _TABLES
        }

    @property
    def total(self) -> int:
        return sum(figure for (_, _, name), figure in self.categories.items() if name == "total")


def _sum(column: str) -> pl.Expr:
    return pl.col(column).cast(pl.Int128).sum()
