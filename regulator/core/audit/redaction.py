"""Taking personal details out of entries, so that the chain still verifies.

A redacted entry keeps its digest, on which the later ones rest, but no longer gives it. A new
entry says what it gives instead, under a signature, or anyone could excuse a rewriting that way.
"""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from regulator.core.audit import audit, keys
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry, User


@dataclass
class Redactions:
    """For each entry's number, its original digest and what its content now gives."""

    digests: dict[int, tuple[str, str]] = field(default_factory=dict)
    unknown_keys: set[str] = field(default_factory=set)

    def account_for(self, entry: AuditEntry) -> bool:
        gives = audit.digest_of(entry)
        return gives == entry.digest or self.digests.get(entry.sequence) == (entry.digest, gives)


def vouched(*, also_trusted: Iterable[str] = ()) -> Redactions:
    """An installation that has no key of its own cannot judge the signer, and says whom it met."""
    found, trusted = Redactions(), keys.trusted() | set(also_trusted)
    for entry in AuditEntry.objects.filter(action=keys.REDACTED).order_by("sequence").iterator():
        listed, key = entry.after.get("entries", []), entry.after.get("key", "")
        signature = entry.after.get("signature", "")
        if keys.is_signed(_text(listed), key=key, signature=signature):
            if not trusted:
                found.unknown_keys.add(key)
            if key in trusted or not trusted:
                found.digests |= {number: (was, gives) for number, was, gives in listed}
    return found


def store(entries: list[AuditEntry], *, actor: User | str | None) -> None:
    """Save entries whose `before`, `after` or `reason` the caller has changed in memory."""
    if not entries:
        return
    earlier = vouched()
    for stored in AuditEntry.objects.filter(pk__in=[each.pk for each in entries]):
        if not earlier.account_for(stored):
            # Signing for it now would hide what was done to it.
            cause = _("Entry %(number)s of the trail has been altered. Tell the auditors.")
            raise Refused(cause % {"number": stored.sequence})
    for entry in entries:
        # Without it, the old digest cannot confirm a guess at what was there.
        entry.salt = ""
        entry.save(update_fields=["before", "after", "reason", "salt"])
    listed = [[each.sequence, each.digest, audit.digest_of(each)] for each in entries]
    audit.record(keys.REDACTED, actor=actor, after={"entries": listed, **keys.sign(_text(listed))})


def _text(listed: object) -> str:
    return f"Mizan redacted entries\n{json.dumps(listed)}\n"
