"""Errands that a page starts and must not wait for, such as sending a message."""

import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from threading import BoundedSemaphore

from django.conf import settings
from django.db import close_old_connections

logger = logging.getLogger(__name__)


class Courier:
    """Works in threads of its own, so that no page waits for another server or shows that it did.

    Errands live in this process alone. Whatever must not be lost is stored first.
    """

    def __init__(self, name: str, *, threads: int, backlog: int = 500) -> None:
        self._name = name
        self._pool = ThreadPoolExecutor(threads, thread_name_prefix=name)
        self._room = BoundedSemaphore(threads + backlog)

    def run(self, errand: Callable[[], object]) -> bool:
        """False if the errand was turned away, because too many are waiting."""
        if settings.JOBS_INLINE:
            errand()
        elif self._room.acquire(blocking=False):
            self._pool.submit(self._run, errand)
        else:
            logger.warning("Too many %s are waiting to be sent; one was turned away", self._name)
            return False
        return True

    def _run(self, errand: Callable[[], object]) -> None:
        try:
            # As at the start of a request: connecting anew would cost more than the errand.
            close_old_connections()
            errand()
        except Exception as error:
            logger.error("One of the %s could not be sent (%s)", self._name, type(error).__name__)
        finally:
            self._room.release()
