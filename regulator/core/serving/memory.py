"""Keeping a process's address space near what it really uses."""

import ctypes
import os
import sys
from contextlib import suppress

_M_ARENA_MAX = -8
_MOST_THREADS = 4


def limit_reservations() -> None:
    """Call before numpy or polars is imported. What the operator has set is left alone.

    glibc reserves 64 MB for each thread, and those libraries start several threads a core. Under
    a 1 GB cap on address space, that alone would abort a process that uses a fifth of it.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("POLARS_MAX_THREADS", str(min(os.cpu_count() or 1, _MOST_THREADS)))
    os.environ.setdefault("_RJEM_MALLOC_CONF", "narenas:2")
    if sys.platform == "linux" and "MALLOC_ARENA_MAX" not in os.environ:
        with suppress(AttributeError, OSError):
            ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
