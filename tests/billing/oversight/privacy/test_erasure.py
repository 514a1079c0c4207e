import json
from datetime import date, timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import IntegrityError, connection, transaction
from django.utils import timezone

from billing import ledger
from billing.models import Account, Bill, Import, PastStanding, Person
from billing.oversight.privacy import erasure, retention
from billing.oversight.verification import Verification, signing
from billing.runs import corrections
from regulator.core import approvals
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.audit import history
from regulator.core.db import guards
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry, ErasurePermit, Proposal, Retention
from subsidies.models import Decision, Document, Grievance, Message, Notice
from tests.subsidies.factories import at, head, meter

DETAILS = [
    "Leaver", "9871234560", "old@example.org", "new@example.org", "791111111", "792222222",
    "4321.5", "confided", "my-scan",
]  # fmt: skip


def where(texts):
    """The tables in which each text is found."""
    found = set()
    with connection.cursor() as cursor:
        for table in connection.introspection.table_names():
            cursor.execute(f'SELECT * FROM "{table}"')
            dump = json.dumps(
                cursor.fetchall(), default=lambda v: "" if isinstance(v, bytes) else str(v)
            )
            found |= {(text, table) for text in texts if text in dump}
    return found


def faults():
    return [str(each) for each in Verification().faults(progress=lambda *_done: None)]


def erase(world):
    asked = erasure.propose(world.person, actor=world.officer, now=timezone.now(), reason="R-7")
    approvals.approve(asked, actor=world.chairman, now=timezone.now())


def test_erasure_leaves_only_the_name_on_the_bill_and_everything_verifies(
    world, django_capture_on_commit_callbacks
):
    assert {text for text, _table in where(DETAILS)} == set(DETAILS)
    scan, then = Document.objects.get().file, timezone.now()
    signing.sign(now=then)

    with django_capture_on_commit_callbacks(execute=True):
        erase(world)

    assert where(DETAILS) == {("Leaver", "billing_bill")}
    assert not scan.storage.exists(scan.name)
    assert not ErasurePermit.objects.exists()
    assert faults() == []
    assert Account.objects.get().name == "Omar Successor"
    assert ("Omar Successor", "core_auditentry") in where(["Omar Successor"])
    with history.as_known(then - timedelta(microseconds=1), models=[Person, PastStanding]):
        assert Person.objects.get(pk=world.person.pk).is_erased


@pytest.mark.parametrize("names_its_holder", [True, False])
def test_erasure_changes_no_bill(world, names_its_holder):
    if not names_its_holder:
        connection.check_constraints()
        guards.lift()
        Bill.objects.update(holder=None)
    erase(world)
    corrections.correct(world.account, actor=None, now=timezone.now(), accept_assumed=True)
    assert list(Bill.objects.all()) == [world.bill]


def test_the_pages_of_an_erased_person_still_open_and_cannot_be_edited(world, client):
    erase(world)
    rows = [world.person, world.application, world.grievance, world.account]
    for row in [*rows, world.application.registrations.get(), Proposal.objects.get()]:
        page = client.get(admin_url(row))
        assert (page.status_code, "9871234560" in page.text) == (200, False), row
    assert client.get(admin_url(world.application, "letter")).status_code == 200
    assert client.post(admin_url(world.person), {"name": "Again"}).status_code == 403
    with pytest.raises(Refused, match="already erased"):
        erasure.propose(
            Person.objects.get(pk=world.person.pk), actor=None, now=at("2023-01-01"), reason="x"
        )


def test_it_takes_an_officer_of_their_jurisdiction_and_a_second_person(world, client, staff):
    page, form = admin_url(world.person, "erase"), {"reason": "R-7"}
    for user, status in [
        (staff(Role.AUDITOR, "JO"), 403),
        (staff(Role.SUBSIDY_OFFICER, "OM"), 404),
    ]:
        client.force_login(user)
        assert client.post(page, form).status_code == status
        assert client.post(admin_url(world.person, "disclose")).status_code == status
    client.force_login(world.officer)
    assert "leave the person" in client.post(page, {"reason": "Asked by 9871234560"}).text
    assert "Bills (1)" in client.post(page, form, follow=True).text
    with pytest.raises(Refused, match="someone else"):
        approvals.approve(Proposal.objects.get(), actor=world.officer, now=timezone.now())
    assert not Person.objects.get(pk=world.person.pk).is_erased


def test_an_open_account_or_a_balance_stands_in_the_way_even_after_the_request(world):
    with pytest.raises(Refused, match=f"Account: {world.account}"):
        erasure.propose(world.successor, actor=None, now=timezone.now(), reason="R-8")
    asked = erasure.propose(world.person, actor=world.officer, now=timezone.now(), reason="R-7")
    overpaid = {"amount": 1, "paid_date": date(2022, 6, 1), "reference": "R2"}
    ledger.record_payment(account=world.account, **overpaid, actor=None, now=timezone.now())
    with pytest.raises(Refused, match="not settled"):
        approvals.approve(asked, actor=world.chairman, now=timezone.now())


def test_final_rows_give_way_only_to_a_permit_and_only_in_their_personal_columns(world):
    def refused(change):
        with pytest.raises(IntegrityError), transaction.atomic():
            change()

    refused(lambda: Decision.objects.update(facts={}))
    refused(lambda: AuditEntry.objects.update(reason="x"))
    refused(lambda: Message.objects.all().delete())
    ErasurePermit.objects.create()
    refused(lambda: Decision.objects.update(facts={}, outcome="ineligible"))
    refused(lambda: AuditEntry.objects.update(actor="x"))
    refused(lambda: Bill.objects.update(name=""))


def upload(user, content):
    file = SimpleUploadedFile("people.csv", content.encode())
    shared = {"kind": "people", "state": "imported", "outcome": {"rows": 1, "sample": [[content]]}}
    return Import.objects.create(**shared, file=file, name=file.name, created_by=user)


def test_an_imported_file_that_names_them_goes_and_another_stays(world):
    theirs, other = (upload(world.officer, f"national_number\n{n}") for n in ("٩٨٧١٢٣٤٥٦٠", "1"))
    erase(world)
    assert list(Import.objects.exclude(file="")) == [other]
    theirs.refresh_from_db()
    assert (theirs.outcome["rows"], theirs.outcome["sample"]) == (1, [])


def test_periods_need_a_second_person_and_then_erase_what_is_older(world, client, staff):
    page = f"/admin/retention/{world.person.jurisdiction_id}/"
    days = {"notices_days": 30, "documents_days": 10, "cases_days": 100, "reason": "Rule 3"}
    client.post(page, days)
    assert not retention.apply(now=timezone.now())
    approvals.approve(Proposal.objects.get(), actor=world.chairman, now=timezone.now())
    assert "Days: 100" in client.get("/admin/retention/").text

    def left():
        return [model.objects.exists() for model in (Document, Notice, Message)]

    for day, expected in [("05-12", [1, 1, 1]), ("05-14", [0, 1, 1]), ("07-10", [0, 0, 1])]:
        retention.apply(now=at(f"2022-{day}"))
        assert left() == expected, day
    retention.apply(now=at("2022-12-01"))
    assert where(["confided"]) == set()
    assert (Grievance.objects.get().verdict, faults()) == ("dismissed", [])
    assert not retention.apply(now=at("2022-12-02"))
    for user, status in [(world.chairman, 403), (staff(Role.SUBSIDY_OFFICER, "OM"), 404)]:
        client.force_login(user)
        assert client.post(page, days).status_code == status


def test_files_go_after_their_period_and_another_jurisdictions_data_stays(world):
    upload(world.officer, "national_number\n1")
    elsewhere = head("OM").jurisdiction
    Retention.objects.create(jurisdiction=elsewhere, notices_days=1, cases_days=1, files_days=7)
    assert not retention.apply(now=timezone.now())
    assert retention.apply(now=timezone.now() + timedelta(days=8)) == {"billing.import": 1}


def test_a_closed_account_loses_its_name_and_still_verifies(world):
    world.person = head(name="Nour Closed")
    meter(world.person, name="Nour Closed", closed_date=date(2021, 1, 1))
    erase(world)
    assert (where(["Nour Closed"]), faults()) == (set(), [])
