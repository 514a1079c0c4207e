"""Sending a text to a person: by SMS where there is a gateway and a phone, or else by e-mail."""

import json
import logging
import re
import urllib.request
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from http.client import HTTPException
from typing import Any
from urllib.error import HTTPError
from urllib.parse import quote

from django.conf import settings
from django.core.mail import send_mail
from django.db import close_old_connections

from billing.models import Person

_TIMEOUT_SECONDS = 10
_DEFAULT_BODY = '{"to": "{to}", "text": "{text}"}'
_PLACEHOLDER = re.compile(r"\{(to|text)\}")

logger = logging.getLogger(__name__)


class Undelivered(Exception):
    """Its message names the channel and the kind of failure, and never the person or the text."""


class Courier:
    """Sends from threads of its own, so that no page waits for a gateway or shows that it did."""

    def __init__(self, name: str, *, threads: int) -> None:
        self._pool = ThreadPoolExecutor(threads, thread_name_prefix=name)

    def run(self, errand: Callable[[], object]) -> None:
        if settings.JOBS_INLINE:
            errand()
        else:
            self._pool.submit(self._run, errand)

    def _run(self, errand: Callable[[], object]) -> None:
        try:
            # As at the start of a request: connecting anew would cost more than the errand.
            close_old_connections()
            errand()
        except Exception as error:
            logger.error("A message could not be sent (%s)", type(error).__name__)


def can_reach(person: Person) -> bool:
    return bool(person.email or (person.phone and settings.SMS_URL))


def send(person: Person, *, subject: str, text: str) -> None:
    """Raises Undelivered if no channel took it. Never call it inside a transaction."""
    if settings.DEMO:
        raise Undelivered("the demo sends nothing to its made-up addresses")
    channels: dict[str, Callable[[], object]] = {}
    if person.phone and settings.SMS_URL:
        channels["SMS"] = partial(_send_sms, person.phone, text)
    if person.email:
        channels["e-mail"] = partial(send_mail, subject, text, None, [person.email])
    failures = []
    for name, attempt in channels.items():
        try:
            attempt()
        except (OSError, HTTPException, ValueError) as error:
            cause = f"HTTP {error.code}" if isinstance(error, HTTPError) else type(error).__name__
            failures.append(f"{name}: {cause}")
        else:
            return
    raise Undelivered("; ".join(failures) or "no address")


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """Following one would hand the token to another address, and drop the message."""

    def redirect_request(self, *_arguments: Any) -> None:
        return None


def _send_sms(phone: str, text: str) -> None:
    def filled(template: str, escape: Callable[[str], str]) -> str:
        return _PLACEHOLDER.sub(lambda m: escape(phone if m[1] == "to" else text), template)

    in_url = partial(quote, safe="")
    request = urllib.request.Request(filled(settings.SMS_URL, in_url))
    if settings.SMS_BODY or "{text}" not in settings.SMS_URL:
        body = settings.SMS_BODY or _DEFAULT_BODY
        if body.lstrip().startswith(("{", "[")):
            request.data = filled(body, lambda value: json.dumps(value)[1:-1]).encode()
            request.add_header("Content-Type", "application/json")
        else:
            request.data = filled(body, in_url).encode()
    if token := settings.SMS_TOKEN:
        request.add_header("Authorization", token if " " in token else f"Bearer {token}")
    urllib.request.build_opener(_NoRedirects).open(request, timeout=_TIMEOUT_SECONDS).close()
