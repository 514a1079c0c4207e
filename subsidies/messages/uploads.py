"""Documents and messages on a case. A file's type is judged by its content, never by its name."""

import hashlib
import re
from collections.abc import Sequence
from datetime import datetime
from pathlib import PurePosixPath
from typing import Any

from django.core.files import File
from django.core.files.base import ContentFile
from django.db import transaction
from django.http import FileResponse, Http404
from django.utils.translation import gettext as _

from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.files import pictures
from regulator.core.files.limits import MIB
from regulator.core.models import User
from subsidies.models import Application, Document, Grievance
from subsidies.models.base import review_due

MOST_MEGABYTES = 10
MOST_PHOTO_MEGABYTES = 30
MOST_DOCUMENTS = 20
MOST_MESSAGES = 50
# An A4 page at about 200 dots an inch.
LONGEST_SIDE = 2400
PDF = "application/pdf"
_TYPES = (
    (rb"%PDF-", PDF, ".pdf"),
    (rb"\xff\xd8\xff", "image/jpeg", ".jpg"),
    (rb"\x89PNG\r\n\x1a\n", "image/png", ".png"),
    (rb"RIFF....WEBP", "image/webp", ".webp"),
    (rb"....ftyp(hei[cxms]|hev[cx]|m[is]f1)", "image/heic", ".heic"),
)
ACCEPTED = ",".join([*(content_type for _signature, content_type, _ending in _TYPES), ".heic"])

Case = Application | Grievance


class Prepared(ContentFile):
    """A document as it is to be kept."""

    content_type: str


def kind_of(file: "File[Any]") -> tuple[str, str]:
    """Its content type and the ending that goes with it. Raises Refused."""
    file.seek(0)
    head = file.read(16)
    for signature, content_type, ending in _TYPES:
        if re.match(signature, head, re.DOTALL):
            limit = MOST_MEGABYTES if content_type == PDF else MOST_PHOTO_MEGABYTES
            if file.size > limit * MIB:
                raise Refused(_("The file must be smaller than %(limit)s MB.") % {"limit": limit})
            return content_type, ending
    raise Refused(_("The file must be a photo (JPEG, PNG, WebP or HEIC) or a PDF."))


def prepared(file: "File[Any]") -> Prepared:
    """A PDF as it came; a photo redrawn as a JPEG, without its location. Raises Refused."""
    if isinstance(file, Prepared):
        return file
    content_type, ending = kind_of(file)
    file.seek(0)
    if content_type == PDF:
        content = file.read()
    else:
        content = pictures.redrawn(file, format="JPEG", longest_side=LONGEST_SIDE)
        content_type, ending = "image/jpeg", ".jpg"
    stem = re.sub(r"[^\w ()-]+", "-", PurePosixPath(file.name or "").stem).strip("- ")
    document = Prepared(content, name=f"{stem[:80] or 'document'}{ending}")
    document.content_type = content_type
    return document


def attach(case: Case, file: "File[Any]", *, now: datetime, actor: User | None = None) -> None:
    send(case, file=file, now=now, actor=actor)


def send(
    case: Case,
    *,
    text: str = "",
    file: "File[Any] | Sequence[File[Any]] | None" = None,
    now: datetime,
    actor: User | None = None,
) -> None:
    """Add a message, documents or both to an open case. Sending the same again adds nothing.

    The caller checks who is sending. A case that was waiting goes back to those who asked.
    """
    files = [file] if isinstance(file, File) else file or []
    _add(case, text, [prepared(each) for each in files], actor, now)


@transaction.atomic
def _add(
    case: Case, text: str, documents: list[Prepared], actor: User | None, now: datetime
) -> None:
    case.refresh_from_db(from_queryset=type(case).objects.select_for_update(no_key=True))  # type: ignore[arg-type]
    if not case.is_open:
        raise Refused(_("This case is closed, so nothing more can be added to it."))
    added: dict[str, Any] = {}
    last = case.messages.order_by("pk").last()
    if text and not (last and (last.text, last.author) == (text, actor)):
        if case.messages.count() >= MOST_MESSAGES:
            raise Refused(_("This case can take no more."))
        added["message"] = case.messages.create(text=text, author=actor, sent_at=now).pk
    if stored := store(case, documents, actor=actor, now=now):
        added["documents"] = {each.pk: each.sha256 for each in stored}
    if isinstance(case, Grievance) and case.state == Grievance.State.WAITING:
        case.state = added["state"] = Grievance.State.COMMITTEE
        case.save(update_fields=["state"])
    if isinstance(case, Application) and case.state == Application.State.WAITING:
        case.state = added["state"] = Application.State.REVIEW
        case.due_date = review_due(now, case.programme.jurisdiction)
        case.save(update_fields=["state", "due_date"])
    if added:
        by = actor or audit.APPLICANT
        audit.record("subsidies.case.supplemented", actor=by, subject=case, after=added)


def response(document: Document, *, inline: bool = False) -> FileResponse:
    """A download, unless it is to be shown inside a page. Its type is never one that runs."""
    try:
        stream = document.file.open("rb")
    except FileNotFoundError as error:
        raise Http404 from error
    headers = {"Cache-Control": "private, no-store", "X-Content-Type-Options": "nosniff"}
    return FileResponse(
        stream,
        as_attachment=not inline,
        filename=document.name,
        content_type=document.content_type,
        headers=headers,
    )


def store(
    case: Case, documents: list[Prepared], *, actor: User | None, now: datetime
) -> list[Document]:
    """Those that the case lacks: all of them, or none. The caller has locked the case."""
    kept = set(case.documents.values_list("sha256", flat=True))
    digests = {hashlib.sha256(b"".join(each.chunks())).hexdigest(): each for each in documents}
    fresh = {digest: each for digest, each in digests.items() if digest not in kept}
    if len(kept) + len(fresh) > MOST_DOCUMENTS:
        raise Refused(_("This case can take no more."))
    return [
        case.documents.create(
            file=each,
            name=str(each.name),
            content_type=each.content_type,
            size=each.size,
            sha256=digest,
            author=actor,
            sent_at=now,
        )
        for digest, each in fresh.items()
    ]
