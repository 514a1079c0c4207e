"""Entries of the trail by the names that staff use, such as an account's or a bill's number.

The trail keeps ids, which never change. Each app teaches this module its own numbers.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from django.apps import apps
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q

from regulator.core.models import AuditEntry

# Each gives the entries about whatever has this number.
finders: list[Callable[[str], Q]] = []
# By action and key, the words for a value that no field describes.
wordings: dict[tuple[str, str], Callable[[Any], str]] = {}


def numbered(term: str) -> Q:
    return Q(Q(pk__in=[]), *(find(term) for find in finders), _connector=Q.OR)


def about(model: type[models.Model], ids: Iterable[object]) -> Q:
    return Q(subject_type=model._meta.label_lower, subject_id__in=[str(pk) for pk in ids])


def names(entries: Iterable[AuditEntry]) -> dict[int, str]:
    """What each entry is about, by its sequence. A record that has gone keeps its id."""
    by_type = defaultdict(list)
    for entry in entries:
        by_type[entry.subject_type].append(entry)
    found = {}
    for label, theirs in by_type.items():
        model, rows = _rows(label, [entry.subject_id for entry in theirs])
        kind = model._meta.verbose_name if model else label
        for entry in theirs:
            row = rows.get(entry.subject_id)
            parts = [f"{kind} \u2068{row or entry.subject_id}\u2069" if label else ""]
            if account := getattr(row, "account", None):
                parts.append(f"{account._meta.verbose_name} \u2068{account}\u2069")
            parts += [
                wording(entry.after[key])
                for (action, key), wording in wordings.items()
                if action == entry.action and entry.after.get(key)
            ]
            found[entry.sequence] = " · ".join(parts)
    return found


def related_name(field: Any, value: object) -> str | None:
    """For a key in an entry's `before` or `after`, the record that it points to."""
    if not getattr(field, "is_relation", False) or value is None:
        return None
    _model, rows = _rows(field.related_model._meta.label_lower, [str(value)])
    return str(rows[str(value)]) if str(value) in rows else None


def _rows(label: str, ids: list[str]) -> tuple[type[models.Model] | None, dict[str, models.Model]]:
    try:
        model = apps.get_model(label)
    except (LookupError, ValueError):
        return None, {}
    near = [field.name for field in model._meta.concrete_fields if field.is_relation]
    try:
        rows = model._base_manager.select_related(*near).filter(pk__in=ids)
        return model, {str(row.pk): row for row in rows}
    except (ValidationError, ValueError):
        return model, {}
