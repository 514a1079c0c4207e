"""Signing the trail's head each day, and sending it to the auditors."""

import logging
from datetime import datetime, timedelta
from itertools import islice

from django.conf import settings
from django.core.mail import EmailMessage
from django.utils import timezone
from django.utils.translation import gettext as _

from billing.oversight.verification import chain
from regulator.core import jobs
from regulator.core.access.access import Role
from regulator.core.audit import adoption, heads, keys, redaction, trail
from regulator.core.audit.heads import SignedHead
from regulator.core.errors import Refused
from regulator.core.identity import throttle
from regulator.core.models import User

_DAY = timedelta(days=1)
_FAULTS_IN_A_MESSAGE = 20

logger = logging.getLogger(__name__)


def sign(*, now: datetime) -> SignedHead:
    """Raises Refused, and signs nothing, unless the trail carries on from the last signed head."""
    adoption.adopt()
    head, last = trail.head(), heads.kept()[-1:]
    found = chain.faults(
        head="", signed=last, redactions=redaction.vouched(), after=last[0] if last else None
    )
    if faults := [str(each) for each in islice(found, _FAULTS_IN_A_MESSAGE)]:
        headline = _("The audit trail was not signed, because it is not as it was left.")
        raise Refused("\n".join([headline, *faults]))
    if head is None:
        raise Refused(_("The audit trail is empty."))
    return heads.sign(head, now=now)


def recipients() -> list[str]:
    """Those in the settings are out of reach of whoever can rewrite the users."""
    auditors = User.objects.filter(groups__name=Role.AUDITOR, is_active=True).exclude(email="")
    known = [] if settings.DEMO else auditors.values_list("email", flat=True)
    return sorted({*settings.AUDITOR_EMAILS, *known})


def send(signed: SignedHead) -> None:
    text = _(
        "At %(moment)s the audit trail ended at entry %(number)s, with this digest:\n\n"
        "%(digest)s\n\n"
        "Keep the attached file. With it, “Verify the records” shows whether anything up to that "
        "entry was later rewritten or removed. It is signed with the key %(key)s. If that "
        "changes, or a day passes without this message, ask why."
    ) % {
        "moment": signed.signed_at,
        "number": signed.sequence,
        "digest": signed.digest,
        "key": keys.short(signed.key),
    }
    message = _message(_("Signed head of the audit trail"), text)
    name = f"trail-head-{signed.moment:%Y-%m-%d}.json"
    message.attach(name, signed.as_line().encode(), "application/json")
    if message.send():
        (keys.folder() / "last-sent.txt").write_text(signed.signature)


@jobs.every(seconds=60 * 60)
def sign_daily() -> None:
    """Looks each hour, so that a head that could not be sent is tried again."""
    if settings.DEMO:
        return
    now, kept = timezone.now(), heads.kept()
    try:
        signed = kept[-1] if kept and kept[-1].moment > now - _DAY else sign(now=now)
    except Refused as refusal:
        logger.error("The audit trail does not follow from its last signed head")
        throttle.check("trail-alarm", "", limit=1, seconds=int(_DAY.total_seconds()))
        _message(_("The audit trail has been altered"), str(refusal)).send()
        return
    last_sent = keys.folder() / "last-sent.txt"
    if not (last_sent.exists() and last_sent.read_text() == signed.signature):
        send(signed)


def _message(subject: str, text: str) -> EmailMessage:
    site = f" ({settings.PUBLIC_URL})" if settings.PUBLIC_URL else ""
    return EmailMessage(subject + site, text, to=recipients())
