"""Files sent through the admin or the API: kept, previewed, and imported once confirmed."""

import tempfile
from contextlib import nullcontext, suppress
from dataclasses import asdict
from typing import Any

from django.core.exceptions import PermissionDenied
from django.core.files import File
from django.db import InterfaceError, OperationalError
from django.http import FileResponse, Http404
from django.urls import reverse
from django.utils.translation import gettext as _

from billing.imports import pipeline
from billing.imports.base import Options
from billing.imports.kinds import KINDS
from billing.imports.outcome import Outcome
from billing.models import Import
from regulator.core import jobs
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.files import describing, labels
from regulator.core.models import Job, User

# A larger file goes to a background job. This is a second or two of work, even as a spreadsheet.
LARGEST_AT_ONCE = 256 * 1024


def submit(
    kind: str, file: "File[Any]", *, actor: User, options: Options, **how: bool | str
) -> Import:
    """`how` takes `dry_run`, `skip_invalid`, `again`, `reason`, and `on_page` for messages that
    name columns in words."""
    access.require(actor, KINDS[kind].permission())
    scope = KINDS[kind](actor=actor, options=options).scope
    upload = Import.objects.create(
        kind=kind,
        name=(file.name or "")[-255:],
        file=file,
        options=options.given()
        | {name: bool(how.pop(name, False)) for name in ("again", "on_page")},
        created_by=actor,
        jurisdiction_id=min(scope.jurisdictions, default=None),
    )
    return _begin(upload, how)


def confirm(upload: Import, *, actor: User, skip_invalid: bool = False, reason: str = "") -> Import:
    """Import a previewed file. It is checked afresh, since the records may have changed."""
    if actor != upload.created_by:
        raise PermissionDenied
    access.require(actor, KINDS[upload.kind].permission())
    previewed = Import.objects.filter(pk=upload.pk, state=Import.State.PREVIEWED)
    if not previewed.update(state=Import.State.WORKING, job=None):
        raise Refused(_("Only a file that awaits confirmation can be imported."))
    return _begin(upload, {"skip_invalid": skip_invalid, "reason": reason})


def correct(upload: Import, *, actor: User, options: Options, again: bool = False) -> Import:
    """Preview the same file once more, as its sender now explains it."""
    if actor != upload.created_by:
        raise PermissionDenied
    access.require(actor, KINDS[upload.kind].permission())
    states = (Import.State.PREVIEWED, Import.State.REFUSED)
    given = options.given() | {"again": again, "on_page": True}
    waiting = Import.objects.filter(pk=upload.pk, state__in=states)
    if not waiting.update(state=Import.State.WORKING, job=None, options=given):
        raise Refused(_("Only a file that has not been imported can be corrected."))
    upload.refresh_from_db()
    return _begin(upload, {"dry_run": True})


def download(upload: Import, part: str) -> FileResponse:
    """`part` is "rejected" or "flagged"."""
    if not (file := getattr(upload, part)):
        raise Http404
    audit.record(
        "billing.import.downloaded", actor=upload.created_by, subject=upload, after={"file": part}
    )
    response = FileResponse(
        file.open("rb"),
        as_attachment=True,
        filename=f"{upload.kind}-{upload.pk}-{part}.csv",
        content_type="text/csv; charset=utf-8",
    )
    response["Cache-Control"] = "private, no-store"
    return response


def _begin(upload: Import, how: dict[str, Any]) -> Import:
    if upload.file.size <= LARGEST_AT_ONCE:
        _work(upload, how)
    else:
        job = jobs.start(
            _job,
            actor=upload.created_by,
            jurisdiction=upload.jurisdiction,
            title=f"{KINDS[upload.kind].title}: {upload.name}",
            pk=upload.pk,
            how=how,
        )
        Import.objects.filter(pk=upload.pk).update(job=job)
    upload.refresh_from_db()
    return upload


@jobs.register
def _job(job: Job, *, pk: int, how: dict[str, Any]) -> str:
    upload = Import.objects.get(pk=pk)
    job.link = reverse("admin:billing_import_change", args=[pk])
    if upload.state == Import.State.WORKING:
        _work(upload, how | {"progress": lambda done, total: job.report(done=done, total=total)})
    return str(upload.get_state_display())


def _work(upload: Import, how: dict[str, Any]) -> None:
    try:
        _attempt(upload, how)
    except (OperationalError, InterfaceError):
        raise  # A job starts over once the database is back.
    except Refused as refusal:
        _fail(upload, str(refusal), columns=describing.of_refusal(refusal))
    except PermissionDenied:
        _fail(upload, _("You do not have permission to do this."))
    except OSError as error:
        text = _("Nothing was imported, because the server could not write a file: %(cause)s")
        _fail(upload, text % {"cause": error.strerror or error})
    except Exception:
        _fail(upload, _("This job failed through a fault of the system. Tell your administrator."))
        raise


def _attempt(upload: Import, how: dict[str, Any]) -> None:
    options = dict(upload.options)
    again, is_on_page = options.pop("again"), options.pop("on_page", False)
    importer = KINDS[upload.kind](actor=upload.created_by, options=Options(**options))
    with (
        tempfile.TemporaryFile() as rejected,
        tempfile.TemporaryFile() as flagged,
        labels.on_a_page(importer.labels()) if is_on_page else nullcontext(),
    ):

        def keep(outcome: Outcome) -> None:
            for part, content, has_rows in (
                ("rejected", rejected, outcome.rejected),
                ("flagged", flagged, outcome.warnings or outcome.changes),
            ):
                getattr(upload, part).delete(save=False)
                if has_rows:
                    getattr(upload, part).save(f"{part}.csv", File(content), save=False)
            upload.state, upload.outcome = outcome.verdict, asdict(outcome)
            upload.columns, upload.error = outcome.columns, ""
            upload.save(
                update_fields=["state", "outcome", "columns", "error", "rejected", "flagged"]
            )

        pipeline.run(
            importer,
            upload.file.path,
            again=again,
            rejected=rejected,
            flagged=flagged,
            keep=keep,
            **how,
        )


def _fail(upload: Import, cause: str, *, columns: list[dict[str, Any]] | None = None) -> None:
    """Whatever goes wrong after an import has committed, it stays imported."""
    failed = Import.objects.filter(pk=upload.pk).exclude(state=Import.State.IMPORTED)
    blanks: dict[str, Any] = {"outcome": None, "rejected": "", "flagged": ""}
    seen = {"columns": columns} if columns else {}
    if failed.update(state=Import.State.REFUSED, error=cause, **blanks, **seen):
        for file in (upload.rejected, upload.flagged):
            with suppress(OSError):
                file.delete(save=False)
    upload.refresh_from_db()
