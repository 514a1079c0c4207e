"""How a process takes memory from the system."""

import ctypes
import os
import sys
from contextlib import suppress

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD, _M_ARENA_MAX = -1, -3, -8
_LARGEST_REUSED = 2**25
_MOST_THREADS = 4


def limit_reservations() -> None:
    """Call before numpy or polars is imported. What the operator has set is left alone.

    glibc reserves 64 MB for each thread, and those libraries start several threads a core. Under
    a 1 GB cap on address space, that alone would abort a process that uses a fifth of it.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("POLARS_MAX_THREADS", str(min(os.cpu_count() or 1, _MOST_THREADS)))
    os.environ.setdefault("_RJEM_MALLOC_CONF", "narenas:2")
    _tell_glibc(_M_ARENA_MAX, 1, unless_set="MALLOC_ARENA_MAX")


def reuse_between_batches() -> None:
    """For a command that works through batches and ends. Otherwise glibc gives each batch's arrays
    back to the system, and pays for every page again in the next."""
    _tell_glibc(_M_MMAP_THRESHOLD, _LARGEST_REUSED, unless_set="MALLOC_MMAP_THRESHOLD_")
    _tell_glibc(_M_TRIM_THRESHOLD, 2 * _LARGEST_REUSED, unless_set="MALLOC_TRIM_THRESHOLD_")


def _tell_glibc(option: int, value: int, *, unless_set: str) -> None:
    if sys.platform == "linux" and unless_set not in os.environ:
        with suppress(AttributeError, OSError):
            ctypes.CDLL(None).mallopt(option, value)
