"""A month's standing bills for the printer, a batch at a time, and word of them to customers."""

import zipfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from datetime import date, datetime
from typing import IO

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from billing.models import Bill
from billing.papers import bills, circumstances, outputs
from billing.papers.circumstances import Circumstances
from regulator.core import jobs
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.display import dialects, offices, pdf, pdf_joining
from regulator.core.errors import Refused
from regulator.core.models import Job, Jurisdiction, Licensee, User
from tariffs.register import register

BATCH = 500
# A document costs as much as three bills to begin, for its fonts. But Typst keeps the work of its
# last ten, so memory grows with their pages.
_AT_ONCE = 25

Sheets = list[tuple[Bill, Circumstances]]
# The app that sends messages adds a function that tells these customers, and says how many.
notifiers: list[Callable[[Sheets, datetime], int]] = []


@dataclass
class Printing:
    """With no `language`, the jurisdiction's usual one."""

    jurisdiction: Jurisdiction
    month: date
    licensee: Licensee | None = None
    language: str = ""
    actor: User | None = None
    progress: Callable[[int, int], None] = lambda _done, _total: None
    notes: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        access.require(self.actor, "billing.view_bill", self.licensee or self.jurisdiction)
        access.require(self.actor, "billing.view_payment")
        own = self.jurisdiction.licensees.all()
        own = access.visible(own, to=self.actor) if self.actor else own
        self._licensees = [each for each in own if self.licensee in (None, each)]
        self.count = sum(self._standing(each).count() for each in self._licensees)
        if not self.count:
            raise Refused(_("No bill stands for that month. Issue its run first."))
        self._done = 0

    def write(self, stream: IO[bytes], *, format: str) -> None:
        """One PDF, or a ZIP of PDFs that each hold one licensee's next BATCH bills."""
        if format == "pdf":
            parts = (part for _name, sheets in self._batches() for part in self._rendered(sheets))
            pdf_joining.join(parts, stream)
        else:
            with zipfile.ZipFile(stream, "w") as archive:
                for name, sheets in self._batches():
                    with archive.open(name, "w") as member:
                        pdf_joining.join(self._rendered(sheets), member)
        self._record("billing.bills.printed", self.count)

    def notify(self, *, now: datetime) -> int:
        """Each bill is told of once, however often this is asked."""
        access.require(self.actor, "billing.add_delivery")
        told = sum(tell(sheets, now) for _name, sheets in self._batches() for tell in notifiers)
        self._record("billing.bills.announced", told)
        return told

    def _in_its_language(self) -> AbstractContextManager[None]:
        return dialects.of(self.jurisdiction, self.language or offices.language(self.jurisdiction))

    def _standing(self, licensee: Licensee) -> QuerySet[Bill]:
        return Bill.objects.standing().filter(month=self.month, licensee=licensee)

    def _batches(self) -> Iterator[tuple[str, Sheets]]:
        for licensee in self._licensees:
            ids = self._standing(licensee).order_by("pk").values_list("pk", flat=True)
            last = number = 0
            while page := list(ids.filter(pk__gt=last)[:BATCH]):
                last, number = page[-1], number + 1
                some = circumstances.whole(Bill.objects.filter(pk__in=page).order_by("pk"))
                batch = circumstances.Batch(some)
                with self._in_its_language():
                    sheets = [(each, batch.of(each)) for each in some]
                self._check(licensee, sheets)
                yield f"{licensee.code}-{self.month:%Y-%m}-{number:04}.pdf", sheets

    def _check(self, licensee: Licensee, sheets: Sheets) -> None:
        note = _(
            "Some bills of %(licensee)s do not say how to pay: it had no payment terms when they "
            "were issued."
        ) % {"licensee": licensee}
        if note not in self.notes and not all(around.instructions for _bill, around in sheets):
            self.notes.append(note)

    def _rendered(self, sheets: Sheets) -> Iterator[bytes]:
        law = register.current()
        for at in range(0, len(sheets), _AT_ONCE):
            some = sheets[at : at + _AT_ONCE]
            with self._in_its_language():
                data = outputs.for_typst(bills.worded(*each, law) for each in some)
                document = pdf.render(outputs.TEMPLATE, data, is_tagged=False)
            yield document
            self._done += len(some)
        self.progress(self._done, self.count)

    def _record(self, action: str, count: int) -> None:
        after = {
            "month": self.month,
            "licensees": [e.code for e in self._licensees],
            "bills": count,
        }
        audit.record(action, actor=self.actor, jurisdiction=self.jurisdiction, after=after)


@jobs.register
def print_job(job: Job, *, month: str, licensee: int | None, language: str, notify: bool) -> str:
    assert job.jurisdiction
    printing = Printing(
        job.jurisdiction,
        date.fromisoformat(month),
        Licensee.objects.get(pk=licensee) if licensee else None,
        language=language,
        actor=job.actor,
        progress=lambda done, total: job.report(done=done, total=total),
    )
    with job.output_file(f"bills-{job.jurisdiction.code}-{month[:7]}.zip") as stream:
        printing.write(stream, format="zip")
    told = printing.notify(now=timezone.now()) if notify else None
    return " ".join(summary(printing, told))


def summary(printing: Printing, told: int | None) -> list[str]:
    lines = [_("Bills printed: %(count)s.") % {"count": printing.count}]
    if told is not None:
        lines.append(_("Customers to be notified: %(count)s.") % {"count": told})
    return lines + printing.notes
