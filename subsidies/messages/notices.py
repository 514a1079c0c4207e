"""Telling people what was decided. A notice is stored with the decision, and sent after it."""

import logging
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from billing.models import Person
from regulator.core import jobs
from regulator.core.access import access
from regulator.core.models import User
from subsidies.messages import gateway
from subsidies.models import Notice

# The pauses double from a minute, so the last attempt comes some three days after the first.
MOST_ATTEMPTS = 13
_BATCH = 200
_FAILURES_IN_A_ROW = 3
_courier = gateway.Courier("notices", threads=2)

logger = logging.getLogger(__name__)


def tell(person: Person, text: Callable[[], str], *, language: str = "", now: datetime) -> Notice:
    """`text` is called in the given language, or else in the one that the person last used."""
    with translation.override(language or language_of(person)):
        link = f"{settings.PUBLIC_URL.rstrip('/')}{reverse('subsidies:home')}"
        notice = Notice.objects.create(
            person=person,
            subject=_("News of your subsidy"),
            text=f"{text()} {link}" if settings.PUBLIC_URL else text(),
            created_at=now,
            due_at=now if gateway.can_reach(person) and not settings.DEMO else None,
        )
    if notice.due_at:
        transaction.on_commit(partial(_courier.run, partial(_attempt, notice)), robust=True)
    return notice


def language_of(person: Person) -> str:
    """That of their last application, or else that of whoever is dealing with them."""
    used = person.applications.order_by("-pk").values_list("language", flat=True)
    return used.first() or translation.get_language() or settings.LANGUAGE_CODE


@jobs.every(seconds=60)
def send_due() -> None:
    """Gives up for now once the gateway seems down, since each failure may take its timeout."""
    due = Notice.objects.filter(due_at__lte=timezone.now()).select_related("person")
    failures = 0
    for notice in due.order_by("due_at")[:_BATCH]:
        failures = 0 if _attempt(notice) else failures + 1
        if failures == _FAILURES_IN_A_ROW:
            return


def resend(notices: QuerySet[Notice], *, actor: User | None, now: datetime) -> int:
    access.require(actor, "subsidies.resend_notice")
    return notices.filter(sent_at=None).update(due_at=now, attempts=0)


def _attempt(notice: Notice) -> bool:
    now = timezone.now()
    is_last = notice.attempts + 1 >= MOST_ATTEMPTS
    again_at = None if is_last else now + timedelta(minutes=2**notice.attempts)
    unsent = Notice.objects.filter(pk=notice.pk, sent_at=None)
    # Booking the next attempt first keeps other senders off, and survives this process.
    if not unsent.filter(attempts=notice.attempts).update(
        attempts=F("attempts") + 1, due_at=again_at
    ):
        return True
    try:
        gateway.send(notice.person, subject=notice.subject, text=notice.text)
    except gateway.Undelivered as failure:
        logger.warning("Notice %s was not delivered (%s)", notice.pk, failure)
        unsent.update(failure=str(failure))
        return False
    unsent.update(sent_at=now, due_at=None, failure="")
    return True
