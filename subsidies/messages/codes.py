"""One-time codes. A number that is in no registry meets the same steps and answers.

Anyone can spend a number's few short codes. So past them the person is sent a long code, which
is too long to need a limit on the number, and which no stranger can therefore use up.
"""

import logging
import secrets
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import partial
from math import ceil

from django.conf import settings
from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from billing.models import Person
from regulator.core import jobs
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.db.queries import compiled
from regulator.core.errors import Refused
from regulator.core.identity import throttle
from regulator.core.identity.throttle import Allowance
from regulator.core.models import Jurisdiction, User
from subsidies.messages import gateway
from subsidies.models import SignInCode

DIGITS = 6
LONG_DIGITS = 12
MINUTES = 10
MOST_ATTEMPTS = 5
SENDS_AN_HOUR = 5
SENDS_A_DAY = 15
# By then the person has given up on it, or asked again.
STALE_SECONDS = 120
_HOUR = 60 * 60
_courier = gateway.Courier("codes", threads=8)

Kind = SignInCode.Kind

logger = logging.getLogger(__name__)


class Spent(Refused):
    """The code has expired, been used, or been guessed at too often."""


@dataclass(frozen=True)
class Issued:
    """Keep `id` in the session: the code works only with it. `code` is empty if the long code
    that was sent within the hour still stands."""

    id: int
    code: str
    digits: int = DIGITS


def issue(
    jurisdiction: Jurisdiction,
    number: str,
    *,
    address: str,
    now: datetime,
    asked_here: Sequence[float] | None = None,
) -> Issued:
    """Raises throttle.TooMany. `asked_here` has the times at which this browser asked for this
    number; without it, there are no long codes."""
    throttle.spend(*_of_address(address))
    row = SignInCode(jurisdiction=jurisdiction, national_number=number)
    row.expires_at = now + timedelta(minutes=MINUTES)
    try:
        _spend_short(row)
    except throttle.TooMany:
        if asked_here is None:
            raise
        recent = [each for each in asked_here if each > now.timestamp() - _HOUR]
        if len(recent) >= SENDS_AN_HOUR:
            raise throttle.TooMany(ceil(min(recent) + _HOUR - now.timestamp())) from None
        row.kind = Kind.TURN
        row.save(force_insert=True)
        return Issued(row.pk, _send_long(row, address, now), LONG_DIGITS)
    code = _send(row, address, digits=DIGITS, minutes=MINUTES)
    return Issued(row.pk, code)


def redeem(issued_id: int, code: str, *, now: datetime, address: str = "") -> Person:
    """Raises Refused for a wrong code, and Spent when a new one is needed."""
    live = SignInCode.objects.filter(pk=issued_id, expires_at__gt=now)
    is_counted = live.filter(attempts__lt=MOST_ATTEMPTS).update(attempts=F("attempts") + 1)
    row = _code.first(issued_id) if is_counted else None
    if row and row.kind == Kind.UNDELIVERED:
        row = _counted_after_all(row)
    if row and row.kind == Kind.TURN:
        live = _long_codes(row).filter(digest=_digest(code), expires_at__gt=now)
        is_right = live.exists()
    else:
        is_right = bool(row and constant_time_compare(row.digest, _digest(code)))
    person = _person(row) if row and is_right else None
    if row and person and live.delete()[0]:
        throttle.refund(*_charged_for(row), *_of_address(address))
        return person
    if row and not person and row.attempts < MOST_ATTEMPTS:
        raise Refused(_("That is not the code that we sent. Check it and try again."))
    raise Spent(_("That code no longer works. Ask for a new one."))


def withdraw(issued_id: int) -> None:
    """It expires and stays, so that its courier can still give it back if it never goes out."""
    SignInCode.objects.filter(pk=issued_id).update(expires_at=timezone.now() - timedelta(seconds=1))


@transaction.atomic
def unlock(person: Person, *, actor: User | None) -> None:
    """Give back all the codes that were asked for in this person's name."""
    access.require(actor, "billing.change_person", person)
    _restore(SignInCode(jurisdiction=person.jurisdiction, national_number=person.national_number))
    audit.record("subsidies.person.unlocked", actor=actor, subject=person)


@jobs.every(seconds=_HOUR)
def forget_expired() -> None:
    SignInCode.objects.filter(expires_at__lt=timezone.now()).delete()


def _allowance(row: SignInCode, name: str) -> Allowance:
    limit, seconds = {
        "hour": (SENDS_AN_HOUR, _HOUR),
        "day": (SENDS_A_DAY, 24 * _HOUR),
        "long": (1, _HOUR),
        "unaddressed": (SENDS_A_DAY, 24 * _HOUR),
    }[name]
    key = f"{row.jurisdiction_id} {row.national_number}"
    return Allowance(f"codes.{name}", key, limit, seconds)


def _charged_for(row: SignInCode) -> list[Allowance]:
    names = ["long"] if row.kind in (Kind.LONG, Kind.TURN) else ["hour", "day"]
    return [_allowance(row, name) for name in names]


def _of_address(address: str) -> list[Allowance]:
    limit = settings.CODES_PER_ADDRESS
    return [Allowance("codes.address", address, limit, _HOUR)] if limit else []


def _restore(row: SignInCode) -> None:
    for name in ("hour", "day", "long", "unaddressed"):
        _allowance(row, name).restore()


def _spend_short(row: SignInCode) -> None:
    try:
        throttle.spend(*_charged_for(row))
    except throttle.TooMany:
        # Both are always asked, so that the time taken says nothing of the registry.
        had_no_address, has_one = _allowance(row, "unaddressed").is_touched(), _person(row)
        if not (had_no_address and has_one):
            raise
        _restore(row)
        throttle.spend(*_charged_for(row))


def _counted_after_all(row: SignInCode) -> SignInCode | None:
    """A gateway that timed out may have sent it, so it still works, but it is no free guess."""
    try:
        throttle.spend(*_charged_for(row))
    except throttle.TooMany:
        return None
    SignInCode.objects.filter(pk=row.pk).update(kind=Kind.SHORT)
    return row


def _long_codes(row: SignInCode) -> QuerySet[SignInCode]:
    return SignInCode.objects.filter(
        kind=Kind.LONG, jurisdiction=row.jurisdiction_id, national_number=row.national_number
    )


def _send_long(turn: SignInCode, address: str, now: datetime) -> str:
    try:
        throttle.spend(*_charged_for(turn))
    except throttle.TooMany:
        if not settings.DEMO:
            return ""
    minutes = 60 + MINUTES
    row = SignInCode(
        kind=Kind.LONG,
        jurisdiction=turn.jurisdiction,
        national_number=turn.national_number,
        expires_at=now + timedelta(minutes=minutes),
    )
    return _send(row, address, digits=LONG_DIGITS, minutes=minutes)


def _send(row: SignInCode, address: str, *, digits: int, minutes: int) -> str:
    code = f"{secrets.randbelow(10**digits):0{digits}d}"
    row.digest = _digest(code)
    row.save(force_insert=True)
    text = _("Your sign-in code is %(code)s. It works for %(minutes)s minutes. Tell it to nobody.")
    text %= {"code": code, "minutes": minutes}
    stale_at = time.monotonic() + STALE_SECONDS
    # Only the courier reads the registry, so not even the page's timing depends on it.
    errand = partial(_deliver, row, address, _("Your sign-in code"), text, stale_at)
    if not settings.DEMO and _courier.run(errand) is False:
        _give_back(row, address)
    return code


def _deliver(row: SignInCode, address: str, subject: str, text: str, stale_at: float) -> None:
    try:
        if time.monotonic() > stale_at or row.expires_at <= timezone.now():
            raise gateway.Undelivered("it waited too long")
        if person := _person(row):
            gateway.send(person, subject=subject, text=text)
        elif gateway.is_down():
            # As for a known number, or the limit would tell the two apart.
            _give_back(row, address)
        else:
            with suppress(throttle.TooMany):
                throttle.spend(_allowance(row, "unaddressed"))
    except gateway.Undelivered as failure:
        logger.warning("A sign-in code was not delivered (%s)", failure)
        _give_back(row, address)


def _give_back(row: SignInCode, address: str) -> None:
    stored = SignInCode.objects.filter(pk=row.pk)
    if row.kind == Kind.LONG:
        is_unused = stored.delete()[0]
    else:
        is_unused = stored.filter(attempts=0).update(kind=Kind.UNDELIVERED)
    if is_unused:
        throttle.refund(*_charged_for(row), *_of_address(address))


def _person(row: SignInCode) -> Person | None:
    """Someone to whom no code can be sent cannot sign in by a lucky guess either."""
    person = _numbered.first(row.jurisdiction_id, row.national_number)
    return person if person and (settings.DEMO or gateway.can_reach(person)) else None


def _digest(code: str) -> str:
    return salted_hmac("subsidies.codes", code, algorithm="sha256").hexdigest()


@compiled
def _code(pk: int) -> QuerySet[SignInCode]:
    return SignInCode.objects.filter(pk=pk)


@compiled
def _numbered(jurisdiction_id: int, number: str) -> QuerySet[Person]:
    people = Person.objects.select_related("jurisdiction")
    return people.filter(jurisdiction=jurisdiction_id, national_number=number)
