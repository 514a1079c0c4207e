import json
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from django.contrib.contenttypes.models import ContentType
from django.core.management import call_command
from django.db import connection
from django.utils import timezone
from django.utils.translation import gettext as _

from regulator.core.audit import audit
from regulator.core.backups import shapes, tables, uploads
from regulator.core.db import guards, setwise, upgrading
from regulator.core.errors import Refused, Unusable
from regulator.core.serving import health

_FORMAT = 1
_MANIFEST = "mizan-backup.json"
_MOST_NAMED = 10
_DAMAGE = (BadZipFile, zlib.error, EOFError, AttributeError, KeyError, TypeError, ValueError)


def back_up(
    stream: IO[bytes], *, on_absent: Callable[[str], object] | None = None
) -> dict[str, int]:
    """Write the database and the uploads, and say how many `rows` and `files` they hold.

    Raises Refused if an upload that a row names is absent, unless `on_absent` is there to be told.
    """
    health.require_current_tables()
    made_at, migrations, listed = timezone.now(), shapes.latest(), {}
    with (
        ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as archive,
        tables.snapshot(),
    ):
        for model in tables.kept():
            with archive.open(_member(model), "w", force_zip64=True) as member:
                rows = tables.dump(model, member)
            listed[model._meta.label_lower] = {"columns": tables.columns_of(model), "rows": rows}
        # A file is stored before the row that names it, so none that these rows need is missed.
        packed = uploads.pack(archive)
        absent = list(uploads.absent(present=packed))
        if on_absent:
            for each in absent:
                on_absent(each)
        elif absent:
            raise _lacking(absent)
        manifest = {
            "format": _FORMAT,
            "made_at": made_at.isoformat(),
            "migrations": migrations,
            "tables": listed,
        }
        archive.writestr(_MANIFEST, json.dumps(manifest, indent=1))
    return _totals(manifest, len(packed))


def restore(path: Path) -> dict[str, int]:
    """Fill an empty database and the uploads folder from a backup, all or nothing.

    An earlier release's backup is loaded into that release's tables, which are then migrated.
    """
    try:
        with ZipFile(path) as archive:
            manifest = json.loads(archive.read(_MANIFEST))
            if manifest["format"] != _FORMAT:
                raise BadZipFile
            migrations = shapes.named_in(manifest)
            if tables.hold_records():
                raise Unusable(_("This database already holds records. Restore into an empty one."))
            is_current = migrations == shapes.latest()
            if is_current:
                _migrate()
            with uploads.unpacked(archive) as files, upgrading.all_or_nothing():
                guards.lift()
                _load(
                    archive, manifest, tables.kept() if is_current else shapes.rebuild(migrations)
                )
                _migrate()
                made = {"made_at": manifest["made_at"]}
                audit.record("core.backup.restored", actor=None, after=made)
            return _totals(manifest, files)
    except _DAMAGE as error:
        raise Unusable(
            _("%(file)s is damaged, or is not a backup. Nothing was restored.") % {"file": path}
        ) from error


def _load(archive: ZipFile, manifest: dict[str, Any], models: list[tables.Model]) -> None:
    theirs = {label: sorted(table["columns"]) for label, table in manifest["tables"].items()}
    if theirs != {model._meta.label_lower: sorted(tables.columns_of(model)) for model in models}:
        raise BadZipFile
    for model in models:
        listed = manifest["tables"][model._meta.label_lower]
        with archive.open(_member(model)) as lines:
            tables.load(model, lines, columns=listed["columns"])
        if model._base_manager.count() != listed["rows"]:
            raise BadZipFile
    connection.check_constraints()
    setwise.check_references()
    ContentType.objects.clear_cache()


def _migrate() -> None:
    """Also installs the guards. A migration's own fault is not taken for damage to the backup."""
    try:
        call_command("migrate", verbosity=0, interactive=False)
    except _DAMAGE as error:
        raise Unusable(
            _("The backup could not be migrated (%(error)s). Nothing was restored.")
            % {"error": f"{type(error).__name__}: {error}"}
        ) from error


def _lacking(absent: list[str]) -> Refused:
    text = _(
        "No backup was made, because records name uploads that are absent (%(count)s): "
        "%(names)s. Put them back, or pass --allow-missing-uploads."
    )
    return Refused(text % {"count": len(absent), "names": "; ".join(absent[:_MOST_NAMED])})


def _member(model: tables.Model) -> str:
    return f"tables/{model._meta.label_lower}.jsonl"


def _totals(manifest: dict[str, Any], files: int) -> dict[str, int]:
    return {"rows": sum(table["rows"] for table in manifest["tables"].values()), "files": files}
