"""The audit trail against itself, and against a digest noted earlier."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from billing.oversight.verification.faults import UNREADABLE, Fault, Harm, span
from regulator.core.audit import audit
from regulator.core.db import paging
from regulator.core.models import AuditEntry


def faults(*, head: str) -> Iterator[Fault]:
    sequence, digest, has_head = 0, "", not head
    for entry in each(AuditEntry.objects.all()):
        if entry.sequence > sequence + 1:
            yield Fault(Harm.REMOVED, AuditEntry, span(sequence + 1, entry.sequence - 1))
        if not _is_whole(entry):
            detail = _("Its content does not give its digest.")
            yield Fault(Harm.ALTERED, AuditEntry, str(entry.sequence), detail)
        elif entry.sequence == sequence + 1 and entry.previous_digest != digest:
            detail = _("One was rewritten or put in: the second does not follow from the first.")
            yield Fault(Harm.ALTERED, AuditEntry, span(sequence, entry.sequence), detail)
        has_head = has_head or entry.digest == head
        sequence, digest = entry.sequence, entry.digest
    if not has_head:
        detail = _("No entry has the digest that you noted: the trail was cut short or rewritten.")
        yield Fault(Harm.REMOVED, AuditEntry, head, detail)


def each(entries: QuerySet[AuditEntry]) -> Iterator[AuditEntry]:
    for lot in paging.lots(entries, size=500):
        yield from lot


def _is_whole(entry: AuditEntry) -> bool:
    try:
        return audit.digest_of(entry) == entry.digest
    except UNREADABLE:
        return False
