"""Making an installation ready: its tables, its roles and the law that ships with it."""

import hashlib
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any

from django.core.management import call_command
from django.db import connection, transaction
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _

from regulator.core.access.roles import create_roles
from regulator.core.errors import Unusable
from tariffs.drafting import publishing
from tariffs.lawfiles import Loaded, loading, reading, schema
from tariffs.models import Publishable, Shipment
from tariffs.register import timelines

SHIPPED_LAW = Path(__file__).parents[1] / "law"
# Sent at the end of `prepare`, for the apps that ship rows of their own.
prepared = Signal()
# Staff may delete these. Other entries come back with a file that needs them.
_DELIVERED_ONCE = ("deadlines", "values", "versions", "rulebooks")
_MIGRATION_LOCK = 0x6D696772
_LONGEST_WAIT_SECONDS = 3600


def migrate() -> None:
    """Bring the tables up to date, waiting for any other process that is doing so."""
    with _sole_migrator():
        call_command("migrate", interactive=False, verbosity=0, skip_checks=True)


@transaction.atomic
def prepare(*, folder: Path = SHIPPED_LAW) -> dict[str, Loaded]:
    """Create the roles, and load the shipped files that are new or changed, in order of name."""
    publishing.lock_register()
    create_roles()
    delivered = {}
    for path in sorted(folder.glob("*.yaml")):
        content = path.read_bytes()
        digest = hashlib.sha256(content).hexdigest()
        if not Shipment.objects.filter(label=f"file/{digest}").exists():
            try:
                delivered[path.name] = _deliver(content, path.name, digest, now=timezone.now())
            except Unusable as error:
                raise Unusable(f"{path.name}: {error}") from error
    prepared.send(sender=None)
    return delivered


def _deliver(content: bytes, name: str, digest: str, *, now: datetime) -> Loaded:
    document = reading.read(content, encoding="utf-8")
    before = set(Shipment.objects.values_list("label", flat=True))
    shipments = [Shipment(label=f"file/{digest}")]
    for section in _DELIVERED_ONCE:
        entries = {_label(each.table, each.label): each for each in getattr(document, section)}
        fresh = {label: entry for label, entry in entries.items() if label not in before}
        setattr(document, section, list(fresh.values()))
        shipments += [
            Shipment(label=label, is_draft=isinstance(entry, schema.Dated) and entry.draft)
            for label, entry in fresh.items()
        ]
    Shipment.objects.bulk_create(shipments)
    ours = set(Shipment.objects.filter(is_draft=False).values_list("label", flat=True))
    held_back = []

    def publishes(item: Publishable) -> bool:
        if overlaps := _overlaps_staff_work(item, ours):
            held_back.append(item.key)
        return not overlaps

    loaded = loading.load(
        document, name=name, digest=digest, now=now, publishes=publishes, is_checked=True
    )
    loaded.notes += [
        _("%(key)s overlaps what staff have published, so it was loaded as a draft.") % {"key": key}
        for key in held_back
    ]
    return loaded


def _label(table: Any, key: str) -> str:
    return f"{table._meta.model_name}/{key}"


def _overlaps_staff_work(item: Publishable, ours: set[str]) -> bool:
    return any(
        other.published_by_id or _label(other, other.key) not in ours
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
