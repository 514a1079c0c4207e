"""Correcting undated entries that an earlier release shipped: names, summaries, notes, settings.

Wording may always be corrected. Anything else may only while no published law rests on it, and
whatever staff have changed stays as they left it.
"""

from collections.abc import Iterator
from typing import Any

from django.db import connection
from django.utils.translation import gettext as _

from regulator.core.audit import audit
from regulator.core.db import guards
from regulator.core.models import Jurisdiction
from tariffs.lawfiles import rows, schema, shipments
from tariffs.lawfiles.entries import LANGUAGES, Entry, Holds
from tariffs.lawfiles.rows import Scope
from tariffs.register.guards import settled_fields


def correct(document: schema.Document, *, name: str) -> list[str]:
    """Call in a transaction, once the file is loaded. Returns a note of each row left differing."""
    changes, notes = [], []
    for entry, scope, row in _delivered(document):
        given = rows.columns(entry, scope)
        differing = {key: value for key, value in given.items() if getattr(row, key) != value}
        if values := differing and _allowed(differing, entry, row):
            changes.append((row, values))
        if values != differing:
            text = _("The file differs from the register, which was left as it is.")
            notes.append(str(scope.fault(text)))
    if changes:
        _save(changes, reason=name)
    return notes


def _save(changes: list[tuple[Any, dict[str, Any]]], *, reason: str) -> None:
    guards.lift()
    for row, values in changes:
        before = audit.snapshot(row)
        for column, value in values.items():
            setattr(row, column, value)
        row.save(update_fields=list(values))
        audit.record(
            shipments.CORRECTED,
            actor=None,
            subject=row,
            before=before,
            after=audit.snapshot(row),
            reason=reason,
        )
    connection.check_constraints()
    guards.install()


def _delivered(document: schema.Document) -> Iterator[tuple[Entry, Scope, Any]]:
    delivered = shipments.Delivered()
    top = Scope(jurisdiction=document.jurisdiction, decree=document.decree)
    for section, kind in schema.SECTIONS.items():
        if issubclass(kind, schema.Dated):
            continue
        for number, entry in enumerate(getattr(document, section)):
            scope = top.within(section, number, entry)
            owner = entry.label if kind.table is Jurisdiction else scope.jurisdiction
            row = rows.held(entry, scope)
            if row and delivered.has(section, entry.label, jurisdiction=owner):
                yield entry, scope, row
            if row and isinstance(entry, schema.Decree):
                for article, inner in rows.parts(entry, scope, "articles"):
                    codes = {"decrees": entry.code, "articles": f"{entry.code}/{article.label}"}
                    if any(delivered.has(*each, jurisdiction=owner) for each in codes.items()):
                        yield article, inner, row.articles.get(code=article.label)


def _allowed(differing: dict[str, Any], entry: Entry, row: Any) -> dict[str, Any]:
    wording = {f"{name}_{language}" for name in entry.fields(Holds.TEXT) for language in LANGUAGES}
    # A jurisdiction's and a licensee's settings belong to the installation.
    is_law = row._meta.app_label == "tariffs"
    fixed = set(settled_fields(row) if is_law else differing) - wording
    theirs = shipments.changed_by_staff(row)
    return {
        name: value
        for name, value in differing.items()
        if name not in fixed and row._meta.get_field(name).attname not in theirs
    }
