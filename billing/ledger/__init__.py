"""What each account owes, and since when. docs/billing.md gives the rules."""

from billing.ledger.ageing import AGES, arrears
from billing.ledger.balances import balance, unpaid_since
from billing.ledger.deliveries import (
    delivery_date,
    due_date,
    record_bill_delivery,
    record_run_delivery,
)
from billing.ledger.fees import Meter, charge_cost, charge_fee, connection_fee
from billing.ledger.interest import RATE as INTEREST_RATE
from billing.ledger.payments import record_payment
from billing.ledger.postings import post_all_interest, post_interest
from billing.ledger.recording import reverse
from billing.ledger.statements import Statement, statement

__all__ = [
    "AGES", "INTEREST_RATE", "Meter", "Statement", "arrears", "balance", "charge_cost",
    "charge_fee", "connection_fee", "delivery_date", "due_date", "post_all_interest",
    "post_interest", "record_bill_delivery", "record_payment", "record_run_delivery", "reverse",
    "statement", "unpaid_since",
]  # fmt: skip
