"""Handing one text to the HTTP gateway that the settings describe, and reading its answer."""

import json
import re
import time
import urllib.request
from base64 import b64encode
from collections.abc import Callable
from functools import partial
from http.client import HTTPResponse
from typing import Any
from urllib.error import HTTPError
from urllib.parse import quote

from django.conf import settings
from django.core import checks

from subsidies.messages.providers import PROVIDERS, UNREADABLE, Provider, any_known_objection

TIMEOUT_SECONDS = 10.0
_LONGEST_REPLY = 64 * 1024
_DEFAULT_BODY = '{"to": "{to}", "text": "{text}"}'
_PLACEHOLDER = re.compile(r"\{(to|digits|text|sender|account|token|coding|type)\}")
# What a gateway answers when the fault is in this one message, or its number.
_ABOUT_THE_MESSAGE = {400, 403, 406, 409, 410, 412, 422, 482}


class Declined(Exception):
    """The gateway answered, and did not take the message."""

    def __init__(self, cause: str, *, is_outage: bool) -> None:
        super().__init__(cause)
        self.is_outage = is_outage


class _NoRedirects(urllib.request.HTTPRedirectHandler):
    """Following one would hand the token to another address, and drop the message."""

    def redirect_request(self, *_arguments: Any) -> None:
        return None


def send(phone: str, text: str) -> None:
    """Raises Declined, or OSError or HTTPException if no whole answer came."""
    provider = PROVIDERS[settings.SMS_PROVIDER] if settings.SMS_PROVIDER else _described()
    opener = urllib.request.build_opener(_NoRedirects)
    deadline = time.monotonic() + TIMEOUT_SECONDS
    try:
        with opener.open(_request(provider, phone, text), timeout=TIMEOUT_SECONDS) as response:
            reply = _read(response, until=deadline)
    except HTTPError as error:
        error.close()
        is_outage = error.code not in _ABOUT_THE_MESSAGE
        raise Declined(f"HTTP {error.code}", is_outage=is_outage) from None
    if cause := provider.objection(reply):
        raise Declined(cause, is_outage=False)


def check_settings(**_options: Any) -> list[checks.CheckMessage]:
    faults = []
    if name := settings.SMS_PROVIDER:
        if name in PROVIDERS:
            needed = [f"SMS_{each.upper()}" for each in ("url", *PROVIDERS[name].needs)]
            faults += [f"{name} needs MIZAN_{n}." for n in needed if not getattr(settings, n)]
        else:
            faults.append(f"MIZAN_SMS_PROVIDER must be one of {', '.join(PROVIDERS)}.")
    if settings.SMS_URL and not settings.SMS_URL.startswith(("http://", "https://")):
        faults.append("MIZAN_SMS_URL must start with https:// or http://.")
    try:
        re.compile(settings.SMS_ACCEPTED)
    except re.error as error:
        faults.append(f"MIZAN_SMS_ACCEPTED is not a regular expression: {error}.")
    return [checks.Error(fault, id="subsidies.E001") for fault in faults]


def _described() -> Provider:
    def unless_accepted(reply: str) -> str | None:
        return None if re.search(settings.SMS_ACCEPTED, reply) else UNREADABLE

    return Provider(
        path="",
        body=settings.SMS_BODY or ("" if "{text}" in settings.SMS_URL else _DEFAULT_BODY),
        authorization="Bearer",
        objection=unless_accepted if settings.SMS_ACCEPTED else any_known_objection,
    )


def _request(provider: Provider, phone: str, text: str) -> urllib.request.Request:
    values = {
        "to": phone,
        "digits": phone.removeprefix("+"),
        "text": text,
        "sender": settings.SMS_SENDER,
        "account": settings.SMS_ACCOUNT,
        "token": settings.SMS_TOKEN,
        "coding": "0" if text.isascii() else "2",
        "type": "text" if text.isascii() else "unicode",
    }

    def filled(template: str, escape: Callable[[str], str]) -> str:
        return _PLACEHOLDER.sub(lambda found: escape(values[found[1]]), template)

    in_url = partial(quote, safe="")
    url = settings.SMS_URL.rstrip("/") + provider.path if provider.path else settings.SMS_URL
    request = urllib.request.Request(filled(url, in_url))
    if provider.body.lstrip().startswith(("{", "[")):
        request.data = filled(provider.body, lambda value: json.dumps(value)[1:-1]).encode()
        request.add_header("Content-Type", "application/json")
    elif provider.body:
        request.data = filled(provider.body, in_url).encode()
    request.add_header("Accept", "application/json, */*;q=0.5")
    if (token := settings.SMS_TOKEN) and (scheme := provider.authorization):
        if scheme == "Basic":
            token = b64encode(f"{settings.SMS_ACCOUNT}:{token}".encode()).decode()
        request.add_header("Authorization", token if " " in token else f"{scheme} {token}")
    return request


def _read(response: HTTPResponse, *, until: float) -> str:
    """The socket's timeout alone would let a gateway that drips its answer hold a thread."""
    reply = b""
    while len(reply) < _LONGEST_REPLY and (piece := response.read1(_LONGEST_REPLY)):
        reply += piece
        if time.monotonic() > until:
            raise TimeoutError
    return reply.decode(errors="replace")
