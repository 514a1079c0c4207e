"""What a return adds up to, kept as JSON for its page and its cases."""

import hashlib
from collections import Counter, defaultdict
from typing import Any

import polars as pl

_WORST = 25
_DIFFERENCE = pl.col("billed") - pl.col("lawful")
_TOTALS = {
    "bills": pl.len(),
    "wrong": pl.col("is_wrong"),
    **{name: pl.col(name) for name in ("billed", "refund", "claimed", "due", "payable")},
}
_BY_CAUSE = {
    "bills": pl.len(),
    "overcharged": _DIFFERENCE.clip(lower_bound=0),
    "undercharged": -_DIFFERENCE.clip(upper_bound=0),
    "unchecked": pl.col("billed") * pl.col("lawful").is_null(),
}


class Summary:
    """`digest` is the same for two returns whose bills and findings are. `worst` lists
    rows in the file, by the size of the error."""

    def __init__(self) -> None:
        self.totals: Counter[str] = Counter()
        self.causes: dict[str, Counter[str]] = defaultdict(Counter)
        self._worst: list[tuple[int, int]] = []
        self._digest = hashlib.sha256()

    def add(self, bills: pl.DataFrame) -> None:
        """The bills have the columns of a ReturnedBill."""
        self.totals.update(bills.select(**_sums(_TOTALS)).row(0, named=True))
        wrong = bills.filter("is_wrong")
        for sums in wrong.group_by("cause").agg(**_sums(_BY_CAUSE)).iter_rows(named=True):
            self.causes[sums.pop("cause")].update(sums)
        sizes = wrong.select(size=-pl.coalesce(_DIFFERENCE, "billed").abs(), row="row")
        self._worst = sorted([*self._worst, *sizes.bottom_k(_WORST, by=["size", "row"]).rows()])
        del self._worst[_WORST:]
        # The detail is in the sender's language.
        self._digest.update(bills.drop("row", "detail").write_csv().encode())

    def as_json(self) -> dict[str, Any]:
        return {
            **self.totals,
            "causes": {cause: dict(sums) for cause, sums in sorted(self.causes.items())},
            "worst": [row for _size, row in self._worst],
            "digest": self._digest.hexdigest(),
        }


def _sums(columns: dict[str, pl.Expr]) -> dict[str, pl.Expr]:
    return {name: each.cast(pl.Int128).sum() for name, each in columns.items()}
