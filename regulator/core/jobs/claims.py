"""A job is claimed by holding a lock that dies with its holder, so no lease has to run out."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path

from django.core.files import locks
from django.db import Error, connection

_LOCK_SPACE = 0x6A6F62


def claim(job_id: int) -> AbstractContextManager[bool]:
    """Holds the job if nobody else does, and says whether it got it."""
    return _advisory_lock(job_id) if connection.vendor == "postgresql" else _file_lock(job_id)


@contextmanager
def _advisory_lock(job_id: int) -> Iterator[bool]:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_try_advisory_lock(%s, %s)", [_LOCK_SPACE, job_id])
        (held,) = cursor.fetchone()
    try:
        yield held
    finally:
        if held:
            with suppress(Error), connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s, %s)", [_LOCK_SPACE, job_id])


@contextmanager
def _file_lock(job_id: int) -> Iterator[bool]:
    folder = Path(f"{connection.settings_dict['NAME']}-locks")
    folder.mkdir(exist_ok=True)
    with (folder / str(job_id)).open("wb") as file:
        yield locks.lock(file, locks.LOCK_EX | locks.LOCK_NB)
