"""Approving a statement with four eyes, and recording the money that then moves."""

from datetime import date, datetime
from typing import Any

from django.db import transaction
from django.db.models import Sum
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.models import Remittance, Return, Settlement
from billing.returns import doubts
from billing.settlement import statements
from regulator.core import approvals
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import Licensee, Proposal, User

PREPARE = "billing.prepare_settlement"


def propose(
    licensee: Licensee,
    *,
    month: date,
    levy: str = statements.SUBSIDY,
    actor: User | None,
    now: datetime,
    reason: str = "",
) -> Proposal:
    access.require(actor, PREPARE, licensee)
    filing = Return.objects.standing().filter(licensee=licensee, month=month).first()
    if filing and doubts.is_in_doubt(filing):
        raise Refused(_("Something has been backdated into this month's return. Check it again."))
    for other in Return.objects.standing().filter(licensee=licensee, month__lt=month):
        if doubts.leans_on_superseded(other):
            raise Refused(f"{_('Returns to check again')}: {other}")
    terms = _terms(licensee, levy, month)
    reason = reason or f"{statements.name_of(levy, licensee.jurisdiction)} · {display.month(month)}"
    return APPROVE.propose(licensee, actor=actor, now=now, reason=reason, **terms)


def _terms(licensee: Licensee, levy: str, month: date) -> dict[str, Any]:
    statement = statements.one(licensee, levy, month)
    if statement is None:
        raise Refused(_("There is nothing to settle for that month."))
    if statement.settlement:
        raise Refused(_("That month has already been approved."))
    return {
        "month": month.isoformat(),
        "levy": levy,
        **{name: getattr(statement, name) for name in ("claimed", "lawful", "payable", "amount")},
        "adjustments": {each.isoformat(): n for each, n in statement.adjustments.items()},
    }


def lines(statement: statements.Statement) -> list[tuple[str, str]]:
    """Its figures, labelled."""
    owner = statement.licensee.jurisdiction
    amounts = [
        (_("Claimed"), statement.claimed),
        (_("Due by law"), statement.lawful),
        (_("Payable"), statement.payable),
        *(
            (_("Adjustment for %(month)s") % {"month": display.month(month)}, amount)
            for month, amount in sorted(statement.adjustments.items())
        ),
        (_("To hand over") if statement.levy else _("To pay to the licensee"), statement.amount),
    ]
    return [
        (_("Licensee"), statement.licensee.name),
        (statements.name_of(statement.levy, owner), display.month(statement.month)),
        *((label, display.money(amount, owner)) for label, amount in amounts),
    ]


def _as_settlement(proposal: Proposal, licensee: Licensee) -> Settlement:
    given = proposal.arguments | {"month": date.fromisoformat(proposal.arguments["month"])}
    return Settlement(licensee=licensee, amount=proposal.amount or 0, **given)


def _facts(proposal: Proposal, licensee: Licensee) -> list[tuple[str, str]]:
    return lines(statements.as_approved(_as_settlement(proposal, licensee)))[1:]


@approvals.register(
    "billing.settlement.approve",
    label=gettext_lazy("A month's statement"),
    proposer=PREPARE,
    approver="billing.approve_settlement",
    facts=_facts,
)
def APPROVE(proposal: Proposal, licensee: Licensee) -> Settlement:
    # One at a time, or two months could each take in the same adjustment.
    Licensee.objects.select_for_update(no_key=True).get(pk=licensee.pk)
    settlement = _as_settlement(proposal, licensee)
    proposed = proposal.arguments | {"amount": proposal.amount}
    if _terms(licensee, settlement.levy, settlement.month) != proposed:
        raise Refused(_("The figures have changed since this was proposed. Propose it again."))
    settlement.proposed_by, settlement.approved_by = proposal.proposed_by, proposal.decided_by
    settlement.approved_at = proposal.decided_at or proposal.proposed_at
    settlement.save()
    audit.record(
        "billing.settlement.approved",
        actor=proposal.decided_by,
        subject=settlement,
        after=audit.snapshot(settlement),
    )
    return settlement


def outstanding(settlement: Settlement) -> int:
    return settlement.amount - settlement.remittances.aggregate(n=Sum("amount", default=0))["n"]


@transaction.atomic
def record_payment(
    settlement: Settlement,
    *,
    amount: int,
    paid_date: date,
    reference: str,
    actor: User | None,
    now: datetime,
) -> Remittance:
    """A statement that is negative is paid by negative amounts: the money goes the other way."""
    access.require(actor, PREPARE, settlement)
    Settlement.objects.select_for_update(no_key=True).get(pk=settlement.pk)
    owner, left = settlement.licensee.jurisdiction, outstanding(settlement)
    if paid_date > owner.today():
        raise Refused(_("This date is in the future."))
    if settlement.remittances.filter(reference=reference, reverses=None, reversal=None).exists():
        raise Refused(_("A payment with this reference is already recorded."))
    if not amount or not min(left, 0) <= amount <= max(left, 0):
        text = _("The payment must be all or part of what is outstanding: %(amount)s.")
        raise Refused(text % {"amount": display.money(left, owner)})
    return _remit(settlement, actor, now, amount=amount, paid_date=paid_date, reference=reference)


@transaction.atomic
def reverse_payment(
    remittance: Remittance, *, reason: str, actor: User | None, now: datetime
) -> Remittance:
    settlement = remittance.settlement
    access.require(actor, PREPARE, settlement)
    Settlement.objects.select_for_update(no_key=True).get(pk=settlement.pk)
    if remittance.reverses_id or remittance.reversals.exists():
        raise Refused(_("This has already been dealt with."))
    same = {"paid_date": remittance.paid_date, "reference": remittance.reference}
    return _remit(
        settlement, actor, now, amount=-remittance.amount, reverses=remittance, note=reason, **same
    )


def _remit(settlement: Settlement, actor: User | None, now: datetime, **terms: Any) -> Remittance:
    row = settlement.remittances.create(**terms, recorded_at=now, recorded_by=actor)
    audit.record(
        "billing.settlement.payment_reversed" if row.reverses_id else "billing.settlement.paid",
        actor=actor,
        subject=settlement,
        after=audit.snapshot(row),
        reason=row.note,
    )
    return row
