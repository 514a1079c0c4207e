"""Giving documents their numbers, with no gap at any moment, while many workers write at once.

On PostgreSQL a writer does not hold the counters while it writes. It claims the numbers after
those already claimed, writes, and only then waits for the writer before it and moves the counters
on. If that one failed, it goes back and writes again under the numbers that came free. A claim is
a pair of advisory locks, which others can see before it commits, and which die with their holder.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypeVar

from django.db import connection, transaction

from billing.models import Counter

Written = TypeVar("Written")
_DESK = 0x6E756D626572
# Locks are named by two integers: this plus twice the counter's id, and the claim's first number;
# and one more than that, and its last.
_SPACE = 0x40000000
_CLAIMS = """
    SELECT classid::bigint, objid::bigint FROM pg_locks
    WHERE locktype = 'advisory' AND objsubid = 2 AND mode = 'ExclusiveLock' AND granted
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())
    AND classid::bigint = ANY(%s)"""


@dataclass(frozen=True)
class Numbers:
    counter: Counter
    first: int
    last: int

    def as_json(self) -> dict[str, int]:
        owner = {"licensee": self.counter.licensee_id, "year": self.counter.year}
        return owner | {"first": self.first, "last": self.last}


class _Overtaken(Exception):
    """The numbers before these were given back."""


def numbered(
    counts: Mapping[int, int],
    *,
    year: int,
    write: Callable[[list[Numbers]], Written],
    alone: bool = False,
) -> tuple[list[Numbers], Written]:
    """Have `write` store so many documents for each licensee, inside the caller's transaction.

    It may be called again, after being rolled back. A caller that may do more in its transaction
    writes `alone`: after those who have claimed, and before any others.
    """
    wanted = {
        Counter.objects.get_or_create(licensee_id=licensee, year=year)[0]: count
        for licensee, count in sorted(counts.items())
    }
    if connection.vendor == "sqlite":
        numbers = [Numbers(each, each.last + 1, each.last + n) for each, n in wanted.items()]
        written = write(numbers)
        _move_on(numbers)
        return numbers, written
    if alone:
        _execute("SELECT pg_advisory_xact_lock(%s)", _DESK)
    while True:
        try:
            with transaction.atomic():
                numbers = _claim(wanted, alone=alone)
                written = write(numbers)
                for each in numbers:
                    _outwait(each.counter, each.first - 1)
                _move_on(numbers)
                return numbers, written
        except _Overtaken:
            continue


def _claim(wanted: Mapping[Counter, int], *, alone: bool) -> list[Numbers]:
    while True:
        with _at_the_desk():
            claimed = _claimed(list(wanted))
            # A claim that follows one given back will fail, and so would ours behind it.
            awaited = [
                each[-1]
                for counter, each in claimed.items()
                if each and (alone or not _follow_on(counter, each))
            ]
            if not awaited:
                return [_take(counter, claimed[counter], n) for counter, n in wanted.items()]
        _outwait(awaited[0].counter, awaited[0].last)


def _claimed(counters: list[Counter]) -> dict[Counter, list[Numbers]]:
    """Those not yet counted, in order. The counters are read afresh."""
    # Locks first: one that is gone by now has its numbers in the counter, or gave them back.
    locks = _execute(_CLAIMS, [key for each in counters for key in _keys(each)])
    claimed = {}
    for counter in counters:
        counter.refresh_from_db()
        firsts, lasts = (
            sorted(number for held, number in locks if held == key and number > counter.last)
            for key in _keys(counter)
        )
        # A writer that is just failing may have let go of only one of its pair.
        claimed[counter] = [
            Numbers(counter, max((first for first in firsts if first <= last), default=0), last)
            for last in lasts
        ]
    return claimed


def _follow_on(counter: Counter, claims: list[Numbers]) -> bool:
    before = [counter.last, *(each.last for each in claims)]
    return all(each.first == last + 1 for each, last in zip(claims, before, strict=False))


def _take(counter: Counter, claims: list[Numbers], count: int) -> Numbers:
    last = claims[-1].last if claims else counter.last
    for key, number in zip(_keys(counter), (last + 1, last + count), strict=True):
        _execute("SELECT pg_advisory_xact_lock(%s::int, %s::int)", key, number)
    return Numbers(counter, last + 1, last + count)


def _outwait(counter: Counter, last: int) -> None:
    """Return when nobody else has a claim that ends at this number."""
    with transaction.atomic():
        _execute("SELECT pg_advisory_xact_lock_shared(%s::int, %s::int)", _keys(counter)[1], last)
        transaction.set_rollback(True)


def _move_on(numbers: list[Numbers]) -> None:
    for each in numbers:
        if not Counter.objects.filter(pk=each.counter.pk, last=each.first - 1).update(
            last=each.last
        ):
            raise _Overtaken


@contextmanager
def _at_the_desk() -> Iterator[None]:
    """One writer claims at a time, which takes it a few milliseconds."""
    _execute("SELECT pg_advisory_lock(%s)", _DESK)
    try:
        with transaction.atomic():
            yield
    finally:
        _execute("SELECT pg_advisory_unlock(%s)", _DESK)


def _keys(counter: Counter) -> tuple[int, int]:
    return _SPACE + 2 * counter.pk, _SPACE + 2 * counter.pk + 1


def _execute(sql: str, *parameters: Any) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)
        return list(cursor.fetchall())
