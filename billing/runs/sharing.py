"""Sharing a run's chunks among workers, and among the cores of one process.

Each chunk is one transaction, claimed by a row lock, so any number of workers may work on a run,
and one that is killed loses only the chunk in hand.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from threading import Event

from django.db import DatabaseError, IntegrityError, connection, transaction
from django.db.models import QuerySet
from django.utils import timezone

from billing.models import Chunk, Run
from billing.runs import chunks
from regulator.core.db import ahead

_DEADLOCK = "40P01"


def work_through(
    waiting: QuerySet[Chunk], *, now: datetime | None, reads_ahead: bool
) -> Iterator[None]:
    """Do every chunk that the query finds, and yield as they are done."""
    if reads_ahead and ahead.is_possible():
        known = list(waiting.select_related("run__jurisdiction").order_by("first_account"))
        if len(known) > 1 and _can_be_written_at_once(known):
            yield from _side_by_side(waiting, now)
        elif len(known) > 1:
            yield from _reading_ahead(known, waiting, now)
    # Take free chunks first; then wait for those in other hands, in case they are dropped.
    while _work_one(waiting, now, wait=False) or _work_one(waiting, now, wait=True):
        yield


def _work_one(
    waiting: QuerySet[Chunk],
    now: datetime | None,
    *,
    wait: bool,
    work_out: Callable[[Chunk], chunks.Worked] = chunks.work_out,
) -> bool:
    claim = waiting.select_for_update(skip_locked=not wait, of=["self"], no_key=True)
    for last_try in (False, False, True):
        try:
            with transaction.atomic():
                if chunk := claim.order_by("first_account").first():
                    chunks.write(chunk, work_out(chunk), now=now or timezone.now())
                return chunk is not None
        except DatabaseError as error:
            # Another month's run corrected the same bill, first or at the same time; look again.
            is_deadlock = getattr(error.__cause__, "sqlstate", None) == _DEADLOCK
            if last_try or not (is_deadlock or isinstance(error, IntegrityError)):
                raise
            work_out = chunks.work_out
    return False


def _can_be_written_at_once(known: list[Chunk]) -> bool:
    """A chunk that was never drafted brings new bases, for which the others would wait."""
    return connection.vendor == "postgresql" and all(
        chunk.draft_digest and chunk.run.state == Run.State.ISSUING for chunk in known
    )


def _side_by_side(waiting: QuerySet[Chunk], now: datetime | None) -> Iterator[None]:
    """Other threads take chunks just as other workers would."""
    stopped = Event()

    def lane() -> None:
        while not stopped.is_set() and _work_one(waiting, now, wait=False):
            pass

    with ThreadPoolExecutor(ahead.THREADS) as pool:
        lanes = [ahead.apart(pool, lane) for _thread in range(ahead.THREADS)]
        try:
            while _work_one(waiting, now, wait=False):
                yield
        finally:
            stopped.set()
    for each in lanes:
        each.result()
    yield


def _reading_ahead(
    known: list[Chunk], waiting: QuerySet[Chunk], now: datetime | None
) -> Iterator[None]:
    """Work each chunk out before claiming it, so that the next need not wait for its writing."""
    seen = ((chunk, _others_writes()) for chunk in known)
    with closing(ahead.each(lambda both: _Early(*both, chunks.work_out(both[0])), seen)) as worked:
        for each in worked:
            if _work_one(waiting.filter(pk=each.chunk.pk), now, wait=False, work_out=each.or_again):
                yield


@dataclass(frozen=True)
class _Early:
    chunk: Chunk
    others_writes: int
    worked: chunks.Worked

    def or_again(self, claimed: Chunk) -> chunks.Worked:
        holds = self.others_writes == _others_writes() and _terms(claimed) == _terms(self.chunk)
        return self.worked if holds else chunks.work_out(claimed)


def _terms(chunk: Chunk) -> tuple[object, ...]:
    return chunk.state, chunk.draft_digest, chunk.run.month, chunk.run.holds_flagged


def _others_writes() -> int:
    """On SQLite nothing may change between a chunk's reading and its writing. On PostgreSQL it
    always could, and the next run corrects it."""
    if connection.vendor != "sqlite":
        return 0
    with connection.cursor() as cursor:
        cursor.execute("PRAGMA data_version")
        return int(cursor.fetchone()[0])
