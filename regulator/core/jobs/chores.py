"""Small work that `serve` does every so often, once among however many servers there are."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress

from django.core.management import call_command
from django.db import connection

from regulator.core.identity import throttle

Chore = Callable[[], object]

_SECONDS_BETWEEN_LOOKS = 20
_chores: list[tuple[Chore, int]] = []

logger = logging.getLogger(__name__)


def every(*, seconds: int) -> Callable[[Chore], Chore]:
    """Register a function of no arguments. Its module must be one that the pages import."""

    def add(chore: Chore) -> Chore:
        _chores.append((chore, seconds))
        return chore

    return add


def run_due() -> None:
    for chore, seconds in _chores:
        name = f"{chore.__module__}.{chore.__name__}"
        try:
            with suppress(throttle.TooMany):
                throttle.check("chore", name, limit=1, seconds=seconds)
                chore()
        except Exception:
            logger.exception("The chore %s failed", name)


def keep_running() -> None:
    while True:
        time.sleep(_SECONDS_BETWEEN_LOOKS)
        run_due()
        connection.close()


@every(seconds=60 * 60)
def _forget_what_expired() -> None:
    call_command("clearsessions")
    throttle.forget_expired()
