from datetime import date, datetime

from billing.ledger import entries, settlement
from billing.ledger.entries import Source
from billing.models import Account


def balance(
    account: Account, *, as_of: date | None = None, known_at: datetime | None = None
) -> int:
    """What the customer owes, in minor units; negative for a credit. Interest counts once
    posted."""
    return int(entries.of_account(account, as_of=as_of, known_at=known_at)["amount"].sum())


def unpaid_since(account: Account, *, since: date, today: date, until: date | None = None) -> int:
    """What is unpaid of the bills, fees and costs for any day from `since` to `until`.

    Here money goes to those debts first. Settled oldest first, an earlier debt would swallow it,
    and so stand in the way of someone who has paid every bill since.
    """

    def is_other(debt: settlement.Debt) -> bool:
        is_outside = debt.end_date < since or debt.start_date > (until or date.max)
        return is_outside or debt.source == Source.INTEREST

    items = settlement.netted(entries.of_account(account, as_of=today))
    debts = settlement.settle(items, waits=is_other)
    return sum(debt.unpaid for debt in debts if not is_other(debt))
