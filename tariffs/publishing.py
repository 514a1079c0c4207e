"""Turning a draft into law."""

from datetime import datetime

from django.db import transaction
from django.utils.translation import gettext as _

from regulator.core import audit
from regulator.core.errors import Refused
from regulator.core.models import User
from tariffs import soundness
from tariffs.models import Publishable, Status, Version


@transaction.atomic
def enact(item: Publishable, *, actor: User | None, now: datetime, reason: str = "") -> None:
    """Publish a version, parameter value or rulebook, and log it. It checks no permission."""
    if item.is_published:
        raise Refused(_("%(item)s is already published.") % {"item": item})
    if isinstance(item, Version):
        problems = soundness.faults(item) + [
            _("“%(charge)s” has an empty price.") % {"charge": name}
            for name in soundness.unpriced(item)
        ]
        if problems:
            raise Refused(" ".join(problems))
    before = audit.snapshot(item)
    item.status, item.recorded_at, item.published_by = Status.PUBLISHED, now, actor
    item.save()
    audit.record(
        f"law.{item._meta.model_name}.published",
        actor=actor,
        subject=item,
        before=before,
        after=audit.snapshot(item),
        reason=reason,
    )
