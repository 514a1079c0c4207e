"""Every check in turn, on one unmoving view of the database."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import islice

from django.db import connection, transaction
from django.utils.translation import gettext as _

from billing.models import Bill
from billing.oversight.verification import bills, chain, fingerprinted, law, rows
from billing.oversight.verification.faults import UNREADABLE, Fault, Harm
from regulator.core import jobs
from regulator.core.audit import heads, keys, redaction, trail
from regulator.core.db import guards
from regulator.core.errors import Refused, Unusable
from regulator.core.models import AuditEntry, Job, User

_FAULTS_IN_A_MESSAGE = 20


def noted_head(text: str) -> str:
    """Raises Unusable, so that a slip in copying is not taken for tampering."""
    digest = "".join(text.split()).lower()
    if digest and not re.fullmatch(r"[0-9a-f]{64}", digest):
        raise Unusable(_("A digest has 64 characters, each a digit or a letter from a to f."))
    return digest


class Verification:
    """An actor is shown the bills of their own jurisdictions alone."""

    def __init__(
        self,
        *,
        head: str = "",
        actor: User | None = None,
        signed: Iterable[heads.SignedHead] = (),
    ) -> None:
        """`signed` are the auditor's own copies. Those that the server kept are checked too."""
        self._noted, self._signed = head, [*heads.kept(), *signed]
        self._redactions = redaction.Redactions()
        self._jurisdictions = actor.jurisdiction_ids if actor and not actor.is_superuser else None
        self.fault_count = self.bill_count = 0
        self.head: AuditEntry | None = None
        self.lost_guards: list[str] = []

    @property
    def is_clean(self) -> bool:
        return not (self.fault_count or self.lost_guards)

    def faults(self, *, progress: Callable[[int, int], None]) -> Iterator[Fault]:
        with _unmoving():
            self.head, self.lost_guards = trail.head(), sorted(guards.missing())
            issued, total = bills.Bills(jurisdictions=self._jurisdictions), Bill.objects.count()
            for check in (
                self._trail_faults(),
                law.faults(),
                rows.faults(),
                fingerprinted.faults(),
                # Last, since one altered price or entry can bring a fault for thousands of bills.
                issued.faults(),
            ):
                for fault in _to_the_end(check):
                    if fault:
                        self.fault_count += 1
                        yield fault
                    else:
                        progress(issued.count, total)
            self.bill_count = issued.count

    def _trail_faults(self) -> Iterator[Fault]:
        self._redactions = redaction.vouched(also_trusted={each.key for each in self._signed})
        yield from chain.faults(head=self._noted, signed=self._signed, redactions=self._redactions)

    def _proofs(self) -> Iterator[str]:
        if self._signed:
            last = max(self._signed, key=lambda each: each.signed_at)
            yield _("Signed heads checked: %(count)s, the last of %(date)s, by key %(key)s.") % {
                "count": len(set(self._signed)),
                "date": last.signed_at[:10],
                "key": keys.short(last.key),
            }
        if count := len(self._redactions.digests):
            yield _("Entries from which personal details were erased: %(count)s.") % {
                "count": count
            }
        for key in sorted(self._redactions.unknown_keys):
            yield _(
                "Erasures were signed by key %(key)s, which this installation does not know. "
                "Compare it with the key in the auditors' messages."
            ) % {"key": keys.short(key)}

    def conclusion(self) -> str:
        counts = {"entries": self.head.sequence if self.head else 0, "bills": self.bill_count}
        lines = [
            _("Entries of the trail checked: %(entries)s. Bills checked: %(bills)s.") % counts,
            *self._proofs(),
            _("The records are intact.")
            if self.is_clean
            else _("Faults found: %(count)s.") % {"count": self.fault_count},
        ]
        if self.lost_guards:
            lines.append(guards.in_words(self.lost_guards))
        if self.head and self.is_clean:
            lines.append(_("Head digest: %(digest)s") % {"digest": self.head.digest})
        return "\n".join(lines)


@jobs.register
def verify_job(job: Job, *, head: str, signed: str = "") -> str:
    given = heads.parsed(signed.encode(), name="") if signed else []
    verification = Verification(head=head, actor=job.actor, signed=given)
    faults = verification.faults(progress=lambda done, total: job.report(done=done, total=total))
    first = [str(fault) for fault in islice(faults, _FAULTS_IN_A_MESSAGE)]
    if verification.is_clean:
        return verification.conclusion()
    if not first:
        raise Refused(verification.conclusion())
    with job.output_file("faults.txt") as file:
        file.writelines(f"{each}\n".encode() for part in (first, faults) for each in part)
    raise Refused("\n".join([verification.conclusion(), "", *first]))


def _to_the_end(check: Iterator[Fault | None]) -> Iterator[Fault | None]:
    """A check that meets a cell beyond reading says so, and the other checks still run."""
    try:
        yield from check
    except UNREADABLE as error:
        detail = _("A record can no longer be read, so this check stopped early.")
        yield Fault(Harm.ALTERED, AuditEntry, f"({type(error).__name__}: {error})", detail)


@contextmanager
def _unmoving() -> Iterator[None]:
    """Work that goes on meanwhile is neither seen nor held up."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
    else:
        # `atomic` would take SQLite's one write lock.
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")
