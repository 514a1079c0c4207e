"""Turning accrued interest into a debt on the ledger."""

from datetime import date, datetime

import polars as pl
from django.db import transaction
from django.db.models import Q

from billing.accounts import holders
from billing.ledger import ageing, recording
from billing.ledger.statements import statement
from billing.models import Account, OneOffCharge
from regulator.core.access import access
from regulator.core.models import Jurisdiction, User


@transaction.atomic
def post_interest(
    account: Account, *, as_of: date, actor: User | None, now: datetime, holder: int | None = None
) -> OneOffCharge | None:
    """Post what had accrued by that day less all that was posted before, so nothing doubles.

    The amount is negative when a backdated payment or a correction has lowered the interest.
    Returns None if there is no difference, or if a posting for a later day already covers it.
    """
    access.require(actor, "billing.add_oneoffcharge", account)
    recording.check_date(as_of, jurisdiction=account.licensee.jurisdiction, now=now)
    recording.lock(account)
    holder = holders.on(account, as_of) if holder is None else holder
    kind = OneOffCharge.Kind.INTEREST
    theirs = Q(holder_key=holder) | Q(holder_key=None)
    if account.charges.filter(theirs, kind=kind, charged_date__gt=as_of).exists():
        return None
    if not (amount := statement(account, today=as_of, holder=holder).interest):
        return None
    posting = OneOffCharge(
        account=account, holder_key=holder, kind=kind, amount=amount, charged_date=as_of, note=""
    )
    return recording.save(posting, "billing.interest.posted", actor=actor, now=now)


def post_all_interest(
    *, jurisdiction: Jurisdiction, as_of: date, actor: User | None, now: datetime
) -> list[OneOffCharge]:
    """For each account of the jurisdiction that the actor may see. Safe to repeat."""
    access.require(actor, "billing.add_oneoffcharge", jurisdiction)
    recording.check_date(as_of, jurisdiction=jurisdiction, now=now)
    accounts = Account.objects.select_related("licensee__jurisdiction")
    if actor:
        accounts = access.visible(accounts, to=actor)
    postings = (
        post_interest(accounts.get(pk=key), as_of=as_of, actor=actor, now=now, holder=holder)
        for chunk in ageing.arrears(accounts=accounts, jurisdiction=jurisdiction, as_of=as_of)
        for key, holder in chunk.filter(pl.col("interest") != 0)["account_id", "holder"].rows()
    )
    return [posting for posting in postings if posting]
