"""Prefetching for any number of rows.

On SQLite, Django follows a foreign key with one OR for each row pointed to, and SQLite refuses a
statement that has a thousand of them.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TypeVar

from django.db import models

Row = TypeVar("Row", bound=models.Model)
_MOST_KEYS = 900


def prefetched(rows: Iterable[Row], *paths: str) -> list[Row]:
    """The rows, with what `prefetch_related(*paths)` would give them."""
    listed = list(rows)
    onward: dict[str, list[str]] = defaultdict(list)
    for path in paths if listed else ():
        step, _separator, rest = path.partition("__")
        onward[step] += [rest] if rest else []
    for step, rests in onward.items():
        is_key = hasattr(listed[0], f"{step}_id")
        for lot in _lots(listed, f"{step}_id") if is_key else [listed]:
            models.prefetch_related_objects(lot, step)
        if rests and is_key:
            reached = (getattr(row, step) for row in listed)
            prefetched({id(each): each for each in reached if each}.values(), *rests)
        elif rests:
            prefetched((each for row in listed for each in getattr(row, step).all()), *rests)
    return listed


def _lots(rows: Sequence[Row], column: str) -> Iterable[list[Row]]:
    """Rows that point to the same row stay together, and so share it."""
    places: dict[object, int] = {}
    lots = defaultdict(list)
    for row in rows:
        lots[places.setdefault(getattr(row, column), len(places)) // _MOST_KEYS].append(row)
    return lots.values()
