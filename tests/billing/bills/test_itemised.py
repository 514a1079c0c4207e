"""The stored text of many bills' lines, against each bill written by itself."""

import json
import random
from datetime import date
from fractions import Fraction

import polars as pl
import pytest

from billing.bills import amounts, snapshots
from tariffs import engine
from tariffs.engine import Cause, Holding, Period, Terms, Usage
from tariffs.register import register

pytestmark = pytest.mark.usefixtures("law")
MAY = Period.inclusive(date(2022, 5, 1), date(2022, 5, 31))
OVER_A_CHANGE = Period.inclusive(date(2022, 3, 10), date(2022, 4, 9))
HOME, NOWHERE = Terms("jo-household", MAY), Terms("nowhere", MAY)


def stored(rows):
    held = register.current()
    return amounts.price(Usage.of(rows), law=held.law, register=held, decimals=3)


def alone(row):
    priced = engine.price(register.current().law, Usage.of([row]))
    (bill,) = priced.bills()
    if not isinstance(bill, engine.Bill):
        return "[]"
    periods = [piece.period for piece in priced.plans[0].slices]
    lines = [
        [n.charge, n.tier, periods.index(n.period), f"{n.quantity:f}", f"{n.rate:f}", n.amount]
        for n in bill.lines
    ]
    return json.dumps(lines, separators=(",", ":"))


def test_bills_that_share_lines_each_hold_their_own_in_order():
    chance = random.Random(1)
    terms = [HOME, NOWHERE, Terms("jo-household", OVER_A_CHANGE, (Holding("kahraba"),))]
    uses = [0, 3, 7, 51, 300, 301, 700, Fraction(2505, 10)]
    rows = [(chance.choice(terms), {"quantity": chance.choice(uses)}) for _ in range(300)]
    pricing = stored(rows)
    assert pricing.bills["lines"].to_list() == list(map(alone, rows))
    unpacked = snapshots.unpacked(pricing.bills["lines"])
    assert pricing.lines.sort("row", maintain_order=True).select(unpacked.columns).equals(unpacked)
    assert snapshots.packed(pricing.lines, size=len(rows)).equals(pricing.bills["lines"])


@pytest.mark.parametrize("size", [0, 1, 2])
def test_rows_with_no_line_hold_an_empty_list(size):
    assert stored([(NOWHERE, {"quantity": 1})] * size).bills["lines"].to_list() == ["[]"] * size


def test_an_amount_too_large_to_store_refuses_only_its_own_bill():
    rows = [(HOME, {"quantity": use}) for use in (10**25, 300, 10**25)]
    pricing = stored(rows)
    assert {row: each.cause for row, each in pricing.refusals.items()} == {
        0: Cause.TOO_LARGE,
        2: Cause.TOO_LARGE,
    }
    (kept,) = pricing.bills.filter(pl.col("basis__digest").is_not_null())["lines"]
    assert kept == alone(rows[1])
