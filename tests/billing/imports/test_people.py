from datetime import date

import pytest

from billing.models import Person
from regulator.core.access.access import Role
from tariffs.models import FactValue
from tests.billing import factories


def placed():
    return set(Person.objects.values_list("national_number", "jurisdiction__code"))


def test_facts_are_stored_and_an_empty_one_stays_unknown(load):
    load(
        "people",
        "national_number,name,phone,status,head_of_family,national_aid,hired_date,household_income",
        "٠٠٧,سلمى,+962790000000,Jordanian,نعم,,1/4/2010,500.50",
    )
    person = Person.objects.get(national_number="007")
    assert (person.phone, person.status) == ("+962790000000", "jordanian")
    assert (person.head_of_family, person.national_aid) == (True, None)
    assert (person.hired_date, str(person.household_income)) == (date(2010, 4, 1), "500.5")


def test_a_status_may_be_given_by_its_name(load):
    name = FactValue.objects.get(fact="status", code="omani").name_ar
    load("people", "national_number,status", f"1,{name}")
    assert Person.objects.get(jurisdiction__code="OM").status == "omani"


def test_a_later_extract_changes_only_what_it_gives(load):
    factories.person(national_number="1", name="Kept", wives=1)
    outcome = load("people", "national_number,name,wives", "1,,2")
    assert Person.objects.values_list("name", "wives").get() == ("Kept", 2)
    assert outcome.changes == ["Row 2 (1): Changes: wives."]


def test_a_number_is_unique_only_within_its_jurisdiction(load):
    load("people", "national_number,jurisdiction", "1,JO", "1,om")
    assert placed() == {("1", "JO"), ("1", "OM")}


def test_a_file_whose_statuses_point_to_one_jurisdiction_belongs_there(load):
    load("people", "national_number,status", "1,foreign", "2,gaza")
    assert placed() == {("1", "JO"), ("2", "JO")}


def test_the_only_jurisdiction_with_accounts_takes_people_who_name_none(load):
    factories.account("be-normal")
    load("people", "national_number", "1")
    assert placed() == {("1", "BE")}


def test_a_jurisdiction_is_never_guessed(load):
    outcome = load(
        "people", "national_number,status", "1,foreign", "2,gaza", "3,omani", skip_invalid=True
    )
    assert placed() == {("2", "JO"), ("3", "OM")}
    assert "--jurisdiction" in outcome.errors[0]


def test_an_officer_imports_only_into_their_own_jurisdiction(load, staff):
    officer = staff(Role.SUBSIDY_OFFICER, "JO")
    load("people", "national_number,jurisdiction", "1,", "2,OM", actor=officer, skip_invalid=True)
    assert placed() == {("1", "JO")}


@pytest.mark.parametrize("cells", ["nobody,", ",call me"])
def test_a_contact_that_could_never_receive_a_code_is_rejected(load, cells):
    assert load("people", "national_number,email,phone", f"1,{cells}", jurisdiction="JO").rejected


@pytest.mark.parametrize(
    "number", ["Total", "*******210", "…3210", "9876543210.0", '"9,876,543,210"']
)
def test_a_masked_or_reformatted_national_number_makes_no_new_person(load, number):
    people = load("people", "national_number,jurisdiction", f"{number},JO")
    accounts = load("accounts", "account,category,holder", f"1,jo-household,{number}")
    for outcome in (people, accounts):
        assert "not a national number" in outcome.errors[0]
