from datetime import date
from io import StringIO

import pytest
from django.core.management import call_command

from billing.models import Account, Holding, Person, Reading
from regulator.core.access.access import Role
from regulator.core.models import Jurisdiction
from subsidies.applications import reviews
from subsidies.assessment import bulk_facts
from subsidies.messages import uploads
from subsidies.models import Lapse, Registration
from subsidies.registrations import endings, rechecks, upkeep
from tests.billing.factories import reading
from tests.subsidies.factories import apply, at, bill, head, held, meter, pdf, register

pytestmark = pytest.mark.usefixtures("law")


def update(code="JO", on="2022-07-01"):
    return upkeep.update(Jurisdiction.objects.get(code=code), actor=None, now=at(on))


def change(row, **facts):
    type(row).objects.filter(pk=row.pk).update(**facts)


def open_lapses():
    return list(Lapse.objects.filter(resolved_at=None).values_list("registration", "reasons"))


def citizens(person):
    rows = person.registrations.filter(end_date=None, programme__code="citizen-account")
    return set(Account.objects.filter(registrations__in=rows))


def homes(person, *quantities, category="om-residential"):
    accounts = [meter(person, category) for _quantity in quantities]
    for account, quantity in zip(accounts, quantities, strict=True):
        reading(account, quantity)
    return accounts


def test_service_meters_are_enrolled_once_with_no_application(monkeypatch):
    monkeypatch.setattr(bulk_facts, "PAGE", 2)
    stairs = meter(meter_shared_services=True)
    new = meter(meter_shared_services=True, connected_date=date(2022, 6, 5))
    others = [
        meter(),
        meter(meter_shared_services=None),
        meter(meter_shared_services=True, inverter_phases=3, inverter_amps=10),
    ]

    assert [update()["enrolled"], update()["enrolled"]] == [2, 0]
    assert held(stairs, "service-meter") == [("2022-04-01", None)]
    assert held(new, "service-meter") == [("2022-06-05", None)]
    assert not Holding.objects.filter(account__in=others).exists()
    assert stairs.registrations.get().facts["meter_shared_services"] is True


def test_enrolment_leaves_issued_bills_alone_and_ends_when_the_meter_stops_qualifying():
    account = meter(meter_shared_services=True)
    bill(account)
    update()
    change(account, meter_shared_services=False)

    update(on="2022-08-01")

    assert held(account, "service-meter") == [("2022-06-01", "2022-07-31")]


def test_an_enrolment_that_an_officer_ended_does_not_come_back():
    account = meter(meter_shared_services=True)
    update()
    endings.revoke(account.registrations.get(), actor=None, now=at("2022-07-01"), reason="A shop.")

    assert update(on="2022-07-02")["enrolled"] == 0


def test_a_change_in_the_registry_is_put_before_an_officer_and_cancels_nothing():
    person = head(wives=2)
    first, second = register(person, meter(person)), register(person, meter(person))
    change(person, wives=1)

    upkeep.after_people(Person.objects.filter(pk=person.pk))

    assert open_lapses() == [(second.pk, "meter-limit")]
    assert held(first.account) == held(second.account) == [("2022-05-01", None)]
    ((found, why),) = rechecks.failing(Registration.objects.all(), day=date(2022, 7, 1))
    assert (found, [each.code for each in why]) == (second, ["meter-limit"])


def test_a_tenants_registration_is_rechecked_too():
    tenant = head()
    registration = register(tenant, meter(head()))
    change(tenant, status="foreign")

    upkeep.after_people(Person.objects.filter(pk=tenant.pk))

    assert open_lapses() == [(registration.pk, "status")]


def test_debt_and_facts_that_became_unknown_are_no_lapse():
    person = head(family_number="F1")
    account = meter(person)
    register(person, account)
    away = meter(head(family_number="F1"), governorate="Irbid")
    extra = apply(person, away, "kahraba-extra-meter")
    uploads.attach(extra, pdf(), now=at("2022-05-02"))
    reviews.approve(extra, actor=None, now=at("2022-05-02"), explanation="Seen.")
    bill(account)
    change(person, head_of_family=None)

    assert update()["lapsed"] == 0

    change(away, governorate="AMMAN")
    update()
    assert [codes for _registration, codes in open_lapses()] == ["governorate"]


def test_a_lapse_clears_when_the_facts_change_back_and_one_that_is_kept_stays_kept(staff):
    person = head()
    register(person, meter(person))
    for is_head, expected in ((False, 1), (True, 0), (False, 1)):
        change(person, head_of_family=is_head)
        update()
        assert len(open_lapses()) == expected

    officer = staff(Role.SUBSIDY_OFFICER, "JO")
    endings.keep(Lapse.objects.last(), actor=officer, now=at("2022-07-02"), reason="A slip.")

    assert update()["lapsed"] == 0


def test_imported_entitlements_become_registrations_and_removed_ones_end_theirs():
    person = head()
    account = meter(person, entitlements="kahraba")
    assert update()["taken_over"] == 1
    assert person.registrations.get().start_date == date(2022, 4, 1)

    account.holdings.all().delete()
    update(on="2022-08-01")

    assert person.registrations.get().end_date == date(2022, 7, 31)


def test_the_two_highest_consuming_accounts_of_each_service_are_the_default():
    person, foreigner = head("OM"), head("OM", status="foreign")
    _small, large, middle = homes(person, "90.5", 1000, 200)
    water = homes(person, 5, category="om-water-residential")
    homes(foreigner, 500)

    assert [update("OM")["enrolled"], update("OM")["enrolled"]] == [3, 0]
    assert citizens(person) == {large, middle, *water}
    assert held(large, "citizen-account") == [("2021-01-01", None)]


def test_defaults_wait_for_readings_only_where_there_is_a_choice_to_make():
    person, modest = head("OM"), head("OM")
    accounts = [meter(person, "om-residential") for _number in range(3)]
    only = meter(modest, "om-residential")
    upkeep.after_accounts(Account.objects.all())
    assert (citizens(person), citizens(modest)) == (set(), {only})

    for quantity, account in enumerate(accounts):
        reading(account, quantity)
    upkeep.after_readings(Reading.objects.all())

    assert citizens(person) == set(accounts[1:])


def test_a_busier_account_displaces_a_default_without_overlapping_it():
    person = head("OM")
    small, large = homes(person, 100, 300)
    update("OM")
    (larger,) = homes(person, 500)

    update("OM", on="2022-08-01")

    assert citizens(person) == {large, larger}
    assert held(small, "citizen-account") == [("2021-01-01", "2022-07-31")]
    assert held(larger, "citizen-account") == [("2022-08-01", None)]


def test_the_holders_choice_outlasts_the_default():
    person = head("OM")
    small, middle, large = homes(person, 100, 200, 300)
    update("OM")
    apply(person, small, "citizen-account", "2022-07-02", replaces=large.registrations.get())
    apply(person, middle, "citizen-account", "2022-07-02")
    homes(person, 900)

    update("OM", on="2022-08-01")

    assert citizens(person) == {small, middle}
    assert held(middle, "citizen-account") == [("2021-01-01", None)]


def test_giving_up_a_citizen_account_flags_the_discount_that_rested_on_it():
    person = head("OM", household_income=400, household_size=3)
    account = meter(person, "om-residential")
    citizen = register(person, account, "citizen-account")
    discount = register(person, account, "social-protection")

    endings.cancel(citizen, now=at("2022-06-01"))

    assert open_lapses() == [(discount.pk, "citizen-account")]


def test_the_command_says_what_it_did():
    meter(meter_shared_services=True)
    out = StringIO()

    call_command("update_registrations", jurisdiction="JO", stdout=out)

    assert "Enrolled: 1." in out.getvalue()


def test_an_inverter_capacity_of_zero_means_no_inverter_and_an_empty_one_means_unknown():
    unstated = {"inverter_phases": None, "inverter_amps": None}
    for capacity in (0, None):
        meter(meter_shared_services=True, inverter_kw=capacity, **unstated)

    assert update()["enrolled"] == 1
    assert apply(head(), meter(inverter_kw=0, **unstated)).state == "approved"
    assert apply(head(), meter(**unstated)).state == "review"
