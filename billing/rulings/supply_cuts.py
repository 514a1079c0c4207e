"""Cutting supply for a low power factor. Each step is recorded, and the regulator decides."""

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
from regulator.core.models import User
from tariffs.engine.law import Kind
from tariffs.engine.meters import power_factor_hundredths
from tariffs.engine.usage import KVARH, POWER_FACTOR
from tariffs.register import register

State = SupplyCut.State


@transaction.atomic
def request(account: Account, *, grounds: str, actor: User, now: datetime) -> SupplyCut:
    """Refused unless the latest reading shows a power factor that the tariff penalises."""
    access.require(actor, "billing.add_supplycut", account)
    accounts.lock_account(account.pk)
    if account.supply_cuts.filter(state__in=SupplyCut.OPEN).exists():
        raise Refused(_("A supply cut is already under way for this account."))
    reading = account.readings.filter(replaced_at=None).order_by("end_date").last()
    if reading is None or (factor := power_factor_of(reading)) is None:
        raise Refused(_("The account's latest reading shows no power factor."))
    category = accounts.standing_on(account, day=reading.end_date).category
    version = register.current().law.categories[category.code].on(reading.end_date)
    breached = [
        charge
        for charge in (version.charges if version else ())
        if charge.formula.kind == Kind.POWER_FACTOR and factor < charge.formula.threshold
    ]
    if not breached:
        cause = _("A power factor of %(factor)s is not too low under this account's tariff.")
        raise Refused(cause % {"factor": display.number(factor)})
    cut = SupplyCut.objects.create(
        account=account,
        reading=reading,
        charge_id=breached[0].key,
        power_factor=factor,
        grounds=grounds,
        requested_by=actor,
        requested_at=now,
    )
    audit.record("billing.supplycut.requested", actor=actor, subject=cut, after=audit.snapshot(cut))
    return cut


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
    sources = [State.REQUESTED, State.APPROVED]
    action = "billing.supplycut.withdrawn"
    _move(cut, action, sources=sources, actor=actor, reason=reason, state=State.WITHDRAWN)


def record_cut(cut: SupplyCut, *, day: date, actor: User, now: datetime) -> None:
    access.require(actor, "billing.change_supplycut", cut)
    jurisdiction = cut.account.licensee.jurisdiction
    check_date(day, jurisdiction=jurisdiction, now=now)
    if cut.decided_at and day < local_date(cut.decided_at, jurisdiction):
        raise Refused(_("Supply cannot be cut before the regulator's approval."))
    action = "billing.supplycut.cut"
    _move(cut, action, sources=[State.APPROVED], actor=actor, state=State.CUT, cut_date=day)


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
    if cut.state in (State.CUT, State.RESTORED):
        after["meter_disconnected"] = cut.account.meter_disconnected = cut.state == State.CUT
        cut.account.save(update_fields=["meter_disconnected"])
        hooks.after_accounts.announce(cut.account)
    audit.record(action, actor=actor, subject=cut, before=before, after=after, reason=reason)
