"""Fingerprints of law, taken when it is published, so that an auditor can tell if it was touched.

Empty columns are left out, so a column added later does not disturb the older fingerprints.
"""

import hashlib
import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from django.db import models

from regulator.core.audit import audit
from regulator.core.db.prefetching import prefetched
from tariffs.models import (
    Category,
    Cited,
    Holiday,
    Interpretation,
    ParameterValue,
    Programme,
    Publishable,
    Rider,
    Rulebook,
    Version,
)
from tariffs.register import compiling, fetching

_CITED_DIGITS = 16
_VERSION_PARTS = (
    "charges__tiers",
    "charges__when",
    "options",
    "seasons",
    "windows",
    "examples",
    "notes",
)
_PARTS: dict[type[Publishable], tuple[str, ...]] = {
    Version: _VERSION_PARTS,
    Rider: (*_VERSION_PARTS, "categories"),
    Rulebook: ("conditions__clauses",),
}
_CITATION = ("note", "article__decree")
_SOURCES: dict[type[Publishable], tuple[str, ...]] = {
    Version: (
        "decree",
        *(
            f"category__jurisdiction__{terms}"
            for terms in ("entitlements", "bands", "parameters", "facts")
        ),
        *(f"{part}__{cited}" for part in ("charges", "windows") for cited in _CITATION),
    ),
    ParameterValue: ("parameter", *_CITATION),
    Interpretation: ("article__decree",),
    Rulebook: (
        "programme",
        "category",
        "article__decree",
        *(f"conditions__{cited}" for cited in _CITATION),
    ),
}
_SOURCES |= {Rider: _SOURCES[Version], Holiday: _SOURCES[Interpretation]}
# The entry `published` holds these itself.
_NOT_CONTENT = ("status", "recorded_at", "published_by_id", "submitted_by_id")


@dataclass(frozen=True)
class Seal:
    """`digest` is `digest_of` the item. `cites` has a fingerprint of each row that it rests on:
    articles, decrees, notes and terms. Staff may still mend those, so the trail must account for
    each change to one."""

    digest: str
    cites: dict[str, str]


def seals_of(items: Sequence[Publishable]) -> list[Seal]:
    """Of the items as stored, in a number of queries that does not grow with them."""
    stored = {
        model: with_parts(model).in_bulk([item.pk for item in items if type(item) is model])
        for model in set(map(type, items))
    }
    for model, rows in stored.items():
        prefetched(rows.values(), *_SOURCES[model])
    fingerprint_of = cache(lambda row: fingerprint(audit.snapshot(row)))
    return [
        Seal(digest_of_stored(item), {name_of(row): fingerprint_of(row) for row in _rests_on(item)})
        for item in (stored[type(item)][item.pk] for item in items)
    ]


def digest_of(item: Publishable) -> str:
    """Covers the item as stored and all that is frozen with it, such as its charges and tiers."""
    return digest_of_stored(with_parts(type(item)).get(pk=item.pk))


def with_parts(model: type[Publishable]) -> models.QuerySet[Any]:
    return model._default_manager.prefetch_related(*_PARTS.get(model, ()))


def all_with_parts(model: type[Publishable]) -> dict[int, Any]:
    """As `with_parts(model).in_bulk()`, and quicker for a whole table."""
    if model is not Version:
        return with_parts(model).in_bulk()
    parts = dict.fromkeys(part.partition("__")[0] for part in _VERSION_PARTS)
    versions = Version.objects.prefetch_related(*parts).in_bulk()
    fetching.list_parts([charge for each in versions.values() for charge in each.charges.all()])
    return versions


def digest_of_stored(stored: Publishable) -> str:
    """The same for a row fresh from `with_parts`, at no further query."""
    own = {k: v for k, v in audit.snapshot(stored).items() if k not in _NOT_CONTENT}
    parts: list[Any] = [[name_of(part), _filled(audit.snapshot(part))] for part in _parts(stored)]
    notes = [note.pk for note in stored.notes.all()] if isinstance(stored, Version) else []
    content: list[Any] = [_filled(own), sorted(parts, key=lambda part: part[0]), sorted(notes)]
    if isinstance(stored, Rider):
        content.append(sorted(category.pk for category in stored.categories.all()))
    return _digest(content)


def fingerprint(snapshot: Mapping[str, Any]) -> str:
    return _digest(_filled(snapshot))[:_CITED_DIGITS]


def name_of(row: models.Model) -> str:
    return f"{row._meta.label_lower}:{row.pk}"


def _parts(item: Publishable) -> Iterator[models.Model]:
    if isinstance(item, Version):
        for charge in item.charges.all():
            yield from (charge, *charge.listed_tiers, *charge.listed_clauses)
        for related in (item.options, item.seasons, item.windows, item.examples):
            yield from related.all()
    elif isinstance(item, Rulebook):
        for condition in item.conditions.all():
            yield from (condition, *condition.clauses.all())


def _rests_on(item: Publishable) -> Iterator[models.Model]:
    citing: list[Cited] = []
    if isinstance(item, Version):
        citing = [*item.charges.all(), *item.windows.all()]
        yield from (item.category, item.category.jurisdiction, item.decree, *item.notes.all())
        yield from _terms(item)
        yield from filter(None, [item.late_interest_article])
    elif isinstance(item, Interpretation | Holiday):
        yield from (item.article, item.article.decree)
    elif isinstance(item, ParameterValue):
        citing = [item]
        yield item.parameter
    elif isinstance(item, Rulebook):
        citing = list(item.conditions.all())
        subject: Programme | Category | None = item.programme or item.category
        yield from filter(None, (subject, item.article, item.article.decree))
    for each in citing:
        yield from filter(None, (each.note, each.article, each.article.decree))


def _terms(version: Version) -> Iterator[models.Model]:
    """The rows that charges name by their codes."""
    owner, charges = version.category.jurisdiction, version.charges.all()
    held = " ".join(f"{c.if_any} {c.if_all} {c.unless}" for c in charges).split()
    measures = {charge.measure for charge in charges}
    compiled = compiling.version(version)
    yield from (each for each in owner.entitlements.all() if each.code in held)
    yield from (each for each in owner.bands.all() if each.code in measures)
    yield from (each for each in owner.parameters.all() if each.code in compiled.parameters)
    yield from (each for each in owner.facts.all() if each.code in compiled.facts)


def _filled(snapshot: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in snapshot.items() if value}


def _digest(content: Any) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
