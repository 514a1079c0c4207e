"""The day on which a bill reached the customer: its day of issue, unless staff record another."""

from contextlib import suppress
from datetime import date, datetime

import polars as pl
from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils.translation import gettext as _

from billing.ledger import entries, recording
from billing.ledger.interest import InterestLaw
from billing.models import Bill, Delivery, Run
from regulator.core.access import access
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.models import Licensee, User


def delivery_date(bill: Bill) -> date:
    listed = entries.of_all_holders(bill.account)
    is_this = (pl.col("source") == entries.Source.BILL.value) & (pl.col("id") == bill.pk)
    return listed.filter(is_this)["delivered_date"].item()


def due_date(bill: Bill, *, delivered_date: date) -> date | None:
    """The last day for paying without interest, if the bill can bear any and the law says when."""
    law = InterestLaw(bill.licensee.jurisdiction)
    is_liable = law.is_borne_by(bill.basis_id, is_marked=bill.account.bears_late_interest)
    if is_liable and bill.kind == Bill.Kind.BILL:
        with suppress(Refused):
            return law.due_date(delivered_date)
    return None


def record_bill_delivery(
    bill: Bill, *, delivered_date: date, actor: User | None, now: datetime
) -> Delivery:
    delivery = Delivery(licensee=bill.licensee, bill=bill, delivered_date=delivered_date)
    return _record(delivery, Bill.objects.filter(pk=bill.pk), actor, now)


def record_run_delivery(
    run: Run, *, licensee: Licensee, delivered_date: date, actor: User | None, now: datetime
) -> Delivery:
    delivery = Delivery(licensee=licensee, run=run, delivered_date=delivered_date)
    return _record(delivery, Bill.objects.filter(chunk__run=run, licensee=licensee), actor, now)


@transaction.atomic
def _record(
    delivery: Delivery, bills: QuerySet[Bill], actor: User | None, now: datetime
) -> Delivery:
    access.require(actor, "billing.add_delivery", delivery.licensee)
    jurisdiction = delivery.licensee.jurisdiction
    recording.check_date(delivery.delivered_date, jurisdiction=jurisdiction, now=now)
    last = bills.aggregate(last=Max("end_date"))["last"]
    if last is None:
        raise Refused(_("That run issued no bills for this licensee."))
    if delivery.delivered_date < last:
        raise Refused(
            _("A bill cannot be delivered before its period ends, on %(day)s.")
            % {"day": display.day(last)}
        )
    return recording.save(delivery, "billing.delivery.recorded", actor=actor, now=now)
