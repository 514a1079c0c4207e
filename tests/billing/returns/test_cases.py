from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from billing.models import Case, Return
from billing.returns import cases
from regulator.core import approvals
from regulator.core.access.access import Role
from regulator.core.errors import Refused
from tests.billing.returning import (
    ORDINARY,
    SUBSIDISED,
    SUBSIDY,
    as_csv,
    bill,
    household,
    kept,
    report,
    send,
    total,
)

NOW = timezone.now()


@pytest.fixture
def case(law):
    household("a"), household("b")
    send(bill("a", ORDINARY), bill("b", SUBSIDISED))
    return Case.objects.get()


def standing(case):
    return cases.standing_of(Case.objects.get(pk=case.pk))


def test_later_findings_of_one_cause_join_the_open_case(case):
    send(bill("b", ORDINARY), month="2022-06")
    assert Case.objects.get() == case
    assert (standing(case).bills, standing(case).outstanding) == (2, 2 * SUBSIDY)
    assert case.due_date > NOW.date()


@pytest.mark.parametrize("june", [bill("a", SUBSIDISED, refund="23"), bill("a", "-9.700")])
def test_a_refund_stated_or_netted_off_is_matched_and_makes_the_subsidy_payable(case, june):
    assert send(june, month="2022-06").warned == 0
    assert (standing(case).refunded, standing(case).outstanding) == (SUBSIDY, 0)
    assert kept("cause", "payable", month="2022-06") == [("", 2 * SUBSIDY)]
    assert total(report("bills", None), "total") == 3 * 13_300


def test_a_refund_is_matched_only_once_and_only_up_to_what_is_owed(case):
    send(bill("a", SUBSIDISED, refund="20"), month="2022-06")
    outcome = send(bill("a", SUBSIDISED, refund="20"), month="2022-07")
    assert "17.000 matches no wrong bill" in outcome.warnings[0]
    assert kept("payable", month="2022-07") == [SUBSIDY + 3_000]


def test_a_subsidy_is_not_paid_twice_when_the_bill_is_refunded_and_then_corrected(case):
    send(bill("a", SUBSIDISED, refund="23"), month="2022-06")
    send(bill("a", SUBSIDISED), bill("b", SUBSIDISED))
    assert total(report("subsidy-claims", None), "payable") == 3 * SUBSIDY


def test_a_levy_recovered_later_is_handed_over_then(law):
    household("a")
    send(bill("a", "13.000"))
    send(bill("a", SUBSIDISED, refund="-0.3"), month="2022-06")
    rows = [row for row in report("levy-statements", None) if row["line"] == "rural-fils"]
    assert [(row["lawful"], row["payable"]) for row in rows] == [
        ("0.300", "0.000"),
        ("0.300", "0.600"),
    ]


def test_a_case_is_closed_only_by_a_second_person_and_on_the_figures_proposed(case, staff):
    first, second = (staff(Role.BILLING_OPERATOR, "JO") for _ in range(2))
    stale = cases.propose_closing(case, reason="Explained", actor=first, now=NOW)
    with pytest.raises(Refused, match="someone else"):
        approvals.approve(stale, actor=first, now=NOW)
    send(bill("b", ORDINARY), month="2022-06")
    with pytest.raises(Refused, match="figures have changed"):
        approvals.approve(stale, actor=second, now=NOW)

    fresh = cases.propose_closing(case, reason="Explained", actor=first, now=NOW)
    assert approvals.approve(fresh, actor=second, now=NOW).closed_at == NOW


def test_a_closed_case_comes_back_for_new_findings_but_not_for_the_same_ones(case, staff):
    proposal = cases.propose_closing(case, reason="Explained", actor=None, now=NOW)
    approvals.approve(proposal, actor=staff(Role.APPROVER, "JO"), now=NOW)
    send(bill("a", ORDINARY), bill("b", SUBSIDISED, ref="renumbered"))
    assert (Return.objects.count(), Case.objects.count()) == (2, 1)
    send(bill("a", ORDINARY), month="2022-06")
    assert Case.objects.count() == 2


def test_a_licensee_replies_to_its_own_case_and_can_do_no_more(case, staff):
    own, other = (staff(Role.LICENSEE, licensee=code) for code in ("jepco", "edco"))
    cases.write(case, text="We will refund it in June.", actor=own, now=NOW)
    assert Case.objects.get().answered_at == NOW
    for act in (
        lambda: cases.write(case, text="Ours?", actor=other, now=NOW),
        lambda: cases.assign(case, owner=own, due_date=date.max, actor=own),
        lambda: cases.propose_closing(case, reason="Done", actor=own, now=NOW),
    ):
        with pytest.raises(PermissionDenied):
            act()


def test_an_owner_must_be_able_to_work_on_the_case(case, staff):
    operator, abroad = staff(Role.BILLING_OPERATOR, "JO"), staff(Role.BILLING_OPERATOR, "OM")
    with pytest.raises(Refused):
        cases.assign(case, owner=abroad, due_date=date(2030, 1, 1), actor=operator)
    cases.assign(case, owner=operator, due_date=date(2030, 1, 1), actor=operator)
    assert Case.objects.values_list("owner", "due_date").get() == (operator.pk, date(2030, 1, 1))


def test_the_api_takes_a_return_shows_its_case_and_takes_the_reply(law, staff, client):
    household("a")
    client.force_login(staff(Role.LICENSEE, licensee="jepco"))
    file = SimpleUploadedFile("may.csv", as_csv([bill("a", "36.3")]))
    sent = client.post("/api/v1/imports/", {"kind": "returns", "month": "2022-05", "file": file})
    assert sent.json()["state"] == "imported"
    assert client.get("/api/v1/returns/").json()["results"][0]["amounts"]["due"] == "23.000"
    (shown,) = client.get("/api/v1/supervision-cases/").json()["results"]
    notes = f"/api/v1/supervision-cases/{shown['id']}/notes/"
    assert client.post(notes, {"text": "Sorry"}, "application/json").json()["answered_at"]

    client.force_login(staff(Role.LICENSEE, licensee="edco"))
    assert client.get("/api/v1/returns/").json()["results"] == []
    assert client.post(notes, {"text": "Ours?"}, "application/json").status_code == 404
