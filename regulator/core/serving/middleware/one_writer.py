"""On SQLite, keeps a thread of each process free while a long write makes other writers wait.

Otherwise every thread would soon be waiting, and even pages that only read would go unanswered.
"""

import sqlite3
import time
from collections.abc import Callable
from functools import partial
from threading import Lock
from typing import Any

from django.conf import settings
from django.core.exceptions import MiddlewareNotUsed
from django.db import OperationalError, connection
from django.http import HttpRequest, HttpResponseBase
from django.utils.translation import gettext as _

from regulator.core.serving.middleware.limits import refuse
from regulator.core.serving.middleware.proxies import Handler

# Anyone may wait this long, which is more than other pages' writes take.
SHORT_SECONDS = 2.0
_LONGEST_SECONDS = 120
_STEP_MILLISECONDS = 100
_RETRY_AFTER_SECONDS = 30


class Busy(Exception):
    """Not a database error, which Django's sessions would take for a deleted session."""


class KeepAThreadFree:
    def __init__(self, get_response: Handler) -> None:
        if connection.vendor != "sqlite" or not settings.WEB_THREADS:
            raise MiddlewareNotUsed
        self.get_response = get_response
        self._lock = Lock()
        self._places = settings.WEB_THREADS - 1
        self._long_waiters = 0

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        with connection.execute_wrapper(partial(self._patiently, request)):
            response = self.get_response(request)
        return _busy(request) if getattr(request, "found_busy", False) else response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponseBase | None:
        return _busy(request) if isinstance(error, Busy) else None

    def _patiently(self, request: Any, execute: Callable[..., Any], *statement: Any) -> Any:
        sql = statement[0].lstrip()
        is_first_write = not connection.connection.in_transaction and sql.startswith(
            ("BEGIN IMMEDIATE", "INSERT", "UPDATE", "DELETE")
        )
        (patience,) = _pragma("busy_timeout") if is_first_write else (0,)
        if patience <= _STEP_MILLISECONDS:
            # It will not wait, or its caller has chosen not to.
            return execute(*statement)
        _pragma(f"busy_timeout = {_STEP_MILLISECONDS}")
        try:
            return self._waiting(partial(execute, *statement))
        except Busy:
            request.found_busy = True
            raise
        finally:
            _pragma(f"busy_timeout = {patience}")

    def _waiting(self, attempt: Callable[[], Any]) -> Any:
        began, has_place = time.monotonic(), False
        try:
            while time.monotonic() < began + _LONGEST_SECONDS:
                try:
                    return attempt()
                except OperationalError as error:
                    if getattr(error.__cause__, "sqlite_errorcode", 0) != sqlite3.SQLITE_BUSY:
                        raise
                with self._lock:
                    is_long = self._long_waiters or time.monotonic() > began + SHORT_SECONDS
                    if is_long and not has_place:
                        if self._long_waiters >= self._places:
                            break
                        self._long_waiters, has_place = self._long_waiters + 1, True
            raise Busy
        finally:
            with self._lock:
                self._long_waiters -= has_place


def _pragma(text: str) -> Any:
    return connection.connection.execute(f"PRAGMA {text}").fetchone()


def _busy(request: HttpRequest) -> HttpResponseBase:
    cause = _("We are busy with a large piece of work. Try again in a minute.")
    response = refuse(request, cause, status=503, template="503.html")
    response["Retry-After"] = _RETRY_AFTER_SECONDS
    return response
