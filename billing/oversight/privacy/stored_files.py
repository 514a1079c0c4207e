"""Imported files and the files of jobs, each of which is about many people at once."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from typing import IO, Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from billing.models import Import, Person
from billing.oversight.privacy.wiping import delete_files
from regulator.core.models import Job, Jurisdiction

_PIECE = 4 * 1024 * 1024
_ARABIC_DIGITS = str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩")
_QUOTED_ROWS = ("errors", "warnings", "changes", "sample")
_FINISHED = (Job.State.DONE, Job.State.FAILED)


def discard_naming(person: Person) -> int:
    """Remove the uploads that have the person's national number in them. Returns how many."""
    ours = Q(jurisdiction=person.jurisdiction_id) | Q(jurisdiction=None)
    imports = _imports().filter(ours, kind__in=[Import.Kind.PEOPLE, Import.Kind.ACCOUNTS])
    jobs = Job.objects.filter(ours, state__in=_FINISHED).exclude(upload="")
    named: list[Import | Job] = [
        *(each for each in imports if _mentions(each.file, person.national_number)),
        *(each for each in jobs if _mentions(each.upload, person.national_number)),
    ]
    for row in named:
        discard(row)
    return len(named)


def older(jurisdiction: Jurisdiction | None, *, than: datetime) -> Iterator[Import | Job]:
    yield from _imports().filter(jurisdiction=jurisdiction, created_at__lt=than)
    jobs = Job.objects.filter(jurisdiction=jurisdiction, state__in=_FINISHED, finished_at__lt=than)
    yield from jobs.exclude(upload="", output="")


def discard(row: Import | Job) -> None:
    """Its counts stay, and so does the file's digest in the trail."""
    delete_files(row)
    if isinstance(row, Import):
        row.outcome = row.outcome and row.outcome | {name: [] for name in _QUOTED_ROWS}
        row.columns = None
        if row.state == Import.State.PREVIEWED:
            row.state, row.outcome = Import.State.REFUSED, None
        if row.state == Import.State.REFUSED:
            row.error = _("This file is no longer kept. Send it again.")
    row.save()


def _imports() -> QuerySet[Import]:
    return Import.objects.exclude(state=Import.State.WORKING).exclude(file="")


def _mentions(file: Any, number: str) -> bool:
    spellings = {number, number.translate(_ARABIC_DIGITS)}
    # A spreadsheet's numeric cell drops leading zeros.
    spellings |= {number.lstrip("0")} if len(number.lstrip("0")) >= 6 else set()
    needles = {each.encode(form) for each in spellings for form in ("utf-8", "utf-16-le")}
    with suppress(OSError, RuntimeError, zipfile.BadZipFile, zlib.error), file.open("rb"):
        if not zipfile.is_zipfile(file):
            file.seek(0)
            return _holds(file, needles)
        with zipfile.ZipFile(file) as archive:
            return any(_holds(archive.open(each), needles) for each in archive.infolist())
    return False


def _holds(stream: IO[bytes], needles: set[bytes]) -> bool:
    overlap, tail = max(map(len, needles)), b""
    while piece := stream.read(_PIECE):
        if any(needle in tail + piece for needle in needles):
            return True
        tail = piece[-overlap:]
    return False
