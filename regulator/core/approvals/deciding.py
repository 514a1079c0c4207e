"""Approving, rejecting and withdrawing proposals, and who may."""

from datetime import datetime
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from regulator.core.access import access
from regulator.core.approvals.actions import ACTIONS, subject_of
from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.models import Proposal, User

State = Proposal.State


def shown_to(user: Any) -> QuerySet[Proposal]:
    """Auditors see them all, and others those of a kind that they may propose or approve."""
    rows = access.visible(Proposal.objects.all(), to=user)
    if user.has_perm("core.view_auditentry"):
        return rows
    theirs = [c for c, a in ACTIONS.items() if any(map(user.has_perm, (a.proposer, a.approver)))]
    return rows.filter(action__in=theirs)


def awaiting(user: Any) -> QuerySet[Proposal]:
    """Those that this user could decide now."""
    theirs = [code for code, action in ACTIONS.items() if user.has_perm(action.approver)]
    rows = access.visible(Proposal.objects.filter(state=State.WAITING), to=user)
    return rows.filter(~Q(proposed_by=user), action__in=theirs)


def may_decide(user: Any, proposal: Proposal) -> bool:
    return awaiting(user).filter(pk=proposal.pk).exists()


@transaction.atomic
def approve(proposal: Proposal, *, actor: User, now: datetime, reason: str = "") -> object:
    """Do what was asked, and return what that returns."""
    _require_second_person(proposal, actor)
    if (subject := subject_of(proposal)) is None:
        raise Refused(_("The record that this is about no longer exists."))
    before = _decide(proposal, State.APPROVED, actor, now, reason)
    try:
        outcome = ACTIONS[proposal.action].perform(proposal, subject)
    except Refused:
        proposal.state, proposal.decided_by, proposal.decided_at = State.WAITING, None, None
        raise
    _record(proposal, before)
    return outcome


@transaction.atomic
def reject(proposal: Proposal, *, actor: User, now: datetime, reason: str) -> None:
    _require_second_person(proposal, actor)
    if not reason.strip():
        raise Refused(_("Give the reason."))
    _record(proposal, _decide(proposal, State.REJECTED, actor, now, reason))


@transaction.atomic
def withdraw(proposal: Proposal, *, actor: User | None, now: datetime, reason: str = "") -> None:
    """Anyone who could have proposed it may take it back."""
    if proposal.action not in ACTIONS:
        raise PermissionDenied
    access.require(actor, ACTIONS[proposal.action].proposer, proposal)
    _record(proposal, _decide(proposal, State.WITHDRAWN, actor, now, reason))


def _require_second_person(proposal: Proposal, actor: User) -> None:
    if actor is None or proposal.action not in ACTIONS:
        raise PermissionDenied
    access.require(actor, ACTIONS[proposal.action].approver, proposal)
    if actor.pk == proposal.proposed_by_id:
        raise Refused(_("You asked for this, so someone else must decide it."))


def _decide(
    proposal: Proposal, state: State, actor: User | None, now: datetime, reason: str
) -> dict[str, Any]:
    proposal.refresh_from_db(from_queryset=Proposal.objects.select_for_update(no_key=True))
    if proposal.state != State.WAITING:
        raise Refused(_("This has already been dealt with."))
    before = audit.snapshot(proposal)
    proposal.state, proposal.decided_by, proposal.decided_at = state, actor, now
    proposal.decision_reason = reason.strip()
    proposal.save()
    return before


def _record(proposal: Proposal, before: dict[str, Any]) -> None:
    audit.record(
        f"core.proposal.{proposal.state}",
        actor=proposal.decided_by,
        subject=proposal,
        before=before,
        after=audit.snapshot(proposal),
        reason=proposal.decision_reason,
    )
