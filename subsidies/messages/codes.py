"""One-time codes. A number that is in no registry meets the same steps and answers."""

import logging
import secrets
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial

from django.conf import settings
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from billing.models import Person
from regulator.core import jobs
from regulator.core.db.queries import compiled
from regulator.core.errors import Refused
from regulator.core.identity import throttle
from regulator.core.models import Jurisdiction
from subsidies.messages import gateway
from subsidies.models import SignInCode

DIGITS = 6
MINUTES = 10
MOST_ATTEMPTS = 5
SENDS_AN_HOUR = 5
SENDS_A_DAY = 15
_HOUR = 60 * 60
_courier = gateway.Courier("codes", threads=8)

logger = logging.getLogger(__name__)


class Spent(Refused):
    """The code has expired, been used, or been guessed at too often."""


@dataclass(frozen=True)
class Issued:
    """Keep `id` in the session: the code works only with it."""

    id: int
    code: str


def issue(jurisdiction: Jurisdiction, number: str, *, address: str, now: datetime) -> Issued:
    """Raises throttle.TooMany."""
    key = f"{jurisdiction.pk} {number}"
    if settings.CODES_PER_ADDRESS:
        throttle.check("codes.address", address, limit=settings.CODES_PER_ADDRESS, seconds=_HOUR)
    throttle.check("codes.hour", key, limit=SENDS_AN_HOUR, seconds=_HOUR)
    throttle.check("codes.day", key, limit=SENDS_A_DAY, seconds=24 * _HOUR)
    code = f"{secrets.randbelow(10**DIGITS):0{DIGITS}d}"
    row = SignInCode.objects.create(
        jurisdiction=jurisdiction,
        national_number=number,
        digest=_digest(code),
        expires_at=now + timedelta(minutes=MINUTES),
    )
    text = _("Your sign-in code is %(code)s. It works for %(minutes)s minutes. Tell it to nobody.")
    text %= {"code": code, "minutes": MINUTES}
    if not settings.DEMO:
        # Only the courier reads the registry, so not even the page's timing depends on it.
        _courier.run(partial(_deliver, row, _("Your sign-in code"), text))
    return Issued(row.pk, code)


def redeem(issued_id: int, code: str, *, now: datetime) -> Person:
    """Raises Refused for a wrong code, and Spent when a new one is needed."""
    live = SignInCode.objects.filter(pk=issued_id, expires_at__gt=now)
    is_counted = live.filter(attempts__lt=MOST_ATTEMPTS).update(attempts=F("attempts") + 1)
    row = _code.first(issued_id) if is_counted else None
    person = _person(row) if row and constant_time_compare(row.digest, _digest(code)) else None
    if person and live.delete()[0]:
        return person
    if row and not person and row.attempts < MOST_ATTEMPTS:
        raise Refused(_("That is not the code that we sent. Check it and try again."))
    raise Spent(_("That code no longer works. Ask for a new one."))


def withdraw(issued_id: int) -> None:
    SignInCode.objects.filter(pk=issued_id).delete()


@jobs.every(seconds=_HOUR)
def forget_expired() -> None:
    SignInCode.objects.filter(expires_at__lt=timezone.now()).delete()


def _person(row: SignInCode) -> Person | None:
    """Someone to whom no code can be sent cannot sign in by a lucky guess either."""
    person = _numbered.first(row.jurisdiction_id, row.national_number)
    return person if person and (settings.DEMO or gateway.can_reach(person)) else None


def _deliver(row: SignInCode, subject: str, text: str) -> None:
    try:
        if person := _person(row):
            gateway.send(person, subject=subject, text=text)
    except gateway.Undelivered as failure:
        logger.warning("A sign-in code was not delivered (%s)", failure)


def _digest(code: str) -> str:
    return salted_hmac("subsidies.codes", code, algorithm="sha256").hexdigest()


@compiled
def _code(pk: int) -> QuerySet[SignInCode]:
    return SignInCode.objects.filter(pk=pk)


@compiled
def _numbered(jurisdiction_id: int, number: str) -> QuerySet[Person]:
    people = Person.objects.select_related("jurisdiction")
    return people.filter(jurisdiction=jurisdiction_id, national_number=number)
