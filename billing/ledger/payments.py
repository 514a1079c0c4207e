from datetime import date, datetime

from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from billing.ledger import recording
from billing.models import Account, Payment
from regulator.core.access import access
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import User


def record_payment(
    *,
    account: Account,
    amount: int,
    paid_date: date,
    reference: str,
    actor: User | None,
    now: datetime,
    note: str = "",
    holder: int | None = None,
) -> Payment:
    """`amount` is in minor units. The same payment given again is returned, not recorded twice.

    It is for the holder on that day unless another is named, and stays theirs if a move is later
    backdated: it paid a bill addressed to them.
    """
    access.require(actor, "billing.add_payment", account)
    recording.check_amount(amount)
    recording.check_date(paid_date, jurisdiction=account.licensee.jurisdiction, now=now)
    if not (reference := reference.strip()):
        raise Refused(_("A payment needs a reference."))
    identity = {"licensee": account.licensee, "reference": reference}
    payment = Payment(account=account, amount=amount, paid_date=paid_date, note=note, **identity)
    payment.holder_key = recording.holder_key(account, holder, day=paid_date)
    reversed_before = Payment.objects.filter(reverses=None, reversal__isnull=False, **identity)
    words = {"reference": display.left_to_right(reference)}
    if reversed_before.filter(account=account, amount=amount, paid_date=paid_date).exists():
        raise Refused(
            _("The payment %(reference)s was reversed. Give this one a new reference.") % words
        )
    payment.reuse = reversed_before.count()
    try:
        with transaction.atomic():
            return recording.save(payment, "billing.payment.recorded", actor=actor, now=now)
    except IntegrityError:
        earlier = Payment.objects.get(reverses=None, reuse=payment.reuse, **identity)
    if (earlier.account_id, earlier.amount, earlier.paid_date) != (account.pk, amount, paid_date):
        raise Refused(_("The reference %(reference)s belongs to another payment.") % words)
    return earlier
