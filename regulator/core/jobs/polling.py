"""Jobs with no broker: threads that take them straight from the database."""

import logging
import signal
from threading import Event, Thread

from django.db import Error, connection

from regulator.core.jobs import running
from regulator.core.models import Job

_SECONDS_BETWEEN_LOOKS = 0.5

logger = logging.getLogger(__name__)


def run_next() -> bool:
    """Run the oldest job that is waiting or whose process died. False if there is none."""
    unfinished = Job.objects.filter(state__in=running.UNFINISHED).order_by("pk")
    return any(running.run(job_id) for job_id in unfinished.values_list("pk", flat=True))


def work(*, jobs: int) -> None:
    """Run jobs until SIGTERM, and then finish those in hand."""
    logger.info("Waiting for jobs")
    stop = Event()
    signal.signal(signal.SIGTERM, lambda *_signal: stop.set())
    for thread in start_threads(count=jobs, until=stop):
        thread.join()


def start_threads(*, count: int, until: Event) -> list[Thread]:
    threads = [Thread(target=_poll, args=[until], daemon=True) for _ in range(count)]
    for thread in threads:
        thread.start()
    return threads


def _poll(until: Event) -> None:
    while not until.is_set():
        try:
            if run_next():
                continue
        except Error:
            logger.warning("The database is away")
            connection.close()
        until.wait(_SECONDS_BETWEEN_LOOKS)
    connection.close()
