"""Priced batches as JSON text, by columns.

`Quote.as_json` words each kind of line and of bill once. Only the figures and dates between
those words are written for every row, so the text is that of `PricedBatch.items`, byte for byte.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any

import numpy as np
import polars as pl

from tariffs import engine
from tariffs.engine.charges import QUANTITY_DECIMALS
from tariffs.engine.column import Integers
from tariffs.engine.plans import Plan
from tariffs.quotes import frames, quotes
from tariffs.quotes.usage_files import PricedBatch
from tariffs.register.register import Register

_ROWS_AT_ONCE = 5_000
_WORDINGS_KEPT = 10_000
_OF_A_LINE = ("start", "end", "quantity", "rate", "amount")
_OF_A_BILL = ("ref", "net", "tax", "total", "lines")
_ANY_DAY = engine.Period.inclusive(date(2000, 1, 1), date(2000, 1, 1))
_ENCLOSED: dict[type, tuple[str, str]] = {str: ('"', '"'), list: ("[", "]")}
_encode = json.JSONEncoder(ensure_ascii=False).encode


@dataclass(frozen=True)
class _Lines:
    """A batch's lines in the order written. `facts` has all but the two figures, which may be
    too large for a frame."""

    facts: pl.DataFrame
    quantities: Integers
    amounts: Integers

    def of(self, rows: slice) -> "_Lines":
        first, last = np.searchsorted(self.facts["index"].to_numpy(), [rows.start, rows.stop])
        return _Lines(self.facts[first:last], self.quantities[first:last], self.amounts[first:last])


class Encoder:
    """For one file: it keeps its words, in the language that was active."""

    def __init__(self, register: Register) -> None:
        self._register = register
        self._line_words = lru_cache(_WORDINGS_KEPT)(self._word_line)
        self._bill_words = lru_cache(_WORDINGS_KEPT)(self._word_bill)

    def pieces(self, batch: PricedBatch) -> Iterator[bytes]:
        """Some thousands of items at a time, one a line, for `write_json`."""
        errors = pl.DataFrame(
            {"row": list(batch.errors), "error": list(map(_encode, batch.errors.values()))},
            schema={"row": pl.Int64, "error": pl.String},
        )
        plans, kinds = _plans(batch.priced)
        bills = plans[np.asarray(batch.priced.plan_index)].with_columns(
            row=batch.batch.valid["row"], index=pl.int_range(pl.len())
        )
        lines = _lines(batch.priced)
        for part in batch.batch.frame.select("row", ref=batch.refs).iter_slices(_ROWS_AT_ONCE):
            first, last = part["row"][0], part["row"][-1]
            valid = bills.filter(pl.col("row").is_between(first, last))
            rows = part.with_columns(ref=pl.Series(list(map(_encode, part["ref"].to_list())))).join(
                errors, "row", "left", maintain_order="left"
            )
            items = rows.drop_nulls("error").select(
                "row",
                text=pl.concat_str(
                    pl.lit('{"ref": '), "ref", pl.lit(', "error": '), "error", pl.lit("}")
                ),
            )
            if items.height < rows.height:
                span = slice(valid["index"][0], valid["index"][-1] + 1)
                valid = valid.join(rows, "row", maintain_order="left")
                priced = self._bills(valid, batch.priced, span, lines.of(span), kinds)
                items = pl.concat([items, priced]).sort("row") if items.height else priced
            yield b",\n".join(items["text"].cast(pl.Binary).to_list())

    def _bills(
        self,
        rows: pl.DataFrame,
        priced: engine.Priced,
        span: slice,
        lines: _Lines,
        kinds: Sequence[Plan],
    ) -> pl.DataFrame:
        sums = {"net": priced.nets, "tax": priced.taxes, "total": priced.totals}
        rows = (
            rows.with_columns(
                **{name: _money(each[span], rows["decimals"]) for name, each in sums.items()}
            )
            .filter(pl.col("error").is_null())
            .join(self._listed(lines, rows, kinds), "index", "left", maintain_order="left")
            .with_columns(pl.col("lines", "options").fill_null(""))
        )
        distinct, index = frames.factorised(rows.select("kind", "options"))
        words = [
            self._bill_words(kinds[kind].versions, kinds[kind].notices, options)
            for kind, options in distinct.iter_rows()
        ]
        return rows.select("row", text=_filled(words, index, _OF_A_BILL))

    def _listed(self, lines: _Lines, bills: pl.DataFrame, kinds: Sequence[Plan]) -> pl.DataFrame:
        """For each bill that has lines, their text, and those charges that belong to an option."""
        if lines.facts.is_empty():
            return pl.DataFrame(
                schema={"index": pl.Int64, "lines": pl.String, "options": pl.String}
            )
        own = bills.select("kind", "decimals")[lines.facts["index"] - bills["index"][0]]
        amounts = _money(lines.amounts, own["decimals"])
        rows = lines.facts.hstack(own).with_columns(
            amount=amounts,
            quantity=frames.text_of(lines.quantities, places=QUANTITY_DECIMALS, trim=True),
            several=(lines.quantities > 10**QUANTITY_DECIMALS).astype(bool),
        )
        if rows["rate"].has_nulls():
            lump_sums = _money(lines.amounts, own["decimals"], trim=True)
            rows = rows.with_columns(pl.col("rate").fill_null(lump_sums))
        distinct, index = frames.factorised(rows.select("kind", "charge", "tier", "several"))
        words = [
            self._line_words(kinds[kind].versions, *line) for kind, *line in distinct.iter_rows()
        ]
        optional = [key for key in set(distinct["charge"]) if self._register.charges[key].option]
        charge = pl.col("charge")
        return (
            rows.select("index", "charge", lines=_filled(words, index, _OF_A_LINE))
            .group_by("index", maintain_order=True)
            .agg("lines", options=charge.filter(charge.is_in(optional)))
            .with_columns(
                pl.col("lines").list.join(", "),
                pl.col("options").cast(pl.List(pl.String)).list.join(" "),
            )
        )

    def _word_line(
        self, versions: tuple[int, ...], charge: int, tier: int, several: bool
    ) -> list[str]:
        bill = engine.Bill(0, (_sample(charge, tier, several),), (), versions)
        (line,) = quotes.explain(bill, register=self._register).as_json()["lines"]
        return _around(line, _OF_A_LINE)

    def _word_bill(
        self, versions: tuple[int, ...], notices: tuple[engine.Notice, ...], options: str
    ) -> list[str]:
        lines = tuple(_sample(int(charge), 0, False) for charge in options.split())
        quote = quotes.explain(engine.Bill(0, lines, notices, versions), register=self._register)
        return _around({"ref": None} | quote.as_json(), _OF_A_BILL)


def _sample(charge: int, tier: int, several: bool) -> engine.Line:
    return engine.Line(charge, tier, _ANY_DAY, Decimal(2 if several else 1), Decimal(0), 0)


def _plans(priced: engine.Priced) -> tuple[pl.DataFrame, list[Plan]]:
    """Each plan's decimals and kind, and one plan of each kind: those worded alike."""
    kinds: dict[object, tuple[int, Plan]] = {}
    rows = [
        (plan.decimals, kinds.setdefault((plan.versions, plan.notices), (len(kinds), plan))[0])
        if isinstance(plan, Plan)
        else (None, None)
        for plan in priced.plans
    ]
    schema = pl.Schema({"decimals": pl.Int8, "kind": pl.Int64})
    return pl.DataFrame(rows, schema=schema, orient="row"), [plan for _n, plan in kinds.values()]


def _lines(priced: engine.Priced) -> _Lines:
    shown = list(priced.lines())

    def joined(arrays: Iterator[Integers]) -> Integers:
        return np.concatenate([np.zeros(0, dtype=np.int64), *arrays])

    rows = joined(each.rows for each in shown)
    order = np.argsort(rows, kind="stable")
    which = np.repeat(np.arange(len(shown)), [len(each.rows) for each in shown])[order]
    facts = pl.DataFrame(
        [
            (s.charge, s.tier, s.slice_number, None if s.rate is None else f"{s.rate:f}")
            for s in shown
        ],
        schema={"charge": pl.Int64, "tier": pl.Int32, "slice": pl.Int32, "rate": pl.String},
        orient="row",
    )[which]
    slices = [plan.slices if isinstance(plan, Plan) else () for plan in priced.plans]
    periods = pl.DataFrame(
        [(s.period.start.isoformat(), s.period.last.isoformat()) for own in slices for s in own],
        schema={"start": pl.String, "end": pl.String},
        orient="row",
    )
    firsts = np.cumsum([0, *map(len, slices)])[priced.plan_index[rows[order]]]
    return _Lines(
        facts.hstack(periods[firsts + facts["slice"].to_numpy()]).with_columns(index=rows[order]),
        joined(each.quantities for each in shown)[order],
        joined(each.amounts for each in shown)[order],
    )


def _money(amounts: Integers, decimals: pl.Series, *, trim: bool = False) -> pl.Series:
    texts = pl.Series(dtype=pl.String).clear(len(decimals))
    for places in decimals.drop_nulls().unique():
        own = frames.text_of(amounts, places=places, trim=trim)
        texts = own.zip_with(decimals.eq_missing(places), texts)
    return texts


def _around(item: Mapping[str, Any], varying: Sequence[str]) -> list[str]:
    """The item's JSON, cut where the values that vary go. Their quotes or brackets stay."""
    assert [key for key in item if key in varying] == list(varying)
    parts = ["{"]
    for number, (key, value) in enumerate(item.items()):
        parts[-1] += f"{', ' if number else ''}{_encode(key)}: "
        if key in varying:
            opening, closing = _ENCLOSED.get(type(value), ("", ""))
            parts[-1:] = [parts[-1] + opening, closing]
        else:
            parts[-1] += _encode(value)
    parts[-1] += "}"
    return parts


def _filled(words: Sequence[list[str]], index: Integers, columns: Sequence[str]) -> pl.Expr:
    """For each row, the words that `index` names with its own values between them."""
    first, *rest = (pl.lit(pl.Series(part).gather(index)) for part in zip(*words, strict=True))
    between = (each for pair in zip(map(pl.col, columns), rest, strict=True) for each in pair)
    return pl.concat_str(first, *between)
