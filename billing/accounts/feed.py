"""The changes of entitlement that a distributor has yet to apply.

Ids are given when a row is written, so a slow transaction can commit a low id after a reader has
passed it. A cursor therefore counts positions, which are given here to committed rows only, by one
reader at a time, and always above the last one given.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import IO, Any

import polars as pl
from django.db import transaction
from django.db.models import Count, F, Max, Min
from django.utils.translation import gettext as _

from billing.models import EntitlementChange, FeedReader
from regulator.core import files
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.db import bulk
from regulator.core.errors import Refused
from regulator.core.files import Column, Kind
from regulator.core.models import Licensee, User

PERMISSION = "billing.view_entitlementchange"
_PAGE = 20_000
_COLUMNS = [
    (Column("cursor", Kind.INTEGER), "position", pl.Int64),
    (Column("change", Kind.CODE), "kind", pl.String),
    (Column("holding", Kind.INTEGER), "holding", pl.Int64),
    (Column("account", Kind.IDENTIFIER), "account__number", pl.String),
    (Column("entitlement", Kind.CODE), "entitlement__code", pl.String),
    (Column("start", Kind.DATE), "start_date", pl.Date),
    (Column("end", Kind.DATE), "end_date", pl.Date),
    (Column("value", Kind.DECIMAL), "value", pl.String),
]


def page(
    licensee: Licensee, *, after: int, limit: int, actor: User | None, now: datetime
) -> dict[str, Any]:
    """`results`, the `cursor` to ask with next, and whether there is `more`."""
    last = _opened(licensee, after, actor)
    changes = _frame(licensee, after, last, limit)
    cursor = changes["cursor"][-1] if changes.height else after
    _note_read(licensee, cursor, actor, now)
    return {"cursor": cursor, "more": cursor < last, "results": changes.to_dicts()}


def write(
    licensee: Licensee,
    stream: IO[bytes],
    *,
    after: int,
    format: str,
    actor: User | None,
    now: datetime,
) -> int:
    """All the changes after the cursor, as a file. Returns the next cursor."""
    last = _opened(licensee, after, actor)

    def pages() -> Iterator[pl.DataFrame]:
        cursor = after
        while (changes := _frame(licensee, cursor, last, _PAGE)).height:
            yield changes
            cursor = changes["cursor"][-1]

    columns = [column for column, _path, _dtype in _COLUMNS]
    files.write_table(stream, format=format, columns=columns, rows=pages(), title="changes")
    _note_read(licensee, last, actor, now)
    span = {"after": after, "cursor": last}
    audit.record("billing.feed.exported", actor=actor, subject=licensee, after=span)
    return last


def progress(licensee: Licensee) -> tuple[FeedReader, int, datetime | None]:
    """How far its own systems have read, how many changes await them, and since when."""
    reader = FeedReader.objects.filter(licensee=licensee).first() or FeedReader(licensee=licensee)
    own = EntitlementChange.objects.filter(licensee=licensee)
    unread = own.filter(position__gt=reader.position) | own.filter(position=None)
    found = unread.aggregate(count=Count("pk"), since=Min("recorded_at"))
    return reader, found["count"], found["since"]


@transaction.atomic
def _opened(licensee: Licensee, after: int, actor: User | None) -> int:
    """Give positions to what has been committed, and return the last."""
    access.require(actor, PERMISSION, licensee)
    FeedReader.objects.select_for_update().get_or_create(licensee=licensee)
    own = EntitlementChange.objects.filter(licensee=licensee)
    last = own.aggregate(last=Max("position"))["last"] or 0
    if not 0 <= after <= last:
        raise Refused(_("This cursor was never given out. The last is %(last)s.") % {"last": last})
    waiting = own.filter(position=None)
    if (first := waiting.aggregate(first=Min("pk"))["first"]) is None:
        return last
    # A lower id that commits at this very moment waits for the next call.
    waiting.filter(pk__gte=first).update(position=F("pk") + (last + 1 - first))
    return own.aggregate(last=Max("position"))["last"]


def _frame(licensee: Licensee, after: int, last: int, limit: int) -> pl.DataFrame:
    rows = EntitlementChange.objects.filter(licensee=licensee, position__range=(after + 1, last))
    found = bulk.select(
        rows.order_by("position")[:limit], {path: dtype for _column, path, dtype in _COLUMNS}
    )
    return found.rename({path: column.name for column, path, _dtype in _COLUMNS}).sort("cursor")


def _note_read(licensee: Licensee, cursor: int, actor: User | None, now: datetime) -> None:
    """Staff who look at a feed do not read it for the licensee."""
    if actor and actor.is_licensee:
        reader = FeedReader.objects.filter(licensee=licensee)
        reader.filter(position__lt=cursor).update(position=cursor)
        reader.update(read_at=now)
