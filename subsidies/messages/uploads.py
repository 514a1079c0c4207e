"""Documents and messages on a case. A file's type is judged by its content, never by its name."""

import hashlib
import re
from datetime import datetime
from pathlib import PurePosixPath
from typing import Any

from django.core.files import File
from django.db import transaction
from django.http import FileResponse, Http404
from django.utils.translation import gettext as _

from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.files.limits import MIB
from regulator.core.models import User
from subsidies.models import Application, Document, Grievance

MOST_MEGABYTES = 10
MOST_DOCUMENTS = 20
MOST_MESSAGES = 50
_TYPES = (
    (rb"%PDF-", "application/pdf", ".pdf"),
    (rb"\xff\xd8\xff", "image/jpeg", ".jpg"),
    (rb"\x89PNG\r\n\x1a\n", "image/png", ".png"),
    (rb"RIFF....WEBP", "image/webp", ".webp"),
)
ACCEPTED = ",".join(content_type for _signature, content_type, _ending in _TYPES)
Case = Application | Grievance


def kind_of(file: "File[Any]") -> tuple[str, str]:
    """Its content type and the ending that goes with it. Raises Refused."""
    if file.size > MOST_MEGABYTES * MIB:
        raise Refused(_("The file must be smaller than %(limit)s MB.") % {"limit": MOST_MEGABYTES})
    file.seek(0)
    head = file.read(16)
    for signature, content_type, ending in _TYPES:
        if re.match(signature, head, re.DOTALL):
            return content_type, ending
    raise Refused(_("The file must be a photo (JPEG, PNG or WebP) or a PDF."))


def attach(case: Case, file: "File[Any]", *, now: datetime, actor: User | None = None) -> None:
    send(case, file=file, now=now, actor=actor)


@transaction.atomic
def send(
    case: Case,
    *,
    text: str = "",
    file: "File[Any] | None" = None,
    now: datetime,
    actor: User | None = None,
) -> None:
    """Add a message, a document or both to an open case. Sending the same again adds nothing.

    The caller checks who is sending. An application that was waiting goes back to the officers.
    """
    case.refresh_from_db(from_queryset=type(case).objects.select_for_update(no_key=True))  # type: ignore[arg-type]
    if not case.is_open:
        raise Refused(_("This case is closed, so nothing more can be added to it."))
    added: dict[str, Any] = {}
    last = case.messages.order_by("pk").last()
    if text and not (last and (last.text, last.author) == (text, actor)):
        if case.messages.count() >= MOST_MESSAGES:
            raise Refused(_("This case can take no more."))
        added["message"] = case.messages.create(text=text, author=actor, sent_at=now).pk
    if file and (document := _store(case, file, actor, now)):
        added |= {"document": document.pk, "sha256": document.sha256}
    if isinstance(case, Application) and case.state == Application.State.WAITING:
        case.state = added["state"] = Application.State.REVIEW
        case.save(update_fields=["state"])
    if added:
        by = actor or audit.APPLICANT
        audit.record("subsidies.case.supplemented", actor=by, subject=case, after=added)


def response(document: Document) -> FileResponse:
    """Always a download, so that nothing in it runs as a page of this site."""
    try:
        stream = document.file.open("rb")
    except FileNotFoundError as error:
        raise Http404 from error
    headers = {"Cache-Control": "private, no-store", "X-Content-Type-Options": "nosniff"}
    return FileResponse(
        stream,
        as_attachment=True,
        filename=document.name,
        content_type=document.content_type,
        headers=headers,
    )


def _store(case: Case, file: "File[Any]", actor: User | None, now: datetime) -> Document | None:
    content_type, ending = kind_of(file)
    digest = hashlib.sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    if case.documents.filter(sha256=digest.hexdigest()).exists():
        return None
    if case.documents.count() >= MOST_DOCUMENTS:
        raise Refused(_("This case can take no more."))
    stem = re.sub(r"[^\w ()-]+", "-", PurePosixPath(file.name or "").stem).strip("- ")
    return case.documents.create(
        file=file,
        name=f"{stem[:80] or 'document'}{ending}",
        content_type=content_type,
        size=file.size,
        sha256=digest.hexdigest(),
        author=actor,
        sent_at=now,
    )
