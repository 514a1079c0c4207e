from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing.accounts import accounts
from billing.models import Account, Finding, Person, Reading
from billing.rulings import findings
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from tariffs.models import Category, Entitlement
from tests.billing import factories, months

NUMBER = "9876543210"
BILLING = "/admin/billing"


@pytest.fixture
def account(law):
    holder = factories.person(national_number=NUMBER, name="Salma Holder", phone="0790000001")
    return factories.account(number="0042", name="Bakery", holder=holder, entitlements="kahraba")


@pytest.fixture
def signed_in(client, staff):
    def sign_in(role=Role.BILLING_OPERATOR, jurisdiction="JO", **keywords):
        client.force_login(staff(role, jurisdiction, **keywords))
        return client

    return sign_in


def test_an_accounts_page_tells_its_story(signed_in, account):
    factories.reading(account, 300)
    months.run()
    small = Category.objects.get(code="jo-small-industry")
    accounts.change_standing(account, start_date=date(2022, 6, 1), actor=None, category=small)
    text = signed_in().get(admin_url(account)).text
    for part in ("31 May 2022", "13.300", "Reading: 300 kWh", "Cannot be checked", "/statements/"):
        assert part in text


@pytest.mark.parametrize(
    ("role", "is_whole"),
    [(Role.SUBSIDY_OFFICER, True), (Role.BILLING_OPERATOR, False), (Role.AUDITOR, False)],
)
def test_a_national_number_is_whole_only_for_those_who_keep_the_registry(
    signed_in, account, role, is_whole
):
    client = signed_in(role)
    for url in (admin_url(account), admin_url(account.holder), f"{BILLING}/person/"):
        assert (NUMBER in client.get(url).text) is is_whole
    assert client.get(f"{BILLING}/person/?national_number__startswith=9").status_code == 400


def test_a_licensee_learns_nothing_of_the_registry_and_grants_nothing(signed_in, account):
    client, holding = signed_in(Role.LICENSEE, licensee="jepco"), account.holdings.get()
    assert "Salma" not in client.get(admin_url(account)).text
    for url in (admin_url(account.holder), admin_url(account, "grant"), admin_url(holding, "end")):
        assert client.post(url).status_code == 403


def test_another_licensee_reaches_none_of_an_accounts_rows(signed_in, account):
    reading, client = factories.reading(account, 1), signed_in(Role.LICENSEE, licensee="edco")
    for url in (
        admin_url(account, "read"),
        admin_url(account, "restate"),
        admin_url(reading, "replace"),
    ):
        assert client.get(url).status_code == 404
    for row in (account, reading, account.holdings.get()):
        assert client.get(admin_url(row)).status_code == 302
        assert not client.get(f"{BILLING}/{row._meta.model_name}/?q=0042").context["cl"].result_list


@pytest.mark.parametrize(("term", "count"), [("٠٠٤٢", 1), (NUMBER, 1), ("bak", 1), ("42", 0)])
def test_search_takes_whole_numbers_and_the_start_of_a_name(signed_in, account, term, count):
    answer = signed_in().get(f"{BILLING}/account/", {"q": term}, follow=True)
    assert len(answer.context["cl"].result_list) == count


def test_pages_cost_as_many_queries_however_many_rows_they_show(signed_in, account):
    client = signed_in()
    urls = [
        admin_url(account),
        *(f"{BILLING}/{n}/" for n in ("account", "person", "reading", "holding", "finding")),
    ]

    def cost(month):
        for category in ("jo-small-industry", "jo-medium-industry"):
            factories.account(category, holder=factories.person(), entitlements="kahraba")
        months.read_months(account, month, [300])
        months.run(month)
        findings.check(account.licensee.jurisdiction, day=date(2022, 6, 1), actor=None)
        client.get(urls[0])
        with CaptureQueriesContext(connection) as queries:
            assert {client.get(url).status_code for url in urls} == {200}
        return len(queries)

    assert cost("2022-05") == cost("2022-06")


def test_an_account_is_opened_and_then_changed_from_a_date(signed_in, account):
    client = signed_in()
    form = {"licensee": account.licensee_id, "number": "٧", "category": account.category_id}
    assert (
        "greater than or equal to 0"
        in client.post(f"{BILLING}/account/add/", form | {"capacity": "-1"}).text
    )
    client.post(f"{BILLING}/account/add/", form | {"holder_number": "55", "capacity": "3"})
    opened = Account.objects.get(number="7", holder__national_number="55")
    change = form | {
        "start_date": "1/6/2022",
        "holder_number": NUMBER,
        "capacity": "3",
        "reason": "Sold",
    }
    client.post(admin_url(opened, "restate"), change)
    client.post(admin_url(opened), {"governorate": "Irbid"})
    opened.refresh_from_db()
    assert (opened.holder, opened.governorate, opened.capacity) == (account.holder, "Irbid", 3)
    assert opened.past.values_list("end_date", "holder__national_number").get() == (
        date(2022, 5, 31),
        "55",
    )


def test_a_person_cannot_take_another_persons_number(signed_in, account):
    other = factories.person()
    answer = signed_in(Role.SUBSIDY_OFFICER).post(admin_url(other), {"national_number": NUMBER})
    assert "Another person has this national number" in answer.text
    assert Person.objects.filter(national_number=NUMBER).count() == 1


def test_an_officer_grants_and_ends_an_entitlement(signed_in, account):
    client, aid = signed_in(Role.SUBSIDY_OFFICER), Entitlement.objects.get(code="national-aid")
    client.post(
        admin_url(account, "grant"),
        {"entitlement": aid.pk, "start_date": "2022-05-01", "reason": "Letter"},
    )
    held = account.holdings.get(entitlement=aid, beneficiary=account.holder)
    client.post(admin_url(held, "end"), {"end_date": "2022-08-31", "reason": "Left"})
    assert account.holdings.get(pk=held.pk).end_date == date(2022, 8, 31)


def test_a_reading_with_wrong_dates_is_replaced(signed_in, account):
    client = signed_in()
    form = {
        "start_date": "2022-05-01",
        "end_date": "2022-06-30",
        "previous": "10",
        "current": "310",
        "measure_exported": "4",
    }
    client.post(admin_url(account, "read"), form)
    url = admin_url(Reading.objects.get(), "replace")
    assert 'value="310"' in client.get(url).text
    client.post(url, form | {"end_date": "2022-05-31", "reason": "Wrong month"}, follow=True)
    standing = Reading.objects.filter(replaced_at=None).values_list(
        "end_date", "quantity", "measures"
    )
    assert list(standing) == [(date(2022, 5, 31), 300, {"exported": "4"})]


def test_findings_are_checked_from_the_admin(signed_in, law):
    factory = factories.account("jo-small-industry", voltage_kv=33, load_kw=10)
    client = signed_in()
    client.post(f"{BILLING}/finding/check-all/", {"jurisdiction": factory.licensee.jurisdiction_id})
    assert Finding.objects.get().condition.text in client.get(f"{BILLING}/finding/").text
