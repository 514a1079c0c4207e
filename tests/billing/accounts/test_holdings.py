from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied

from billing.accounts import holdings
from regulator.core.access.access import Role
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry
from tariffs.models import Entitlement
from tests.billing import factories


@pytest.fixture
def account(law):
    return factories.account()


def may(day):
    return day and date(2022, 5, day)


def grant(account, first, last=None, code="kahraba", actor=None, **terms):
    entitlement = Entitlement.objects.get(code=code)
    holdings.grant(
        account,
        entitlement=entitlement,
        start_date=may(first),
        end_date=may(last),
        actor=actor,
        **terms,
    )


def days(account):
    held = account.holdings.order_by("start_date")
    return [(each.start_date.day, each.end_date and each.end_date.day) for each in held]


@pytest.mark.parametrize(
    ("first", "last", "expected"),
    [
        (11, 19, [(5, 25)]),
        (6, 8, [(5, 10), (20, 25)]),
        (12, 13, [(5, 10), (12, 13), (20, 25)]),
        (1, None, [(1, None)]),
    ],
)
def test_a_grant_joins_the_holdings_that_it_meets(account, first, last, expected):
    grant(account, 5, 10)
    grant(account, 20, 25)
    grant(account, first, last)
    assert days(account) == expected


def test_another_value_takes_its_days_from_the_old_one(account):
    code = Entitlement.objects.exclude(parameter="").get(jurisdiction__code="JO").code
    grant(account, 1, code=code, value=Decimal(5))
    grant(account, 10, 20, code=code, value=Decimal(8))
    assert days(account) == [(1, 9), (10, 20), (21, None)]
    assert [each.value for each in account.holdings.order_by("start_date")] == [5, 8, 5]


def test_a_meter_has_one_beneficiary_at_a_time(account):
    grant(account, 1, 10, beneficiary=factories.person())
    with pytest.raises(Refused, match="another beneficiary"):
        grant(account, 10, beneficiary=factories.person())
    grant(account, 11, beneficiary=factories.person())
    assert days(account) == [(1, 10), (11, None)]


def test_ending_shortens_one_holding_removes_later_ones_and_records_each(account):
    grant(account, 1, 10)
    grant(account, 20)
    kahraba = Entitlement.objects.get(code="kahraba")
    holdings.end(account, entitlement=kahraba, end_date=may(4), actor=None)
    ended = AuditEntry.objects.filter(action="billing.holding.ended").order_by("sequence")
    assert days(account) == [(1, 4)]
    assert [each.after.get("end_date") for each in ended] == ["2022-05-04", None]


def test_another_jurisdictions_entitlement_and_any_grant_by_a_licensee_are_refused(account, staff):
    with pytest.raises(Refused, match="another jurisdiction"):
        grant(account, 1, code="social-tariff")
    with pytest.raises(PermissionDenied):
        grant(account, 1, actor=staff(Role.LICENSEE, licensee=account.licensee))
