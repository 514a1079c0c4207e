from datetime import date, timedelta

import polars as pl
from hypothesis import given
from hypothesis import strategies as st

from billing import ledger
from billing.ledger import entries, settlement
from billing.models import Account
from regulator.core.models import Jurisdiction
from tests.billing import factories
from tests.billing.books import bill, day, noon, pay


def arrears(as_of, known_at=None):
    frames = ledger.arrears(
        accounts=Account.objects.all(),
        jurisdiction=Jurisdiction.objects.get(code="JO"),
        as_of=day(as_of),
        known_at=known_at,
    )
    figures = pl.concat(frames).select("account", *ledger.AGES, "credit", "interest")
    return {
        row.pop("account"): {name: amount for name, amount in row.items() if amount}
        for row in figures.iter_rows(named=True)
    }


def test_arrears_are_aged_from_delivery_as_known_at_a_moment(law, monkeypatch):
    monkeypatch.setattr(entries, "CHUNK_ACCOUNTS", 2)
    late, paid, ahead, _unused = (factories.account(number=number) for number in "ABCD")
    bill(factories.account("om-residential"), 300)
    bill(paid, 300)
    bill(late, 300, "2022-05")
    bill(late, 300, "2022-06")
    pay(paid, 36_300, "2022-06-10")
    pay(ahead, 500, "2022-06-10")
    pay(late, 6_300, "2022-06-10", recorded="2022-09-01")
    assert arrears("2022-07-31") == {
        "A": {"days_0_30": 36_300, "days_31_60": 30_000},
        "C": {"credit": 500},
    }
    assert arrears("2022-08-01", noon("2022-08-01"))["A"] == {
        "days_31_60": 36_300,
        "days_61_90": 36_300,
    }


@given(st.lists(st.tuples(st.integers(0, 9), st.integers(0, 4), st.integers(-50, 50)), min_size=1))
def test_settling_in_bulk_agrees_with_day_by_day_and_ties_to_the_balance(drawn):
    listed = pl.DataFrame(
        [(date(2022, 1, 1) + timedelta(days), *rest) for days, *rest in sorted(drawn)],
        schema={"date": pl.Date, "matter": pl.Int64, "amount": pl.Int64},
        orient="row",
    ).with_columns(
        **dict.fromkeys(["start_date", "end_date", "delivered_date"], "date"),
        **dict.fromkeys(["account_id", "source", "basis_id"], 0),
        id=pl.int_range(pl.len()),
    )
    items = settlement.netted(listed)
    one_by_one = [(debt.id, debt.unpaid) for debt in settlement.settle(items) if debt.unpaid]
    assert settlement.oldest_first(items).select("id", "unpaid").rows() == one_by_one
    assert items["amount"].sum() == listed["amount"].sum()
    assert sum(unpaid for _id, unpaid in one_by_one) == max(listed["amount"].sum(), 0)
