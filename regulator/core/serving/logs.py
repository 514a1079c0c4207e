"""Logs as one JSON object a line, holding nothing about any person.

So a request is named by its route's pattern, never its address, and an exception by its type and
stack, never its message, which may quote the data at fault.
"""

import json
import logging
import time
import traceback
from datetime import UTC, datetime
from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

from regulator.core.serving.middleware.proxies import Handler

logger = logging.getLogger("regulator.requests")


def is_for_operators() -> bool:
    """Not so on a newcomer's own terminal, where the demo says only what goes wrong, in words."""
    return not settings.DEMO or bool(settings.PUBLIC_URL)


class Console(logging.StreamHandler):
    def emit(self, record: logging.LogRecord) -> None:
        if record.levelno >= logging.WARNING or is_for_operators():
            super().emit(record)


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": record.getMessage(),
            **getattr(record, "facts", {}),
        }
        if isinstance(request := getattr(record, "request", None), HttpRequest):
            line |= {"message": "request failed", **_describe(request)}
        if record.exc_info and (error := record.exc_info[1]):
            line["error"] = repr(error) if settings.DEBUG else type(error).__name__
            line["stack"] = [
                f"{frame.filename}:{frame.lineno} {frame.name}"
                for frame in traceback.extract_tb(error.__traceback__)
            ]
        if is_for_operators():
            return json.dumps(line, ensure_ascii=False)
        return " ".join(str(line[key]) for key in ("message", "route", "error") if line.get(key))


def log_requests(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        started = time.perf_counter()
        response = get_response(request)
        spent = round((time.perf_counter() - started) * 1000)
        facts = _describe(request) | {"status": response.status_code, "ms": spent}
        logger.info("request", extra={"facts": facts})
        return response

    return middleware


def _describe(request: HttpRequest) -> dict[str, Any]:
    match = request.resolver_match
    return {"method": request.method, "route": f"/{match.route}" if match else None}
