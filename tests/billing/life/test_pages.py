"""An account's events as staff and programs meet them."""

from datetime import date
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command
from django.urls import reverse

from billing import ledger
from billing.accounts import moves
from billing.metering import readings
from billing.models import Controls, Payment, Run
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.models import Proposal
from tests.billing import factories
from tests.billing.books import pay
from tests.billing.months import publish_value, run, standing

API = "/api/v1"


@pytest.fixture
def home(law):
    account = factories.account(holder=factories.person(), name="Leaver", number="4711")
    given = {"start_date": date(2022, 5, 1), "end_date": date(2022, 5, 31), "actor": None}
    readings.record(account, previous=Decimal(1000), current=Decimal(1310), **given)
    run()
    return account


@pytest.fixture
def operator(law, client, staff, settings):
    settings.JOBS_INLINE = True
    client.force_login(staff(Role.BILLING_OPERATOR, "JO"))
    return client


def post(client, route, **body):
    return client.post(f"{API}/{route}/", body, "application/json")


def test_a_move_is_entered_corrected_and_paid_from_the_accounts_page(home, operator):
    leaver = home.holder_id
    told = {"first_date": "2022-05-25", "national_number": "9902", "name": "New", "reason": "Sold"}
    operator.post(admin_url(home, "move"), told)
    correct = reverse("admin:billing_correct", args=[home.pk])
    assert "Months whose bills have become wrong: 1" in operator.get(admin_url(home)).text
    operator.post(correct, {"accept_assumed": "on"})
    page = operator.get(admin_url(home)).text
    assert all(
        part in page for part in ("8.470", "An earlier holder still owes 29.040", "New holder")
    )

    final, first = home.bills.standing().order_by("end_date")
    paper = operator.get(admin_url(final)).text
    links = [admin_url(row) for row in (home, final.reading, final.chunk.run)]
    assert all(part in paper for part in (*links, "your final bill", "24 of 31"))
    assert "your first bill" in operator.get(admin_url(first)).text
    statement = reverse("billing:statement", args=[home.pk])
    assert final.number not in operator.get(statement).text
    assert final.number in operator.get(statement, {"holder": leaver}).text

    paid = {"number": "4711", "amount": "29.040", "paid_date": "2022-06-10", "reference": "R"}
    url = reverse("admin:billing_payment_record")
    assert "Say whose payment" in operator.post(url, paid).text
    operator.post(url, paid | {"holder": leaver})
    assert (ledger.balance(home, holder=leaver), ledger.balance(home)) == (0, 8_470)


def test_backdated_law_is_on_the_home_page_and_one_action_corrects_it(home, operator):
    assert "Net difference" not in operator.get("/admin/").text
    publish_value("fuel_clause", "2022-05", 10)
    assert "Issued bills that change: 1. Net difference: 3.100" in operator.get("/admin/").text
    assert "The law" in operator.get(reverse("admin:billing_rebill_changelist")).text
    [row] = operator.get(f"{API}/rebilling/").json()["results"]
    assert (row["account"], row["old_total"], row["new_total"]) == ("4711", "37.510", "40.610")
    asked = {"jurisdiction": home.licensee.jurisdiction_id}
    review = operator.post(reverse("admin:billing_rebill_correct_all"), asked, follow=True)
    assert "Corrections by month" in review.text
    post(operator, f"runs/{Run.objects.get(is_rebilling=True).pk}/issue", accept_assumed=True)
    assert standing(home) == [40_610]
    assert "Net difference" not in operator.get("/admin/").text


def test_a_runs_missing_reading_is_estimated_and_its_bill_names_the_method(home, operator):
    draft = run("2022-06", issue=False)
    operator.post(admin_url(draft, "estimate"), {"method": "recent"})
    run("2022-06")
    assert standing(home, "quantity") == [310, 300]
    paper = operator.get(admin_url(home.bills.latest("pk"))).text
    assert "Method of the estimate: Daily mean of the last three actual readings" in paper


def test_money_back_is_asked_for_in_the_admin_and_approved_through_the_api(home, operator, staff):
    pay(home, 40_000, "2022-06-05")
    asked = {"kind": "refund", "holder": home.holder_id, "amount": "2.490", "reason": "Overpaid"}
    assert (
        "needs the approval"
        in operator.post(admin_url(home, "money_back"), asked, follow=True).text
    )
    assert "Refund: awaiting a second person" in operator.get(admin_url(home)).text
    approve = f"proposals/{Proposal.objects.get().pk}/approve"
    assert post(operator, approve).status_code == 400
    operator.force_login(staff(Role.BILLING_OPERATOR, "JO"))
    assert post(operator, approve).json()["state"] == "approved"
    assert operator.get(f"{API}/adjustments/").json()["results"][0]["amount"] == "2.490"
    drawn = operator.get(f"{API}/accounts/{home.pk}/statement/").json()
    assert (drawn["lines"][-1]["record"], drawn["balance"]) == ("adjustment", "0.000")


def test_a_program_exchanges_a_meter_sends_an_index_and_moves_the_holder(home, operator):
    route, why = f"accounts/{home.pk}", {"reason": "Why"}
    fitted = post(
        operator,
        f"{route}/exchange",
        day="2022-06-10",
        old_index="1340",
        serial="N",
        index="0",
        **why,
    )
    assert fitted.json()["first_date"] == "2022-06-11"
    assert (
        post(operator, "readings", account="4711", end_date="2022-06-30", current="550").json()[
            "meter"
        ]
        == "N"
    )
    moved = post(operator, f"{route}/move", first_date="2022-07-01", national_number="9902", **why)
    assert moved.json()["past"][0]["end_date"] == "2022-06-30"
    run("2022-06")
    assert standing(home, "quantity") == [310, 580]


def test_only_an_approver_sets_the_controls_and_the_api_obeys_them(home, operator, staff):
    url = reverse("admin:billing_controls_add")
    given = {"jurisdiction": home.licensee.jurisdiction_id, "limit": "5"}
    assert operator.post(url, given).status_code == 403
    operator.force_login(staff(Role.APPROVER, "JO"))
    operator.post(url, given)
    assert 'value="5"' in operator.get(
        admin_url(Controls.objects.get(correction_limit=5_000))
    ).text.replace(".000", "")
    operator.force_login(staff(Role.BILLING_OPERATOR, "JO"))
    answer = post(operator, f"payments/{pay(home, 5_001, '2022-06-05').pk}/reverse", reason="Why")
    assert (answer.status_code, Payment.objects.count()) == (202, 1)


@pytest.mark.parametrize(
    ("role", "licensee", "status"), [(Role.AUDITOR, None, 403), (Role.LICENSEE, "edco", 404)]
)
def test_others_can_do_none_of_it(home, client, staff, role, licensee, status):
    payment = pay(home, 1, "2022-06-05")
    client.force_login(staff(role, "JO", licensee=licensee))
    pages = [admin_url(home, name) for name in ("move", "exchange", "money_back")]
    routes = [
        f"accounts/{home.pk}/move",
        f"accounts/{home.pk}/exchange",
        f"payments/{payment.pk}/move",
    ]
    answers = [
        *map(client.post, [*pages, admin_url(payment, "move")]),
        *(post(client, r) for r in routes),
    ]
    assert {answer.status_code for answer in answers} == {status}
    assert client.post(reverse("admin:billing_rebill_correct_all")).status_code == 403
    assert post(client, "rebilling/correct", jurisdiction="JO").status_code == 403


def test_the_trail_is_searched_and_worded_by_account_and_bill_numbers(home, client, staff):
    pay(home, 1, "2022-06-05", reference="RCPT-1"), pay(factories.account(), 1, "2022-06-05")
    moves.move(home, first_date=date(2022, 6, 1), national_number="9902", actor=None)
    client.force_login(staff(Role.AUDITOR, "JO"))
    number = home.bills.get().number

    def search(term):
        page = client.get(reverse("admin:core_auditentry_changelist"), {"q": term})
        return {entry.action: entry for entry in page.context["cl"].result_list}, page.text

    found, text = search("٤٧١١")
    kinds = {"reading.recorded", "chunk.issued", "payment.recorded", "account.restated"}
    assert set(found) == {f"billing.{kind}" for kind in kinds}
    assert all(part in text for part in ("RCPT-1", number))
    assert "<bdi>4711</bdi>" in client.get(admin_url(found["billing.payment.recorded"])).text
    assert {"billing.chunk.issued", "billing.run.issued"} <= set(search(number)[0])
    assert search(str(home.pk))[0] == {}


def test_the_trail_finds_the_files_that_brought_an_accounts_rows(send, client, staff):
    send("accounts", "account,category\n71,jo-household\n72,jo-household")
    send("readings", "account,start,end,kwh\n71,2022-05-01,2022-05-31,300")
    send("readings", "account,start,end,kwh\n72,2022-05-01,2022-05-31,300")
    send("payments", "account,date,amount\n72,2022-06-01,3")
    send("accounts", "account,category,name\n71,jo-household,Renamed\n72,jo-household,")
    client.force_login(staff(Role.AUDITOR, "JO"))

    def files_of(number):
        page = client.get(reverse("admin:core_auditentry_changelist"), {"q": f"٧{number}"})
        entries = sorted(page.context["cl"].result_list, key=lambda entry: entry.pk)
        return [each.after["kind"] for each in entries if each.action == "billing.file.imported"]

    assert files_of(1) == ["accounts", "readings", "accounts"]
    assert files_of(2) == ["accounts", "readings", "payments"]


def test_a_bill_that_can_no_longer_be_priced_is_listed_with_its_cause(home, operator, send):
    recategorise = "account,category,effective\n4711,{},2022-05-01".format
    send("accounts", recategorise("jo-ev"))
    (row,) = operator.get(f"{API}/rebilling/").json()["results"]
    assert (row["month"], row["bills"], "no value" in row["refusal"]) == ("2022-05", 0, True)
    queue = reverse("admin:billing_rebill_changelist")
    for page in (reverse("admin:index"), queue, admin_url(home)):
        assert "can no longer be priced: 1" in operator.get(page).text
    with pytest.raises(CommandError, match="can no longer be priced: 1"):
        call_command("correct_bills", "--jurisdiction=JO", "--issue", "--accept-assumed")
    assert standing(home) == [37_510]
    send("accounts", recategorise("jo-household"))
    assert operator.get(f"{API}/rebilling/").json()["results"] == []
