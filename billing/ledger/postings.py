"""Turning accrued interest into a debt on the ledger."""

from datetime import date, datetime

import polars as pl
from django.db import transaction

from billing.ledger import ageing, recording
from billing.ledger.statements import statement
from billing.models import Account, OneOffCharge
from regulator.core.access import access
from regulator.core.models import Jurisdiction, User


@transaction.atomic
def post_interest(
    account: Account, *, as_of: date, actor: User | None, now: datetime
) -> OneOffCharge | None:
    """Post what had accrued by that day less all that was posted before, so nothing doubles.

    The amount is negative when a backdated payment or a correction has lowered the interest.
    Returns None if there is no difference, or if a posting for a later day already covers it.
    """
    access.require(actor, "billing.add_oneoffcharge", account)
    recording.check_date(as_of, jurisdiction=account.licensee.jurisdiction, now=now)
    recording.lock(account)
    kind = OneOffCharge.Kind.INTEREST
    if account.charges.filter(kind=kind, charged_date__gt=as_of).exists():
        return None
    if not (amount := statement(account, today=as_of).interest):
        return None
    posting = OneOffCharge(account=account, kind=kind, amount=amount, charged_date=as_of, note="")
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
        post_interest(accounts.get(pk=key), as_of=as_of, actor=actor, now=now)
        for chunk in ageing.arrears(accounts=accounts, jurisdiction=jurisdiction, as_of=as_of)
        for key in chunk.filter(pl.col("interest") != 0)["account_id"]
    )
    return [posting for posting in postings if posting]
