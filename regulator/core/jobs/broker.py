"""Jobs on Celery. A message holds only a job's number, so one lost or doubled does no harm."""

import logging
import os
import socket
import time
from functools import partial
from threading import Thread
from typing import Any

from celery import Celery, signals
from django.db import connection
from kombu.exceptions import OperationalError

from regulator.core.jobs import running
from regulator.core.jobs.claims import claim
from regulator.core.jobs.couriers import Courier
from regulator.core.models import Job

_SECONDS_BETWEEN_SWEEPS = 2

logger = logging.getLogger(__name__)
_courier = Courier("jobs", threads=1, backlog=20)
app = Celery("mizan")
app.config_from_object("django.conf:settings", namespace="CELERY")


@app.task(name="mizan.run_job", acks_late=True, reject_on_worker_lost=True, ignore_result=True)
def run_job(job_id: int) -> None:
    try:
        running.run(job_id)
    finally:
        connection.close()


def send(job_id: int) -> None:
    """Returns at once, since a frozen broker takes connections and never answers. If the word is
    lost, the workers' sweep finds the job."""
    _courier.run(partial(_send, job_id))


def _send(job_id: int) -> None:
    try:
        run_job.apply_async([job_id], retry=False)
    except OperationalError:
        logger.warning("The broker is away; job %s will be sent when it is back", job_id)


def send_strays() -> None:
    """With the queue empty, a job that nobody holds has lost its worker or its message."""
    unfinished = Job.objects.filter(state__in=running.UNFINISHED).order_by("pk")
    job_ids = list(unfinished.values_list("pk", flat=True))
    if not job_ids or _queue_length():
        return
    for job_id in job_ids:
        with claim(job_id) as is_free:
            pass
        if is_free:
            _send(job_id)


def _queue_length() -> int:
    with app.connection_for_read() as broker:
        broker.ensure_connection(max_retries=0)
        queue = app.amqp.queues[app.conf.task_default_queue](broker.default_channel)
        return queue.queue_declare().message_count


def _sweep() -> None:
    while True:
        try:
            send_strays()
        except Exception as error:
            logger.warning("The database or the broker is away (%s)", type(error).__name__)
            connection.close()
        time.sleep(_SECONDS_BETWEEN_SWEEPS)


@signals.worker_ready.connect
def _start_sweeping(**_signal: Any) -> None:
    logger.info("Waiting for jobs")
    Thread(target=_sweep, name="sweeper", daemon=True).start()


@signals.setup_logging.connect
def _keep_our_logging(**_signal: Any) -> None:
    """Celery leaves logging alone when this signal has a listener."""


def work(*, jobs: int) -> None:
    """Run jobs until stopped. In threads, because the numerical libraries do not survive a fork."""
    name = f"mizan-{os.getpid()}@{socket.gethostname()}"
    app.Worker(
        hostname=name,
        pool_cls="threads",
        concurrency=jobs,
        quiet=True,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    ).start()
