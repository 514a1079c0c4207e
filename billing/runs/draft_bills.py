"""A draft run's bills one by one: opening any of them, and releasing those that wait."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

import polars as pl
from django.db import transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from billing.bills import snapshots
from billing.models import Account, Bill, DoubtfulBill, Release, Run
from billing.runs import documents_owed, inputs, runs
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction, User
from tariffs.quotes import quotes
from tariffs.register import register

_SHOWN = ("kind", "start_date", "end_date", "quantity", "total", "lines", "measures", "name")


@dataclass(frozen=True)
class Draft:
    """`bill` is not saved, and has no number."""

    bill: Bill
    quote: quotes.Quote


def of_account(run: Run, account: Account) -> list[Draft]:
    """What the run would now issue to the account, held or not. A draft stores no bills."""
    law = register.current()
    accounts = inputs.Accounts(run.jurisdiction, (account.pk, account.pk), law)
    if run.is_correction:
        since = {"since": run.month} if run.is_rebilling else {}
        owed = documents_owed.for_corrections(accounts, **since)
    else:
        owed = documents_owed.for_month(accounts, run.month)
    drafts = []
    for row in owed.documents.filter(pl.col("kind") == Bill.Kind.BILL.value).iter_rows(named=True):
        bill = Bill(basis=owed.bases[row["basis__digest"]], **{name: row[name] for name in _SHOWN})
        drafts.append(Draft(bill, snapshots.explain(bill, register=law)))
    return drafts


def doubtful(run: Run) -> QuerySet[DoubtfulBill]:
    """The furthest from their account's past first."""
    rows = DoubtfulBill.objects.filter(chunk__run=run).select_related("account", "reading")
    return rows.order_by("-distance", "-total", "pk")


def waiting(run: Run) -> QuerySet[DoubtfulBill]:
    return doubtful(run).filter(is_held=True, reading__release=None, reading__replaced_at=None)


@transaction.atomic
def release(
    run: Run, bills: QuerySet[DoubtfulBill], *, actor: User | None, now: datetime, reason: str = ""
) -> Run:
    """Returns the month's open run, which `runs.advance` drafts afresh with those bills in it."""
    access.require(actor, "billing.issue_run", run)
    month: dict[str, Any] = {"jurisdiction": run.jurisdiction, "month": run.month}
    busy = (Run.State.DRAFTING, Run.State.ISSUING)
    if Run.objects.filter(**month, account=None, is_rebilling=False, state__in=busy).exists():
        raise Refused(_("A run of this month is at work. Release the bills once it has finished."))
    reopened = runs.start(**month, actor=actor, now=now, hold_flagged=True)
    chosen = list(waiting(run).filter(pk__in=bills.values("pk")))
    if not chosen:
        raise Refused(_("None of these bills is waiting to be released."))
    Release.objects.bulk_create(
        Release(reading=each.reading, released_at=now, released_by=actor) for each in chosen
    )
    after = {
        "readings": [each.reading_id for each in chosen],
        "total": sum(e.total for e in chosen),
    }
    audit.record("billing.run.released", actor=actor, subject=run, after=after, reason=reason)
    return reopened


def release_accounts(
    numbers: list[str], *, jurisdiction: Jurisdiction, month: date, now: datetime
) -> Run:
    """`release`, for the operator at the command line, in the month's last run."""
    ours = Run.objects.filter(jurisdiction=jurisdiction, month=month, account=None)
    run = ours.filter(is_rebilling=False).order_by("pk").last()
    bills = waiting(run).filter(account__number__in=numbers) if run else DoubtfulBill.objects.none()
    unheld = set(numbers) - {each.account.number for each in bills}
    if unheld or not run:
        names = ", ".join(sorted(unheld))
        raise Refused(_("No bill of this month is held for: %(numbers)s.") % {"numbers": names})
    return release(run, bills, actor=None, now=now)
