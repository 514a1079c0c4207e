from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from billing import ledger
from billing.accounts import moves
from billing.ledger import money_back
from billing.models import Adjustment, Controls, Payment
from billing.oversight.verification import rows
from regulator.core import approvals
from regulator.core.access.access import Role
from regulator.core.db import guards
from regulator.core.errors import Refused
from tests.billing import factories
from tests.billing.books import bill, day, noon, pay


@pytest.fixture
def people(law, staff):
    return staff(Role.BILLING_OPERATOR, "JO"), staff(Role.APPROVER, "JO")


@pytest.fixture
def home(law):
    account = factories.account(holder=factories.person(), name="Leaver")
    assert bill(account, 300).total == 36_300
    return account


def ask(kind, account, amount, actor=None, now=None, **more):
    now = now or timezone.now()
    return money_back.ask(
        kind, account=account, amount=amount, reason="Why", actor=actor, now=now, **more
    )


def approve(proposal, by, now=None):
    return approvals.approve(proposal, actor=by, now=now or timezone.now())


def test_a_refund_waits_for_a_second_person_and_cannot_be_paid_twice(home, people):
    operator, approver = people
    pay(home, 40_000, "2022-06-05")
    with pytest.raises(Refused, match=r"only 3\.700"):
        ask("refund", home, 3_701, operator)
    first, second = ask("refund", home, 3_700, operator), ask("refund", home, 3_000, operator)
    assert ledger.balance(home) == -3_700
    made = approve(first, approver)
    assert (ledger.balance(home), made.note, made.recorded_by) == (0, "Why", approver)
    with pytest.raises(Refused, match=r"only 0\.000"):
        approve(second, approver)


def test_a_leavers_debt_is_written_off_and_can_be_reinstated(home, people):
    leaver = home.holder_id
    moves.move(home, first_date=date(2022, 6, 1), national_number="9902", actor=None)
    with pytest.raises(Refused, match="owes only"):
        ask("write-off", home, 36_300)
    written_off = approve(ask("write-off", home, 36_300, holder=leaver), people[1])
    assert ledger.balance(home, holder=leaver) == 0
    asked = money_back.reverse_or_ask(
        written_off, reason="Found", actor=people[0], now=timezone.now()
    )
    approve(asked, people[1])
    assert [ledger.balance(home, holder=leaver), ledger.balance(home)] == [36_300, 0]


def test_waived_interest_comes_off_the_interest_and_is_not_charged_again(law, people):
    account = factories.account(bears_late_interest=True)
    bill(account, 300)
    now = noon("2022-09-15")
    assert ledger.statement(account, today=now.date()).interest == 726
    with pytest.raises(Refused, match=r"only 0\.726"):
        ask("waiver", account, 727, now=now)
    approve(ask("waiver", account, 700, now=now), people[1], now)
    drawn = ledger.statement(account, today=now.date())
    assert (drawn.interest, [each.unpaid for each in drawn.unpaid]) == (0, [36_300, 26])
    assert money_back.most("waiver", account, holder=0, now=now) == 26


def test_a_credit_moves_only_within_one_licensee(home, people):
    pay(home, 40_000, "2022-06-05")
    with pytest.raises(Refused, match="one licensee"):
        ask("transfer", home, 3_700, to_account=factories.account(licensee="edco"))
    other = factories.account()
    approve(ask("transfer", home, 3_700, to_account=other), people[1])
    assert [ledger.balance(home), ledger.balance(other)] == [0, -3_700]


def test_a_moved_payment_counts_from_the_day_it_was_made(home, people):
    wrong = factories.account()
    payment = pay(wrong, 36_300, "2022-06-05")
    asked = money_back.ask_to_move(
        payment, to_account=home, reason="Typo", actor=people[0], now=timezone.now()
    )
    approve(asked, people[1])
    assert [ledger.balance(wrong), ledger.balance(home, as_of=day("2022-06-05"))] == [0, 0]


def test_a_reversal_above_the_limit_needs_a_second_person(home, people):
    Controls.objects.create(jurisdiction=home.licensee.jurisdiction, correction_limit=10_000)
    small, large = pay(home, 10_000, "2022-06-05"), pay(home, 10_001, "2022-06-05")
    signed = {"reason": "Bounced", "actor": people[0], "now": timezone.now()}
    assert isinstance(money_back.reverse_or_ask(small, **signed), Payment)
    with pytest.raises(Refused, match="second person"):
        ledger.reverse(large, **signed)
    approve(money_back.reverse_or_ask(large, **signed), people[1])
    assert ledger.balance(home) == 36_300


def test_a_licensee_asks_only_for_its_own_accounts_and_approves_nothing(home, staff):
    own, colleague = (staff(Role.LICENSEE, licensee=home.licensee) for _ in range(2))
    for outsider in (staff(Role.LICENSEE, licensee="edco"), staff(Role.AUDITOR, "JO")):
        with pytest.raises(PermissionDenied):
            ask("write-off", home, 1, outsider)
    with pytest.raises(PermissionDenied):
        approve(ask("write-off", home, 1, own), colleague)


def test_an_altered_adjustment_is_found(home, people):
    approve(ask("write-off", home, 100), people[1])
    guards.lift()
    Adjustment.objects.update(amount=-36_300)
    assert [fault.harm for fault in rows.faults() if fault.record is Adjustment] == ["altered"]


def test_arrears_and_payments_go_by_holder(home, send):
    leaver = home.holder
    moves.move(home, first_date=date(2022, 6, 1), national_number="9902", name="New", actor=None)
    bill(home, 300, "2022-06")
    said = send(
        "payments",
        f"""account,date,amount,reference,holder,bill
        {home},2022-07-05,1,A,,
        {home},2022-07-05,2,B,{leaver.national_number},
        {home},2022-07-05,4,C,,{home.bills.earliest("pk").number}""",
    )
    assert said.count("an earlier holder still owes") == 1
    ledger.reverse(
        Payment.objects.get(reference="B"), reason="Bounced", actor=None, now=noon("2022-07-06")
    )
    accounts, owner = type(home).objects.all(), home.licensee.jurisdiction
    [frame] = ledger.arrears(accounts=accounts, jurisdiction=owner, as_of=day("2022-07-10"))
    assert frame["name", "left_date", "owed"].rows() == [
        ("Leaver", day("2022-05-31"), 32_300),
        ("New", None, 35_300),
    ]
    drawn = ledger.statement(home, today=day("2022-07-10"))
    assert [line.amount for line in drawn.lines] == [36_300, -1_000]
