"""Declaring an action that needs a second person, and proposing it."""

import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.db import models, transaction
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from regulator.core.access import access
from regulator.core.audit import audit, trail
from regulator.core.errors import Refused
from regulator.core.models import Proposal, User

Perform = Callable[[Proposal, Any], object]
Facts = Callable[[Proposal, Any], Iterable[tuple[StrOrPromise, object]]]

ACTIONS: dict[str, "Action"] = {}


@dataclass(frozen=True, kw_only=True)
class Action:
    """`perform(proposal, subject)` runs in the transaction that approves, and sees who decided and
    when. It checks again what may have changed since: if it raises Refused, the proposal goes on
    waiting. `facts(proposal, subject)` gives the labelled lines that the second person reads."""

    code: str
    label: StrOrPromise
    proposer: str
    approver: str
    perform: Perform
    facts: Facts | None = None

    @transaction.atomic
    def propose(
        self,
        subject: models.Model,
        *,
        actor: User | None,
        now: datetime,
        reason: str,
        amount: int | None = None,
        **arguments: Any,
    ) -> Proposal:
        """The arguments are kept as JSON. The same request made again is the same proposal."""
        access.require(actor, self.proposer, subject)
        if not (reason := reason.strip()):
            raise Refused(_("Give the reason."))
        arguments = json.loads(json.dumps(arguments, default=str))
        for earlier in self.waiting(subject):
            if (earlier.amount, earlier.arguments) == (amount, arguments):
                return earlier
        scope: access.Access = subject.access  # type: ignore[attr-defined]
        owners = type(subject)._base_manager.filter(pk=subject.pk)
        proposal = Proposal.objects.create(
            jurisdiction_id=owners.values_list(scope.jurisdiction, flat=True).get(),
            licensee_id=owners.values_list(scope.licensee, flat=True).get()
            if scope.licensee
            else None,
            action=self.code,
            subject_type=subject._meta.label_lower,
            subject_id=str(subject.pk),
            arguments=arguments,
            amount=amount,
            reason=reason,
            proposed_at=now,
            proposed_by=actor,
        )
        after = audit.snapshot(proposal)
        audit.record(
            "core.proposal.made", actor=actor, subject=proposal, after=after, reason=reason
        )
        return proposal

    def waiting(self, subject: models.Model) -> QuerySet[Proposal]:
        return Proposal.objects.filter(
            action=self.code,
            subject_type=subject._meta.label_lower,
            subject_id=str(subject.pk),
            state=Proposal.State.WAITING,
        )


def register(
    code: str, *, label: StrOrPromise, proposer: str, approver: str, facts: Facts | None = None
) -> Callable[[Perform], Action]:
    """Turn a function into an Action. `proposer` and `approver` are permissions."""

    def add(perform: Perform) -> Action:
        ACTIONS[code] = Action(
            code=code,
            label=label,
            proposer=proposer,
            approver=approver,
            perform=perform,
            facts=facts,
        )
        return ACTIONS[code]

    return add


def label_of(proposal: Proposal) -> str:
    action = ACTIONS.get(proposal.action)
    return str(action.label) if action else proposal.action


def subject_of(proposal: Proposal) -> models.Model | None:
    """None once it is gone, as a discarded draft is."""
    model = trail.model_named(proposal.subject_type)
    return model._base_manager.filter(pk=proposal.subject_id).first() if model else None
