"""What each of the web server's processes does first. Importable before Django is set up."""

import gc
import multiprocessing
import os
from contextlib import suppress
from threading import Thread
from typing import Any

import django
from django.conf import settings
from django.db import Error, connection
from django.urls import reverse
from django.utils.module_loading import import_string


def load() -> Any:
    Thread(target=_end_with_parent, daemon=True).start()
    django.setup()
    application = import_string(settings.WSGI_APPLICATION)
    _warm_up()
    # What is loaded by now stays, so the collector need not walk it again in mid-request.
    gc.freeze()
    gc.set_threshold(20_000)
    return application


def _warm_up() -> None:
    """Import every view and load the law now, rather than while the first visitor waits."""
    reverse("healthz")
    with suppress(Error):
        for name in settings.WARM_UP:
            import_string(name)()
    connection.close()


def _end_with_parent() -> None:
    """If the server is killed outright, its processes must not go on holding the port."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
