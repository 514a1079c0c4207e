import io
import json
import re
import zipfile

import openpyxl

from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.models import AuditEntry
from tests.billing import returning
from tests.subsidies.factories import bill


def exported(client, person):
    response = client.post(admin_url(person, "disclose"))
    return zipfile.ZipFile(io.BytesIO(b"".join(response.streaming_content)))


def test_the_export_has_all_of_theirs_and_nothing_of_the_next_holders(world, client):
    bill(world.account, 777, "2022-07-01", "2022-07-31")
    archive = exported(client, world.person)
    text = archive.read("record.json").decode()
    record = json.loads(text)

    assert [each["total"] for each in record["billing.bill"]] == ["13.300 JOD"]
    assert [len(record[f"billing.{name}"]) for name in ("reading", "payment")] == [1, 1]
    assert all(each in text for each in ["old@example.org", "+962792222222", "My confided note"])
    assert "Successor" not in text
    assert archive.read(record["subsidies.document"][0]["file"]).startswith(b"%PDF")
    assert len(openpyxl.load_workbook(archive.open("record.xlsx")).worksheets) == len(record)
    assert AuditEntry.objects.get(action="billing.person.disclosed").actor == world.officer.username


def test_the_workbook_is_headed_in_the_readers_language_and_names_each_bill(world, client):
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "ar"
    sheets = openpyxl.load_workbook(exported(client, world.person).open("record.xlsx")).worksheets
    assert not [cell.value for each in sheets for cell in each[1] if re.search("[a-z]", cell.value)]
    cells = {value for each in sheets for row in each.values for value in row}
    assert {str(world.bill), "نعم"} <= cells and "yes" not in cells


def test_a_distributors_bill_is_exported_in_dinars_and_not_in_fils(world, client):
    returning.send(returning.bill(world.account.number, "36.300"))
    (returned,) = json.load(exported(client, world.person).open("record.json"))[
        "billing.returnedbill"
    ]
    assert (returned["billed"], returned["lawful"]) == ("36.300 JOD", "13.300 JOD")


def test_whoever_opens_their_record_or_their_case_is_logged_once_a_sitting(world, client):
    for row in (world.person, world.person, world.application):
        client.get(admin_url(row))
    client.force_login(world.chairman)
    client.get(admin_url(world.person))

    looks = AuditEntry.objects.filter(action="audit.person.viewed", subject_id=world.person.pk)
    officer, chairman = world.officer.username, world.chairman.username
    assert [(each.actor, each.after["record"]) for each in looks.order_by("pk")] == [
        (officer, "billing.person"),
        (officer, "subsidies.application"),
        (chairman, "billing.person"),
    ]


def test_an_auditor_sees_no_phone_or_email_in_the_trail(world, client, staff):
    page = admin_url(AuditEntry.objects.get(action="billing.person.changed"))
    client.force_login(staff(Role.AUDITOR, "JO"))
    text = client.get(page).text
    assert "Leaver" in text
    assert not [each for each in ("example.org", "791111111", "792222222") if each in text]
