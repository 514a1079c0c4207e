"""Seeing which issued bills a change affects, and putting one account's right.

A whole month is put right by running it again, and every month by `rebilling`.
"""

import json
from collections.abc import Iterator
from datetime import datetime
from functools import reduce
from operator import or_

import polars as pl
from django.db import transaction
from django.db.models import Q

from billing.accounts.accounts import lock_account
from billing.bills import amounts, recomputing, snapshots
from billing.columns.batches import among
from billing.models import Account, Basis, Bill, Chunk, Reading, Run, RunItem
from billing.runs import documents_owed, inputs, runs
from billing.runs.summaries import Summary
from regulator.core.models import Jurisdiction, User
from tariffs import engine
from tariffs.models import ParameterValue, Version
from tariffs.quotes import frames
from tariffs.register import compiling, register, timelines

_SHOWN = {
    "account_id": pl.Int64,
    "reading_id": pl.Int64,
    "account__number": pl.String,
    "licensee__code": pl.String,
    "year": pl.Int64,
    "sequence": pl.Int64,
    "month": pl.Date,
    "start_date": pl.Date,
    "end_date": pl.Date,
    "total": pl.Int64,
}


def affected_by(*items: Version | ParameterValue) -> Iterator[pl.DataFrame]:
    """The standing bills whose totals differ once the items are law, whether they yet are or not.

    Frames have `id`, `number`, `account`, `month`, `start_date`, `end_date`, `old_total` and
    `new_total`, which is null for a bill that could no longer be priced.
    """
    current = register.current()
    law = current.with_drafts(
        versions=[item.pk for item in items if isinstance(item, Version)],
        values=[item.pk for item in items if isinstance(item, ParameterValue)],
    )
    bills = Bill.objects.standing().filter(reduce(or_, map(_reach, items), Q(pk__in=[])))
    for batch in recomputing.batches(bills, _SHOWN):
        new_total = recomputing.recomputed(batch, register=current, law=law)["total"]
        if any(map(_asks_more_than_bills_hold, items)):
            new_total = _from_the_register(batch, timelines.jurisdiction_of(items[0]), law)
        changed = batch.with_columns(new_total=new_total).filter(
            pl.col("total").ne_missing(pl.col("new_total"))
        )
        if changed.height:
            yield changed.select(
                "id",
                snapshots.NUMBER.alias("number"),
                pl.col("account__number").alias("account"),
                "month",
                "start_date",
                "end_date",
                pl.col("total").alias("old_total"),
                "new_total",
            )


def preview(account: Account) -> list[RunItem]:
    """What correcting the account would change, month by month, and what it cannot. Unsaved."""
    owed = documents_owed.for_corrections(_alone(account))
    items = owed.items.iter_rows(named=True)
    return [RunItem(**item | {"refusal": json.loads(item["refusal"] or "null")}) for item in items]


def assumptions(account: Account) -> list[str]:
    """The assumed figures that correcting the account would use."""
    return runs.assumptions(Summary.of(documents_owed.for_corrections(_alone(account))))


@transaction.atomic
def correct(
    account: Account, *, actor: User | None, now: datetime, accept_assumed: bool = False
) -> Run | None:
    """Reverse and reissue each of the account's bills that is no longer right, all or nothing.

    Returns None if none is wrong, and raises runs.AssumedFigures. The caller checks that the
    actor may do this, since a chairman's decision does as well as an operator's. Where
    it needs a second person, the run that is returned is still a draft, and they have been asked.
    """
    lock_account(account.pk)
    for draft in Run.objects.filter(account=account, state=Run.State.DRAFT):
        runs.set_aside(draft, actor=actor)
    accounts = _alone(account)
    months = documents_owed.for_corrections(accounts).documents["month"]
    if months.is_empty():
        return None
    run = Run.objects.create(
        jurisdiction=accounts.jurisdiction,
        month=min(months),
        account=account,
        created_at=now,
        created_by=actor,
    )
    Chunk.objects.create(run=run, first_account=account.pk, last_account=account.pk)
    while run.state != Run.State.ISSUED:
        is_draft = run.state == Run.State.DRAFT
        if is_draft and runs.clear_for_issue(run, actor=actor, accept_assumed=accept_assumed):
            break
        runs.advance(run, now=now)
    return run


def _asks_more_than_bills_hold(item: Version | ParameterValue) -> bool:
    if not isinstance(item, Version):
        return False
    version = compiling.version(register.current().versions[item.pk])
    return bool(version.facts) or any(charge.formula.ratchet for charge in version.charges)


def _from_the_register(bills: pl.DataFrame, owner: Jurisdiction, law: engine.Law) -> pl.Series:
    """Each bill's total under that law, with the facts and earlier demand now on record."""
    current = register.current()
    accounts = inputs.Accounts(owner, (0, 0), current).narrowed(bills["account_id"])
    usage = accounts.usage(Reading.objects.filter(pk__in=among(bills["reading_id"])))
    priced = amounts.price(
        frames.usage_of(usage, register=current), law=law, register=current, decimals=owner.decimals
    )
    totals = usage.select("reading_id", start_date="start").hstack(priced.bills)
    totals = totals.drop_nulls("basis__digest").select("reading_id", "start_date", now="total")
    return bills.join(totals, ["reading_id", "start_date"], "left", maintain_order="left")["now"]


def _reach(item: Version | ParameterValue) -> Q:
    """The bills that the item could touch."""
    since = Q(month__gte=item.start_date.replace(day=1), end_date__gte=item.start_date)
    during = since & Q(start_date__lte=item.period.last)
    if isinstance(item, Version):
        # A rider may also end what those before it charged in other categories.
        if item.is_rider:
            return during & Q(licensee__jurisdiction=item.category.jurisdiction_id)
        left_it = Q(content__earlier_categories__icontains=f'"{item.category.code}"')
        return during & Q(basis__in=Basis.objects.filter(Q(category=item.category) | left_it))
    # A month's value enters the mean of bills made long after it.
    days = since if item.parameter.mean_months else during
    return days & Q(licensee__jurisdiction=item.parameter.jurisdiction_id)


def _alone(account: Account) -> inputs.Accounts:
    ids = (account.pk, account.pk)
    return inputs.Accounts(account.licensee.jurisdiction, ids, register.current())
