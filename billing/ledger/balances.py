from datetime import date, datetime

import polars as pl

from billing.accounts import holders
from billing.ledger import entries, settlement
from billing.ledger.entries import Source
from billing.models import Account


def balance(
    account: Account,
    *,
    as_of: date | None = None,
    known_at: datetime | None = None,
    holder: int | None = None,
) -> int:
    """What a holder owes, in minor units; negative for a credit. Interest counts once posted. By
    default it is the holder on that day, or today."""
    listed = entries.of_account(account, as_of=as_of, known_at=known_at, holder=holder)
    return int(listed["amount"].sum())


def balances(account: Account) -> dict[int, int]:
    """The `balance` of each holder who has any entry."""
    return dict(entries.of_all_holders(account).group_by("holder").agg(pl.sum("amount")).rows())


def unpaid_since(account: Account, *, since: date, today: date, until: date | None = None) -> int:
    """What is unpaid of the bills, fees and costs for any day from `since` to `until`.

    Here money goes to those debts first. Settled oldest first, an earlier debt would swallow it,
    and so stand in the way of someone who has paid every bill since. The ledger is that of the
    holder on the last of those days.
    """

    def is_other(debt: settlement.Debt) -> bool:
        is_outside = debt.end_date < since or debt.start_date > (until or date.max)
        return is_outside or debt.source == Source.INTEREST

    holder = holders.on(account, min(until or today, today))
    items = settlement.netted(entries.of_account(account, as_of=today, holder=holder))
    debts = settlement.settle(items, waits=is_other)
    return sum(debt.unpaid for debt in debts if not is_other(debt))
