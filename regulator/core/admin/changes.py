"""Writes what staff do in the admin's forms to the audit trail."""

from collections.abc import Iterable
from typing import Any

from django.contrib.admin.utils import NestedObjects
from django.db import DEFAULT_DB_ALIAS, models
from django.http import HttpRequest

from regulator.core.audit import audit, fingerprints
from regulator.core.identity.role_changes import reason_given

State = dict[str, Any]


def stored_state(row: models.Model) -> State:
    """The row as the database has it now, many-to-many links included. Empty if it has none."""
    stored = type(row)._base_manager.filter(pk=row.pk).first() if row.pk is not None else None
    if stored is None:
        return {}
    links = {
        field.name: sorted(getattr(stored, field.name).values_list("pk", flat=True))
        for field in stored._meta.many_to_many
    }
    return audit.snapshot(stored) | links


def record_saved(request: HttpRequest, row: models.Model, *, before: State) -> None:
    after = stored_state(row)
    if after != before:
        _record(request, row, "changed" if before else "added", before, after)


def record_deleting(request: HttpRequest, rows: Iterable[models.Model]) -> None:
    """Record the rows and all that goes with them, while their parents can still be read."""
    collector: Any = NestedObjects(using=DEFAULT_DB_ALIAS)
    collector.collect(list(rows))
    for model, doomed in collector.model_objs.items():
        if not model._meta.auto_created:
            for row in doomed:
                _record(request, row, "deleted", stored_state(row), {})


def _record(request: Any, row: models.Model, verb: str, before: State, after: State) -> None:
    # An edit of something else must not vouch for whatever was done to these columns.
    is_vouched = any(before.get(n) != after.get(n) for n in getattr(row, "fingerprinted", ()))
    audit.record(
        f"{row._meta.label_lower}.{verb}",
        actor=request.user,
        subject=row,
        before=before,
        after=after,
        reason=reason_given(request),
        vouches=[fingerprints.of_row(row, is_new=not before)] if is_vouched else [],
    )
