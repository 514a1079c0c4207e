from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from billing.accounts.accounts import change_standing
from billing.imports import import_file
from billing.models import Account, PastStanding
from billing.oversight.verification import fingerprinted
from regulator.core.audit import adoption, fingerprints
from regulator.core.db import guards
from regulator.core.models import AuditEntry, FingerprintLot
from subsidies.models import Decision, Registration
from subsidies.registrations import endings, upkeep
from tariffs.models import Category
from tests.subsidies.factories import apply, at, head, meter

pytestmark = pytest.mark.usefixtures("law")


def found():
    return [(f.harm.value, f.record.__name__, f.name) for f in fingerprinted.faults()]


@pytest.fixture
def registration():
    person = head()
    made = apply(person, meter(person, number="004")).registrations.get()
    connection.check_constraints()
    guards.lift()
    return made


@pytest.mark.parametrize(
    ("model", "change"),
    [
        (Registration, {"start_date": date(2022, 4, 1)}),
        (Registration, {"waived": "debt"}),
        (Decision, {"outcome": "ineligible"}),
        (Decision, {"facts": {}}),
    ],
)
def test_an_altered_registration_or_decision_is_named(registration, model, change):
    endings.cancel(registration, now=at("2022-06-01"))
    assert found() == []
    model.objects.update(**change)
    assert found() == [("altered", model.__name__, f"{model.objects.get().pk} (004)")]


def test_one_that_is_removed_or_slipped_in_is_named_and_never_adopted(registration):
    old = registration.pk
    registration.delete()
    registration.pk = old + 1
    registration.save()
    adoption.adopt()
    assert [each[0] for each in found()] == ["removed", "inserted"]


def test_those_from_before_fingerprints_are_adopted_once(registration):
    AuditEntry.objects.update(vouches=None)
    adoption.adopt()
    assert found() == []
    Registration.objects.update(waived="debt")
    adoption.adopt()
    assert [each[:2] for each in found()] == [("altered", "Registration")]


def test_registrations_made_in_bulk_are_covered_and_so_are_their_fingerprints(monkeypatch):
    monkeypatch.setattr(fingerprints, "_MOST_IN_AN_ENTRY", 1)
    monkeypatch.setattr(fingerprints, "_LOT", 2)
    accounts = [meter(meter_shared_services=True) for _each in range(3)]
    upkeep.update(accounts[0].licensee.jurisdiction, actor=None, now=at("2022-05-01"))
    assert (Registration.objects.count(), found()) == (3, [])
    guards.lift()
    Registration.objects.update(end_date=date(2030, 1, 1))
    assert len(found()) == 3
    FingerprintLot.objects.update(packed=b"")
    assert [each[:2] for each in found()] == [("altered", "AuditEntry")]


@pytest.mark.parametrize(
    "tamper",
    [
        lambda: Account.objects.update(category=Category.objects.get(code="jo-bank")),
        lambda: PastStanding.objects.filter(name="A").update(end_date=date(2021, 1, 1)),
        lambda: PastStanding.objects.all().delete(),
    ],
)
def test_an_accounts_standings_are_covered_through_imports_and_changes(tamper):
    for row in ("004,jo-household,A,", "004,jo-commercial,B,2022-01-01"):
        text = f"account,category,name,effective\n{row}\n"
        import_file("accounts", SimpleUploadedFile("a.csv", text.encode()), actor=None)
        assert found() == []
    change_standing(Account.objects.get(), start_date=date(2022, 2, 1), actor=None, name="C")
    assert found() == []
    tamper()
    assert found() == [("altered", "Account", "004")]
