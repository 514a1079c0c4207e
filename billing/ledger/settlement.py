"""Which debts an account's money has settled, and when."""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import date

import polars as pl

from billing.ledger.entries import Source

LEDGER = ("account_id", "holder")
_MATTER = (*LEDGER, "source", "matter")
_DESCRIPTION = ("id", "basis_id", "delivered_date", "start_date", "end_date")


@dataclass
class Debt:
    """`id` is the entry that raised it; `settled` lists the amounts paid off, by day."""

    source: int
    id: int
    basis_id: int | None
    delivered_date: date
    start_date: date
    end_date: date
    amount: int
    settled: list[tuple[date, int]] = field(default_factory=list)

    @property
    def unpaid(self) -> int:
        return self.amount - sum(paid for _day, paid in self.settled)

    def unpaid_before(self, day: date) -> int:
        return self.amount - sum(paid for paid_date, paid in self.settled if paid_date < day)


def netted(entries: pl.DataFrame) -> pl.DataFrame:
    """Debts (positive) and money to settle them (negative), once corrections are allowed for.

    A matter is owed from a day only as far as it has been owed ever since. So what a correction
    takes off was never owed, what it adds is a new debt, and the rest keeps its age.
    """
    defaults = {"holder": 0, "is_waiver": False}
    entries = entries.with_columns(**{k: v for k, v in defaults.items() if k not in entries})
    # A waiver takes away interest, and so is no money for the oldest bill.
    entries = entries.with_columns(
        pl.when("is_waiver").then(value).otherwise(name).alias(name)
        for name, value in (("source", Source.INTEREST.value), ("matter", 0), ("id", None))
    )
    days = entries.group_by(*_MATTER, "date", maintain_order=True).agg(
        pl.col("amount").sum(), pl.col(*_DESCRIPTION).drop_nulls().last()
    )
    is_amended = pl.len().over(_MATTER) > 1
    running = pl.col("amount").cum_sum()
    lasting = running.cum_min(reverse=True).clip(lower_bound=0)
    raised = lasting - lasting.shift(fill_value=0)
    overpaid = pl.when(pl.col("date") == pl.col("date").max()).then(running.clip(upper_bound=0))
    amended = days.filter(is_amended).with_columns(
        amount=(raised + overpaid.otherwise(0)).over(_MATTER)
    )
    return (
        pl.concat([days.filter(~is_amended), amended])
        .filter(pl.col("amount") != 0)
        .sort("account_id", "date", "source", "matter")
    )


def interest_last(debt: Debt) -> bool:
    """Were interest paid before bills, posting it would make it bear interest in effect."""
    return debt.source == Source.INTEREST


def settle(items: pl.DataFrame, *, waits: Callable[[Debt], bool] = interest_last) -> list[Debt]:
    """One holder's `netted` items, day by day. Money goes to the oldest debt then open, except
    that a debt that `waits` comes after all the others."""
    debts: list[Debt] = []
    waiting: list[tuple[bool, int]] = []
    money = 0
    for day, raised, received in _by_day(items):
        money += received
        for debt in raised:
            heapq.heappush(waiting, (waits(debt), len(debts)))
            debts.append(debt)
        while money and waiting:
            debt = debts[waiting[0][1]]
            paid = min(money, debt.unpaid)
            debt.settled.append((day, paid))
            money -= paid
            if not debt.unpaid:
                heapq.heappop(waiting)
    return debts


def oldest_first(items: pl.DataFrame) -> pl.DataFrame:
    """The debts of many accounts with what is `unpaid`, as `settle` gives when none waits."""
    amount = pl.col("amount")
    money = -amount.clip(upper_bound=0).sum().over(LEDGER)
    owed_so_far = amount.clip(lower_bound=0).cum_sum().over(LEDGER)
    return items.with_columns(unpaid=pl.min_horizontal(owed_so_far - money, amount)).filter(
        pl.col("unpaid") > 0
    )


def _by_day(items: pl.DataFrame) -> Iterator[tuple[date, list[Debt], int]]:
    raised: dict[date, list[Debt]] = defaultdict(list)
    received: dict[date, int] = defaultdict(int)
    for day, *facts in items.select("date", "source", *_DESCRIPTION, "amount").iter_rows():
        item = Debt(*facts)
        if item.amount > 0:
            raised[day].append(item)
        else:
            received[day] -= item.amount
    for day in sorted({*raised, *received}):
        yield day, raised[day], received[day]
