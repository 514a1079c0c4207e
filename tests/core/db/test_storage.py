"""Exact numbers, bulk moves and the guards, on whichever database the suite runs on."""

from datetime import UTC, date, datetime
from decimal import Decimal

import polars as pl
import pytest
from django.db import IntegrityError, transaction
from django.db.models import F, Sum
from django.utils import timezone

from billing.models import Account, Reading
from regulator.core import money
from regulator.core.db import bulk
from regulator.core.errors import Refused
from tests.billing import factories as make


def assert_refused(attempt):
    with pytest.raises(IntegrityError), transaction.atomic():
        attempt()


def test_money_converts_exactly_at_any_size():
    assert money.to_text(2755, decimals=3) == "2.755"
    assert money.to_text(-5, decimals=2) == "-0.05"
    assert money.to_text(10**40 + 1, decimals=3) == "1" + "0" * 37 + ".001"
    assert money.to_minor(Decimal("-2.7550"), decimals=3) == -2755
    with pytest.raises(Refused, match="2 decimals"):
        money.to_minor(Decimal("2.755"), decimals=2)


def test_an_exact_field_keeps_every_digit_and_takes_no_float(law):
    digits = "123456789012345678.000000001"
    reading = make.reading(make.account(), digits)
    assert Reading.objects.get(pk=reading.pk).quantity == Decimal(digits)
    with pytest.raises(TypeError):
        Reading.objects.filter(quantity=0.1)


def test_rows_written_in_bulk_read_back_alike_in_bulk_and_through_the_orm(law):
    moments = [None, datetime(2022, 6, 1, tzinfo=UTC), datetime(2022, 6, 1, 1, 2, 3, 40, UTC)]
    rows = pl.DataFrame(
        {
            "account_id": make.account().pk,
            "start_date": date(2022, 5, 1),
            "end_date": date(2022, 5, 31),
            "quantity": ["0", "0.001", "12.5"],
            "measures": [None, '{"day": "1"}', None],
            "is_estimated": [True, False, False],
            "replaced_at": pl.Series(moments, dtype=bulk.MOMENT),
        },
        schema_overrides={"account_id": pl.Int64},
    )
    bulk.insert(Reading, rows)
    stored = Reading.objects.order_by("pk")
    assert bulk.select(stored, dict(rows.schema)).equals(rows)
    assert [stored.get(replaced_at=moment).quantity for moment in moments[1:]] == [
        Decimal("0.001"),
        Decimal("12.5"),
    ]
    assert bulk.select(stored.none(), dict(rows.schema)).equals(rows.clear())


def test_the_database_refuses_periods_that_share_a_day(law):
    account = make.account()
    make.reading(account, 1, "2022-05-01", "2022-05-31")
    make.reading(account, 1, "2022-06-01", "2022-06-30")
    assert_refused(lambda: make.reading(account, 1, "2022-06-30", "2022-07-31"))
    make.holding(account, "kahraba", "2022-04-01")
    make.holding(account, "national-aid", "2022-04-01")
    assert_refused(lambda: make.holding(account, "kahraba", "2030-01-01"))


def test_a_reading_can_be_set_aside_once_and_never_otherwise_changed(law):
    account = make.account()
    reading = Reading.objects.filter(pk=make.reading(account, 1).pk)
    assert_refused(lambda: reading.update(quantity=Decimal(2)))
    assert_refused(reading.delete)
    reading.update(replaced_at=timezone.now())
    make.reading(account, 2)
    assert_refused(lambda: reading.update(replaced_at=None))


ODD_NAMES = [
    *("", " ", "null", "NULL", "1", "1.50", "t", "(a,b)", '"', '""', 'a "b", c', "a,a", "#"),
    *("\\", "\\\\n", '\\"', "two\nlines", "a\r\nb", "\t", "\ufeffمحمد", "[1]", '{"a": 1}', "\\."),
]


@pytest.mark.parametrize("names", [ODD_NAMES, ["a", 'a","a', "a"], ["1", "1", "11"], ["a,"] * 3])
def test_any_text_comes_back_as_it_was_stored(law, names):
    ids = [make.account(name=name).pk for name in names]
    stored, columns = Account.objects.order_by("pk"), {"name": pl.String, "holder_id": pl.Int64}
    assert bulk.select(stored, columns).rows() == [(name, None) for name in names]
    for pk, name in zip(ids, names, strict=True):
        assert bulk.select(stored.filter(pk=pk), columns).rows() == [(name, None)]


def test_numbers_and_dates_come_back_with_their_gaps_in_place(law):
    days = [None, date(1, 1, 1), None, date(2022, 5, 31), None]
    ids = [make.account(closed_date=day).pk for day in days]
    stored = Account.objects.order_by("pk").annotate(large=F("pk") * -(10**12))
    assert bulk.select(stored, {"closed_date": pl.Date})["closed_date"].to_list() == days
    assert bulk.select(stored, {"large": pl.Int64})["large"].to_list() == [
        pk * -(10**12) for pk in ids
    ]
    summed = Account.objects.values("category").annotate(sum=Sum("pk"))
    assert bulk.select(summed, {"sum": pl.Int64}).rows() == [(sum(ids),)]
