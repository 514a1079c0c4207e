"""What each of the web server's processes does first. Importable before Django is set up."""

import multiprocessing
import os
from threading import Thread
from typing import Any

import django
from django.core.servers.basehttp import get_internal_wsgi_application
from django.urls import get_resolver


def load() -> Any:
    Thread(target=_end_with_parent, daemon=True).start()
    django.setup()
    # Imports every view now, rather than while the first visitor waits.
    get_resolver().check()
    return get_internal_wsgi_application()


def _end_with_parent() -> None:
    """If the server is killed outright, its processes must not go on holding the port."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
