from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import call_command
from django.db import IntegrityError, transaction
from django.utils import timezone
from hypothesis import given, settings
from hypothesis import strategies as st

from billing.accounts import holdings
from billing.models import Account, Return, Settlement
from billing.returns import doubts
from billing.settlement import levy_accounts, settling, statements
from regulator.core import approvals
from regulator.core.access.access import Role
from regulator.core.errors import Refused
from tariffs.models import Entitlement
from tests.billing import months
from tests.billing.returning import (
    MAY,
    ORDINARY,
    SUBSIDISED,
    SUBSIDY,
    bill,
    household,
    jepco,
    report,
    send,
    settle,
    total,
)

NOW = timezone.now()
JUNE = date(2022, 6, 1)


@pytest.fixture
def approver(law, staff):
    household("a"), household("b")
    send(bill("a", SUBSIDISED), bill("b", ORDINARY))
    return staff(Role.APPROVER, "JO")


def pay(settlement, amount, reference="T1", actor=None):
    return settling.record_payment(
        settlement, amount=amount, paid_date=JUNE, reference=reference, actor=actor, now=NOW
    )


def test_a_statement_is_approved_then_paid_and_never_overpaid(approver):
    may = settle("2022-05", by=approver)
    first = pay(may, 20_000)
    for amount, reference in [(3_001, "T2"), (-1, "T2"), (1_000, "T1")]:
        with pytest.raises(Refused):
            pay(may, amount, reference)
    (row,) = report("subsidy-claims")
    assert [row[name] for name in ("lawful", "amount", "paid", "outstanding", "state")] == [
        *("46.000", "23.000", "20.000", "3.000", "approved")
    ]
    settling.reverse_payment(first, reason="Bounced", actor=None, now=NOW)
    assert settling.outstanding(may) == SUBSIDY
    with pytest.raises(IntegrityError), transaction.atomic():
        Settlement.objects.update(amount=1)


def test_a_later_correction_adjusts_the_next_open_month_once(approver):
    settle("2022-05", by=approver)
    send(bill("a", SUBSIDISED), bill("b", SUBSIDISED))
    assert statements.one(jepco(), "", JUNE).adjustments == {MAY: SUBSIDY}
    for month in ("2022-06", "2022-07"):
        send(bill("a", SUBSIDISED), month=month)
    assert [settle(month, by=approver).amount for month in ("2022-06", "2022-07")] == [
        46_000,
        23_000,
    ]


def test_figures_that_changed_since_the_proposal_are_not_approved(approver):
    proposal = settling.propose(jepco(), month=MAY, actor=None, now=NOW)
    send(bill("a", ORDINARY))
    with pytest.raises(Refused, match="figures have changed"):
        approvals.approve(proposal, actor=approver, now=NOW)
    settle("2022-05", by=approver)
    with pytest.raises(Refused, match="already been approved"):
        settle("2022-05", by=approver)


@pytest.mark.parametrize(
    ("last_day", "payable"), [(date(2022, 4, 30), 0), (date(2022, 5, 31), None)]
)
def test_an_entitlement_ended_within_a_return_stops_its_settlement_until_it_is_checked_again(
    approver, last_day, payable
):
    kahraba = Entitlement.objects.get(code="kahraba")
    holdings.end(
        Account.objects.get(number="a"), entitlement=kahraba, end_date=last_day, actor=None
    )
    if payable is not None:
        with pytest.raises(Refused, match="backdated"):
            settle("2022-05", by=approver)
        call_command("recheck_returns", "--jurisdiction", "JO")
    assert settle("2022-05", by=approver).payable == (SUBSIDY if payable is None else payable)


def test_backdated_law_that_changes_nothing_is_cleared_by_checking_again(approver):
    months.publish_value("fuel_clause", "2022-05", "0")
    assert doubts.is_in_doubt(Return.objects.get())
    call_command("recheck_returns", "--jurisdiction", "JO")
    assert not doubts.is_in_doubt(Return.objects.get())


def test_a_licensee_reads_its_own_statements_and_settles_none(approver, staff, client):
    own, other = (staff(Role.LICENSEE, licensee=code) for code in ("jepco", "edco"))
    with pytest.raises(PermissionDenied):
        settling.propose(jepco(), month=MAY, actor=own, now=NOW)
    proposal = settling.propose(jepco(), month=MAY, actor=None, now=NOW)
    with pytest.raises(PermissionDenied):
        approvals.approve(proposal, actor=own, now=NOW)
    with pytest.raises(PermissionDenied):
        pay(approvals.approve(proposal, actor=approver, now=NOW), 1, actor=own)
    for user, sees in ((own, True), (other, False)):
        client.force_login(user)
        assert ("46.000" in client.get("/admin/settlement/").text) == sees
        assert client.get(f"/admin/settlement/{jepco().pk}/?month=2022-05").status_code == 403
        assert client.get("/admin/reports/levy-accounts/").status_code == 403


def test_the_fuel_account_is_the_running_balance_of_the_clause_billed_less_the_cost(law):
    household("a")
    for month in ("2022-05", "2022-06"):
        months.publish_value("fuel_clause", month, "10")
        send(bill("a", "16.300"), month=month)
    for month, amount in [(MAY, 5_000), (JUNE, 1_000), (JUNE, -500)]:
        levy_accounts.record_cost(
            jepco().jurisdiction,
            levy="fuel-clause",
            month=month,
            amount=amount,
            note="Made up",
            actor=None,
            now=NOW,
        )
    assert [row["balance"] for row in report("levy-accounts", None)] == ["-2.000", "0.500"]
    assert [row["balance"] for row in report("levy-accounts", "2022-06")] == ["0.500"]


MONTHS = ["2022-05", "2022-06", "2022-07"]
BILLS = st.lists(
    st.builds(
        bill,
        st.sampled_from(["a", "b", "c", "stranger"]),
        st.sampled_from([SUBSIDISED, ORDINARY, "13.000", "15.300", "7.777"]),
        refund=st.sampled_from(["0", "0", "23", "-0.3"]),
    ),
    min_size=1,
    max_size=4,
)
EVENTS = st.tuples(st.sampled_from(MONTHS), st.one_of(BILLS, st.sampled_from(["settle", "run"])))


@settings(max_examples=12)
@given(events=st.lists(EVENTS, min_size=3, max_size=7))
def test_statements_tie_to_the_subsidy_and_levies_reports(law, staff, events):
    def approve_open(month):
        for levy in ("", "rural-fils"):
            found = statements.one(jepco(), levy, months.first_day(month))
            if found and not found.settlement:
                settle(month, by=approver, levy=levy)

    with transaction.atomic():
        approver = staff(Role.APPROVER, "JO")
        household("b"), household("c", "")
        months.read_months(household("a"), MONTHS[0], [250, 300, 700])
        for month, event in events:
            if event == "settle":
                approve_open(month)
            elif event == "run":
                months.run(month)
            else:
                send(*event, month=month)
        for month in (*MONTHS, "2022-08"):
            approve_open(month)

        claims, owed = report("subsidy-claims", None), report("levy-statements", None)
        for month in MONTHS:
            payable = total([row for row in claims if row["month"] == month], "payable")
            assert payable == total(report("subsidy", month), "subsidy")
        approved = dict.fromkeys(("", "rural-fils"), 0)
        for each in Settlement.objects.all():
            approved[each.levy] += each.amount
        assert approved[""] == total(report("subsidy", None), "subsidy") == total(claims, "amount")
        assert approved["rural-fils"] == total(report("levies", None), "amount")
        assert total(owed, "payable") == approved["rural-fils"]
        transaction.set_rollback(True)
