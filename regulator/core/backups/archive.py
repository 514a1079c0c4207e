import json
import shutil
import zlib
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.conf import settings
from django.contrib.contenttypes.models import ContentType
from django.core.management import call_command
from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from regulator.core.audit import audit
from regulator.core.backups import tables
from regulator.core.db import guards
from regulator.core.errors import Unusable
from regulator.core.serving import health

_FORMAT = 1
_MANIFEST = "mizan-backup.json"
_UPLOADS = "uploads/"
_DAMAGE = (BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError)


def back_up(stream: IO[bytes]) -> dict[str, int]:
    """Write the database and the uploads, and say how many `rows` and `files` they hold."""
    health.require_current_tables()
    made_at, listed = timezone.now(), {}
    with ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as archive:
        with tables.snapshot():
            for model in tables.kept():
                with archive.open(_member(model), "w", force_zip64=True) as member:
                    rows = tables.dump(model, member)
                listed[model._meta.label_lower] = {
                    "columns": tables.columns_of(model),
                    "rows": rows,
                }
        # A file is stored before the row that names it, so none that these rows need is missed.
        files = 0
        for path in sorted(settings.MEDIA_ROOT.rglob("*")):
            if path.is_file() and path.suffix != ".partial":
                archive.write(path, _UPLOADS + path.relative_to(settings.MEDIA_ROOT).as_posix())
                files += 1
        manifest = {"format": _FORMAT, "made_at": made_at.isoformat(), "tables": listed}
        archive.writestr(_MANIFEST, json.dumps(manifest, indent=1))
    return _totals(manifest, files)


def restore(path: Path) -> dict[str, int]:
    """Fill an empty database and the uploads folder from a backup, all or nothing."""
    try:
        with ZipFile(path) as archive:
            manifest = json.loads(archive.read(_MANIFEST))
            _require_same_tables(manifest)
            call_command("migrate", verbosity=0, interactive=False)
            return _totals(manifest, _load(archive, manifest))
    except _DAMAGE as error:
        raise Unusable(
            _("%(file)s is damaged, or is not a backup. Nothing was restored.") % {"file": path}
        ) from error


@transaction.atomic
def _load(archive: ZipFile, manifest: dict[str, Any]) -> int:
    if tables.hold_records():
        raise Unusable(_("This database already holds records. Restore into an empty one."))
    guards.lift()
    for model in tables.kept():
        with archive.open(_member(model)) as lines:
            tables.load(model, lines)
        if model._base_manager.count() != manifest["tables"][model._meta.label_lower]["rows"]:
            raise BadZipFile
    connection.check_constraints()
    guards.install()
    ContentType.objects.clear_cache()
    uploads = [name for name in archive.namelist() if name.startswith(_UPLOADS)]
    settings.MEDIA_ROOT.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=settings.MEDIA_ROOT) as unpacked:
        archive.extractall(unpacked, uploads)
        if uploads:
            source = Path(unpacked, _UPLOADS)
            shutil.copytree(
                source, settings.MEDIA_ROOT, copy_function=shutil.move, dirs_exist_ok=True
            )
    audit.record("core.backup.restored", actor=None, after={"made_at": manifest["made_at"]})
    return len(uploads)


def _require_same_tables(manifest: dict[str, Any]) -> None:
    theirs = {label: table["columns"] for label, table in manifest["tables"].items()}
    ours = {model._meta.label_lower: tables.columns_of(model) for model in tables.kept()}
    if manifest["format"] != _FORMAT or theirs != ours:
        raise Unusable(
            _("Another release made this backup. Restore it with that release, then upgrade.")
        )


def _member(model: tables.Model) -> str:
    return f"tables/{model._meta.label_lower}.jsonl"


def _totals(manifest: dict[str, Any], files: int) -> dict[str, int]:
    return {"rows": sum(table["rows"] for table in manifest["tables"].values()), "files": files}
