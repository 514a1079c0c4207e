"""Findings as cases: opened by a return, answered by the licensee, closed by two people."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any
from zoneinfo import ZoneInfo

from django.db import transaction
from django.db.models import Count, F, OuterRef, QuerySet, Subquery, Sum
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.models import Case, CasePart, CaseRefund, Return, ReturnedBill
from billing.returns import calendar
from regulator.core import approvals
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import Proposal, User

WORK, ANSWER = "billing.work_case", "billing.answer_case"
_PART = ("bills", "overcharged", "undercharged", "unchecked")


@dataclass(frozen=True)
class Standing:
    """What a case comes to in the returns that stand, in minor units."""

    bills: int
    overcharged: int
    undercharged: int
    unchecked: int
    refunded: int
    recovered: int

    @property
    def amount(self) -> int:
        return self.overcharged + self.undercharged + abs(self.unchecked)

    @property
    def outstanding(self) -> int:
        return self.amount - self.refunded - self.recovered


def with_sums(cases: QuerySet[Case], *, known_at: datetime | None = None) -> QuerySet[Case]:
    """For `standing_of`, which then needs no query."""

    def total(rows: QuerySet[Any], of: Any) -> Coalesce:
        standing = Return.objects.standing_at(known_at)
        own = rows.filter(case=OuterRef("pk"), filing__in=standing).values("case")
        return Coalesce(Subquery(own.annotate(total=Sum(of)).values("total")), 0)

    refunds = CaseRefund.objects.all()
    return cases.annotate(
        **{name: total(CasePart.objects.all(), name) for name in _PART},
        refunded=total(refunds.filter(amount__gt=0), "amount"),
        recovered=total(refunds.filter(amount__lt=0), -F("amount")),
    )


def standing_of(case: Case) -> Standing:
    if not hasattr(case, "refunded"):
        case = with_sums(Case.objects.all()).get(pk=case.pk)
    return Standing(*(int(getattr(case, name)) for name in (*_PART, "refunded", "recovered")))


def bills_of(case: Case) -> QuerySet[ReturnedBill]:
    filings = case.parts.filter(filing__superseded_at=None).values_list("filing", flat=True)
    return ReturnedBill.objects.wrong().filter(filing__in=list(filings), cause=case.cause)


def refunds_by_return(case: Case) -> list[tuple[Return, int, int]]:
    """Each standing return that put some of it right, with how many accounts and how much."""
    rows = case.refunds.filter(filing__superseded_at=None).values_list("filing")
    sums = {pk: (n, int(total)) for pk, n, total in rows.annotate(Count("pk"), Sum("amount"))}
    return [(each, *sums[each.pk]) for each in Return.objects.filter(pk__in=sums).order_by("month")]


def take_in(filing: Return, *, earlier: Return | None, actor: User | None) -> None:
    """Each cause joins the licensee's open case for it, or opens one. What a closed case has dealt
    with does not come back because the same month was sent again."""
    owner = filing.licensee.jurisdiction
    today = filing.received_at.astimezone(ZoneInfo(owner.time_zone)).date()
    for cause, sums in (filing.summary or {})["causes"].items():
        same = CasePart.objects.filter(filing=earlier, case__cause=cause, **sums).first()
        case, is_new = (same.case, False) if same else (None, False)
        if case is None:
            case, is_new = Case.objects.select_for_update(no_key=True).get_or_create(
                licensee=filing.licensee,
                cause=cause,
                closed_at=None,
                defaults={
                    "opened_at": filing.received_at,
                    "due_date": calendar.due_date(owner, calendar.REPLY_DAYS, after=today),
                },
            )
        CasePart.objects.create(case=case, filing=filing, **sums)
        action = "billing.case.opened" if is_new else "billing.case.extended"
        audit.record(action, actor=actor, subject=case, after={"return": filing.pk, **sums})


@transaction.atomic
def assign(case: Case, *, owner: User, due_date: date, actor: User | None) -> None:
    access.require(actor, WORK, case)
    if owner not in possible_owners(case):
        raise Refused(_("That person cannot work on this case."))
    before = audit.snapshot(_lock_open(case))
    case.owner, case.due_date = owner, due_date
    case.save()
    after = audit.snapshot(case)
    audit.record("billing.case.assigned", actor=actor, subject=case, before=before, after=after)


def possible_owners(case: Case) -> list[User]:
    staff = User.objects.filter(
        is_active=True, licensee=None, jurisdictions=case.licensee.jurisdiction_id
    )
    return [user for user in staff.order_by("username") if user.has_perm(WORK)]


@transaction.atomic
def write(case: Case, *, text: str, actor: User, now: datetime) -> None:
    """The licensee's reply, or the regulator's message to it."""
    access.require(actor, ANSWER if actor.is_licensee else WORK, case)
    if not text.strip():
        raise Refused(_("Give the reason."))
    _lock_open(case)
    note = case.notes.create(
        text=text.strip(), is_reply=actor.is_licensee, recorded_at=now, recorded_by=actor
    )
    if note.is_reply and not case.answered_at:
        case.answered_at = now
        case.save()
    action = "billing.case.answered" if note.is_reply else "billing.case.noted"
    audit.record(action, actor=actor, subject=case, after={"note": note.pk})


def propose_closing(case: Case, *, reason: str, actor: User | None, now: datetime) -> Proposal:
    if case.closed_at:
        raise Refused(_("This case is closed."))
    standing = standing_of(case)
    return CLOSE.propose(
        case, actor=actor, now=now, reason=reason, amount=standing.outstanding, bills=standing.bills
    )


def _facts(_proposal: Proposal, case: Case) -> Iterator[tuple[str, object]]:
    standing, owner = standing_of(case), case.licensee.jurisdiction
    yield _("Licensee"), case.licensee
    yield _("Bills"), display.number(standing.bills)
    yield _("Amount at issue"), display.money(standing.amount, owner)
    yield _("Not yet put right"), display.money(standing.outstanding, owner)


@approvals.register(
    "billing.case.close",
    label=gettext_lazy("Closing a case"),
    proposer=WORK,
    approver="billing.close_case",
    facts=_facts,
)
def CLOSE(proposal: Proposal, case: Case) -> Case:
    standing = standing_of(_lock_open(case))
    if (standing.outstanding, standing.bills) != (proposal.amount, proposal.arguments["bills"]):
        raise Refused(_("The figures have changed since this was proposed. Propose it again."))
    case.closed_at = proposal.decided_at
    case.save()
    audit.record(
        "billing.case.closed",
        actor=proposal.decided_by,
        subject=case,
        after={"proposal": proposal.pk, "outstanding": standing.outstanding},
        reason=proposal.reason,
    )
    return case


def _lock_open(case: Case) -> Case:
    case.refresh_from_db(from_queryset=Case.objects.select_for_update(no_key=True))
    if case.closed_at:
        raise Refused(_("This case is closed."))
    return case
