"""Whether something has been backdated into a return's days since it was last checked."""

from datetime import datetime

from django.db.models import Max

from billing.models import Return
from billing.models.verdicts import Cause
from billing.returns import backdating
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
    since = _checked_at(filing)
    return (
        _has_new_law(filing, days, since=since)
        or backdating.has_reached(filing, since=since)
        or leans_on_superseded(filing)
    )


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


def _has_new_law(filing: Return, days: Period, *, since: datetime) -> bool:
    law = register.current()
    published: list[Publishable] = [*law.with_riders, *law.values.values()]
    return any(
        each.recorded_at
        and each.recorded_at > since
        and each.period.overlaps(days)
        and timelines.jurisdiction_of(each).pk == filing.licensee.jurisdiction_id
        for each in published
    )
