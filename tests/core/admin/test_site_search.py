import pytest

from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from tests.subsidies.factories import apply, bill, head, meter

pytestmark = pytest.mark.usefixtures("law")


def found(client, term):
    groups = client.get("/admin/search/", {"q": term}).context["groups"]
    return {url for group in groups for url, _name, _caption in group.rows}


@pytest.fixture
def records():
    person = head(name="أحمد الصباغ", national_number="9912345678")
    account = meter(person, name=person.name, licensee="edco")
    return person, account, bill(account), apply(person, account, on="2022-06-01")


def test_one_box_finds_a_person_an_account_a_bill_or_a_case(client, staff, records):
    person, account, issued, case = records
    client.force_login(staff(Role.SUBSIDY_OFFICER, "JO"))
    assert 'action="/admin/search/"' in client.get(admin_url(case)).text
    for term in ("احمد", "الصباغ", "991-234-5678"):
        assert found(client, term) == {admin_url(each) for each in (person, account, case)}
    assert found(client, issued.number) == {admin_url(issued)}
    assert found(client, case.reference) == {admin_url(case)}


def test_it_finds_nothing_that_the_user_may_not_open(client, staff, records):
    _person, account, issued, case = records
    strangers = (
        staff(Role.SUBSIDY_OFFICER, "OM"),
        staff(Role.TARIFF_OFFICER, "JO"),
        staff(Role.LICENSEE, licensee="jepco"),
    )
    for user in strangers:
        client.force_login(user)
        for term in ("الصباغ", account.number, issued.number, case.reference):
            assert found(client, term) == set()


def test_a_small_list_also_ignores_spelling(client, staff):
    client.force_login(staff(Role.TARIFF_OFFICER, "JO"))
    listed = client.get("/admin/core/jurisdiction/", {"q": "الاردن"}).context["cl"].queryset
    assert [each.code for each in listed] == ["JO"]
