import uuid
from datetime import date

import pytest
from django.db import IntegrityError, transaction

from billing import ledger
from regulator.core.errors import Refused
from subsidies.applications import applications
from subsidies.models import Application, Decision, Notice
from subsidies.registrations import endings
from tests.subsidies.factories import apply, at, bill, head, held, meter, reasons, register

pytestmark = pytest.mark.usefixtures("law")


def test_an_approval_grants_the_entitlement_from_the_day_of_application():
    person = head()
    account = meter(person)

    application = apply(person, account, on="2022-05-10")

    decision = application.decisions.get()
    assert application.state == "approved"
    assert held(account) == [("2022-05-10", None)]
    assert decision.rulebook.programme.code == "kahraba"
    assert decision.facts["status"] == "jordanian"
    assert decision.facts["registered_meters"] == "0"
    assert application.reference in Notice.objects.get(person=person).text


def test_a_decision_cannot_be_altered():
    person = head()
    apply(person, meter(person))

    with pytest.raises(IntegrityError), transaction.atomic():
        Decision.objects.update(outcome="ineligible")


def test_a_refusal_gives_every_reason_and_grants_nothing():
    person = head(head_of_family=False)
    account = meter(person, meter_temporary=True)

    application = apply(person, account)

    assert (application.state, held(account)) == ("refused", [])
    assert reasons(application) == ["head-of-family", "temporary-meter"]


def test_an_unknown_fact_goes_to_review():
    person = head()

    application = apply(person, meter(person, meter_disconnected=None))

    assert application.state == "review"
    assert application.decisions.get().missing == ["meter_disconnected"]


def test_nobody_registers_before_the_programme_opens():
    person = head()
    assert reasons(apply(person, meter(person), on="2022-03-31")) == ["programme-closed"]


def test_a_head_of_family_gets_one_meter_for_each_wife():
    person = head(wives=2)

    outcomes = [reasons(apply(person, meter(person))) for _meter in range(3)]

    assert outcomes == [[], [], ["meter-limit"]]


def test_an_imported_entitlement_counts_against_the_limit():
    person = head()
    meter(person, entitlements="kahraba")

    assert reasons(apply(person, meter(person))) == ["meter-limit"]


@pytest.mark.parametrize("entitlement", ["kahraba", "service-meter"])
def test_a_meter_that_is_already_subsidised_cannot_be_taken(entitlement):
    assert reasons(apply(head(), meter(head(), entitlements=entitlement))) == ["meter-taken"]


def test_a_tenant_takes_over_an_entitlement_that_has_no_name_on_it():
    tenant, account = head(), meter(entitlements="kahraba")

    register(tenant, account)

    assert account.holdings.get(end_date=None).beneficiary == tenant


def test_the_holder_is_told_when_a_tenant_registers_the_meter():
    landlord = head()
    account = meter(landlord)

    register(head(), account)

    assert account.number in Notice.objects.get(person=landlord).text


def test_a_programme_for_holders_refuses_anyone_else():
    application = apply(head("OM"), meter(head("OM"), "om-residential"), "citizen-account")
    assert reasons(application) == ["not-holder"]


def test_electricity_and_water_accounts_are_counted_apart():
    person = head("OM")
    categories = ["om-residential"] * 2 + ["om-water-residential"] * 2 + ["om-residential"]

    states = [apply(person, meter(person, each), "citizen-account").state for each in categories]

    assert states == ["approved"] * 4 + ["refused"]


@pytest.mark.parametrize("facts", [{}, {"head_of_family": None}, {"head_of_family": False}])
def test_sending_a_form_twice_makes_one_application(facts):
    person, token = head(**facts), uuid.uuid4()
    account = meter(person)

    assert apply(person, account, token=token) == apply(person, account, token=token)
    assert Application.objects.count() == Notice.objects.count() == 1


def test_applying_again_for_a_registered_meter_returns_the_first_application():
    person = head()
    account = meter(person)
    assert apply(person, account) == apply(person, account, on="2022-06-01")


def test_a_move_ends_the_old_meter_on_the_eve_of_the_new():
    person = head()
    old, new = meter(person), meter(person)

    apply(person, new, on="2022-06-10", replaces=register(person, old))

    assert (held(old), held(new)) == ([("2022-05-01", "2022-06-09")], [("2022-06-10", None)])


def test_a_move_that_is_refused_leaves_the_old_meter_registered():
    person = head()
    old = meter(person)

    apply(person, meter(person, meter_temporary=True), replaces=register(person, old))

    assert held(old) == [("2022-05-01", None)]


def test_nobody_can_give_up_another_persons_registration():
    person, other = head(), head()
    theirs = register(other, meter(other))

    with pytest.raises(Refused):
        apply(person, meter(person), replaces=theirs)


def test_only_debts_from_the_time_of_the_subsidy_block_a_new_meter():
    person = head()
    old, new = meter(person), meter(person)
    bill(old, 300, "2022-04-01", "2022-04-30")
    registration = register(person, old)
    owed = bill(old).total
    endings.cancel(registration, now=at("2022-06-01"))
    bill(old, 300, "2022-06-01", "2022-06-30")

    assert reasons(apply(person, new, on="2022-07-01")) == ["arrears"]

    paid = {"paid_date": date(2022, 7, 2), "reference": "r", "now": at("2022-07-02")}
    ledger.record_payment(account=old, amount=owed, actor=None, **paid)

    assert owed == 13_300
    assert apply(person, new, on="2022-07-02").state == "approved"


def test_a_meter_cancelled_today_can_be_replaced_today():
    person = head()
    old = meter(person)
    endings.cancel(register(person, old), now=at("2022-05-01"))

    assert apply(person, meter(person)).state == "approved"
    assert held(old) == []


def test_an_exemption_that_needs_no_application_follows_a_tenant_in_and_out():
    account = meter(head())
    registration = register(head(national_aid=True), account)
    assert held(account, "national-aid") == [("2022-05-01", None)]

    endings.cancel(registration, now=at("2022-06-01"))

    assert held(account, "national-aid") == [("2022-05-01", "2022-05-31")]


def test_only_an_open_application_can_be_withdrawn():
    person = head()
    waiting, granted = apply(person, meter(meter_temporary=None)), apply(person, meter())

    applications.withdraw(waiting, now=at("2022-05-02"))

    assert waiting.state == "withdrawn"
    with pytest.raises(Refused):
        applications.withdraw(granted, now=at("2022-05-02"))
