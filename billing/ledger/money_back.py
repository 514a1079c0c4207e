"""Refunds, write-offs, waived interest and money moved. Each waits for a second person.

What is asked is checked against the ledger twice: when it is proposed, and when it is approved.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from django.db import transaction
from django.db.models import Sum
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.accounts import holders
from billing.accounts.accounts import lock_accounts
from billing.ledger import recording
from billing.ledger.statements import statement
from billing.models import Account, Adjustment, OneOffCharge, Payment
from regulator.core import approvals
from regulator.core.access import access
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import Proposal, User

Kind = Adjustment.Kind
LABELS = {
    Kind.REFUND.value: Kind.REFUND.label,
    Kind.WRITE_OFF.value: Kind.WRITE_OFF.label,
    Kind.WAIVER.value: gettext_lazy("Waive interest"),
    Kind.TRANSFER.value: gettext_lazy("Move a credit"),
}
_WHO: dict[str, Any] = {
    "proposer": "billing.add_adjustment",
    "approver": "billing.approve_adjustment",
}


def ask(
    kind: str,
    *,
    account: Account,
    amount: int,
    reason: str,
    actor: User | None,
    now: datetime,
    holder: int | None = None,
    to_account: Account | None = None,
    to_holder: int | None = None,
) -> Proposal:
    """Propose a kind in LABELS. `amount` is positive, in minor units. A transfer needs
    `to_account`. A holder that is not named is the present one."""
    access.require(actor, _WHO["proposer"], account)
    if kind not in LABELS:
        raise Refused(_("The kind must be one of: %(kinds)s.") % {"kinds": ", ".join(LABELS)})
    if to_account and kind != Kind.TRANSFER:
        raise Refused(_("Only a credit that is moved goes to another account."))
    recording.check_amount(amount)
    today = recording.local_date(now, account.licensee.jurisdiction)
    arguments: dict[str, Any] = {"holder": recording.holder_key(account, holder, day=today)}
    if kind == Kind.TRANSFER:
        arguments |= _destination(account, arguments["holder"], to_account, to_holder, actor, now)
    _check(kind, account, amount, arguments["holder"], now)
    signed: dict[str, Any] = {"actor": actor, "now": now, "reason": _short(reason)}
    return _ADJUSTING[kind].propose(account, amount=amount, **signed | arguments)


def ask_to_move(
    payment: Payment,
    *,
    reason: str,
    actor: User | None,
    now: datetime,
    to_account: Account | None = None,
    to_holder: int | None = None,
) -> Proposal:
    """Propose that a payment be counted, from the day it was made, for another account or for
    another holder of the same one."""
    access.require(actor, _WHO["proposer"], payment)
    recording.check_stands(payment)
    holder = payment.holder_key
    if all(stay.holder != holder for stay in holders.stays(payment.account)):
        holder = holders.on(payment.account, payment.paid_date)
    signed: dict[str, Any] = {"actor": actor, "now": now, "reason": _short(reason)}
    signed |= _destination(payment.account, holder, to_account, to_holder, actor, now)
    return _moving.propose(payment, amount=payment.amount, **signed)


@transaction.atomic
def reverse_or_ask(
    entry: recording.Entry, *, reason: str, actor: User | None, now: datetime
) -> recording.Entry | Proposal:
    """The reversal, or the proposal for it where one person may not make it alone."""
    if isinstance(entry, Adjustment) and not is_reversible(entry):
        raise Refused(_("This cannot be done to the record as it now stands."))
    try:
        return recording.reverse(entry, reason=reason, actor=actor, now=now)
    except recording.NeedsApproval:
        recording.check_stands(entry)
        signed: dict[str, Any] = {"actor": actor, "now": now, "reason": _short(reason)}
        return _reversing.propose(entry, amount=abs(entry.amount), **signed)


def account_numbered(number: str, *, licensee_id: int, actor: User) -> Account:
    """The account to which money is to go."""
    ours = access.visible(Account.objects.filter(licensee=licensee_id), to=actor)
    if account := ours.filter(number=number).first():
        return account
    raise Refused(_("You have no account with this number."))


def is_reversible(adjustment: Adjustment) -> bool:
    """A credit that was moved is moved back instead, and the limit on back-billing is law."""
    return adjustment.kind in (Kind.REFUND, Kind.WRITE_OFF)


def most(kind: str, account: Account, *, holder: int, now: datetime) -> int:
    """The largest amount that the holder's ledger allows for this kind."""
    today = recording.local_date(now, account.licensee.jurisdiction)
    drawn = statement(account, today=today, holder=holder)
    if kind == Kind.WAIVER:
        waivers = account.adjustments.filter(kind=Kind.WAIVER, holder_key=holder)
        waived = waivers.aggregate(sum=Sum("amount"))["sum"] or 0
        return max(sum(late.interest for late in drawn.late) + waived, 0)
    return max(drawn.balance if kind == Kind.WRITE_OFF else -max(drawn.owed, drawn.balance), 0)


def _check(kind: str, account: Account, amount: int, holder: int, now: datetime) -> None:
    if amount > (limit := most(kind, account, holder=holder, now=now)):
        texts: dict[str, str] = {
            Kind.WRITE_OFF: _("The holder owes only %(amount)s."),
            Kind.WAIVER: _("The interest that can be waived is only %(amount)s."),
        }
        text = texts.get(kind, _("The holder's credit is only %(amount)s."))
        raise Refused(text % {"amount": display.money(limit, account.licensee.jurisdiction)})


def _short(reason: str) -> str:
    limit = Adjustment._meta.get_field("note").max_length or 0
    if len(reason.strip()) > limit:
        text = _("The %(field)s is longer than %(limit)s characters.")
        raise Refused(text % {"field": _("reason"), "limit": limit})
    return reason


def _destination(
    account: Account,
    holder: int | None,
    to_account: Account | None,
    to_holder: int | None,
    actor: User | None,
    now: datetime,
) -> dict[str, int]:
    if to_account is None:
        raise Refused(_("Say which account the money goes to."))
    access.require(actor, _WHO["proposer"], to_account)
    if to_account.licensee_id != account.licensee_id:
        raise Refused(_("Money moves only between the accounts of one licensee."))
    today = recording.local_date(now, account.licensee.jurisdiction)
    to_holder = recording.holder_key(to_account, to_holder, day=today)
    if (to_account.pk, to_holder) == (account.pk, holder):
        raise Refused(_("The money is already there."))
    return {"to_account": to_account.pk, "to_holder": to_holder}


def _facts(proposal: Proposal, subject: Any) -> Iterator[tuple[str, str]]:
    account, given = getattr(subject, "account", subject), proposal.arguments
    if account is not subject:
        yield _("Account"), account.number
    if "holder" in given:
        yield _("Holder"), _name(account, given["holder"])
        if proposal.state == Proposal.State.WAITING:
            drawn = statement(account, today=proposal.jurisdiction.today(), holder=given["holder"])
            yield _("Balance"), display.money(drawn.balance, proposal.jurisdiction)
    if "to_account" in given:
        other = Account.objects.get(pk=given["to_account"])
        yield _("To the account"), f"{other.number} · {_name(other, given['to_holder'])}"


def _name(account: Account, holder: int) -> str:
    names = [stay.name for stay in holders.stays(account) if stay.holder == holder]
    return names[-1] if names and names[-1] else "–"


def _adjust(proposal: Proposal, account: Account) -> Adjustment:
    kind, given = Kind(proposal.action.rpartition(".")[2]), proposal.arguments
    amount, now = proposal.amount, proposal.decided_at
    assert amount
    assert now
    lock_accounts([account.pk, given.get("to_account", account.pk)])
    _check(kind, account, amount, given["holder"], now)
    today = recording.local_date(now, proposal.jurisdiction)
    signed: dict[str, Any] = {"actor": proposal.decided_by, "now": now, "reason": proposal.reason}

    def enter(on: Account, holder: int, signed_amount: int) -> Adjustment:
        row = Adjustment(account=on, kind=kind, amount=signed_amount, adjusted_date=today)
        row.holder_key = recording.holder_key(on, holder, day=today)
        row.proposal, row.note = proposal, proposal.reason
        return recording.save(row, "billing.adjustment.recorded", **signed)

    if kind == Kind.WAIVER and (
        due := statement(account, today=today, holder=given["holder"]).interest
    ):
        # Only what is on the ledger can be taken off it.
        posting = OneOffCharge(
            account=account, kind=OneOffCharge.Kind.INTEREST, amount=due, note=""
        )
        posting.holder_key, posting.charged_date = given["holder"], today
        recording.save(posting, "billing.interest.posted", **signed)
    if kind == Kind.TRANSFER:
        enter(Account.objects.get(pk=given["to_account"]), given["to_holder"], -amount)
    return enter(
        account, given["holder"], amount if kind in (Kind.REFUND, Kind.TRANSFER) else -amount
    )


_ADJUSTING = {
    kind: approvals.register(f"billing.{kind}", label=label, facts=_facts, **_WHO)(_adjust)
    for kind, label in LABELS.items()
}


@approvals.register("billing.move", label=gettext_lazy("Move a payment"), facts=_facts, **_WHO)
def _moving(proposal: Proposal, payment: Payment) -> Payment:
    given = proposal.arguments
    lock_accounts([payment.account_id, given["to_account"]])
    signed: dict[str, Any] = {"actor": proposal.decided_by, "now": proposal.decided_at}
    recording.negate(payment, reason=proposal.reason, **signed)
    to_account = Account.objects.get(pk=given["to_account"])
    moved = Payment(
        licensee=payment.licensee,
        account=to_account,
        holder_key=recording.holder_key(to_account, given["to_holder"], day=payment.paid_date),
        # A reference is used once, and the first stays so that its file can be imported again.
        reference=f"{payment.reference[:60]}>{proposal.pk}",
        paid_date=payment.paid_date,
        amount=payment.amount,
        note=proposal.reason,
    )
    return recording.save(moved, "billing.payment.moved", reason=proposal.reason, **signed)


@approvals.register("billing.reversal", label=gettext_lazy("Reversal"), facts=_facts, **_WHO)
def _reversing(proposal: Proposal, entry: Any) -> object:
    assert proposal.decided_at
    by = proposal.decided_by
    return recording.negate(entry, reason=proposal.reason, actor=by, now=proposal.decided_at)
