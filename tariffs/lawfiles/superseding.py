"""Bringing the dated law that earlier releases shipped into line with this release's files.

Nothing published changes. On the days when an entry should prevail, and an outdated one of ours
does, it is published again as a revision. Days on which staff's law prevails are left alone.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from django.db import transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from regulator.core.audit import audit
from tariffs.engine import Period
from tariffs.lawfiles import loading, rows, schema, shipments
from tariffs.lawfiles.rows import Scope
from tariffs.models import Publishable, Shipment, Status
from tariffs.register import timelines


@dataclass(frozen=True)
class File:
    name: str
    digest: str
    document: schema.Document

    def dated(self) -> Iterator[tuple[str, schema.Dated, Scope]]:
        top = Scope(jurisdiction=self.document.jurisdiction, decree=self.document.decree)
        for section, kind in schema.SECTIONS.items():
            if issubclass(kind, schema.Dated):
                for number, entry in enumerate(getattr(self.document, section)):
                    yield section, entry, top.within(section, number, entry)


def drop_outdated_drafts(file: File) -> None:
    """So that they are delivered anew. A draft that staff have touched, or rely on, is theirs."""
    for _section, entry, scope in file.dated():
        row = rows.held(entry, scope)
        if row is None or not shipments.is_untouched_draft(row):
            continue
        shipment = Shipment.objects.get(label=shipments.label(row, row.key))
        if shipment.is_draft != entry.draft or rows.differs(entry, scope, row):
            with suppress(ProtectedError), transaction.atomic():
                before = audit.snapshot(row)
                audit.record(
                    shipments.CORRECTED, actor=None, subject=row, before=before, reason=file.name
                )
                row.delete()
                shipment.delete()


def revise(files: list[File], *, now: datetime) -> Iterator[tuple[File, loading.Loaded]]:
    """Call once every file's new entries are loaded.

    One that was held back as a draft is published here on the days that are not staff's.
    """
    law = [(file, *each) for file in files for each in file.dated() if not each[1].draft]
    to_come = {shipments.label(entry.table, entry.key): _period(entry) for _f, _n, entry, _s in law}
    for file, section, entry, scope in law:
        del to_come[shipments.label(entry.table, entry.key)]
        first = rows.held(entry, scope)
        if first is None or not (shipments.is_ours(first) or shipments.is_untouched_draft(first)):
            continue
        outdated, notes = _outdated_days(entry, scope, first, later=to_come)
        for period in outdated:
            yield file, _publish(file, section, entry, period, now=now)
        if notes:
            yield file, loading.Loaded(notes=notes)


def _outdated_days(
    entry: schema.Dated, scope: Scope, first: Publishable, *, later: Mapping[str, Period]
) -> tuple[list[Period], list[str]]:
    rivals = timelines.rivals(first).filter(status=Status.PUBLISHED)
    published = sorted(
        [first, *rivals] if first.is_published else rivals,
        key=lambda item: (item.recorded_at, item.pk),
    )
    held_back = filter(shipments.is_untouched_draft, timelines.rivals(first))
    labels = {
        shipments.label(each, shipments.shipped_key(each)) for each in [*published, *held_back]
    }
    yielded = [later[label] for label in labels if label in later]
    revisions = [item for item in published if shipments.shipped_key(item) == entry.key]
    current = [item for item in revisions if _says_the_same(entry, scope, item)]
    is_corrected = first.is_published and not current
    settled, notes = list(yielded), []
    for period, holder in timelines.stretches(published):
        is_theirs = holder is not None and not shipments.is_ours(holder)
        if is_theirs or holder in current:
            settled.append(period)
        if holder and is_theirs and is_corrected and period.overlaps(_period(entry)):
            text = _("%(key)s was corrected, but staff's %(other)s stays in force on its days.")
            notes.append(text % {"key": entry.key, "other": holder.key})
        if holder in revisions and timelines.without(period, [_period(entry), *yielded]):
            text = _("%(key)s now ships with fewer days, but published law cannot be withdrawn.")
            notes.append(text % {"key": entry.key})
    return timelines.without(_period(entry), settled), list(dict.fromkeys(notes))


def _says_the_same(entry: schema.Dated, scope: Scope, item: Publishable) -> bool:
    return not rows.differs(_revision(entry, item.key, item.period), scope, item)


def _publish(
    file: File, section: str, entry: schema.Dated, period: Period, *, now: datetime
) -> loading.Loaded:
    key = shipments.next_revision_key(entry.table, entry.key)
    Shipment.objects.create(label=shipments.label(entry.table, key))
    only: dict[str, Any] = {name: [] for name in schema.SECTIONS}
    document = file.document.model_copy(update=only | {section: [_revision(entry, key, period)]})
    return loading.load(
        document,
        name=file.name,
        digest=file.digest,
        now=now,
        publishes=lambda _item: True,
        is_checked=True,
    )


def _revision(entry: schema.Dated, key: str, period: Period) -> schema.Dated:
    end_date = None if period.stop == date.max else period.last
    changes: dict[str, Any] = {"key": key, "start_date": period.start, "end_date": end_date}
    if isinstance(entry, schema.Version):
        changes["examples"] = [
            each for each in entry.examples if each.start_date in period and each.end_date in period
        ]
    return entry.model_copy(update=changes)


def _period(entry: schema.Dated) -> Period:
    return Period.inclusive(entry.start_date, entry.end_date)
