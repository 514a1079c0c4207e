"""Who has looked at a person's record."""

from datetime import timedelta
from typing import Any

from django.db import models
from django.utils import timezone

from regulator.core.audit import audit
from regulator.core.models import AuditEntry

ACTION = "audit.person.viewed"
# Working on a case means opening it again and again.
_ONE_SITTING = timedelta(minutes=30)


def note(row: models.Model, *, by: Any) -> None:
    """The entry is about the person, and so is in their history, whichever page was opened."""
    personal = getattr(row, "personal", None)
    if not (personal and personal.is_watched):
        return
    person = row if personal.link == "id" else getattr(row, personal.to[0])
    if person is None:
        return
    page = {"record": row._meta.label_lower, "number": row.pk}
    earlier = AuditEntry.objects.filter(
        subject_type=person._meta.label_lower,
        subject_id=str(person.pk),
        action=ACTION,
        actor=by.get_username(),
        recorded_at__gt=timezone.now() - _ONE_SITTING,
    )
    if page not in earlier.values_list("after", flat=True):
        audit.record(ACTION, actor=by, subject=person, after=page)
