from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.db import connection
from django.utils import timezone

from billing import ledger
from billing.models import Account, OneOffCharge
from regulator.core.access.access import Role
from tests.billing import factories
from tests.billing.books import bill, day, noon, pay, rebill, set_parameter


@pytest.fixture
def ministry(law):
    """Its bill of 36.300 is delivered on 1 June 2022, and so due on 1 July."""
    account = factories.account(bears_late_interest=True)
    bill(account, 300)
    return account


def accrued(account, today, **options):
    return ledger.statement(account, today=day(today), **options).interest


def post(account, on):
    posting = ledger.post_interest(account, as_of=day(on), actor=None, now=noon("2024-01-01"))
    return posting and posting.amount


def test_each_completed_month_bears_one_percent_up_to_nine_in_twelve(ministry):
    percents = {
        "2022-07-31": 0,
        "2022-08-01": 1,
        "2023-03-31": 8,
        "2023-04-01": 9,
        "2023-07-31": 9,
        "2023-08-01": 10,
        "2024-07-01": 18,
    }
    assert {today: accrued(ministry, today) for today in percents} == {
        today: 363 * percent for today, percent in percents.items()
    }


def test_a_part_payment_lowers_the_months_that_it_precedes_the_end_of(ministry):
    pay(ministry, 26_300, "2022-08-31")
    pay(ministry, 10_000, "2022-10-01")
    assert accrued(ministry, "2023-01-01") == 363 + 100 + 100


def test_interest_is_rounded_once_for_a_bill(ministry):
    pay(ministry, 36_250, "2022-06-15")
    assert [accrued(ministry, on) for on in ("2022-08-01", "2022-09-01")] == [1, 1]


def test_interest_needs_a_marked_account_or_a_version_that_bears_it(law):
    home, mine = factories.account(), factories.account("jo-mining")
    abroad = factories.account("om-residential", bears_late_interest=True)
    bill(home, 300)
    bill(abroad, 300)
    total = bill(mine, 2000, day=1000, night=1000, demand=100, kvarh=0).total
    assert [accrued(each, "2022-08-01") for each in (home, abroad, mine)] == [0, 0, total // 100]


def test_interest_counts_from_the_recorded_delivery(ministry):
    ledger.record_bill_delivery(
        ministry.bills.get(), delivered_date=day("2022-06-11"), actor=None, now=noon("2022-07-01")
    )
    assert [accrued(ministry, on) for on in ("2022-08-10", "2022-08-11")] == [0, 363]


def test_a_later_rate_applies_to_later_months_and_only_once_known(ministry):
    before = timezone.now()
    set_parameter("late_interest_rate", 2, "2022-08-01", now=before + timedelta(hours=1))
    assert accrued(ministry, "2022-09-01") == 363 * 3
    assert accrued(ministry, "2022-09-01", known_at=before) == 363 * 2


def test_posting_never_doubles_and_posted_interest_bears_none(ministry):
    assert post(ministry, "2022-09-01") == 726
    assert post(ministry, "2022-09-01") is None
    assert post(ministry, "2022-08-01") is None
    assert (ledger.balance(ministry), accrued(ministry, "2022-09-01")) == (37_026, 0)
    bill(ministry, 300, "2022-09")
    pay(ministry, 72_600, "2022-10-01")
    assert post(ministry, "2023-06-01") == 363
    left = ledger.statement(ministry, today=day("2023-06-01")).unpaid
    assert [debt.record.kind for debt in left] == ["interest", "interest"]


def test_a_correction_takes_back_the_interest_on_what_was_never_owed(ministry):
    post(ministry, "2022-09-01")
    rebill(ministry.bills.get(), 200, on="2022-09-05")
    assert post(ministry, "2022-09-05") == 484 - 726
    assert ledger.balance(ministry) == 24_200 + 484


def test_a_licensee_posts_interest_only_to_its_own_accounts(ministry, staff):
    bill(factories.account(licensee="edco", bears_late_interest=True), 300)
    terms = {"jurisdiction": ministry.licensee.jurisdiction, "as_of": day("2022-08-01")}
    actor = staff(Role.LICENSEE, licensee="jepco")
    for _twice in range(2):
        ledger.post_all_interest(**terms, actor=actor, now=noon("2022-08-01"))
    assert list(OneOffCharge.objects.values_list("account", "amount")) == [(ministry.pk, 363)]
    (frame,) = ledger.arrears(accounts=Account.objects.all(), **terms)
    assert frame.select("unpaid", "interest", "owed").rows() == [
        (36_663, 0, 36_663),
        (36_300, 363, 36_663),
    ]


@pytest.mark.postgresql
def test_simultaneous_postings_and_payments_land_once(transactional_db, ministry):
    def work(_number):
        try:
            pay(ministry, 1, "2022-09-01", reference="X")
            post(ministry, "2022-09-01")
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(work, range(6)))
    assert ledger.balance(ministry) == 36_300 - 1 + 726
