import json
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils.text import get_valid_filename
from django.utils.translation import gettext_lazy as _

from regulator.core.access.access import EVERY_ROLE, Access
from regulator.core.models.jurisdictions import Jurisdiction
from regulator.core.models.users import User

_SECONDS_BETWEEN_REPORTS = 0.5


def new_folder_name() -> str:
    return secrets.token_hex(16)


def in_job_folder(job: "Job", name: str) -> str:
    return f"jobs/{job.folder}/upload/{name}"


class Job(models.Model):
    """Work done in the background. Its function sets `message`, `link` and `result` as it likes,
    and they are saved when it ends."""

    class State(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        RUNNING = "running", _("Running")
        DONE = "done", _("Done")
        FAILED = "failed", _("Failed")

    title = models.CharField(_("title"), max_length=400)
    function = models.CharField(max_length=200)
    arguments = models.JSONField(default=dict)
    actor = models.ForeignKey(
        User, models.PROTECT, null=True, related_name="+", verbose_name=_("started by")
    )
    jurisdiction = models.ForeignKey(
        Jurisdiction, models.PROTECT, null=True, related_name="+", verbose_name=_("jurisdiction")
    )
    language = models.CharField(max_length=8)
    folder = models.CharField(max_length=32, default=new_folder_name)
    upload = models.FileField(upload_to=in_job_folder, max_length=400, blank=True)

    state = models.CharField(
        _("state"), max_length=8, choices=State, default=State.WAITING, db_index=True
    )
    attempts = models.PositiveSmallIntegerField(default=0)
    created_at = models.DateTimeField(_("started at"), auto_now_add=True)
    finished_at = models.DateTimeField(_("finished at"), null=True)

    message = models.TextField(blank=True)
    link = models.CharField(max_length=400, blank=True)
    result = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    output = models.FileField(max_length=400, blank=True)

    access = Access(jurisdiction="jurisdiction", licensee="actor__licensee", view=EVERY_ROLE)
    _reported_at = 0.0

    class Meta:
        verbose_name = _("background job")
        verbose_name_plural = _("background jobs")

    def __str__(self) -> str:
        return self.title

    @property
    def is_finished(self) -> bool:
        return self.state in (self.State.DONE, self.State.FAILED)

    def report(self, *, done: int, total: int | None = None, note: str = "") -> None:
        """Say how far the work is. It goes to a file, to be seen from outside a transaction."""
        if done != total and time.monotonic() - self._reported_at < _SECONDS_BETWEEN_REPORTS:
            return
        self._reported_at = time.monotonic()
        with self._replacing("progress.json") as file:
            file.write(json.dumps({"done": done, "total": total, "note": str(note)}).encode())

    def progress(self) -> dict[str, int | str | None]:
        """The last report: `done`, `total` and `note`. Empty before the first."""
        with suppress(FileNotFoundError):
            return json.loads(self._path("progress.json").read_bytes())
        return {}

    @contextmanager
    def output_file(self, name: str) -> Iterator[BinaryIO]:
        """A file to write, which the job's owner can then download under this name."""
        name = f"output/{get_valid_filename(name)}"
        with self._replacing(name) as file:
            yield file
        self.output = f"jobs/{self.folder}/{name}"

    def _path(self, name: str) -> Path:
        return Path(settings.MEDIA_ROOT, "jobs", self.folder, name)

    @contextmanager
    def _replacing(self, name: str) -> Iterator[BinaryIO]:
        path = self._path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        partial = path.with_name(f"{secrets.token_hex(8)}.partial")
        try:
            with partial.open("w+b") as file:
                yield file
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
