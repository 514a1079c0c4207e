"""The register as a law file."""

from collections.abc import Collection, Iterator
from datetime import datetime
from typing import Any

from django.db import connection, transaction
from django.db.models import F, QuerySet

from regulator.core.db.prefetching import prefetched
from regulator.core.models import Jurisdiction
from tariffs.lawfiles import schema, writing
from tariffs.lawfiles.entries import LANGUAGES, Entry, Holds, layout, part_schema
from tariffs.models import Article, Publishable
from tariffs.register import succession


def export_law(
    *,
    jurisdiction: Jurisdiction | None = None,
    as_known: datetime | None = None,
    only: Collection[Publishable] | None = None,
) -> str:
    """The whole register, or one jurisdiction's, as YAML.

    With `as_known`, only the versions, values and rulebooks that were published by that moment;
    with `only`, just those given.
    """
    document: dict[str, Any] = {"format": schema.FORMAT}
    if jurisdiction:
        document["jurisdiction"] = jurisdiction.code
    is_own_transaction = not connection.in_atomic_block
    with transaction.atomic():
        if is_own_transaction and connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
        for section, entry in schema.SECTIONS.items():
            rows = _rows(entry, jurisdiction, as_known)
            if only is not None and issubclass(entry, schema.Dated):
                rows = rows.filter(pk__in=[i.pk for i in only if isinstance(i, entry.table)])
            whole = prefetched(rows, *_related(entry))
            hiders = succession.hiders(whole) if issubclass(entry, schema.Dated) else set()
            for row in whole:
                written = _top(entry, row, is_alone=bool(jurisdiction), hides=row in hiders)
                document.setdefault(section, []).append(written)
    return writing.dump(document)


def _rows(
    entry: type[Entry], jurisdiction: Jurisdiction | None, as_known: datetime | None
) -> QuerySet[Any]:
    path = entry.table.access.jurisdiction
    rows = entry.table.objects.order_by("pk")
    if entry.table is not Jurisdiction:
        rows = rows.annotate(jurisdiction_code=F(f"{path}__code"))
    if jurisdiction:
        rows = rows.filter(**{path: jurisdiction.pk})
    if issubclass(entry, schema.Dated):
        # A later one supersedes, so the order recorded is part of the law.
        rows = rows.order_by(F("recorded_at").asc(nulls_last=True), "pk")
        rows = rows.filter(recorded_at__lte=as_known) if as_known else rows
    return rows


def _related(entry: type[Entry]) -> Iterator[str]:
    for name, holds in layout(entry).items():
        if holds not in (Holds.VALUE, Holds.TEXT):
            yield "article__decree" if name == "article" else name
        if holds == Holds.PARTS:
            yield from (f"{name}__{inner}" for inner in _related(part_schema(entry, name)))


def _top(entry: type[Entry], row: Any, *, is_alone: bool, hides: bool) -> dict[str, Any]:
    written = _written(entry, row, decree=getattr(row, "decree_id", None))
    written.pop("jurisdiction", None)
    first: dict[str, Any] = {key: written.pop(key) for key in ("key", "code") if key in written}
    if issubclass(entry, schema.Owned) and not is_alone:
        first["jurisdiction"] = row.jurisdiction_code
    if issubclass(entry, schema.Dated) and not row.is_published:
        first["draft"] = True
    if hides:
        first["hides_later"] = True
    return first | written


def _written(entry: type[Entry], row: Any, *, decree: int | None) -> dict[str, Any]:
    written: dict[str, Any] = {}
    for name, holds in layout(entry).items():
        declared = entry.model_fields[name]
        value: Any
        if holds == Holds.TEXT:
            texts = {language: getattr(row, f"{name}_{language}") for language in LANGUAGES}
            value = {language: text for language, text in texts.items() if text}
        elif holds == Holds.REFERENCE:
            value = _reference(getattr(row, name), decree)
        elif holds == Holds.REFERENCES:
            value = sorted(each.code for each in getattr(row, name).all())
        elif holds == Holds.PARTS:
            part = part_schema(entry, name)
            value = [_written(part, each, decree=decree) for each in getattr(row, name).all()]
        else:
            value = getattr(row, name).split() if declared.default == [] else getattr(row, name)
        if declared.is_required() or value not in (declared.default, {}):
            written[entry.key_of(name)] = value
    return entry.shortened(written)


def _reference(row: Any, decree: int | None) -> str | None:
    if isinstance(row, Article) and (row.decree_id != decree or "/" in row.code):
        return f"{row.decree.code}/{row.code}"
    return row.code if row else None
