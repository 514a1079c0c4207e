from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.oversight.verification import signing
from regulator.core.audit import keys
from regulator.core.errors import Refused
from regulator.core.management.base import MizanCommand


class Command(MizanCommand):
    help = gettext_lazy("Sign the head of the audit trail now, and send it to the auditors.")

    def handle(self, *args: Any, **options: Any) -> None:
        signed = signing.sign(now=timezone.now())
        self.stdout.write(signed.as_line(), ending="")
        try:
            signing.send(signed)
        except (OSError, ValueError) as error:
            cause = _("It is signed, but the e-mail could not be sent: %(cause)s")
            raise Refused(cause % {"cause": error}) from error
        said = _("Signed with the key %(key)s. Auditors who were sent it: %(count)s.")
        self.note(said % {"key": keys.short(signed.key), "count": len(signing.recipients())})
