"""The audit trail's one call."""

import hashlib
import json
import secrets
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import UTC
from typing import Any

from django.db import connection, models, transaction
from django.utils import timezone

from regulator.core.db.queries import compiled
from regulator.core.models import AuditEntry, Jurisdiction, User

# How the trail names an applicant, who is not a user.
APPLICANT = "(applicant)"
# And Mizan itself, when nobody asked for what it did.
SYSTEM = "(system)"
_CHAIN_LOCK = 0x6D697A616E
_SECRET_FIELDS = frozenset({"password"})
_held_back: ContextVar[list[AuditEntry] | None] = ContextVar("held_back", default=None)


@transaction.atomic(savepoint=False)
def record(
    action: str,
    *,
    actor: User | str | None,
    subject: models.Model | None = None,
    jurisdiction: Jurisdiction | None = None,
    before: Mapping[str, Any] | None = None,
    after: Mapping[str, Any] | None = None,
    reason: str = "",
    content_digest: str = "",
    vouches: Iterable[Mapping[str, Any]] = (),
) -> AuditEntry:
    """Append an entry under a dotted action code, such as `law.version.published`.

    The chain stays locked until the caller's transaction ends, so make this its last step, or
    use `long_transaction`.

    `actor` is None for the operator at the command line. Bulk work gives the digest of its file
    or run in place of `before` and `after`. `vouches` are made by `fingerprints`.
    """
    entry = AuditEntry(
        actor=actor.get_username() if isinstance(actor, User) else actor or "",
        action=action,
        jurisdiction_id=jurisdiction.pk if jurisdiction else _jurisdiction_id(subject),
        subject_type=subject._meta.label_lower if subject else "",
        subject_id=str(subject.pk) if subject else "",
        before=_as_json(before),
        after=_as_json(after),
        reason=reason,
        content_digest=content_digest,
        salt=secrets.token_hex(16) if hasattr(subject, "personal") else "",
        vouches=_as_json({"all": [v for v in vouches if v["packed"] or v["lots"]]})["all"] or None,
    )
    if (held_back := _held_back.get()) is None:
        _append([entry])
    else:
        held_back.append(entry)
    return entry


@contextmanager
def long_transaction() -> Iterator[None]:
    """A transaction that locks the chain only for its last moment.

    Entries that are recorded inside it get their numbers then. So catch no error inside it,
    unless what raised it is a `long_transaction` too.
    """
    outer, entries = _held_back.get(), list[AuditEntry]()
    with transaction.atomic():
        token = _held_back.set(entries)
        try:
            yield
        finally:
            _held_back.reset(token)
        if outer is not None:
            outer += entries
        elif entries and not transaction.get_rollback():
            if connection.vendor == "postgresql":
                # The commit would check every new row's foreign keys with the chain locked.
                connection.check_constraints()
            _append(entries)


def _append(entries: list[AuditEntry]) -> None:
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_CHAIN_LOCK])
    sequence, digest = _head.first() or (0, "")
    for entry in entries:
        sequence = entry.sequence = sequence + 1
        entry.recorded_at, entry.previous_digest = timezone.now(), digest
        digest = entry.digest = digest_of(entry)
    AuditEntry.objects.bulk_create(entries)


def snapshot(row: models.Model) -> dict[str, Any]:
    """A row's columns, for `before` and `after`."""
    return _as_json(
        {
            field.attname: field.get_prep_value(field.value_from_object(row))
            if not isinstance(field, models.JSONField)
            else field.value_from_object(row)
            for field in row._meta.concrete_fields
            if field.name not in _SECRET_FIELDS
        }
    )


def digest_of(entry: AuditEntry) -> str:
    content = [
        entry.sequence,
        entry.recorded_at.astimezone(UTC).isoformat(),
        entry.actor,
        entry.action,
        entry.jurisdiction_id,
        entry.subject_type,
        entry.subject_id,
        entry.before,
        entry.after,
        entry.reason,
        entry.content_digest,
        entry.previous_digest,
    ]
    if entry.salt or entry.vouches is not None:
        content += [entry.salt, entry.vouches]
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()


@compiled
def _head() -> models.QuerySet[AuditEntry, tuple[int, str]]:
    return AuditEntry.objects.order_by("-sequence").values_list("sequence", "digest")[:1]


def _as_json(values: Mapping[str, Any] | None) -> dict[str, Any]:
    return json.loads(json.dumps(dict(values or {}), default=str))


def _jurisdiction_id(subject: models.Model | None) -> int | None:
    access = getattr(subject, "access", None)
    if access is None:
        return None
    owner: Any = subject
    *path, last = access.jurisdiction.split("__")
    for step in path:
        owner = getattr(owner, step, None)
    return owner and owner.serializable_value(last)
