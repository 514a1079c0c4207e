"""One holder's entries with a running balance, and what is still to pay."""

from dataclasses import dataclass, field
from datetime import date, datetime

import polars as pl
from django.utils.translation import gettext as _

from billing.accounts import holders
from billing.ledger import entries, settlement
from billing.ledger.entries import Source
from billing.ledger.interest import InterestLaw
from billing.models import Account, Adjustment, Bill, OneOffCharge, Payment
from regulator.core.errors import Refused
from tariffs.models import Article, ParameterValue

Record = Adjustment | Bill | OneOffCharge | Payment


@dataclass(frozen=True)
class Line:
    """`amount` is positive for what the customer owes, and `balance` is that after it."""

    date: date
    record: Record
    amount: int
    balance: int


@dataclass(frozen=True)
class Unpaid:
    record: Record
    delivered_date: date
    amount: int
    unpaid: int


@dataclass(frozen=True)
class Late:
    """All the interest that a bill has borne, posted or not."""

    record: Record
    due_date: date
    months: int
    interest: int


@dataclass(frozen=True)
class Statement:
    """Amounts are in minor units. `interest` has accrued, and is not yet in the `balance`."""

    account: Account
    start_date: date | None
    end_date: date
    opening: int
    lines: list[Line]
    balance: int
    unpaid: list[Unpaid]
    late: list[Late]
    interest: int
    interest_law: list[ParameterValue]
    stay: holders.Stay | None = None
    interest_sources: dict[ParameterValue, list[Article]] = field(default_factory=dict)

    @property
    def owed(self) -> int:
        return self.balance + self.interest


def statement(
    account: Account,
    *,
    today: date,
    since: date | None = None,
    known_at: datetime | None = None,
    holder: int | None = None,
) -> Statement:
    """Entries before `since` are summed into the opening balance. Raises Refused if interest is
    due for a day on which the law gives no rate. By default it is for the holder on that day."""
    holder = holders.on(account, today) if holder is None else holder
    if not (stays := [stay for stay in holders.stays(account) if stay.holder == holder]):
        raise Refused(_("That person has never held this account."))
    listed = entries.of_account(account, as_of=today, known_at=known_at, holder=holder)
    records = _records(account)
    running = listed.select("date", "source", "id", "amount", balance=pl.col("amount").cum_sum())
    lines = [Line(day, records[source][key], *sums) for day, source, key, *sums in running.rows()]
    earlier = [line for line in lines if since and line.date < since]
    debts = settlement.settle(settlement.netted(listed))
    law = InterestLaw(account.licensee.jurisdiction, known_at=known_at)
    accruals = law.accruals(debts, is_marked=account.bears_late_interest, as_of=today)
    posted = listed.filter(pl.col("source") == Source.INTEREST.value)["amount"].sum()
    return Statement(
        account=account,
        start_date=since,
        end_date=today,
        opening=sum(line.amount for line in earlier),
        lines=lines[len(earlier) :],
        balance=sum(line.amount for line in lines),
        unpaid=[
            Unpaid(records[debt.source][debt.id], debt.delivered_date, debt.amount, debt.unpaid)
            for debt in debts
            if debt.unpaid
        ],
        late=[
            Late(records[Source.BILL][each.debt.id], each.due_date, each.months, each.amount)
            for each in accruals
        ],
        interest=sum(accrual.amount for accrual in accruals) - int(posted),
        interest_law=law.values_used if accruals else [],
        stay=stays[-1],
        interest_sources=law.sources(accruals) if accruals else {},
    )


def _records(account: Account) -> dict[int, dict[int, Record]]:
    charges = account.charges.select_related("fee__parameter", "fee__article__decree").in_bulk()
    return {
        Source.BILL: {**account.bills.select_related("licensee").in_bulk()},
        Source.CHARGE: {**charges},
        Source.INTEREST: {**charges},
        Source.PAYMENT: {**account.payments.in_bulk()},
        Source.ADJUSTMENT: {**account.adjustments.in_bulk()},
    }
