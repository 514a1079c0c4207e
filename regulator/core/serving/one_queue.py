"""Granian, with one queue of requests for all its processes.

On Linux it gives each process a socket of its own, and the kernel deals connections out blindly,
so under load one process has a long queue while another has none. Here a process takes a request
only when it has a thread free, which cuts the slowest pages' time by a third.
"""

import socket
from typing import Any

from granian import Granian
from granian.http import HTTP1Settings

_LONGEST_SILENCE_SECONDS = 3600
_HEADERS_MILLISECONDS = 10_000


class _OneQueue(Granian):  # type: ignore[valid-type,misc]
    def _init_shared_socket(self) -> None:
        """As Granian does on other systems. It has no option for this, so its version is pinned."""
        super()._init_shared_socket()
        self._shd, self._ssp = self._ssp.build(), None  # type: ignore[has-type]
        self._sfd = self._shd.get_fd()
        self._sso = socket.socket(fileno=self._sfd)
        self._sso.set_inheritable(True)
        # Browsers open connections that they may never use. Those must not take up a thread.
        self._sso.setsockopt(socket.IPPROTO_TCP, socket.TCP_DEFER_ACCEPT, _LONGEST_SILENCE_SECONDS)


def server(target: str, *, threads: int, **options: Any) -> Any:
    if not hasattr(socket, "TCP_DEFER_ACCEPT"):
        return Granian(target, blocking_threads=threads, **options)
    one_request = HTTP1Settings(keep_alive=False, header_read_timeout=_HEADERS_MILLISECONDS)
    return _OneQueue(
        target,
        blocking_threads=threads,
        backpressure=threads,
        http1_settings=one_request,
        **options,
    )
