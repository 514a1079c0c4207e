"""Working out the next chunks on other cores, while this thread writes the last."""

from collections import deque
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import copy_context
from functools import partial
from itertools import islice
from typing import TypeVar

from django.db import connection
from django.utils import translation

Item = TypeVar("Item")
Result = TypeVar("Result")
# Two keep one writer busy, and each holds a chunk in memory.
THREADS = 2


def is_possible() -> bool:
    """Other connections cannot see what an open transaction has written."""
    return not connection.in_atomic_block


def each(work: Callable[[Item], Result], items: Iterable[Item]) -> Generator[Result, None, None]:
    """As `map`. `work` only reads, through a connection of its own, and nothing that the caller
    writes meanwhile may bear on it. Close the iterator to stop early."""
    return _threaded(work, items) if is_possible() else (work(item) for item in items)


def _threaded(
    work: Callable[[Item], Result], items: Iterable[Item]
) -> Generator[Result, None, None]:
    upcoming, pool = iter(items), ThreadPoolExecutor(THREADS)
    begun = (apart(pool, partial(work, item)) for item in upcoming)
    try:
        # The first is done here, since it is often the only one.
        first = list(islice(upcoming, 1))
        futures = deque(islice(begun, THREADS - 1))
        done = [work(first.pop())] if first else []
        futures.extend(islice(begun, 1))
        while done:
            yield done.pop()
        while futures:
            futures.extend(islice(begun, 1))
            yield futures.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def apart(pool: ThreadPoolExecutor, work: Callable[[], Result]) -> Future[Result]:
    """Start it in the caller's language, with a connection of its own."""
    language = translation.get_language()

    def done() -> Result:
        try:
            with translation.override(language):
                return work()
        finally:
            connection.close()

    return pool.submit(copy_context().run, done)
