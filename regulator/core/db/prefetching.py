"""Prefetching for any number of rows.

On SQLite, Django follows a foreign key with one OR for each row pointed to, and SQLite refuses a
statement that has a thousand of them.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from django.db import models

Row = TypeVar("Row", bound=models.Model)
_MOST_KEYS = 900
_LISTED = "_listed_"


def prefetched(rows: Iterable[Row], *paths: str) -> list[Row]:
    """The rows, with what `prefetch_related(*paths)` would give them."""
    given = list(rows)
    onward: dict[str, list[str]] = defaultdict(list)
    for path in paths if given else ():
        step, _separator, rest = path.partition("__")
        onward[step] += [rest] if rest else []
    for step, rests in onward.items():
        is_key = hasattr(given[0], f"{step}_id")
        for lot in _lots(given, f"{step}_id") if is_key else [given]:
            models.prefetch_related_objects(lot, step)
        if rests and is_key:
            reached = (getattr(row, step) for row in given)
            prefetched({id(each): each for each in reached if each}.values(), *rests)
        elif rests:
            prefetched((each for row in given for each in getattr(row, step).all()), *rests)
    return given


def list_all(rows: Iterable[Row], *names: str) -> None:
    """Fetch for `listed` the children of rows that are all, or nearly all, of their table.

    That costs a fraction of prefetching, which builds a queryset for every row.
    """
    rows = list(rows)
    for name in names if rows else ():
        link = getattr(type(rows[0]), name).field
        children = defaultdict(list)
        for child in link.model.objects.all():
            children[getattr(child, link.attname)].append(child)
        for row in rows:
            setattr(row, _LISTED + name, children[row.pk])


def listed(row: models.Model, name: str) -> Iterable[Any]:
    """The row's children, however they were fetched."""
    children = getattr(row, _LISTED + name, None)
    return getattr(row, name).all() if children is None else children


def _lots(rows: Sequence[Row], column: str) -> Iterable[list[Row]]:
    """Rows that point to the same row stay together, and so share it."""
    places: dict[object, int] = {}
    lots = defaultdict(list)
    for row in rows:
        lots[places.setdefault(getattr(row, column), len(places)) // _MOST_KEYS].append(row)
    return lots.values()
