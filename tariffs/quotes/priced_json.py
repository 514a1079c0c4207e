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
from tariffs.engine.results import Shown
from tariffs.quotes import frames, quotes
from tariffs.quotes.listing import Listing, Parts
from tariffs.quotes.usage_files import PricedBatch
from tariffs.register.register import Register

_ROWS_AT_ONCE = 1_000
_WORDINGS_KEPT = 10_000
_OF_A_LINE = ("start", "end", "quantity", "rate", "amount")
_OF_A_BILL = ("ref", "net", "tax", "total", "lines")
_PARTS_OF_A_LINE = 7
_ESCAPED = r'["\\\x00-\x1f]'
_ANY_DAY = engine.Period.inclusive(date(2000, 1, 1), date(2000, 1, 1))
_ENCLOSED: dict[type, tuple[str, str]] = {str: ('"', '"'), list: ("[", "]")}
_encode = json.JSONEncoder(ensure_ascii=False).encode


@dataclass(frozen=True)
class _Lines:
    """A batch's lines in the order written. Line i is one of `shown[which[i]]`, on `bills[i]`."""

    shown: Sequence[Shown]
    which: Integers
    bills: Integers
    quantities: Integers
    amounts: Integers


class Encoder:
    """For one file: it keeps its words, in the language that was active."""

    def __init__(self, register: Register) -> None:
        self._register = register
        self._line_words = lru_cache(_WORDINGS_KEPT)(self._word_line)
        self._bill_words = lru_cache(_WORDINGS_KEPT)(self._word_bill)

    def pieces(self, batch: PricedBatch) -> Iterator[bytes]:
        """A thousand items at a time, one a line, for `write_json`."""
        priced, refs = batch.priced, _quoted(batch.refs)
        numbers = batch.batch.frame["row"].to_numpy()
        item_of_bill = np.searchsorted(numbers, batch.batch.valid["row"].to_numpy())
        lines = _lines(priced)
        text = Listing(len(numbers), item_of_bill[lines.bills], parts_of_a_line=_PARTS_OF_A_LINE)
        if batch.errors:
            items = np.searchsorted(numbers, list(batch.errors))
            errors = _quoted(pl.Series(list(batch.errors.values())))
            text.open(items, '{"ref": ' + refs[items] + ', "error": ' + errors + "}")
        bills = np.delete(np.arange(len(priced)), list(priced.refusals))
        plans, kinds = _plans(priced)
        if len(bills):
            items, options = item_of_bill[bills], self._options(lines, len(priced))
            rows = plans[priced.plan_index].with_columns(options=options)[bills]
            words, index = self._around_bills(rows, kinds)
            sums = (priced.nets, priced.taxes, priced.totals)
            values = [refs[items], *(_money(each[bills], rows["decimals"]) for each in sums)]
            text.open(items, _filled([each[index] for each in words[:-1]], values))
            text.close(items, words[-1], index)
        if len(lines.bills):
            text.fill(self._line_parts(lines, priced, plans, kinds))
        return text.pieces(items=_ROWS_AT_ONCE)

    def _options(self, lines: _Lines, size: int) -> pl.Series:
        """For each bill, those of its charges that belong to an option."""
        charges = self._register.charges
        optional = [bool(charges[each.charge].option) for each in lines.shown]
        options = pl.Series([""]).new_from_index(0, size)
        if not any(optional):
            return options
        own = np.array(optional)[lines.which]
        keys = pl.Series([str(each.charge) for each in lines.shown])[lines.which[own]]
        listed = pl.DataFrame({"bill": lines.bills[own], "key": keys}).group_by("bill").agg("key")
        return options.scatter(listed["bill"], listed["key"].list.join(" "))

    def _around_bills(
        self, bills: pl.DataFrame, kinds: Sequence[Plan]
    ) -> tuple[list[pl.Series], Integers]:
        distinct, index = frames.factorised(bills.select("kind", "options"))
        words = [
            self._bill_words(kinds[kind].versions, kinds[kind].notices, options)
            for kind, options in distinct.iter_rows()
        ]
        return [pl.Series(part) for part in zip(*words, strict=True)], index

    def _line_parts(
        self, lines: _Lines, priced: engine.Priced, plans: pl.DataFrame, kinds: Sequence[Plan]
    ) -> list[Parts]:
        """In their order, as `Listing.fill` takes them."""
        plan_index = priced.plan_index[lines.bills]
        several = (lines.quantities > 10**QUANTITY_DECIMALS).astype(bool)
        follows = np.diff(lines.bills, prepend=-1) == 0
        # Lines that agree in these four differ only in their figures.
        shape = (len(lines.shown), len(priced.plans), 2, 2)
        keys = np.ravel_multi_index((lines.which, plan_index, several, follows), shape)
        distinct, index = _numbered(keys)
        which, plan, several, follows = np.unravel_index(distinct, shape)
        shown = _described(lines.shown)[which].hstack(plans[plan]).with_columns(several=several)
        worded, wording = frames.factorised(shown.select("kind", "charge", "tier", "several"))
        found = [
            self._line_words(kinds[kind].versions, *line) for kind, *line in worded.iter_rows()
        ]
        words = [pl.Series(part)[wording] for part in zip(*found, strict=True)]
        days = _days(priced, plan, shown["slice"].to_numpy())
        opening = pl.Series(["", ", "])[follows] + _filled(words[:3], days.get_columns())
        decimals, rates = shown["decimals"][index], shown["rate"][index]
        if rates.has_nulls():  # a lump sum is its own rate
            lump_sums = rates.is_null().arg_true()
            sums = _money(lines.amounts[lump_sums.to_numpy()], decimals[lump_sums], trim=True)
            rates = rates.scatter(lump_sums, sums)
        return [
            (opening, index),
            (frames.text_of(lines.quantities, places=QUANTITY_DECIMALS, trim=True), None),
            (words[3], index),
            (rates, None),
            (words[4], index),
            (_money(lines.amounts, decimals), None),
            (words[5], index),
        ]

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

    bills = joined(each.rows for each in shown)
    # Numpy sorts short integers by radix, in linear time.
    order = np.argsort(bills.astype(np.min_scalar_type(len(priced))), kind="stable")
    return _Lines(
        shown,
        np.repeat(np.arange(len(shown)), [len(each.rows) for each in shown])[order],
        bills[order],
        joined(each.quantities for each in shown)[order],
        joined(each.amounts for each in shown)[order],
    )


def _numbered(keys: Integers) -> tuple[Integers, Integers]:
    """The distinct keys, and each one's number among them. Small ones need no sorting."""
    if keys.max() > 4 * len(keys):
        return np.unique(keys, return_inverse=True)
    occurs = np.bincount(keys) > 0
    return np.flatnonzero(occurs), (np.cumsum(occurs) - 1)[keys]


def _described(shown: Sequence[Shown]) -> pl.DataFrame:
    return pl.DataFrame(
        [
            (s.charge, s.tier, s.slice_number, None if s.rate is None else f"{s.rate:f}")
            for s in shown
        ],
        schema={"charge": pl.Int64, "tier": pl.Int32, "slice": pl.Int32, "rate": pl.String},
        orient="row",
    )


def _days(priced: engine.Priced, plans: Integers, slice_numbers: Integers) -> pl.DataFrame:
    slices = [plan.slices if isinstance(plan, Plan) else () for plan in priced.plans]
    periods = pl.DataFrame(
        [(s.period.start.isoformat(), s.period.last.isoformat()) for own in slices for s in own],
        schema={"start": pl.String, "end": pl.String},
        orient="row",
    )
    return periods[np.cumsum([0, *map(len, slices)])[plans] + slice_numbers]


def _money(amounts: Integers, decimals: pl.Series, *, trim: bool = False) -> pl.Series:
    first, *others = decimals.unique()
    texts = frames.text_of(amounts, places=first, trim=trim)
    for places in others:
        texts = frames.text_of(amounts, places=places, trim=trim).zip_with(
            decimals == places, texts
        )
    return texts


def _quoted(texts: pl.Series) -> pl.Series:
    if texts.str.contains(_ESCAPED).any():
        return pl.Series(list(map(_encode, texts.to_list())))
    return '"' + texts + '"'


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


def _filled(words: Sequence[pl.Series], values: Sequence[pl.Series]) -> pl.Series:
    """For each row, its values between its words."""
    between = (each for pair in zip(values, words[1:], strict=True) for each in pair)
    return pl.select(pl.concat_str(words[0], *between)).to_series()
