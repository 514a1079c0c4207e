import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from billing.imports import uploads
from billing.models import Account, Bill, Payment, Reading
from regulator.core.access.access import Role
from tests.billing import factories, months

MAY = {"account": "1", "start_date": "2022-05-01", "end_date": "2022-05-31"}


@pytest.fixture
def account(law):
    holder = factories.person(national_number="9876543210")
    return factories.account(number="1", holder=holder, entitlements="kahraba", capacity="9.5")


def send(client, kind, text, **options):
    file = SimpleUploadedFile("file.csv", text.encode())
    return client.post(
        "/api/v1/imports/", {"kind": kind, "file": file, **options}, format="multipart"
    )


def test_an_account_shows_its_entitlements_and_masks_its_holder(api, account):
    (shown,) = api().get("/api/v1/accounts/?number=1&entitlement=kahraba").json()["results"]
    assert (shown["holder"], shown["capacity"]) == ("…3210", "9.5")
    assert shown["entitlements"][0]["entitlement"] == "kahraba"
    officer = api(Role.SUBSIDY_OFFICER, "JO")
    assert officer.get(f"/api/v1/accounts/{account.pk}/").json()["holder"] == "9876543210"


def test_the_cursor_leads_through_every_row_once(api):
    numbers = [factories.account().number for _ in range(5)]
    client, url, met = api(), "/api/v1/accounts/?page_size=2", []
    while url:
        page = client.get(url).json()
        met, url = met + [each["number"] for each in page["results"]], page["next"]
    assert met == numbers


def test_a_reading_is_posted_once_and_replaced_only_on_purpose(api, account):
    client, body = api(), MAY | {"previous": "99950", "current": 150}
    first, again = (client.post("/api/v1/readings/", body).json() for _ in range(2))
    assert first == again
    assert (first["quantity"], first["flags"]) == ("200", ["roll-over"])
    assert (
        "already has a reading"
        in client.post("/api/v1/readings/", MAY | {"quantity": 5}).json()["error"]
    )
    change = {
        "measures": {"day": "0.1", "night": "0.2"},
        "end_date": "2022-05-30",
        "reason": "Misread",
    }
    new = client.post(f"/api/v1/readings/{first['id']}/replace/", change).json()
    assert (new["quantity"], new["end_date"]) == ("0.3", "2022-05-30")
    assert client.get("/api/v1/readings/?is_replaced=false&account=1").json()["results"] == [new]


@pytest.mark.parametrize(
    ("figures", "cause"),
    [
        ({"quantity": -1}, "cannot be negative"),
        ({"quantity": "1e13"}, "quantity"),
        ({"quantity": [1]}, "single value"),
        ({"quantity": 1, "exported": 5}, "exported: There is no such field"),
        ({"measures": {"row": 1}}, "no measure “row”"),
        ({"quantity": 1, "start_date": "0001-01-01"}, "start_date"),
        ({"quantity": 1, "start_date": "1/5/2022"}, "start_date"),
        ({}, "Give the quantity"),
    ],
)
def test_a_bad_reading_is_refused_with_its_cause(api, account, figures, cause):
    answer = api().post("/api/v1/readings/", MAY | figures)
    assert (answer.status_code, Reading.objects.count()) == (400, 0)
    assert cause in answer.json()["error"]


def test_a_file_is_previewed_and_then_confirmed(api):
    client = api()
    sent = send(client, "accounts", "account,category\n1,jo-household\n2,none", dry_run=True).json()
    url = f"/api/v1/imports/{sent['id']}/"
    assert (sent["state"], sent["outcome"]["rejected"], Account.objects.count()) == (
        "previewed",
        1,
        0,
    )
    assert b"2,none,3" in client.get(f"{url}rejected/", HTTP_ACCEPT="text/csv").getvalue()
    assert client.post(f"{url}confirm/", {"skip_invalid": True}).json()["state"] == "imported"
    assert client.post(f"{url}confirm/", {}).status_code == 400
    assert Account.objects.get().number == "1"


def test_a_large_file_goes_to_a_job_that_reports_its_progress(api, monkeypatch):
    monkeypatch.setattr(uploads, "LARGEST_AT_ONCE", 1)
    sent = send(api(), "accounts", "account,category\n1,jo-household").json()
    assert (sent["state"], sent["progress"]) == ("imported", {"done": 1, "total": 1})


def test_an_unusable_file_or_option_is_explained(api):
    assert "lacks these columns" in send(api(), "accounts", "a,b\n1,2").json()["error"]
    assert "no such option" in send(api(), "payments", "a", minutes=5).json()["error"]
    assert send(api(), "people", "national_number\n1").status_code == 403


def test_a_month_is_drafted_reviewed_and_issued(api, account):
    factories.reading(account, 300)
    factories.account(number="unread")
    client = api(Role.BILLING_OPERATOR, "JO")
    run = client.post("/api/v1/runs/", {"jurisdiction": "JO", "month": "2022-05"}).json()
    url = f"/api/v1/runs/{run['id']}/"
    review = client.get(f"{url}review/").json()
    assert (review["state"], review["overall"]["total"]) == ("draft", "13.300")
    (item,) = client.get(f"{url}items/").json()["results"]
    assert (item["account"], item["kind"]) == ("unread", "unread")
    assert "assumed" in client.post(f"{url}issue/", {}).json()["error"]
    body = {"accept_assumed": True, "reviewed": review["fingerprint"]}
    assert client.post(f"{url}issue/", body).json()["state"] == "issued"
    assert (
        client.post("/api/v1/runs/", {"jurisdiction": "OM", "month": "2022-05"}).status_code == 400
    )


def test_a_bill_comes_with_lines_that_add_up_and_as_a_pdf(api, account):
    reading, client = factories.reading(account, 100), api()
    months.run()
    client.post(f"/api/v1/readings/{reading.pk}/replace/", {"quantity": 300, "reason": "Misread"})
    months.run()
    (bill,) = client.get("/api/v1/bills/?month=2022-05&is_standing=true").json()["results"]
    assert (bill["total"], bill["subsidy"], bill["currency"]) == ("13.300", "23.000", "JOD")
    assert sum(int(line["amount"].replace(".", "")) for line in bill["lines"]) == 13_300
    assert len(client.get("/api/v1/bills/?is_standing=false").json()["results"]) == 2
    assert client.get(f"/api/v1/bills/{bill['id']}/pdf/").content.startswith(b"%PDF")


def test_a_payment_is_recorded_once_and_shows_in_the_statement(api, account):
    factories.reading(account, 300)
    months.run()
    client = api()
    body = {"account": 1, "reference": "R1", "paid_date": "2022-06-05", "amount": "2.755"}
    for _time in range(2):
        payment = client.post("/api/v1/payments/", body).json()
    assert (payment["amount"], Payment.objects.count()) == ("2.755", 1)
    statement = client.get(f"/api/v1/accounts/{account.pk}/statement/").json()
    assert [line["reference"] for line in statement["lines"]] == ["R1", Bill.objects.get().number]
    assert statement["owed"] == statement["unpaid"][0]["unpaid"] == "10.545"
    reversal = client.post(
        f"/api/v1/payments/{payment['id']}/reverse/", {"reason": "Bounced"}
    ).json()
    assert (reversal["amount"], reversal["reverses"]) == ("-2.755", payment["id"])
