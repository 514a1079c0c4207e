"""What each SMS provider wants to be sent, and how it says that it took a message.

None names a host: MIZAN_SMS_URL does.
"""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

# Given the body of a 2xx reply, says why the message was not taken, or None if it was.
Objection = Callable[[str], str | None]

UNREADABLE = "unexpected reply"


@dataclass(frozen=True)
class Provider:
    """Templates take {to} (E.164), {digits} (the same with no plus), {text}, {sender}, {account}
    and {token}; {coding} and {type} name the alphabet that the text needs."""

    path: str
    body: str
    authorization: str
    objection: Objection
    needs: tuple[str, ...] = ("account", "token", "sender")


def _of_json(judge: Callable[[Any], object]) -> Objection:
    def objection(reply: str) -> str | None:
        try:
            code = judge(json.loads(reply))
        except (ValueError, LookupError, TypeError, AttributeError):
            return UNREADABLE
        # A code and no more, since a provider's own sentences quote the number.
        return None if code is None else "refused " + re.sub(r"\d{6,}|[^\w-]", "", str(code))[:40]

    return objection


@_of_json
def _twilio(reply: Any) -> object:
    taken = ("accepted", "scheduled", "queued", "sending", "sent", "delivered")
    return None if reply["status"] in taken else reply.get("error_code") or reply["status"]


@_of_json
def _infobip(reply: Any) -> object:
    status = reply["messages"][0]["status"]
    accepted, pending, delivered = 0, 1, 3
    return None if status["groupId"] in (accepted, pending, delivered) else status["name"]


@_of_json
def _unifonic(reply: Any) -> object:
    # Its success is sometimes a boolean and sometimes a word.
    if str(reply["success"]).lower() != "true":
        return reply.get("errorCode") or ""
    status = (reply.get("data") or {}).get("Status")
    return status if status in ("Failed", "Rejected") else None


@_of_json
def _vonage(reply: Any) -> object:
    """A long text goes in parts, each with a status of its own."""
    worst = max(int(part["status"]) for part in reply["messages"])
    return worst or None


@_of_json
def _plain_error(reply: Any) -> object:
    has_failed = str(reply.get("status")).lower() in ("error", "failed", "failure", "rejected")
    has_error = reply.get("error") not in (None, False, "", "0", "false", [], {})
    return "" if has_failed or has_error or reply.get("errors") else None


def _kannel(reply: str) -> str | None:
    return None if reply.startswith(("0:", "3:", "Sent.")) else UNREADABLE


def any_known_objection(reply: str) -> str | None:
    """For a gateway that is not named: a failure in any form that is known here."""
    found = (each(reply) for each in (_infobip, _unifonic, _vonage, _plain_error))
    return next((each for each in found if each and each != UNREADABLE), None)


PROVIDERS = {
    "twilio": Provider(
        "/2010-04-01/Accounts/{account}/Messages.json",
        "To={to}&From={sender}&Body={text}",
        "Basic",
        _twilio,
    ),
    "infobip": Provider(
        "/sms/2/text/advanced",
        '{"messages": [{"from": "{sender}", "destinations": [{"to": "{digits}"}], '
        '"text": "{text}"}]}',
        "App",
        _infobip,
        needs=("token", "sender"),
    ),
    "unifonic": Provider(
        "/rest/SMS/messages",
        "AppSid={token}&SenderID={sender}&Recipient={digits}&Body={text}",
        "",
        _unifonic,
        needs=("token", "sender"),
    ),
    "kannel": Provider(
        "/cgi-bin/sendsms?username={account}&password={token}&from={sender}&to={to}&text={text}"
        "&charset=UTF-8&coding={coding}",
        "",
        "",
        _kannel,
    ),
    "vonage": Provider(
        "/sms/json",
        "api_key={account}&api_secret={token}&from={sender}&to={digits}&text={text}&type={type}",
        "",
        _vonage,
    ),
}
