"""What a sender sees of a file before it is stored, and how they correct it."""

import errno
import io

import pytest
from django.core.files.storage import FileSystemStorage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from billing.imports import pipeline
from billing.models import Account, ColumnMapping, Import, Payment
from regulator.core.access.access import Role
from tests.billing import factories

THEIRS = "Who,When,Takings,Till\n1,2022-05-31,13300,7\n"
CORRECTED = {"meaning_0": "account", "meaning_1": "date", "meaning_2": "amount", "unit_2": "fils"}


@pytest.fixture(autouse=True)
def _sender(law, client, staff, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    factories.account(number="1", licensee="jepco")
    client.force_login(staff(Role.LICENSEE, licensee="jepco"))


def send(client, text, model="payment"):
    file = SimpleUploadedFile("file.csv", text.encode())
    return client.post(reverse(f"admin:billing_{model}_import"), {"import_file": file}, follow=True)


def act(client, action, answers=None):
    page = reverse(f"admin:billing_import_{action}", args=[Import.objects.latest("pk").pk])
    return client.post(page, answers or {}, follow=True)


def paid():
    return list(Payment.objects.order_by("pk").values_list("amount", flat=True))


def test_a_preview_shows_each_columns_meaning_and_the_control_totals(client):
    page = send(client, "account,date,Amount (fils)\n1,2022-05-01,13300\n1,2022-05-31,700\n")
    assert page.context["outcome"].totals == {
        "rows": 2, "sum": "14.000", "smallest": "0.700", "largest": "13.300", "unit": "JOD",
        "first": "2022-05-01", "last": "2022-05-31",
    }  # fmt: skip
    for shown in ("14.000 JOD", '<option value="amount" selected>', '"fils" selected', "13300"):
        assert shown in page.text


def test_a_refused_file_is_corrected_there_and_its_layout_serves_the_next(client):
    assert "lacks these columns: Account, Date, Amount" in send(client, THEIRS).text
    act(client, "correct", CORRECTED | {"save_as": "Our tills"})
    act(client, "confirm")
    assert "Our tills" in send(client, THEIRS.replace("05-31", "06-30")).text
    act(client, "confirm")
    assert paid() == [13300, 13300]


def test_a_saved_layout_still_doubts_what_its_sender_never_decided(client):
    send(client, THEIRS)
    act(client, "correct", CORRECTED | {"save_as": "Our tills"})
    assert "did not arrive" in send(client, THEIRS + "1,2022-05-30,5000,Refund\n").text


def test_a_layout_is_its_senders_own_and_a_command_may_name_it(client, staff, tmp_path):
    send(client, THEIRS)
    act(client, "correct", CORRECTED | {"save_as": "Our tills"})
    mine, mapping = Import.objects.get(), ColumnMapping.objects.get(code="our-tills")
    client.force_login(staff(Role.LICENSEE, "JO", licensee=factories.licensee("rival")))
    assert client.post(reverse("admin:billing_import_correct", args=[mine.pk])).status_code == 404
    assert "Our tills" not in client.get(reverse("admin:billing_columnmapping_changelist")).text
    assert "Our tills" not in send(client, THEIRS).text
    (path := tmp_path / "theirs.csv").write_text(THEIRS)
    call_command("import_payments", path, mapping=mapping.code, stdout=io.StringIO())
    assert paid() == [13300]


def test_a_sender_maps_their_own_tariff_codes(client):
    assert "Your own codes" in send(client, "account,tariff\n2,101\n", "account").text
    answers = {"meaning_0": "account", "meaning_1": "category", "code_0": "jo-commercial"}
    act(client, "correct", answers | {"save_as": "Register"})
    act(client, "confirm")
    send(client, "account,tariff\n3,101\n", "account")
    act(client, "confirm")
    assert Account.objects.filter(category__code="jo-commercial").count() == 2


def test_a_page_names_fields_in_the_readers_language_and_no_flags(client):
    client.cookies["django_language"] = "ar"
    page = send(client, 'account,date,amount\n1,2022-05-31,"1,250"\n').text
    assert "«العلامة العشرية: " in page
    assert "--decimal" not in page
    assert "amount" not in Import.objects.get().error


def full(*_arguments, **_keywords):
    raise OSError(errno.ENOSPC, "No space left on device")


def test_a_report_that_cannot_be_saved_stores_nothing(client, monkeypatch):
    send(client, "account,date,amount,status\n1,2022-05-31,5,Paid\n1,2022-05-31,6,Failed\n")
    monkeypatch.setattr(FileSystemStorage, "_save", full)
    assert "No space left" in act(client, "confirm").text
    assert (Import.objects.get().state, paid()) == (Import.State.REFUSED, [])


def test_an_import_that_committed_is_never_shown_as_refused(client, monkeypatch):
    send(client, "account,date,amount\n1,2022-05-31,5\n")
    run = pipeline.run
    monkeypatch.setattr(pipeline, "run", lambda *given, **how: full(run(*given, **how)))
    assert "The file was imported." in act(client, "confirm").text
    assert paid() == [5000]
