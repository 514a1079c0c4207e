"""Whether something has been backdated into a return's days since it was last checked."""

from datetime import datetime

from django.db.models import Exists, Max, OuterRef

from billing.models import EntitlementChange, Return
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
    if not _has_changed(filing, days, since=filing.received_at):
        return False
    about = AuditEntry.objects.filter(subject_type="billing.return", subject_id=str(filing.pk))
    confirmed_at = about.filter(action=CONFIRMED).aggregate(last=Max("recorded_at"))["last"]
    return confirmed_at is None or _has_changed(filing, days, since=confirmed_at)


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
