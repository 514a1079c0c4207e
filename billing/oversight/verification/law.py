"""Published law against the digests that were taken when it was published."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from django.apps import apps
from django.db.models import Q
from django.utils.translation import gettext as _

from billing.oversight.verification import chain
from billing.oversight.verification.faults import Fault, Harm
from regulator.core.audit import audit
from regulator.core.models import AuditEntry
from tariffs.models import (
    Holiday,
    Interpretation,
    ParameterValue,
    Publishable,
    Rider,
    Rulebook,
    Version,
)
from tariffs.register import seals

PUBLISHABLE = (Version, ParameterValue, Rulebook, Interpretation, Rider, Holiday)


def faults() -> Iterator[Fault]:
    for model in PUBLISHABLE:
        yield from _items(model)
    yield from _cited_rows()


def _items(model: type[Publishable]) -> Iterator[Fault]:
    items = seals.all_with_parts(model)
    entries = AuditEntry.objects.filter(action=f"law.{model._meta.model_name}.published")
    for entry in chain.each(entries):
        name, item = entry.after["key"], items.pop(int(entry.subject_id), None)
        if item is None:
            yield Fault(Harm.REMOVED, model, name)
        elif not _is_published_as_recorded(item, entry.after):
            detail = _("Its status, or when or by whom it was published, has changed.")
            yield Fault(Harm.ALTERED, model, name, detail)
        elif seals.digest_of_stored(item) != entry.content_digest:
            yield Fault(Harm.ALTERED, model, name, _("It is not what was published."))
    detail = _("The trail has no record of its publication.")
    yield from (
        Fault(Harm.INSERTED, model, i.key, detail) for i in items.values() if i.is_published
    )


def _is_published_as_recorded(item: Publishable, then: dict[str, Any]) -> bool:
    return (
        item.is_published
        and item.recorded_at == datetime.fromisoformat(then["recorded_at"])
        and item.published_by_id == then["published_by_id"]
        and item.submitted_by_id == then["submitted_by_id"]
    )


def _cited_rows() -> Iterator[Fault]:
    """Follow each decree, article, note and term from the first publication that cited it."""
    expected: dict[str, str] = {}
    broken = set()
    about_law = Q(subject_type__startswith="tariffs.") | Q(subject_type="core.jurisdiction")
    for entry in chain.each(AuditEntry.objects.filter(about_law)):
        own = f"{entry.subject_type}:{entry.subject_id}"
        seen = dict(entry.after.get("cites", {}))
        is_edit = own in expected and "id" in entry.before
        if is_edit:
            seen[own] = seals.fingerprint(entry.before)
        broken |= {name for name, mark in seen.items() if expected.setdefault(name, mark) != mark}
        if is_edit and entry.after:
            expected[own] = seals.fingerprint(entry.after)
        elif is_edit:
            del expected[own]
    labels = {name.partition(":")[0] for name in expected}
    rows = {seals.name_of(r): r for label in labels for r in apps.get_model(label).objects.all()}
    for name, mark in expected.items():
        label, _colon, pk = name.partition(":")
        model, row = apps.get_model(label), rows.get(name)
        detail = _("Published law rests on it.")
        if row is None:
            yield Fault(Harm.REMOVED, model, pk, detail)
        elif name in broken or seals.fingerprint(audit.snapshot(row)) != mark:
            yield Fault(Harm.ALTERED, model, f"{getattr(row, 'code', '')} ({pk})", detail)
