"""Correcting the bills that a decision about past days has made wrong."""

from datetime import date, datetime

from django.utils.translation import gettext as _

from billing.models import Account, Bill
from billing.runs import corrections
from regulator.core.errors import Refused
from regulator.core.models import User


def is_billed(account: Account, *, since: date) -> bool:
    return Bill.objects.filter(account=account, end_date__gte=since).exists()


def correct(
    *accounts: Account, since: date, actor: User | None, now: datetime, accept_assumed: bool
) -> str:
    """Say what became of the bills. Call it once the decision is committed: that stands even if
    they cannot be corrected yet, and then Refused says so. The caller checks who is asking."""
    try:
        runs = [
            corrections.correct(each, actor=actor, now=now, accept_assumed=accept_assumed)
            for each in accounts
            if is_billed(each, since=since)
        ]
    except Refused as refusal:
        raise Refused(_("The bills are not corrected yet.") + f" {refusal}") from refusal
    if any(run and run.state != run.State.ISSUED for run in runs):
        return _("The corrected bills await the approval of a second person.")
    if any(runs):
        return _("The bills that this changes were reversed and issued again.")
    return _("No issued bill changes.")
