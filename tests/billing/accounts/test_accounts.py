from datetime import date, timedelta
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from billing.accounts import accounts
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry
from tariffs.models import Category
from tests.billing import factories

DAYS = [date(2022, 1, 1) + timedelta(n) for n in range(6)]
CHANGES = st.tuples(st.sampled_from([None, *DAYS]), st.sampled_from("ab"), st.integers(0, 2))


@given(st.lists(CHANGES, max_size=6))
def test_a_timeline_agrees_with_changing_each_day_by_itself(changes):
    timeline = [(date.max, {"a": 0, "b": 0})]
    by_day = {day: {"a": 0, "b": 0} for day in [date(2021, 1, 1), *DAYS]}
    for start, field, value in changes:
        timeline = accounts.restated(timeline, changes={field: value}, start_date=start)
        for day, values in by_day.items():
            values[field] = value if day >= (start or day) else values[field]
    assert {day: next(v for last, v in timeline if day <= last) for day in by_day} == by_day
    assert all(one[1] != other[1] for one, other in pairwise(timeline))


def test_a_backdated_change_keeps_the_history_of_the_other_fields(law):
    account = factories.account(name="First")
    accounts.change_standing(account, start_date=date(2022, 6, 1), actor=None, name="Second")
    accounts.change_standing(
        account, start_date=date(2022, 3, 1), actor=None, capacity=5, reason="Survey"
    )
    assert [
        (first, each.name, each.capacity) for first, _last, each in accounts.history(account)
    ] == [
        (date(2022, 6, 1), "Second", 5),
        (date(2022, 3, 1), "First", 5),
        (None, "First", None),
    ]
    assert AuditEntry.objects.latest("sequence").reason == "Survey"


def test_a_standing_stays_within_its_jurisdiction(law):
    abroad = {"category": Category.objects.get(code="be-normal"), "holder": factories.person("BE")}
    for name, value in abroad.items():
        with pytest.raises(Refused, match="another jurisdiction"):
            accounts.change_standing(
                factories.account(), start_date=None, actor=None, **{name: value}
            )
