"""Sending a text to a person: by SMS where there is a gateway and a phone, or else by e-mail."""

import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from http.client import HTTPException
from smtplib import SMTPRecipientsRefused
from threading import Lock

from django.conf import settings
from django.core.mail import send_mail
from django.db.models import Q

from billing.columns import phones
from billing.models import Person
from regulator.core.jobs.couriers import Courier
from subsidies.messages import sms

__all__ = ["NO_ADDRESS", "Courier", "Undelivered", "can_reach", "has_address", "is_down", "send"]

NO_ADDRESS = "no address"
_TIMEOUTS_IN_A_ROW = 3
_SECONDS_BETWEEN_PROBES = 20


class Undelivered(Exception):
    """Its message names the channel and the kind of failure, and never the person or the text.

    It is an outage if no channel was working, and not if one objected to this very message.
    """

    def __init__(self, cause: str = "", *, is_outage: bool = False) -> None:
        super().__init__(cause)
        self.is_outage = is_outage


@dataclass
class _Health:
    """A channel that hangs is passed over, but for a probe now and then, so that what is queued
    behind it can go another way in time."""

    timeouts: int = 0
    probe_at: float = 0
    lock: Lock = field(default_factory=Lock)

    def may_try(self) -> bool:
        with self.lock:
            if self.timeouts < _TIMEOUTS_IN_A_ROW:
                return True
            if is_due := time.monotonic() >= self.probe_at:
                self.probe_at = time.monotonic() + _SECONDS_BETWEEN_PROBES
            return is_due

    def note(self, *, timed_out: bool) -> None:
        with self.lock:
            self.timeouts = self.timeouts + 1 if timed_out else 0
            self.probe_at = time.monotonic() + _SECONDS_BETWEEN_PROBES


_health: defaultdict[str, _Health] = defaultdict(_Health)
_was_down: dict[str, bool] = {}


def can_reach(person: Person) -> bool:
    return bool(person.email or _phone_of(person))


def has_address(path: str) -> Q:
    """Whether the person at this path can be reached, as far as a query can tell."""
    by_email = Q(**{f"{path}__email__gt": ""})
    by_phone = Q(**{f"{path}__phone__regex": r"^\+[0-9]+$"})
    return by_email | by_phone if settings.SMS_URL else by_email


def is_down() -> bool:
    """Whether the last message that this process tried met an outage."""
    return _was_down.get(settings.SMS_URL, False)


def send(person: Person, *, subject: str, text: str) -> None:
    """Raises Undelivered if no channel took it. Never call it inside a transaction."""
    if settings.DEMO:
        raise Undelivered("the demo sends nothing to its made-up addresses")
    channels: list[tuple[str, str, Callable[[], object]]] = []
    if phone := _phone_of(person):
        channels.append(("SMS", settings.SMS_URL, partial(sms.send, phone, text)))
    if person.email:
        by_email = partial(send_mail, subject, text, None, [person.email])
        channels.append(("e-mail", settings.EMAIL_HOST, by_email))
    if not channels:
        raise Undelivered(NO_ADDRESS)
    causes, is_outage = [], True
    for name, server, attempt in channels:
        if (failure := _tried(attempt, _health[server])) is None:
            _was_down[settings.SMS_URL] = False
            return
        causes.append(f"{name}: {failure}")
        is_outage &= failure.is_outage
    _was_down[settings.SMS_URL] = is_outage
    raise Undelivered("; ".join(causes), is_outage=is_outage)


def _phone_of(person: Person) -> str | None:
    if not (person.phone and settings.SMS_URL):
        return None
    # The library needs the country only for a number that was stored without one.
    code = "" if person.phone.startswith("+") else person.jurisdiction.code
    return phones.international(person.phone, jurisdiction_code=code)


def _tried(attempt: Callable[[], object], health: _Health) -> Undelivered | None:
    if not health.may_try():
        return Undelivered("not answering", is_outage=True)
    timed_out = False
    try:
        attempt()
    except sms.Declined as answer:
        return Undelivered(str(answer), is_outage=answer.is_outage)
    except (SMTPRecipientsRefused, ValueError) as error:
        return Undelivered(type(error).__name__)
    except (OSError, HTTPException) as error:
        # urllib and smtplib each wrap a timeout in an error of their own.
        timed_out = any(isinstance(each, TimeoutError) for each in (error, error.__context__))
        return Undelivered("TimeoutError" if timed_out else type(error).__name__, is_outage=True)
    finally:
        health.note(timed_out=timed_out)
    return None
