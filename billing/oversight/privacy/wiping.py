"""Taking personal details out of rows, their former states, their files and their entries."""

import json
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from django.db import models, transaction
from django.db.models import Q, QuerySet

from regulator.core.audit import audit, fingerprints, redaction
from regulator.core.db.personal import Personal
from regulator.core.models import AuditEntry, ErasurePermit, FormerRow, Remembered, User

Model = type[models.Model]


class Wiper:
    """Made by `wiping`. `counts` has the rows that it has dealt with, by model."""

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self.entries: dict[int, AuditEntry] = {}
        self._rewritten: dict[Model, set[int]] = defaultdict(set)

    @property
    def vouches(self) -> list[fingerprints.Vouch]:
        return [
            fingerprints.of(model._base_manager.select_for_update(no_key=True).filter(pk__in=ids))
            for model, ids in self._rewritten.items()
        ]

    def wipe(self, rows: QuerySet[Any], *, of: int | None = None, **instead: object) -> None:
        """`of` is the person, which a row that `passes_on` needs. `instead` gives values for
        fields that cannot be empty."""
        model = rows.model
        personal: Personal = model.personal
        ids = list(rows.values_list("pk", flat=True))
        rows = model._base_manager.filter(pk__in=ids)
        fields = [model._meta.get_field(name) for name in personal.erases]
        blanks = {field.attname: _blank(field) for field in fields} | instead
        if personal.deletes:
            for row in rows:
                delete_files(row)
            rows.delete()
        elif blanks:
            rows.update(**blanks)
            self._note_rewritten(rows)
        if ids:
            self.counts[model._meta.label_lower] += len(ids)
        scrub = partial(
            _scrubbed, blanks=blanks, link=personal.link if personal.passes_on else "", of=of
        )
        if issubclass(model, Remembered):
            ids = _wipe_past(model, ids, scrub, of=of)
        self._redact(model, ids, scrub)

    def redact(self, entry: AuditEntry, *, before: Any, after: Any, reason: str) -> None:
        if (before, after, reason) != (entry.before, entry.after, entry.reason):
            entry.before, entry.after, entry.reason = before, after, reason
            self.entries[entry.sequence] = entry

    def _note_rewritten(self, rows: QuerySet[Any]) -> None:
        """A row may have a fingerprint of its own, or count in that of the row it belongs to."""
        if hasattr(rows.model, "fingerprinted"):
            self._rewritten[rows.model].update(rows.values_list("pk", flat=True))
        for link in (each for each in rows.model._meta.concrete_fields if each.is_relation):
            part = f"{link.related_query_name()}."
            if any(n.startswith(part) for n in getattr(link.related_model, "fingerprinted", ())):
                self._rewritten[link.related_model].update(rows.values_list(link.name, flat=True))

    def _redact(self, model: Model, ids: Collection[int], scrub: Any) -> None:
        about = AuditEntry.objects.filter(
            subject_type=model._meta.label_lower, subject_id__in=[str(pk) for pk in ids]
        )
        for stored in about:
            entry = self.entries.get(stored.sequence, stored)
            sides = [entry.before, entry.after]
            before, after = scrub(sides)
            is_theirs = not model.personal.passes_on or [before, after] != sides  # type: ignore[attr-defined]
            self.redact(entry, before=before, after=after, reason="" if is_theirs else entry.reason)


@contextmanager
def wiping(*, actor: User | str | None) -> Iterator[Wiper]:
    """The caller records what was done, inside the block, with the wiper's `vouches`."""
    with audit.long_transaction():
        permit, wiper = ErasurePermit.objects.create(), Wiper()
        yield wiper
        redaction.store(list(wiper.entries.values()), actor=actor)
        permit.delete()


def delete_files(row: models.Model, *names: str) -> None:
    """Those fields' files, or else all of the row's, once the transaction has committed."""
    for field in row._meta.concrete_fields:
        if isinstance(field, models.FileField) and field.name in (names or [field.name]):
            if file := getattr(row, field.name):
                transaction.on_commit(partial(field.storage.delete, file.name), robust=True)
            setattr(row, field.name, "")


def former_states(model: Model, ids: Collection[int], *, of: int | None) -> QuerySet[FormerRow]:
    """Of these rows and, if the model's rows pass on, of any that was once this person's."""
    personal: Personal = model.personal  # type: ignore[attr-defined]
    wanted = Q(row_id__in=ids)
    if personal.passes_on:
        # As each database writes it, with a space or without, last in the object or not.
        for spelt in (f'"{personal.link}":{gap}{of}{end}' for gap in ("", " ") for end in ",}"):
            wanted |= Q(content__contains=spelt)
    return FormerRow.objects.filter(wanted, source=model._meta.db_table)


def _wipe_past(model: Model, ids: list[int], scrub: Any, *, of: int | None) -> list[int]:
    """Returns the ids, with those of the rows that were once the person's."""
    found = set(ids)
    for former in former_states(model, ids, of=of):
        found.add(former.row_id)
        # A decimal is kept as text, which both databases read back exactly.
        content = json.loads(former.content, parse_float=str)
        if model.personal.deletes:  # type: ignore[attr-defined]
            former.delete()
        elif (scrubbed := scrub(content)) != content:
            former.content = json.dumps(scrubbed, ensure_ascii=False)
            former.save(update_fields=["content"])
    return sorted(found)


def _blank(field: Any) -> object:
    if field.null:
        return None
    return {} if isinstance(field, models.JSONField) else ""


def _scrubbed(content: Any, *, blanks: dict[str, object], link: str, of: int | None) -> Any:
    """With a `link`, what it gives to another person is left alone."""
    within = partial(_scrubbed, blanks=blanks, link=link, of=of)
    if isinstance(content, list):
        return [within(each) for each in content]
    if not isinstance(content, dict):
        return content
    is_theirs = content.get(link) in (None, of)
    return {
        key: blanks[key] if is_theirs and key in blanks else within(value)
        for key, value in content.items()
    }
