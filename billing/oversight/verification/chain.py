"""The audit trail against itself, and against the heads that were noted or signed earlier."""

from collections.abc import Iterable, Iterator

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from billing.oversight.verification.faults import UNREADABLE, Fault, Harm, span
from regulator.core.audit import redaction
from regulator.core.audit.heads import SignedHead
from regulator.core.audit.redaction import Redactions
from regulator.core.db import paging
from regulator.core.models import AuditEntry


def faults(
    *,
    head: str,
    signed: Iterable[SignedHead] = (),
    redactions: Redactions | None = None,
    after: SignedHead | None = None,
) -> Iterator[Fault]:
    """With `after`, only the entries since that head are read."""
    yield from _against(signed)
    redactions = redactions or redaction.vouched()
    sequence, digest = (after.sequence, after.digest) if after else (0, "")
    has_head = not head
    entries = AuditEntry.objects.all()
    for entry in each(entries.filter(pk__gt=sequence) if after else entries):
        if entry.sequence > sequence + 1:
            yield Fault(Harm.REMOVED, AuditEntry, span(sequence + 1, entry.sequence - 1))
        if not _is_whole(entry, redactions):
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


def _against(signed: Iterable[SignedHead]) -> Iterator[Fault]:
    """Only the first that fails, since every later one then fails too."""
    for head in sorted(signed, key=lambda head: head.sequence):
        found = AuditEntry.objects.filter(pk=head.sequence).values_list("digest", flat=True).first()
        if found != head.digest:
            detail = _("It is not as signed on %(date)s: the trail was cut short or rewritten.")
            harm = Harm.REMOVED if found is None else Harm.ALTERED
            yield Fault(
                harm, AuditEntry, str(head.sequence), detail % {"date": head.signed_at[:10]}
            )
            return


def each(entries: QuerySet[AuditEntry]) -> Iterator[AuditEntry]:
    for lot in paging.lots(entries, size=500):
        yield from lot


def _is_whole(entry: AuditEntry, redactions: Redactions) -> bool:
    try:
        return redactions.account_for(entry)
    except UNREADABLE:
        return False
