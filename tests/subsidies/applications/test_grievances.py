from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction

from billing.models import Bill
from regulator.core.access.access import Role
from regulator.core.errors import Refused
from subsidies.applications import grievances
from subsidies.models import Grievance, Lapse
from subsidies.registrations import past_bills, upkeep
from tests.subsidies.factories import apply, at, bill, head, held, meter, programme, register

pytestmark = pytest.mark.usefixtures("law")
NOW = at("2022-07-10")
MAY = date(2022, 5, 1)


@pytest.fixture
def chairman(staff):
    return staff(Role.CHAIRMAN, "JO")


def lodged(person, account, **options):
    return grievances.lodge(
        person=person,
        programme=programme("kahraba"),
        account=account,
        text="Unjust.",
        now=NOW,
        **options,
    )


def recommended(person, account, **options):
    grievance = lodged(person, account, **options)
    grievances.recommend(grievance, verdict="upheld", text="A hard case.", actor=None, now=NOW)
    return grievance


def uphold(grievance, actor, since=MAY):
    grievances.decide(
        grievance, verdict="upheld", text="Granted.", granted_date=since, actor=actor, now=NOW
    )


def test_a_grievance_gets_its_programmes_deadline_and_is_not_lodged_twice():
    person, account = head(), meter()

    assert lodged(person, account).due_date == date(2022, 8, 9)
    with pytest.raises(Refused, match="still open"):
        lodged(person, account)


def test_the_chairman_can_backdate_an_entitlement_and_so_correct_the_bills(chairman):
    person = head(head_of_family=False)
    account = meter(person)
    refused = apply(person, account)
    assert bill(account).total == 36_300

    uphold(recommended(person, account, application=refused), chairman)
    correction = {"since": MAY, "actor": chairman, "now": NOW}
    with pytest.raises(Refused, match="not corrected yet"):
        past_bills.correct(account, accept_assumed=False, **correction)
    past_bills.correct(account, accept_assumed=True, **correction)

    totals = list(Bill.objects.order_by("pk").values_list("total", flat=True))
    assert totals == [36_300, -36_300, 13_300]


def test_what_the_chairman_set_aside_is_not_raised_again(chairman):
    person = head(head_of_family=False)
    uphold(recommended(person, meter(person)), chairman)

    upkeep.update(person.jurisdiction, actor=None, now=NOW)

    assert not Lapse.objects.exists()


def test_backdating_a_registration_fills_only_the_days_before_it(chairman):
    person = head()
    account = meter(person)
    register(person, account, on="2022-06-15")

    uphold(recommended(person, account), chairman)

    assert held(account) == [("2022-05-01", None)]
    assert person.registrations.in_force(date(2022, 6, 15)).count() == 1


def test_not_even_the_chairman_can_double_a_meter_or_precede_the_programme(chairman):
    taken = meter()
    register(head(), taken)

    with pytest.raises(Refused, match="only one beneficiary"):
        uphold(recommended(head(), taken), chairman)
    with pytest.raises(Refused, match="must be open"):
        uphold(recommended(head(), meter()), chairman, since=date(2022, 3, 31))


def test_the_chairman_decides_only_on_a_recommendation_and_only_once(chairman):
    with pytest.raises(Refused):
        uphold(lodged(head(), meter()), chairman)
    grievance = recommended(head(), meter())
    uphold(grievance, chairman)

    with pytest.raises(Refused):
        uphold(grievance, chairman)
    with pytest.raises(IntegrityError), transaction.atomic():
        Grievance.objects.filter(pk=grievance.pk).update(verdict="dismissed")


def test_only_the_committee_recommends_and_only_the_chairman_decides(staff, chairman):
    with pytest.raises(PermissionDenied):
        grievances.recommend(
            lodged(head(), None), verdict="upheld", text="x", actor=chairman, now=NOW
        )
    with pytest.raises(PermissionDenied):
        uphold(recommended(head(), meter()), staff(Role.COMMITTEE_MEMBER, "JO"))
