import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from billing import ledger
from billing.models import Bill
from regulator.core.access.access import Role
from tests.billing import factories, months

LISTS = ["accounts", "readings", "bills", "payments"]


def populate(count=1):
    for _ in range(count):
        account = factories.account(holder=factories.person(), entitlements="kahraba")
        reading = factories.reading(account, 300)
        payment = ledger.record_payment(
            account=account, amount=1, paid_date=reading.end_date, reference=account.number,
            actor=None, now=timezone.now(),
        )  # fmt: skip
    run = months.run()
    bill = Bill.objects.get(account=account)
    return {
        "accounts": account,
        "readings": reading,
        "bills": bill,
        "payments": payment,
        "runs": run,
    }


@pytest.mark.parametrize("outsider", ["licensee", "jurisdiction"])
def test_the_rows_of_others_do_not_exist(api, outsider):
    rows = populate()
    client = api(licensee="edco") if outsider == "licensee" else api(Role.BILLING_OPERATOR, "OM")
    account, body = rows["accounts"], {"reason": "x"}
    for name in LISTS:
        assert len(api().get(f"/api/v1/{name}/").json()["results"]) == 1
        assert client.get(f"/api/v1/{name}/?account={account.number}").json()["results"] == []
        assert client.get(f"/api/v1/{name}/{rows[name].pk}/").status_code == 404
    for name, verb in [("accounts", "statement"), ("bills", "pdf")]:
        assert client.get(f"/api/v1/{name}/{rows[name].pk}/{verb}/").status_code == 404
    for name, verb in [("readings", "replace"), ("readings", "withdraw"), ("payments", "reverse")]:
        assert client.post(f"/api/v1/{name}/{rows[name].pk}/{verb}/", body).status_code == 404
    for name, more in [
        ("readings", {"start_date": "2022-06-01", "end_date": "2022-06-30", "quantity": 1}),
        ("payments", {"paid_date": "2022-06-01", "reference": "R", "amount": 1}),
    ]:
        answer = client.post(f"/api/v1/{name}/", {"account": account.number, **more})
        assert answer.json()["error"] == "account: There is no such account."
    denied = 403 if outsider == "licensee" else 404
    for verb in ("", "review/", "items/"):
        assert client.get(f"/api/v1/runs/{rows['runs'].pk}/{verb}").status_code == denied
    assert client.post(f"/api/v1/runs/{rows['runs'].pk}/issue/", {}).status_code == denied


def test_a_stranger_gets_nothing_and_an_auditor_cannot_write(api, client):
    auditor = api(Role.AUDITOR, "JO")
    for name in [*LISTS, "runs", "imports"]:
        assert client.get(f"/api/v1/{name}/").status_code == 401
        assert auditor.get(f"/api/v1/{name}/").status_code == 200
        assert auditor.post(f"/api/v1/{name}/", {}).status_code == 403


def test_an_upload_is_seen_only_by_its_sender(api):
    file = SimpleUploadedFile("a.csv", b"account,category\n1,none")
    form = {"kind": "accounts", "file": file, "dry_run": True}
    url = (
        f"/api/v1/imports/{api().post('/api/v1/imports/', form, format='multipart').json()['id']}/"
    )
    colleague = api()
    assert [colleague.get(url + end).status_code for end in ("", "rejected/", "flagged/")] == [
        404
    ] * 3
    assert colleague.post(f"{url}confirm/", {}).status_code == 404


def test_a_page_costs_as_many_queries_whatever_its_length(api):
    populate(5)
    client = api()
    for name in LISTS:
        counts = []
        for size in (5, 1, 5):
            with CaptureQueriesContext(connection) as queries:
                assert (
                    len(client.get(f"/api/v1/{name}/?page_size={size}").json()["results"]) == size
                )
            counts.append(len(queries))
        assert counts[1] == counts[2]
