"""Fingerprints of law, taken when it is published, so that an auditor can tell if it was touched.

Empty columns are left out, so a column added later does not disturb the older fingerprints.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping
from typing import Any

from django.db import models

from regulator.core import audit
from tariffs import compiling
from tariffs.models import (
    Article,
    Band,
    Category,
    Charge,
    Cited,
    Condition,
    Entitlement,
    Parameter,
    ParameterValue,
    Programme,
    Publishable,
    Rulebook,
    Version,
)

_CITED_DIGITS = 16
_PARTS: dict[type[Publishable], tuple[str, ...]] = {
    Version: ("charges__tiers", "options", "seasons", "windows", "examples", "notes"),
    Rulebook: ("conditions__clauses",),
}
# The entry `published` holds these itself.
_NOT_CONTENT = ("status", "recorded_at", "published_by_id", "submitted_by_id")


def digest_of(item: Publishable) -> str:
    """Covers the item as stored and all that is frozen with it, such as its charges and tiers."""
    return digest_of_stored(with_parts(type(item)).get(pk=item.pk))


def with_parts(model: type[Publishable]) -> models.QuerySet[Any]:
    return model._default_manager.prefetch_related(*_PARTS.get(model, ()))


def digest_of_stored(stored: Publishable) -> str:
    """The same for a row fresh from `with_parts`, at no further query."""
    own = {k: v for k, v in audit.snapshot(stored).items() if k not in _NOT_CONTENT}
    parts = [[name_of(part), _filled(audit.snapshot(part))] for part in _parts(stored)]
    notes = [note.pk for note in stored.notes.all()] if isinstance(stored, Version) else []
    return _digest([_filled(own), sorted(parts, key=lambda part: part[0]), sorted(notes)])


def cited(item: Publishable) -> dict[str, str]:
    """A fingerprint of each row that the item rests on: its articles, decrees, notes and terms.

    Staff may still mend those rows, so the trail must account for each change to one.
    """
    rows = dict.fromkeys(_rests_on(type(item)._default_manager.get(pk=item.pk)))
    return {name_of(row): fingerprint(audit.snapshot(row)) for row in rows}


def fingerprint(snapshot: Mapping[str, Any]) -> str:
    return _digest(_filled(snapshot))[:_CITED_DIGITS]


def name_of(row: models.Model) -> str:
    return f"{row._meta.label_lower}:{row.pk}"


def _parts(item: Publishable) -> Iterator[models.Model]:
    if isinstance(item, Version):
        for charge in item.charges.all():
            yield from (charge, *charge.tiers.all())
        for related in (item.options, item.seasons, item.windows, item.examples):
            yield from related.all()
    elif isinstance(item, Rulebook):
        for condition in item.conditions.all():
            yield from (condition, *condition.clauses.all())


def _rests_on(item: Publishable) -> Iterator[models.Model]:
    citing: list[Cited] = []
    if isinstance(item, Version):
        charges = list(item.charges.select_related("note").prefetch_related("tiers"))
        citing = [*charges, *item.windows.all()]
        yield from (item.category, item.category.jurisdiction, item.decree, *item.notes.all())
        yield from _terms(item, charges)
    elif isinstance(item, ParameterValue):
        citing = [item]
        yield item.parameter
    elif isinstance(item, Rulebook):
        citing = list(Condition.objects.filter(rulebook=item).select_related("note"))
        subject: Programme | Category | None = item.programme or item.category
        yield from filter(None, (subject, item.article, item.article.decree))
    yield from (each.note for each in citing if each.note)
    articles = Article.objects.filter(pk__in=[each.article_id for each in citing])
    for article in articles.select_related("decree"):
        yield from (article, article.decree)


def _terms(version: Version, charges: list[Charge]) -> Iterator[models.Model]:
    """The rows that charges name by their codes."""
    local = {"jurisdiction": version.category.jurisdiction_id}
    held = " ".join(f"{c.if_any} {c.if_all} {c.unless}" for c in charges).split()
    yield from Entitlement.objects.filter(code__in=held, **local)
    yield from Band.objects.filter(code__in=[c.measure for c in charges], **local)
    models.prefetch_related_objects([version], "charges__tiers")
    yield from Parameter.objects.filter(code__in=compiling.version(version).parameters, **local)


def _filled(snapshot: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in snapshot.items() if value}


def _digest(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
