from decimal import Decimal

import pytest
from django.contrib.auth.models import Group
from django.core.exceptions import PermissionDenied

from billing.rulings import discounts
from regulator.core.access.access import Role
from regulator.core.errors import Refused
from tariffs.models import Entitlement
from tests.billing import factories
from tests.billing.books import bill, day, noon

NOW = noon("2022-04-20")


@pytest.fixture
def home(law):
    return factories.account()


def propose(account, start="2022-05-01", end=None, code="conservation-discount", **given):
    return discounts.propose(
        account=account,
        entitlement=Entitlement.objects.get(code=code),
        start_date=day(start),
        end_date=end and day(end),
        **{"percent": Decimal(10), "grounds": "Insulated", "actor": None, "now": NOW} | given,
    )


def test_a_discount_lowers_bills_only_once_approved(home, staff):
    discount = propose(home, actor=staff(Role.LICENSEE, licensee="jepco"))
    assert bill(home, 300, "2022-05").total == 36_300
    discounts.approve(discount, actor=staff(Role.APPROVER, "JO"), now=NOW)
    assert bill(home, 300, "2022-06").total == 36_300 - 3_600


def test_only_another_approver_of_that_jurisdiction_decides_and_only_once(home, staff):
    both = staff(Role.BILLING_OPERATOR, "JO")
    both.groups.add(Group.objects.get(name=Role.APPROVER))
    discount = propose(home, actor=both)
    for outsider in (staff(Role.APPROVER, "OM"), staff(Role.LICENSEE, licensee="jepco")):
        with pytest.raises(PermissionDenied):
            discounts.approve(discount, actor=outsider, now=NOW)
    with pytest.raises(Refused, match="other than its proposer"):
        discounts.approve(discount, actor=both, now=NOW)
    discounts.reject(discount, actor=None, now=NOW, reason="No proof")
    with pytest.raises(Refused, match="already been decided"):
        discounts.approve(discount, actor=None, now=NOW)
    assert not home.holdings.exists()


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ({"percent": Decimal(101)}, "at most 100"),
        ({"code": "kahraba"}, "not a discount"),
        ({"end": "2022-04-30"}, "before the first"),
        ({"start": "2023-06-01"}, "already has this discount"),
    ],
)
def test_a_bad_proposal_is_refused_with_its_cause(home, wrong, cause):
    propose(home, "2023-01-01")
    with pytest.raises(Refused, match=cause):
        propose(home, **wrong)


def test_stopping_a_discount_leaves_a_later_one_in_place(home):
    first, second = propose(home, end="2022-12-31"), propose(home, "2023-01-01")
    for discount in (first, second):
        discounts.approve(discount, actor=None, now=NOW)
    discounts.stop(first, last_date=day("2022-06-30"), actor=None, reason="Removed")
    assert list(home.holdings.order_by("start_date").values_list("start_date", "end_date")) == [
        (day("2022-05-01"), day("2022-06-30")),
        (day("2023-01-01"), None),
    ]
