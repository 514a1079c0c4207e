"""Cutting supply for a low power factor. Each step is recorded, with any approval needed."""

from datetime import date, datetime
from decimal import Decimal
from fractions import Fraction
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from billing.accounts import accounts, hooks
from billing.ledger.recording import check_date, local_date
from billing.models import Account, Reading, SupplyCut
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.files.text import fold
from regulator.core.models import User
from tariffs.conditions import rulebooks
from tariffs.conditions.trades import ACTIVITY
from tariffs.engine import Period
from tariffs.engine.law import Kind
from tariffs.engine.meters import power_factor_hundredths
from tariffs.engine.usage import KVARH, POWER_FACTOR
from tariffs.models import Category, Parameter
from tariffs.register import provisions, register

State = SupplyCut.State
_RULES = (Parameter.Rule.CUT, Parameter.Rule.APPROVED_CUT)
_READY = [State.ALLOWED, State.APPROVED]


@transaction.atomic
def request(account: Account, *, grounds: str, actor: User, now: datetime) -> SupplyCut:
    """Refused unless the latest reading shows a power factor for which the law allows a cut."""
    access.require(actor, "billing.add_supplycut", account)
    accounts.lock_account(account.pk)
    if account.supply_cuts.filter(state__in=SupplyCut.OPEN).exists():
        raise Refused(_("A supply cut is already under way for this account."))
    reading = account.readings.filter(replaced_at=None).order_by("end_date").last()
    if reading is None or (factor := power_factor_of(reading)) is None:
        raise Refused(_("The account's latest reading shows no power factor."))
    category = accounts.standing_on(account, day=reading.end_date).category
    basis = _legal_basis(account, category, factor, day=reading.end_date)
    cut = SupplyCut.objects.create(
        account=account,
        reading=reading,
        state=State.REQUESTED if basis["needs_approval"] else State.ALLOWED,
        **basis,
        power_factor=factor,
        grounds=grounds,
        requested_by=actor,
        requested_at=now,
    )
    audit.record("billing.supplycut.requested", actor=actor, subject=cut, after=audit.snapshot(cut))
    return cut


def is_provided_for(category: Category) -> bool:
    """Whether the law has ever allowed such a cut in the category."""
    held = register.current()
    if provisions.of_jurisdiction(category.jurisdiction_id, *_RULES, register=held):
        return bool(provisions.of_category(category, *_RULES, register=held))
    versions = held.law.categories[category.code].versions
    return any(c.formula.kind == Kind.POWER_FACTOR for each in versions for c in each.charges)


def _legal_basis(
    account: Account, category: Category, factor: Decimal, *, day: date
) -> dict[str, Any]:
    """Where a jurisdiction has no rule on cuts, one may follow its penalty, with approval."""
    held, shown = register.current(), {"factor": display.number(factor)}
    too_high = _("A power factor of %(factor)s is not too low under this account's tariff.") % shown
    if not provisions.of_jurisdiction(category.jurisdiction_id, *_RULES, register=held):
        version = held.law.categories[category.code].on(day)
        for charge in version.charges if version else ():
            if charge.formula.kind == Kind.POWER_FACTOR and factor < charge.formula.threshold:
                return {"charge_id": charge.key, "needs_approval": True}
        raise Refused(too_high)
    rules = provisions.in_force(category, *_RULES, period=Period.inclusive(day, day), register=held)
    spellings = rulebooks.current().spellings(ACTIVITY, jurisdiction_id=category.jurisdiction_id)
    trade = spellings.get(fold(account.activity))
    breached, is_allowed = [], False
    for rule in rules:
        trades = rule.parameter.activities.split()
        if trade and trades and trade not in trades:
            continue
        is_allowed = True
        # Whether an account of unknown trade is covered is for the regulator to say.
        is_doubtful = bool(trades) and not trade
        needs_approval = rule.parameter.rule == Parameter.Rule.APPROVED_CUT or is_doubtful
        if factor < rule.value:
            breached.append({"rule": rule, "needs_approval": needs_approval})
    if not is_allowed:
        raise Refused(_("The law does not allow cutting this account off for its power factor."))
    if not breached:
        raise Refused(too_high)
    return max(breached, key=lambda basis: bool(basis["needs_approval"]))


def power_factor_of(reading: Reading) -> Decimal | None:
    measures = reading.measures or {}
    if POWER_FACTOR in measures:
        hundredths = int(Fraction(measures[POWER_FACTOR]) * 100 + Fraction(1, 2))
    elif KVARH in measures:
        hundredths = power_factor_hundredths(Fraction(reading.quantity), Fraction(measures[KVARH]))
    else:
        return None
    return Decimal(hundredths).scaleb(-2)


def decide(cut: SupplyCut, *, approve: bool, reason: str, actor: User, now: datetime) -> None:
    access.require(actor, "billing.decide_supplycut", cut)
    if actor.is_licensee:
        raise PermissionDenied
    if actor == cut.requested_by:
        raise Refused(_("Someone else must decide on your own request."))
    _move(
        cut,
        "billing.supplycut.approved" if approve else "billing.supplycut.rejected",
        sources=[State.REQUESTED],
        actor=actor,
        state=State.APPROVED if approve else State.REJECTED,
        decided_by=actor,
        decided_at=now,
        decision=reason,
    )


def withdraw(cut: SupplyCut, *, reason: str, actor: User) -> None:
    access.require(actor, "billing.change_supplycut", cut)
    sources = [State.REQUESTED, *_READY]
    action = "billing.supplycut.withdrawn"
    _move(cut, action, sources=sources, actor=actor, reason=reason, state=State.WITHDRAWN)


def record_cut(cut: SupplyCut, *, day: date, actor: User, now: datetime) -> None:
    access.require(actor, "billing.change_supplycut", cut)
    jurisdiction = cut.account.licensee.jurisdiction
    check_date(day, jurisdiction=jurisdiction, now=now)
    if cut.decided_at and day < local_date(cut.decided_at, jurisdiction):
        raise Refused(_("Supply cannot be cut before the regulator's approval."))
    if day < cut.reading.end_date:
        raise Refused(_("Supply cannot be cut before the reading that shows the power factor."))
    action = "billing.supplycut.cut"
    _move(cut, action, sources=_READY, actor=actor, state=State.CUT, cut_date=day)


def agree(cut: SupplyCut, *, power_factor: Decimal, actor: User) -> None:
    """Record the power factor, agreed with the licensee, at which supply must come back."""
    access.require(actor, "billing.decide_supplycut", cut)
    if actor.is_licensee:
        raise PermissionDenied
    if not cut.power_factor < power_factor <= 1:
        raise Refused(_("It must be above the power factor that was found, and at most 1."))
    action, sources = "billing.supplycut.agreed", [*_READY, State.CUT]
    _move(cut, action, sources=sources, actor=actor, restoring_factor=power_factor)


def restore(cut: SupplyCut, *, day: date, actor: User, now: datetime) -> None:
    access.require(actor, "billing.change_supplycut", cut)
    check_date(day, jurisdiction=cut.account.licensee.jurisdiction, now=now)
    if cut.cut_date and day < cut.cut_date:
        raise Refused(_("Supply cannot be restored before it was cut."))
    action = "billing.supplycut.restored"
    _move(cut, action, sources=[State.CUT], actor=actor, state=State.RESTORED, restored_date=day)


@transaction.atomic
def _move(
    cut: SupplyCut,
    action: str,
    *,
    sources: list[State],
    actor: User,
    reason: str = "",
    **values: Any,
) -> None:
    before = audit.snapshot(cut)
    if not SupplyCut.objects.filter(pk=cut.pk, state__in=sources).update(**values):
        raise Refused(_("This cannot be done to the record as it now stands."))
    cut.refresh_from_db()
    after = audit.snapshot(cut)
    if values.get("state") in (State.CUT, State.RESTORED):
        after["meter_disconnected"] = cut.account.meter_disconnected = cut.state == State.CUT
        cut.account.save(update_fields=["meter_disconnected"])
        hooks.after_accounts.announce(cut.account)
    audit.record(action, actor=actor, subject=cut, before=before, after=after, reason=reason)
