"""A second connection, in a thread, for what happens while a transaction is open."""

from concurrent.futures import ThreadPoolExecutor

from django.db import connection, transaction

from tests.support.installation import wait_until

_WAITING = """
    SELECT count(*) FROM pg_locks
    WHERE NOT granted AND pg_backend_pid() = ANY(pg_blocking_pids(pid))"""


def meanwhile(work):
    """Start it in a transaction of its own, and return its future."""

    def apart():
        try:
            with transaction.atomic():
                return work()
        finally:
            connection.close()

    pool = ThreadPoolExecutor(1)
    future = pool.submit(apart)
    pool.shutdown(wait=False)
    return future


def held_up(work):
    """The same, once PostgreSQL says that it is waiting for us."""

    def is_waiting():
        with connection.cursor() as cursor:
            cursor.execute(_WAITING)
            return cursor.fetchone()[0] or future.done()

    future = meanwhile(work)
    wait_until(is_waiting)
    assert not future.done(), future.result()
    return future
