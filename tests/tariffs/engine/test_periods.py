from datetime import date, timedelta
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tariffs.engine import Period
from tests.tariffs.engine.reference import months_between


@pytest.mark.parametrize(
    ("first", "last", "months"),
    [
        ("2023-01-15", "2023-02-14", 1),
        ("2022-06-01", "2022-06-15", Fraction(1, 2)),
        ("2023-01-31", "2023-02-27", 1),
        ("2023-01-31", "2023-03-01", 1 + Fraction(2, 31)),
        ("2024-02-29", "2025-02-27", 12),
    ],
)
def test_months_count_anniversaries_and_then_days(first, last, months):
    assert Period.inclusive(date.fromisoformat(first), date.fromisoformat(last)).months == months


@given(st.dates(date(2019, 1, 1), date(2025, 1, 1)), st.integers(1, 800))
def test_months_agree_with_counting_one_by_one(first, days):
    stop = first + timedelta(days)
    assert Period(first, stop).months == months_between(first, stop)
