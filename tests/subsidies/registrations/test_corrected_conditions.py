from datetime import date

import pytest
from django.urls import reverse
from django.utils import timezone

from billing.models import Bill, Person
from regulator.core.access.access import Role
from regulator.core.models import Jurisdiction
from subsidies.models import Lapse, Registration
from subsidies.registrations import upkeep
from tariffs.models import Rulebook
from tests.billing import books, factories
from tests.subsidies.factories import held, meter
from tests.support.law_files import load

RULEBOOK = """
format: 1
jurisdiction: JO
decree: jo-2022
rulebooks:
  - {key: %s, programme: national-aid, start: %s, article: I.6.3.d, conditions: [
      {code: c, text: {en: C, ar: C}, article: I.6.3.d, any_of: [[%s]]}]}
"""
AIDED, JORDANIAN = "{fact: national_aid, is: 'yes'}", "{fact: status, is: jordanian}"


def update():
    return upkeep.update(Jurisdiction.objects.get(code="JO"), actor=None, now=timezone.now())


def narrow(start="2022-04-01"):
    load(RULEBOOK % ("narrow", start, f"{AIDED}, {JORDANIAN}"), now=timezone.now())


def billed_on_aid(status):
    load(RULEBOOK % ("lax", "2022-04-01", AIDED), now=timezone.now())
    account = meter(factories.person(status=status, national_aid=True), inverter_kw=5)
    update()
    books.bill(account, 100)
    return account


def totals():
    return list(Bill.objects.order_by("pk").values_list("total", flat=True))


def test_bootstrap_counts_the_registrations_that_corrected_conditions_shut_out(law):
    rulebook = Rulebook.objects.get(key="jo-national-aid-2022")
    for status in ("jordanian", "foreign"):
        person = factories.person(status=status, national_aid=True)
        Registration.objects.create(
            programme=rulebook.programme,
            account=factories.account(holder=person),
            person=person,
            start_date=date(2022, 4, 1),
            source=Registration.Source.AUTOMATIC,
        )
    (line,) = upkeep.after_corrections(items=[rulebook])
    assert line.startswith("JO national-aid: registrations that do not meet the conditions: 1.")


def test_an_officer_puts_right_the_bills_of_someone_enrolled_in_error(law, staff, client):
    account = billed_on_aid("gaza")
    narrow()
    assert [update()["lapsed"], update()["lapsed"]] == [1, 0]
    assert account.registrations.get().ending == Registration.Ending.LAPSED

    client.force_login(staff(Role.SUBSIDY_OFFICER, "JO"))
    lapse = Lapse.objects.get(resolved_at=None)
    page = client.get(reverse("admin:subsidies_lapse_change", args=[lapse.pk]))
    assert "have since been corrected" in page.text
    address = reverse("admin:subsidies_lapse_revoke", args=[lapse.pk])
    form = {"text": "Never Jordanian.", "accept_assumed": "on"}
    assert "Give an earlier last day" in client.post(address, form, follow=True).text
    client.post(address, form | {"last_date": "2022-03-31"})

    assert held(account, "national-aid") == []
    assert totals() == [12_100, -12_100, 22_100]
    assert not Lapse.objects.filter(resolved_at=None).exists()


@pytest.mark.parametrize(
    ("start", "status", "is_aided"),
    [("2023-01-01", "gaza", True), ("2022-04-01", "jordanian", False)],
)
def test_a_later_law_or_a_changed_fact_puts_no_past_bill_in_doubt(law, start, status, is_aided):
    account = billed_on_aid(status)
    narrow(start)
    Person.objects.update(national_aid=is_aided)
    assert update()["lapsed"] == 0
    assert account.registrations.get().ending == Registration.Ending.LAPSED


@pytest.mark.parametrize(
    "facts",
    [
        {},
        {"inverter_phases": None, "inverter_amps": None},
        {"meter_temporary": None, "meter_disconnected": None},
        {"inverter_phases": 3, "inverter_amps": 32},
    ],
)
def test_a_service_meter_taken_over_with_the_subsidy_gets_no_cash_credit(law, facts):
    account = meter(entitlements="kahraba", meter_shared_services=True, **facts)
    update()
    books.bill(account, 100)
    assert totals() == [5_100]
