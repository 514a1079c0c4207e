import codecs
import hashlib
import io
import json
import zipfile
from datetime import datetime

import openpyxl
import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from billing.oversight.reports import catalogue, tasks
from regulator.core.access.access import Role
from regulator.core.models import AuditEntry, Job
from tests.billing.oversight.reports.asking import output, rows

MAY = {"jurisdiction": "JO", "month": "2022-05"}


def content(response):
    assert response.status_code == 200
    return b"".join(response.streaming_content)


def api(client, name, **query):
    return client.get(f"/api/v1/reports/{name}/", MAY | query)


def test_a_csv_has_stable_headings_and_its_statement_beside_it(may, tmp_path):
    path = tmp_path / "may.csv"
    _out, err = output("bills", month="2022-05", output=path)
    header, *lines = path.read_bytes().removeprefix(codecs.BOM_UTF8).decode().splitlines()
    assert header.startswith("number,kind,account,start,end,total,currency,") and len(lines) == 3
    statement = (tmp_path / "may.csv.statement.txt").read_text()
    assert statement == err
    digest = hashlib.sha256(path.read_bytes()).hexdigest()
    for fact in ("Jordan", "May 2022", "Made by: The command line", "Total: 78.200", digest):
        assert fact in statement
    logged = AuditEntry.objects.get(action="report.exported")
    assert (logged.content_digest, logged.after["totals"]["total"]) == (digest, "78.200")


def test_an_arabic_workbook_has_real_numbers_and_dates_and_runs_right_to_left(may, tmp_path):
    output("bills", licensee="jepco", language="ar", output=tmp_path / "may.xlsx")
    sheet, about = openpyxl.load_workbook(tmp_path / "may.xlsx").worksheets
    assert sheet.sheet_view.rightToLeft and sheet.freeze_panes == "A2"
    header, first, _second = sheet.values
    assert first[1:6] == ("فاتورة", "004", datetime(2022, 5, 1), datetime(2022, 5, 31), 13.3)  # noqa: DTZ001
    assert not any(heading.isascii() for heading in header)
    assert 49.6 in [row[2] for row in about.values]


@pytest.mark.parametrize("format", ["xlsx", "pdf"])
def test_every_report_can_be_written_with_rows_or_none(may, tmp_path, format):
    for name in catalogue.reports():
        for jurisdiction in ("JO", "DZ"):
            path = tmp_path / f"{name}.{format}"
            output(name, jurisdiction=jurisdiction, month="2022-05", output=path)
            assert path.read_bytes().startswith(b"%PDF" if format == "pdf" else b"PK")


def test_a_name_cannot_run_as_a_formula(may):
    assert rows("beneficiaries", "beneficiary") == [("'=Laila",)]


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("bils", {}, "There is no report"),
        ("bills", {"jurisdiction": None}, "--jurisdiction"),
        ("bills", {"licensee": "nobody"}, "There is no licensee"),
        ("bills", {"month": "2022-05", "to_month": "2022-04"}, "before the first"),
        ("bills", {"to_month": "soon"}, "not a month"),
        ("bills", {"as_known_on": "yesterday"}, "As known on"),
        ("bills", {"as_known_on": "2999-01-01"}, "future"),
    ],
)
def test_a_senseless_call_is_refused_with_its_cause(law, name, options, cause):
    with pytest.raises(CommandError, match=cause) as refusal:
        output(name, **options)
    assert refusal.value.returncode == 2


def test_with_no_name_the_command_lists_the_reports(db):
    out = io.StringIO()
    call_command("report", stdout=out)
    assert [line.split()[0] for line in out.getvalue().splitlines()] == list(catalogue.reports())


@pytest.mark.parametrize(
    ("role", "number"),
    [
        (Role.AUDITOR, "*******567"),
        (Role.BILLING_OPERATOR, "*******567"),
        (Role.SUBSIDY_OFFICER, "9871234567"),
    ],
)
def test_national_numbers_are_masked_unless_the_role_needs_them(may, client, staff, role, number):
    user = staff(role, "JO")
    client.force_login(user)
    (row,) = json.loads(content(api(client, "beneficiaries", format="json")))["rows"]
    assert row["national_number"] == number
    assert number in client.get(reverse("admin:report", args=["beneficiaries"]), MAY).text
    logged = AuditEntry.objects.get(action="report.exported")
    assert (logged.actor, logged.after["unmasked"]) == (user.username, "*" not in number)


def test_the_operator_must_ask_for_national_numbers(may):
    assert rows("beneficiaries", "national_number") == [("*******567",)]
    assert rows("beneficiaries", "national_number", unmask=True) == [("9871234567",)]


def test_the_api_gives_the_command_s_rows_with_the_statement_in_a_header(may, client, staff):
    client.force_login(staff(Role.AUDITOR, "JO"))
    response = client.get("/api/v1/reports/bills/", MAY, headers={"Accept": "text/csv"})
    assert content(response).decode("utf-8-sig") == output("bills", month="2022-05")[0]
    assert json.loads(response["Report-Statement"])["totals"]["total"] == "78.200"
    assert "Numéro" in content(api(client, "bills", language="fr")).decode()
    assert api(client, "nothing").status_code == 404
    assert "month" in api(client, "bills", month="soon").json()["error"]
    assert api(client, "bills", format="doc").status_code == 400


def test_a_licensee_sees_only_its_own_in_every_report_open_to_it(may, client, staff):
    client.force_login(staff(Role.LICENSEE, licensee="edco"))
    names = [each["name"] for each in client.get("/api/v1/reports/").json()]
    assert "bills" in names and "audit-trail" not in names
    for name in names:
        made = json.loads(content(api(client, name, format="json", month="")))
        if catalogue.named(name).is_by_licensee:
            assert made["statement"]["filters"]["licensee"] == "edco"
            assert not any(
                other in str(made["rows"]) for other in ("jepco", "household", "kahraba")
            )
    assert api(client, "bills", licensee="jepco").status_code == 400


def test_no_route_gives_a_report_outside_one_s_role_or_jurisdiction(may, client, staff):
    page, download = (reverse(f"admin:{n}", args=["bills"]) for n in ("report", "report_download"))
    assert api(client, "bills").status_code == 401
    client.force_login(staff(Role.TARIFF_OFFICER, "JO"))
    assert api(client, "bills").status_code == client.get(page, MAY).status_code == 403
    assert client.post(download, MAY | {"format": "csv"}).status_code == 403
    assert page not in client.get(reverse("admin:reports")).text
    client.force_login(staff(Role.AUDITOR, "OM"))
    assert api(client, "bills").status_code == 400
    assert client.post(download, MAY | {"format": "csv"}).status_code == 400
    assert "78.200" not in client.get(page, MAY).text
    assert not AuditEntry.objects.filter(action="report.exported").exists()


def test_every_page_opens_and_a_download_has_the_figures_shown(may, client, staff):
    client.force_login(staff(Role.AUDITOR, "JO"))
    for name in catalogue.reports():
        assert "Control totals" in client.get(reverse("admin:report", args=[name]), MAY).text
    page = client.get(reverse("admin:report", args=["bills"]), MAY)
    assert "78.200" in page.text and "<svg" in page.text
    asked = page.context["filters"] | {"format": "zip"}
    download = client.post(reverse("admin:report_download", args=["bills"]), asked)
    both = zipfile.ZipFile(io.BytesIO(content(download)))
    assert both.read("bills-JO-2022-05.csv").decode("utf-8-sig").startswith("Number,Kind,")
    assert "Total: 78.200" in both.read("bills-JO-2022-05.csv.statement.txt").decode()


def test_a_big_report_is_a_job_whose_result_only_its_owner_sees(may, client, staff, monkeypatch):
    monkeypatch.setattr(tasks, "MOST_ROWS_AT_ONCE", 2)
    client.force_login(staff(Role.AUDITOR, "JO"))
    page = reverse("admin:report", args=["bills"])
    assert "78.200" not in client.get(page, MAY).text and not Job.objects.exists()
    client.post(page, MAY)
    client.post(reverse("admin:report_download", args=["bills"]), MAY | {"format": "csv"})
    summary, file = Job.objects.order_by("pk")
    assert "78.200" in client.get(summary.link).text
    assert "Total: 78.200" in file.message and file.output.name.endswith("bills-JO-2022-05.csv")
    client.force_login(staff(Role.AUDITOR, "JO"))
    assert client.get(summary.link).status_code == 404
