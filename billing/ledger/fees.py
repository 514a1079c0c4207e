"""One-off charges: fees at the amount that the law sets, and a licensee's own costs."""

from datetime import date, datetime
from decimal import Decimal

from django.db import models, transaction
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.ledger import figures, recording
from billing.models import Account, OneOffCharge
from regulator.core import money
from regulator.core.access import access
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction, User
from tariffs.models import Parameter, Provenance
from tariffs.register import register

_LARGE_TRANSFORMER_FEE = "connection_ct_large"
_TRANSFORMER_LIMIT = "connection_ct_limit_kva"


class Meter(models.TextChoices):
    """Each value is the code of the parameter that holds its connection fee."""

    SINGLE_PHASE = "connection_single_phase", gettext_lazy("Single-phase")
    THREE_PHASE = "connection_three_phase", gettext_lazy("Three-phase")
    TRANSFORMER = "connection_ct", gettext_lazy("Three-phase with a current transformer")


def connection_fee(
    *, jurisdiction: Jurisdiction, meter: str, load_kva: Decimal | None, day: date
) -> str:
    """The code of the fee for connecting such a meter. A load at the limit pays the lower."""
    if meter != Meter.TRANSFORMER:
        return Meter(meter).value
    if load_kva is None:
        raise Refused(_("The fee for this meter depends on its load: give it in kVA."))
    limit = figures.required(jurisdiction, _TRANSFORMER_LIMIT, day, register=register.current())
    return _LARGE_TRANSFORMER_FEE if load_kva > limit.value else Meter.TRANSFORMER.value


def charge_fee(
    *,
    account: Account,
    code: str,
    charged_date: date,
    actor: User | None,
    now: datetime,
    note: str = "",
    accept_assumed: bool = False,
) -> OneOffCharge:
    """Charge the fee with this parameter code, at its value on that day."""
    jurisdiction = account.licensee.jurisdiction
    fee = figures.required(jurisdiction, code, charged_date, register=register.current())
    if fee.parameter.kind != Parameter.Kind.FEE:
        raise Refused(_("“%(name)s” is not a fee.") % {"name": fee.parameter.name})
    if fee.provenance == Provenance.ASSUMED and not accept_assumed:
        raise Refused(_("This fee is assumed, not given by the law. Accept that to charge it."))
    amount = money.to_minor(fee.value, decimals=jurisdiction.decimals)
    charge = OneOffCharge(kind=OneOffCharge.Kind.FEE, fee=fee, amount=amount, note=note)
    return _charge(charge, account, charged_date, actor, now)


def charge_cost(
    *,
    account: Account,
    amount: int,
    charged_date: date,
    note: str,
    actor: User | None,
    now: datetime,
) -> OneOffCharge:
    """Charge what the law leaves to the licensee, such as the meter or labour."""
    if not note.strip():
        raise Refused(_("Say what the charge is for."))
    charge = OneOffCharge(kind=OneOffCharge.Kind.COST, amount=amount, note=note.strip())
    return _charge(charge, account, charged_date, actor, now)


@transaction.atomic
def _charge(
    charge: OneOffCharge, account: Account, day: date, actor: User | None, now: datetime
) -> OneOffCharge:
    access.require(actor, "billing.add_oneoffcharge", account)
    recording.check_amount(charge.amount)
    recording.check_date(day, jurisdiction=account.licensee.jurisdiction, now=now)
    recording.lock(account)
    standing = account.charges.filter(reverses=None, reversal=None, charged_date=day)
    if standing.filter(fee=charge.fee, amount=charge.amount, note=charge.note).exists():
        raise Refused(
            _("The account already has this charge on that day. For a second, write another note.")
        )
    charge.account, charge.charged_date = account, day
    return recording.save(charge, "billing.oneoffcharge.recorded", actor=actor, now=now)
