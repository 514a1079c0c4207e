import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction

from billing import ledger
from billing.models import Payment
from regulator.core.access.access import Role
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry
from tests.billing import factories
from tests.billing.books import bill, day, noon, pay, rebill

pytestmark = pytest.mark.usefixtures("law")


@pytest.fixture
def home(law):
    """300 kWh a month cost it 36.300."""
    return factories.account()


def unpaid(account, today):
    debts = ledger.statement(account, today=day(today)).unpaid
    return [(str(debt.delivered_date), debt.unpaid) for debt in debts]


def test_a_statement_runs_from_its_opening_balance(home):
    bill(home, 300, "2022-05")
    pay(home, 30_000, "2022-06-10")
    bill(home, 300, "2022-06")
    pay(home, 50_000, "2022-07-10")
    drawn = ledger.statement(home, since=day("2022-07-01"), today=day("2022-07-31"))
    assert drawn.opening == 6_300
    assert [(line.amount, line.balance) for line in drawn.lines] == [
        (36_300, 42_600),
        (-50_000, -7_400),
    ]
    assert drawn.balance == ledger.balance(home) == -7_400
    assert ledger.balance(home, as_of=day("2022-06-09")) == 36_300


def test_the_same_payment_twice_is_recorded_and_logged_once(home):
    first = pay(home, 1_000, "2022-06-10", reference="X")
    assert pay(home, 1_000, "2022-06-10", reference=" X ") == first
    assert AuditEntry.objects.filter(action="billing.payment.recorded").count() == 1
    with pytest.raises(Refused, match="belongs to another payment"):
        pay(home, 2_000, "2022-06-10", reference="X")
    pay(factories.account(licensee="edco"), 2_000, "2022-06-10", reference="X")
    assert ledger.balance(home) == -1_000


@pytest.mark.parametrize(
    ("amount", "on", "reference", "cause"),
    [
        (0, "2022-06-10", "X", "more than zero"),
        (10**19, "2022-06-10", "X", "implausibly large"),
        (1, "2022-06-11", "X", "in the future"),
        (1, "0222-06-10", "X", "not a plausible date"),
        (1, "2022-06-10", " ", "needs a reference"),
        (1, "2022-06-10", "X" * 81, "longer than 80"),
    ],
)
def test_a_bad_payment_is_refused_with_its_cause(home, amount, on, reference, cause):
    with pytest.raises(Refused, match=cause):
        pay(home, amount, on, recorded="2022-06-10", reference=reference)
    assert not Payment.objects.exists()


def test_only_the_accounts_own_bookkeepers_record_or_reverse(home, staff):
    payment = pay(home, 1, "2022-06-10", actor=staff(Role.LICENSEE, licensee="jepco"))
    for outsider in (
        staff(Role.AUDITOR, "JO"),
        staff(Role.BILLING_OPERATOR, "OM"),
        staff(Role.LICENSEE, licensee="edco"),
    ):
        with pytest.raises(PermissionDenied):
            pay(home, 1, "2022-06-10", actor=outsider)
        with pytest.raises(PermissionDenied):
            ledger.reverse(payment, reason="x", actor=outsider, now=noon("2022-07-01"))


def test_the_database_refuses_to_change_or_delete_a_payment(home):
    pay(home, 1, "2022-06-10")
    for attempt in (lambda: Payment.objects.update(amount=2), Payment.objects.all().delete):
        with pytest.raises(IntegrityError), transaction.atomic():
            attempt()


def test_a_reversed_payment_leaves_the_debt_its_age_and_is_reversed_once(home):
    bill(home, 300)
    payment = pay(home, 36_300, "2022-06-10", reference="X")
    reversal = ledger.reverse(payment, reason="Bounced", actor=None, now=noon("2022-08-01"))
    assert unpaid(home, "2022-08-01") == [("2022-06-01", 36_300)]
    assert ledger.balance(home, known_at=noon("2022-07-31")) == 0
    for entry in (payment, reversal):
        with pytest.raises(Refused, match="already been reversed"):
            ledger.reverse(entry, reason="Again", actor=None, now=noon("2022-08-02"))
    with pytest.raises(Refused, match="was reversed"):
        pay(home, 36_300, "2022-06-10", reference="X")


def test_money_settles_the_oldest_bill_first(home):
    bill(home, 300, "2022-05")
    bill(home, 300, "2022-06")
    pay(home, 40_000, "2022-07-10")
    assert unpaid(home, "2022-07-31") == [("2022-07-01", 32_600)]


def test_a_correction_keeps_the_age_of_what_was_rightly_billed(home):
    lowered = rebill(bill(home, 300), 200, on="2022-09-01")
    assert unpaid(home, "2022-09-30") == [("2022-06-01", 24_200)]
    rebill(lowered, 250, on="2022-10-01")
    assert unpaid(home, "2022-10-31") == [("2022-06-01", 24_200), ("2022-10-01", 6_050)]


def test_an_older_debt_does_not_swallow_payments_for_the_bills_since(home):
    def since_june(today, **until):
        return ledger.unpaid_since(home, since=day("2022-06-01"), today=day(today), **until)

    bill(home, 300, "2022-04")
    bill(home, 300, "2022-05")
    pay(home, 36_300, "2022-06-10")
    bill(home, 300, "2022-06")
    assert since_june("2022-07-01") == 36_300
    pay(home, 36_300, "2022-07-10")
    assert (since_june("2022-07-31"), ledger.balance(home)) == (0, 36_300)
    bill(home, 300, "2022-07")
    assert since_june("2022-08-31") == 36_300
    assert since_june("2022-08-31", until=day("2022-06-30")) == 0


def test_history_loaded_late_is_owed_from_its_real_delivery(home):
    late = bill(home, 300, issued="2024-01-15")
    given = {"actor": None, "now": noon("2024-01-16")}
    ledger.record_run_delivery(
        late.chunk.run, licensee=home.licensee, delivered_date=day("2022-06-03"), **given
    )
    assert unpaid(home, "2022-07-01") == [("2022-06-03", 36_300)]
    ledger.record_bill_delivery(late, delivered_date=day("2022-06-07"), **given)
    assert ledger.delivery_date(late) == day("2022-06-07")
    assert ledger.balance(home, as_of=day("2022-07-01"), known_at=noon("2024-01-15")) == 0
    with pytest.raises(Refused, match="before its period ends"):
        ledger.record_bill_delivery(late, delivered_date=day("2022-05-30"), **given)
