"""Whether something has been backdated into a return's days since it was last checked."""

from datetime import datetime

from django.db.models import Exists, Max, OuterRef

from billing.models import EntitlementChange, Return
from billing.models.verdicts import Cause
from regulator.core.models import AuditEntry
from tariffs.engine import Period
from tariffs.engine.periods import add_months
from tariffs.models import Publishable
from tariffs.register import register, timelines

CONFIRMED = "billing.return.confirmed"


def is_in_doubt(filing: Return) -> bool:
    if filing.superseded_at or not filing.first_date:
        return False
    days = Period(filing.first_date, add_months(filing.month, 1))
    return _has_changed(filing, days, since=_checked_at(filing)) or leans_on_superseded(filing)


def leans_on_superseded(filing: Return) -> bool:
    """Its refunds, or its days billed twice, were judged by a return that no longer stands."""
    earlier = Return.objects.filter(licensee=filing.licensee_id, month__lt=filing.month)
    return (
        earlier.filter(superseded_at__gt=filing.received_at).exists()
        and (
            filing.refunds.exists() or filing.parts.filter(case__cause=Cause.BILLED_TWICE).exists()
        )
        and earlier.filter(superseded_at__gt=_checked_at(filing)).exists()
    )


def _checked_at(filing: Return) -> datetime:
    about = AuditEntry.objects.filter(subject_type="billing.return", subject_id=str(filing.pk))
    confirmed = about.filter(action=CONFIRMED).aggregate(last=Max("recorded_at"))
    return confirmed["last"] or filing.received_at


def _has_changed(filing: Return, days: Period, *, since: datetime) -> bool:
    law = register.current()
    published: list[Publishable] = [*law.with_riders, *law.values.values()]
    if any(
        each.recorded_at
        and each.recorded_at > since
        and each.period.overlaps(days)
        and timelines.jurisdiction_of(each).pk == filing.licensee.jurisdiction_id
        for each in published
    ):
        return True
    billed = filing.bills.filter(account=OuterRef("account"), end_date__gte=OuterRef("since_date"))
    changes = EntitlementChange.objects.filter(
        licensee=filing.licensee_id, recorded_at__gt=since, since_date__lt=days.stop
    )
    return changes.filter(Exists(billed)).exists()
