"""Much is registered by being imported, and importing it all takes longer than many commands do.

`django.setup()` loads everything, so a script or a server misses nothing. The command line
postpones that, and then loads what its command says that it needs.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from threading import RLock

from django.apps import apps
from django.contrib import admin


class Needs(IntEnum):
    """Each includes those before it."""

    # Enough to read and price. Whatever writes a record needs more.
    MODELS = 0
    # Each app's `register_hooks`: receivers, hooks, approvals, reports and kinds of import.
    HOOKS = 1
    # The admin, and with it the staff's pages, the trail's finders and the chores.
    EVERYTHING = 2


_lock = RLock()
_loaded = Needs.MODELS
_is_postponed = False


def load(needs: Needs = Needs.EVERYTHING) -> None:
    global _loaded
    with _lock:
        if _loaded < Needs.HOOKS <= needs:
            _loaded = Needs.HOOKS
            for app in apps.get_app_configs():
                if hasattr(app, "register_hooks"):
                    app.register_hooks()
        if _loaded < needs:
            _loaded = needs
            admin.autodiscover()


def load_unless_postponed() -> None:
    if not _is_postponed:
        load()


@contextmanager
def postponed() -> Iterator[None]:
    global _is_postponed
    _is_postponed = True
    try:
        yield
    finally:
        _is_postponed = False
