"""The lines of many bills as the text that each bill stores, whose format `snapshots` gives."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import polars as pl

from tariffs import engine
from tariffs.engine.charges import QUANTITY_DECIMALS
from tariffs.engine.column import Integers
from tariffs.quotes import frames

LARGEST_AMOUNT = 10**16  # leaves room to add many up in 64 bits
_LINE = pl.format(
    '[{},{},{},"{}","{}",{}]', "charge", "tier", "slice", "quantity", "rate", "amount"
)


@dataclass(frozen=True)
class Itemised:
    """Line i is `distinct[index[i]]`, on the bill of row `rows[i]`. A bill's lines are in order.

    Writing figures costs more than computing them, and most lines recur from bill to bill, so each
    is written once.
    """

    distinct: pl.DataFrame
    index: Integers
    rows: Integers

    @classmethod
    def of(cls, priced: engine.Priced, *, decimals: int) -> Self:
        """Amounts are held to LARGEST_AMOUNT."""
        shown = list(priced.lines())
        nothing = np.zeros(0, dtype=np.int64)
        amounts = np.concatenate([nothing, *(each.amounts for each in shown)])
        quantities = np.concatenate([nothing, *(each.quantities for each in shown)])
        figures = {
            "kind": np.repeat(np.arange(len(shown)), [len(each.rows) for each in shown]),
            "quantity": frames.series_of(quantities),
            "amount": amounts.clip(-LARGEST_AMOUNT, LARGEST_AMOUNT).astype(np.int64, copy=False),
        }
        found, index = frames.factorised(pl.DataFrame(figures))
        kinds = pl.DataFrame(
            [
                (s.charge, s.tier, s.slice_number, None if s.rate is None else f"{s.rate:f}")
                for s in shown
            ],
            schema={"charge": pl.Int64, "tier": pl.Int64, "slice": pl.Int64, "rate": pl.String},
            orient="row",
        )[found["kind"]]
        rates = kinds["rate"]
        if rates.has_nulls():  # a lump sum is its own rate
            lump_sums = rates.is_null().arg_true()
            sums = frames.text_of(found["amount"].gather(lump_sums), places=decimals, trim=True)
            rates = rates.scatter(lump_sums, sums)
        distinct = kinds.with_columns(
            rate=rates,
            quantity=frames.text_of(found["quantity"], places=QUANTITY_DECIMALS, trim=True),
            amount=found["amount"],
        )
        return cls(distinct, index, np.concatenate([nothing, *(each.rows for each in shown)]))

    def rows_too_large(self) -> list[int]:
        is_large = np.abs(self.distinct["amount"].to_numpy()) >= LARGEST_AMOUNT
        return self.rows[is_large[self.index]].tolist() if is_large.any() else []

    def unpacked(self) -> pl.DataFrame:
        lines = self.distinct[self.index]
        return lines.insert_column(lines.get_column_index("quantity"), pl.Series("row", self.rows))

    def packed(self, *, size: int) -> pl.Series:
        """`Bill.lines` for each of so many rows."""
        texts = pl.Series("lines", ["[]"]).new_from_index(0, size)
        if not len(self.rows):
            return texts
        # Numpy sorts short integers by radix, in linear time.
        order = np.argsort(self.rows.astype(np.min_scalar_type(size)), kind="stable")
        rows = self.rows[order]
        opens_a_bill = np.diff(rows, prepend=-1) > 0
        # One long text, cut between the bills, is quicker to make than a join for each.
        marks = pl.Series([",", "]\n["])
        words = pl.concat([marks, self.distinct.select(_LINE).to_series()], rechunk=True)
        sequence = np.ones(2 * len(rows) + 1, dtype=np.uint32)
        sequence[:-1:2], sequence[1::2] = opens_a_bill, self.index[order] + len(marks)
        bills = words.gather(sequence).str.join("").str.split("\n")[0][1:-1]
        return texts.scatter(rows[opens_a_bill], bills)
