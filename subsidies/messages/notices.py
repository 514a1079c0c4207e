"""Telling people what was decided. A notice is stored with the decision, and sent after it."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial

from django.conf import settings
from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from billing import ledger
from billing.ledger.recording import local_date
from billing.models import Bill, Delivery, Person
from regulator.core import jobs
from regulator.core.access import access
from regulator.core.display import dialects
from regulator.core.errors import Refused
from regulator.core.models import User
from subsidies.messages import gateway
from subsidies.models import Notice

# The pauses double from a minute, so the last attempt comes some three days after the first.
MOST_ATTEMPTS = 13
# Older news goes out only if an officer sends it again.
DAYS_WAITING_FOR_AN_ADDRESS = 90
_BATCH = 2_000
_SECONDS_FOR_A_ROUND = 45
_OUTAGES_IN_A_ROW = 3
_courier = gateway.Courier("notices", threads=2)

logger = logging.getLogger(__name__)


def tell(person: Person, text: Callable[[], str], *, language: str = "", now: datetime) -> Notice:
    """`text` is called in the given language, or else in the one that the person last used."""
    is_reachable = gateway.can_reach(person)
    with dialects.of(person.jurisdiction, language or language_of(person)):
        link = f"{settings.PUBLIC_URL.rstrip('/')}{reverse('subsidies:home')}"
        notice = Notice.objects.create(
            person=person,
            subject=_("News of your subsidy"),
            text=f"{text()} {link}" if settings.PUBLIC_URL else text(),
            created_at=now,
            due_at=now if is_reachable and not settings.DEMO else None,
            failure="" if is_reachable else gateway.NO_ADDRESS,
        )
    if notice.due_at:
        transaction.on_commit(partial(_courier.run, partial(_attempt, notice)), robust=True)
    return notice


def language_of(person: Person) -> str:
    """That of their last application, or else that of whoever is dealing with them."""
    used = person.applications.order_by("-pk").values_list("language", flat=True)
    return used.first() or dialects.language()


@jobs.every(seconds=60)
def send_due() -> None:
    """Gives up for now once the gateway seems down, since each failure may take its timeout."""
    now = timezone.now()
    if not settings.DEMO:
        waiting = Notice.objects.filter(due_at=None, sent_at=None, attempts=0)
        recent = waiting.filter(created_at__gt=now - timedelta(days=DAYS_WAITING_FOR_AN_ADDRESS))
        recent.filter(gateway.has_address("person")).update(due_at=now)
    due = Notice.objects.filter(due_at__lte=now).select_related("person__jurisdiction")
    until = time.monotonic() + _SECONDS_FOR_A_ROUND
    outages = 0
    for notice in due.order_by("due_at")[:_BATCH]:
        failure = _attempt(notice)
        outages = outages + 1 if failure and failure.is_outage else 0
        if outages == _OUTAGES_IN_A_ROW or time.monotonic() > until:
            return


def resend(notices: QuerySet[Notice], *, actor: User | None, now: datetime) -> int:
    access.require(actor, "subsidies.resend_notice")
    return notices.filter(sent_at=None).update(due_at=now, attempts=0)


def _attempt(notice: Notice) -> gateway.Undelivered | None:
    now = timezone.now()
    is_last = notice.attempts + 1 >= MOST_ATTEMPTS
    again_at = None if is_last else now + timedelta(minutes=2**notice.attempts)
    unsent = Notice.objects.filter(pk=notice.pk, sent_at=None)
    # Booking the next attempt first keeps other senders off, and survives this process.
    if not unsent.filter(attempts=notice.attempts).update(
        attempts=F("attempts") + 1, due_at=again_at
    ):
        return None
    try:
        gateway.send(notice.person, subject=notice.subject, text=notice.text)
    except gateway.Undelivered as failure:
        logger.warning("Notice %s was not delivered (%s)", notice.pk, failure)
        waits = {"attempts": 0, "due_at": None} if str(failure) == gateway.NO_ADDRESS else {}
        unsent.update(failure=str(failure), **waits)
        return failure
    unsent.update(sent_at=now, due_at=None, failure="")
    if notice.bill:
        _record_delivery(notice.bill, now)
    return None


def _record_delivery(bill: Bill, now: datetime) -> None:
    """Unless its paper is known to have come first."""
    own_run = Q(run=bill.chunk.run_id, licensee=bill.licensee_id)
    if not Delivery.objects.filter(Q(bill=bill) | own_run).exists():
        day = local_date(now, bill.licensee.jurisdiction)
        with suppress(Refused):
            ledger.record_bill_delivery(bill, delivered_date=day, actor=None, now=now)
