"""The web server: worker processes for pages and, in the parent, threads for jobs."""

import logging
import multiprocessing
import os
import socket
import sys
import time
from contextlib import suppress
from copy import deepcopy
from threading import Event, Thread

from django.conf import settings
from django.core import checks
from django.db import connection
from django.urls import get_resolver
from django.utils.translation import gettext as _
from granian.constants import HTTPModes, Interfaces
from granian.log import LogLevels

from regulator.core.errors import Unusable
from regulator.core.jobs import chores, polling
from regulator.core.serving import health, one_queue, web_process

USUAL_PROCESSES = min(os.cpu_count() or 1, 4)
USUAL_JOBS = 2
USUAL_THREADS = 3

logger = logging.getLogger(__name__)


def serve(
    *,
    host: str = "127.0.0.1",
    port: int = 8000,
    processes: int = USUAL_PROCESSES,
    threads: int = USUAL_THREADS,
    jobs: int = USUAL_JOBS,
    demo: bool = False,
) -> None:
    """Serve until interrupted. The processes read their settings afresh from the environment."""
    health.require_current_tables()
    health.require_guards()
    if faults := checks.run_checks(tags=["messages"]):
        raise Unusable(" ".join(each.msg for each in faults))
    connection.close()
    # Imports the views, and with them the chores that they rely on.
    get_resolver().check()
    if demo:
        settings.DEMO, os.environ["MIZAN_DEMO"] = True, "true"
    os.environ["MIZAN_WEB_THREADS"] = str(threads)
    address = require_free_port(host=host, port=port)
    # A fork would inherit this process's threads' locks and its database connections.
    multiprocessing.set_start_method("spawn", force=True)
    server = one_queue.server(
        settings.WSGI_APPLICATION,
        address=address,
        port=port,
        interface=Interfaces.WSGI,
        http=HTTPModes.http1,
        websockets=False,
        workers=processes,
        threads=threads,
        respawn_failed_workers=True,
        workers_kill_timeout=10,
        log_level=LogLevels.error,
        log_dictconfig=deepcopy(settings.LOGGING),
    )
    if not settings.CELERY_BROKER_URL:
        polling.start_threads(count=jobs, until=Event())
    Thread(target=chores.keep_running, daemon=True).start()
    Thread(target=_announce, args=[address, port], daemon=True).start()
    server.serve(target_loader=web_process.load, wrap_loader=False)


def require_free_port(*, host: str, port: int) -> str:
    """The address to listen on. The server itself would share a taken port without a word."""
    try:
        family, *_kind, where = socket.getaddrinfo(
            host, port, socket.AF_INET6 if ":" in host else socket.AF_INET
        )[0]
        if not 0 < port < 2**16:
            raise OverflowError(_("a port is a number from 1 to 65535"))
        with socket.create_server(where, family=family):
            return str(where[0])
    except (OSError, OverflowError) as error:
        raise Unusable(
            _("Cannot listen on %(host)s, port %(port)s: %(cause)s. Choose another with --port.")
            % {"host": host, "port": port, "cause": error}
        ) from error


def _announce(address: str, port: int) -> None:
    while True:
        with suppress(OSError), socket.create_connection((address, port), timeout=1):
            break
        time.sleep(0.1)
    url = f"http://[{address}]:{port}/" if ":" in address else f"http://{address}:{port}/"
    if sys.stderr.isatty():
        print(_("Serving on %(url)s. Press Ctrl+C to stop.") % {"url": url}, file=sys.stderr)
    else:
        logger.info("Serving on %s", url)
