"""Making an installation ready: its tables, its roles and the law that ships with it."""

import hashlib
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from django.core.management import call_command
from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from regulator.core.access.roles import create_roles
from regulator.core.errors import Unusable
from tariffs.drafting import publishing
from tariffs.lawfiles import Loaded, loading, reading, rewording, schema, shipments, superseding
from tariffs.lawfiles.superseding import File
from tariffs.models import Publishable, Shipment
from tariffs.register import timelines
from tariffs.register.signals import enacted, prepared

SHIPPED_LAW = Path(__file__).parents[1] / "law"
# Staff may delete these. Other entries come back with a file that needs them.
_DELIVERED_ONCE = (
    "deadlines",
    *(name for name, kind in schema.SECTIONS.items() if issubclass(kind, schema.Dated)),
)
_MIGRATION_LOCK = 0x6D696772
_LONGEST_WAIT_SECONDS = 3600


def migrate() -> None:
    """Bring the tables up to date, waiting for any other process that is doing so."""
    with _sole_migrator():
        call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


@transaction.atomic
def prepare(*, folder: Path = SHIPPED_LAW) -> dict[str, Loaded]:
    """Create the roles, and deliver the shipped files that are new or changed, in order of name.

    The register then says what a new installation's would, wherever staff have not said otherwise.
    """
    publishing.lock_register()
    create_roles()
    before = set(Shipment.objects.values_list("label", flat=True))
    digests = {
        path: hashlib.sha256(path.read_bytes()).hexdigest()
        for path in sorted(folder.glob("*.yaml"))
    }
    files, delivered = [], {}
    if not before.issuperset(map(shipments.file_label, digests.values())):
        for path, digest in digests.items():
            try:
                file = File(path.name, digest, reading.read(path.read_bytes(), encoding="utf-8"))
                files.append(file)
                if shipments.file_label(digest) not in before:
                    delivered[file.name] = _deliver(file, is_upgrade=bool(before))
            except Unusable as error:
                raise Unusable(f"{path.name}: {error}") from error
    if before:
        for file, revised in superseding.revise(files, now=timezone.now()):
            delivered.setdefault(file.name, Loaded()).include(revised)
    prepared.send(sender=None)
    return delivered


def consequences(delivered: dict[str, Loaded]) -> Iterator[str]:
    """What the newly published law means for the records that rest on the old."""
    items = [item for loaded in delivered.values() for item in loaded.enacted]
    for _receiver, lines in enacted.send(sender=None, items=items):
        yield from lines or ()


def _deliver(file: File, *, is_upgrade: bool) -> Loaded:
    if is_upgrade:
        superseding.drop_outdated_drafts(file)
    held_back = []

    def publishes(item: Publishable) -> bool:
        if overlaps := _overlaps_staff_work(item):
            held_back.append(item.key)
        return not overlaps

    loaded = loading.load(
        _undelivered(file),
        name=file.name,
        digest=file.digest,
        now=timezone.now(),
        publishes=publishes,
        is_checked=True,
        notes_differences=False,
    )
    text = _("%(key)s overlaps what staff have published, so on those days it is only a draft.")
    loaded.notes += [text % {"key": key} for key in held_back]
    if is_upgrade:
        loaded.notes += rewording.correct(file.document, name=file.name)
    return loaded


def _undelivered(file: File) -> schema.Document:
    """The file less what is delivered only once and has been, the rest now marked as delivered."""
    before = set(Shipment.objects.values_list("label", flat=True))
    marks, sections = [Shipment(label=shipments.file_label(file.digest))], {}
    for section in _DELIVERED_ONCE:
        entries = getattr(file.document, section)
        fresh = {shipments.label(each.table, each.label): each for each in entries}
        fresh = {label: entry for label, entry in fresh.items() if label not in before}
        sections[section] = list(fresh.values())
        marks += [
            Shipment(label=label, is_draft=isinstance(entry, schema.Dated) and entry.draft)
            for label, entry in fresh.items()
        ]
    Shipment.objects.bulk_create(marks)
    return file.document.model_copy(update=sections)


def _overlaps_staff_work(item: Publishable) -> bool:
    return any(
        not shipments.is_ours(other)
        for other in timelines.published_before(item)
        if other.period.overlaps(item.period)
    )


@contextmanager
def _sole_migrator() -> Iterator[None]:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
            try:
                yield
            finally:
                cursor.execute("SELECT pg_advisory_unlock(%s)", [_MIGRATION_LOCK])
        return
    # An empty database beside the real one is a lock that every system releases on a crash.
    name = str(connection.settings_dict["NAME"])
    path = ":memory:" if "memory" in name and ":" in name else f"{name}-lock"
    try:
        lock = sqlite3.connect(path, timeout=_LONGEST_WAIT_SECONDS)
    except sqlite3.OperationalError as error:
        raise Unusable(f"{name}: {error}") from error
    with closing(lock):
        lock.execute("BEGIN EXCLUSIVE")
        yield
