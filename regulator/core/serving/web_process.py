"""What each of the web server's processes does first. Importable before Django is set up."""

import gc
import multiprocessing
import os
import time
from contextlib import suppress
from threading import Thread, local
from typing import Any

import django
from django.conf import settings
from django.core.servers.basehttp import get_internal_wsgi_application
from django.core.signals import request_started
from django.db import Error, connection
from django.urls import get_resolver
from django.utils.module_loading import import_string

_connection_check = local()


def load() -> Any:
    Thread(target=_end_with_parent, daemon=True).start()
    django.setup()
    application = get_internal_wsgi_application()
    _warm_up()
    request_started.connect(_trust_recent_check)
    # What is loaded by now stays, so the collector need not walk it again in mid-request.
    gc.freeze()
    gc.set_threshold(20_000)
    return application


def _warm_up() -> None:
    """Import every view and load the law now, rather than while the first visitor waits."""
    get_resolver().check()
    with suppress(Error):
        for name in settings.WARM_UP:
            import_string(name)()
    connection.close()


def _trust_recent_check(**_signal: Any) -> None:
    """Django tests the database connection before every request. Once a second is enough."""
    now = time.monotonic()
    if now < getattr(_connection_check, "holds_until", 0):
        connection.health_check_done = True
    else:
        # Made now, since a request that needs no database would leave it unmade.
        connection.close_if_health_check_failed()
        _connection_check.holds_until = now + 1


def _end_with_parent() -> None:
    """If the server is killed outright, its processes must not go on holding the port."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
