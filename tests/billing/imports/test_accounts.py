from datetime import date

import pytest

from billing.accounts import accounts, holdings
from billing.models import Account, Bill, Holding, Person
from billing.runs import runs
from regulator.core.access.access import Role
from tests.billing import factories


def bill_may(account):
    runs.bill_month(
        jurisdiction=account.licensee.jurisdiction,
        month=date(2022, 5, 1),
        actor=None,
        issue=True,
        accept_assumed=True,
    )


def test_the_smallest_file_finds_its_jurisdictions_and_default_licensees(load):
    load("accounts", "account,category", "004,jo-household", "004,BE-normal")
    made = Account.objects.filter(number="004", licensee__is_default=True)
    assert {each.licensee.jurisdiction.code for each in made} == {"JO", "BE"}


def test_a_register_is_taken_over_with_its_holders_and_entitlements(load):
    known = factories.person(national_number="77", name="Known")
    load(
        "accounts",
        "account,category,holder,connected,entitlements",
        "1,jo-household,77,2020-03-01,kahraba national-aid",
        "2,jo-household,88,,kahraba",
        "3,jo-household,88,,",
    )
    held = Holding.objects.values_list("account__number", "entitlement__code", "start_date")
    assert set(held) == {
        ("1", "kahraba", date(2020, 3, 1)),
        ("1", "national-aid", date(2020, 3, 1)),
        ("2", "kahraba", holdings.BEGINNING),
    }
    assert known.holdings.count() == 2
    assert Person.objects.get(national_number="88").accounts.count() == 2


def test_a_file_does_not_bring_back_an_entitlement_that_was_ended(load):
    held = factories.holding(factories.account(number="1"), "kahraba", end="2022-06-30")
    outcome = load("accounts", "account,category,entitlements", "1,jo-household,kahraba")
    assert (outcome.unchanged, Holding.objects.get().end_date) == (1, held.end_date)


@pytest.mark.parametrize(
    ("column", "value", "cause"),
    [
        ("entitlements", "kahraba gift", "no entitlement “gift”"),
        ("entitlements", "social-tariff", "another jurisdiction"),
        ("licensee", "nobody", "only for these licensees"),
        ("name", "n" * 201, "longer than 200"),
        ("holder", "9" * 41, "longer than 40"),
        ("capacity", "1" + "0" * 9, "more than 9 digits"),
        ("stars", "99999", "too large"),
        ("connected,closed", "2022-02-01,2022-01-31", "closed before"),
    ],
)
def test_a_row_that_cannot_be_stored_is_rejected_whole(load, column, value, cause):
    outcome = load(
        "accounts", f"account,category,{column}", f"1,jo-household,{value}", skip_invalid=True
    )
    assert cause in outcome.errors[0]
    assert not (Account.objects.exists() or Holding.objects.exists() or Person.objects.exists())


def test_a_repeated_row_is_harmless_but_a_contradicting_one_is_rejected(load):
    lines = ("account,category", "1,jo-household", "1,jo-household", "1,jo-commercial")
    outcome = load("accounts", *lines, skip_invalid=True)
    assert (outcome.added, outcome.unchanged, outcome.rejected) == (1, 1, 1)
    assert Account.objects.get().category.code == "jo-household"


def test_a_change_with_no_date_leaves_issued_bills_as_they_are(load):
    account = factories.account(number="1", name="Kept")
    factories.reading(account, 300)
    bill_may(account)
    outcome = load("accounts", "account,category,name", "1,jo-commercial,")
    account.refresh_from_db()
    assert outcome.changes == ["Row 2 (1): Changes from 2022-06-01: category."]
    assert (account.category.code, account.name) == ("jo-commercial", "Kept")
    assert accounts.standing_on(account, day=date(2022, 5, 31)).category.code == "jo-household"
    bill_may(account)
    assert Bill.objects.count() == 1


def test_a_change_to_an_account_never_billed_corrects_it_from_the_beginning(load):
    account = factories.account(number="1")
    load("accounts", "account,category,capacity", "1,jo-household,9.50")
    account.refresh_from_db()
    assert (str(account.capacity), account.past.count()) == ("9.5", 0)


def test_an_effective_date_backdates_a_change_once(load):
    account = factories.account(number="1")
    load("accounts", "account,category", "1,jo-commercial", effective="2022-08-01")
    lines = ("account,category,effective", "1,jo-commercial,2022-05-16")
    assert load("accounts", *lines).changed == 1
    assert list(account.past.values_list("end_date", flat=True)) == [date(2022, 5, 15)]
    assert load("accounts", *lines, again=True).unchanged == 1


def test_a_licensee_imports_only_its_own_accounts_and_grants_nothing(load, staff):
    ours, theirs = factories.licensee("ours"), factories.licensee("theirs")
    other = factories.account(number="1", licensee=theirs)
    factories.account(number="held", licensee=ours, entitlements="kahraba")
    outcome = load(
        "accounts",
        "account,category,licensee,entitlements",
        "1,jo-commercial,,",
        "held,jo-household,,",
        "1,jo-commercial,theirs,",
        "2,be-normal,,",
        "3,jo-household,,kahraba",
        actor=staff(Role.LICENSEE, licensee=ours),
        skip_invalid=True,
    )
    assert [row[-2] for row in outcome.causes[1:]] == ["4", "5", "6"]
    assert "A licensee cannot grant kahraba" in outcome.errors[-1]
    assert outcome.warnings == []
    assert set(ours.accounts.values_list("number", flat=True)) == {"1", "held"}
    assert Account.objects.get(pk=other.pk).category.code == "jo-household"
    assert Holding.objects.get().end_date is None
