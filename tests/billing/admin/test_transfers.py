import csv
import hashlib
from datetime import date
from decimal import Decimal

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from billing import imports, ledger
from billing.admin import transfers
from billing.metering import readings
from billing.models import Account, Import
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.models import AuditEntry, Job
from tests.billing import factories

NUMBER = "9876543210"
BILLING = "/admin/billing"


@pytest.fixture
def signed_in(client, staff, law):
    def sign_in(role=Role.BILLING_OPERATOR, jurisdiction="JO", **keywords):
        client.force_login(staff(role, jurisdiction, **keywords))
        return client

    return sign_in


@pytest.fixture
def account(law):
    holder = factories.person(national_number=NUMBER, name="Salma", phone="+962790000001", wives=0)
    account = factories.account(number="0042", name="=1+1", holder=holder, capacity=Decimal("9.2"))
    factories.reading(account, "300.5", day=200, night="100.5", estimated=True)
    pay(account, "007")
    return account


def pay(account, reference):
    given = {"amount": 13_300, "paid_date": date(2022, 6, 1), "reference": reference}
    return ledger.record_payment(account=account, actor=None, now=timezone.now(), **given)


def export(client, model, query="", format="csv"):
    return client.post(f"{BILLING}/{model}/export/?{query}", {"format": format})


def rows_of(response):
    return list(csv.DictReader(response.getvalue().decode("utf-8-sig").splitlines()))


def test_a_file_is_previewed_and_its_bad_rows_are_left_out_only_on_request(signed_in):
    client = signed_in()
    file = SimpleUploadedFile("a.csv", b"account,category,name\n1,jo-household,<b>x</b>\n2,none,")
    preview = client.post(f"{BILLING}/account/import/", {"import_file": file}, follow=True).text
    upload = Import.objects.get()
    assert "There is no such category" in preview
    assert "<b>x" not in preview
    client.post(admin_url(upload, "confirm"))
    assert not Account.objects.exists()
    assert (
        "The file was imported"
        in client.post(admin_url(upload, "confirm"), {"skip_invalid": "on"}, follow=True).text
    )
    assert Account.objects.count() == 1
    assert b"2,none" in client.get(admin_url(upload, "rejected")).getvalue()
    assert signed_in().get(admin_url(upload, "rejected")).status_code == 404


@pytest.mark.parametrize(
    ("role", "page"),
    [
        (Role.AUDITOR, "reading/import/"),
        (Role.AUDITOR, "reading/import/?template=csv"),
        (Role.BILLING_OPERATOR, "person/import/"),
        (Role.BILLING_OPERATOR, "person/export/"),
        (Role.LICENSEE, "person/export/"),
        (Role.COMMITTEE_MEMBER, "account/export/"),
        (Role.TARIFF_OFFICER, "payment/export/"),
    ],
)
def test_a_role_without_the_right_is_refused(signed_in, role, page):
    client = signed_in(role)
    assert client.get(f"{BILLING}/{page}").status_code == 403
    assert client.post(f"{BILLING}/{page}", {"format": "csv"}).status_code == 403


def test_a_list_offers_its_own_imports_and_their_templates(signed_in):
    client = signed_in()
    page = client.get(f"{BILLING}/reading/?only=flagged").text
    assert "reading/import/?kind=intervals" in page
    assert "reading/export/?only=flagged" in page
    template = client.get(f"{BILLING}/reading/import/?kind=intervals&template=csv")
    assert b"register" in template.getvalue()
    assert client.get(f"{BILLING}/reading/import/?kind=people").status_code == 404


@pytest.mark.parametrize("format", ["csv", "xlsx"])
@pytest.mark.parametrize(
    ("role", "model", "kind"),
    [
        (Role.BILLING_OPERATOR, "account", "accounts"),
        (Role.BILLING_OPERATOR, "reading", "readings"),
        (Role.BILLING_OPERATOR, "payment", "payments"),
        (Role.SUBSIDY_OFFICER, "person", "people"),
    ],
)
def test_an_export_imported_again_changes_nothing(signed_in, account, role, model, kind, format):
    file = export(signed_in(role), model, format=format).getvalue()
    outcome = imports.import_file(kind, file, actor=None)
    assert (outcome.rows, outcome.unchanged, outcome.errors) == (1, 1, [])


def test_numbers_are_masked_and_contacts_left_out_but_for_the_registrys_keepers(signed_in, account):
    [row] = rows_of(export(signed_in(), "account"))
    assert (row["account"], row["masked_holder"], row["name"]) == ("0042", "*******210", "'=1+1")
    seen = export(signed_in(Role.AUDITOR), "person").getvalue().decode()
    assert "Salma" in seen
    assert NUMBER not in seen
    assert "+962790000001" not in seen
    [row] = rows_of(export(signed_in(Role.SUBSIDY_OFFICER), "person"))
    assert (row["national_number"], row["phone"]) == (NUMBER, "'+962790000001")


@pytest.mark.parametrize("model", ["account", "reading", "payment"])
def test_an_export_has_only_the_users_own_rows(signed_in, account, model):
    theirs = factories.account(licensee=factories.licensee("north"), number="N1")
    factories.reading(theirs, 1)
    pay(theirs, "007")
    own = rows_of(export(signed_in(Role.LICENSEE, licensee="north"), model))
    assert [row["account"] for row in own] == ["N1"]
    assert rows_of(export(signed_in(jurisdiction="OM"), model)) == []


def test_an_export_follows_the_search_and_is_logged_without_the_number(signed_in, account):
    factories.account()
    file = export(signed_in(), "account", f"q={NUMBER}").getvalue()
    entry = AuditEntry.objects.get(action="billing.list.exported")
    assert entry.content_digest == hashlib.sha256(file).hexdigest()
    assert (entry.after["rows"], entry.after["filters"]) == (1, {"q": "*******210"})


@pytest.mark.parametrize("query", ["nothing=1", "holder__national_number__startswith=9"])
def test_a_filter_that_the_list_refuses_is_refused(signed_in, query):
    assert export(signed_in(), "account", query).status_code == 400


def test_what_was_replaced_or_reversed_is_left_out(signed_in, account):
    readings.replace(account.readings.get(), quantity=Decimal(7), reason="Misread", actor=None)
    ledger.reverse(pay(account, "008"), reason="Bounced", actor=None, now=timezone.now())
    client = signed_in()
    assert [row["quantity"] for row in rows_of(export(client, "reading"))] == ["7"]
    assert [row["amount"] for row in rows_of(export(client, "payment"))] == ["13.300"]


def test_a_long_list_is_exported_by_a_job_with_its_filters(signed_in, account, monkeypatch):
    monkeypatch.setattr(transfers, "MOST_ROWS_AT_ONCE", 0)
    factories.account("jo-commercial")
    client = signed_in()
    export(client, "account", f"category__id__exact={account.category_id}")
    rows = rows_of(client.get(admin_url(Job.objects.get(), "download")))
    assert [row["account"] for row in rows] == ["0042"]


def test_the_home_page_lists_only_ones_own_imports(signed_in):
    client = signed_in()
    file = SimpleUploadedFile("north.csv", b"account,category\n1,jo-household\n")
    client.post(f"{BILLING}/account/import/", {"import_file": file})
    assert "north.csv" in client.get("/admin/").text
    assert "north.csv" not in signed_in(Role.SUBSIDY_OFFICER).get("/admin/").text
