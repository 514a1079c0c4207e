import pytest

from billing import ledger
from billing.models import Payment
from tests.billing import factories

HEADER = "account,date,amount,reference,currency"


@pytest.fixture
def account(law):
    return factories.account(number="1")


def test_amounts_are_kept_in_the_minor_units_of_each_account(load, account):
    other = factories.account("be-normal", number="2")
    load("payments", HEADER, "1,2022-06-05,2.755,R1,jod", "2,2022-06-05,12.5,R1,")
    assert (ledger.balance(account), ledger.balance(other)) == (-2755, -1250)


def test_payments_with_no_reference_are_counted_once_in_whatever_file_they_come(load, account):
    twice = ("1,2022-06-05,10", "1,2022-06-05,10")
    load("payments", "account,date,amount", *twice)
    outcome = load("payments", "account,date,amount", "1,2022-06-04,5", *twice)
    assert (outcome.added, outcome.unchanged, outcome.warned) == (1, 2, 2)
    assert ledger.balance(account) == -25_000


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("1,2022-06-05,11,R1,", "recorded with another"),
        ("1,2022-06-05,1.2345,R2,", "more decimals than JOD"),
        ("1,2022-06-05,0,R2,", "cannot be zero"),
        ("1,2022-06-05,-1,R2,", "cannot be negative"),
        ("1,2022-06-05,1,R2,EUR", "billed in JOD"),
        ("1,2999-01-01,1,R2,", "in the future"),
        (f"1,2022-06-05,{10**20},R2,", "more than 12 digits"),
        ("9,2022-06-05,1,R2,", "no such account"),
    ],
)
def test_a_doubtful_payment_is_rejected(load, account, line, cause):
    load("payments", HEADER, "1,2022-06-05,10,R1,")
    assert cause in load("payments", HEADER, line, skip_invalid=True).errors[0]
    assert Payment.objects.count() == 1
