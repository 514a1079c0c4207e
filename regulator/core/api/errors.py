"""Every refusal of the API is `{"error": "why"}`, with `fields` when it is about some of them."""

from collections.abc import Iterator
from typing import Any

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.views import exception_handler

from regulator.core.errors import Refused
from regulator.core.identity.throttle import TooMany
from regulator.core.serving.middleware.limits import too_large

_SCHEMA = {
    "type": "object",
    "required": ["error"],
    "properties": {"error": {"type": "string"}, "fields": {"type": "object"}},
}


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, TooMany):
        return Response({"error": str(error)}, 429, headers={"Retry-After": str(error.seconds)})
    if isinstance(error, RequestDataTooBig):
        return Response({"error": too_large(settings.DATA_UPLOAD_MAX_MEMORY_SIZE)}, 413)
    if isinstance(error, Refused):
        error = exceptions.ParseError(str(error))
    response = exception_handler(error, context)
    if response is None:
        return None
    if isinstance(error, exceptions.ValidationError):
        fields = {"fields": error.detail} if isinstance(error.detail, dict) else {}
        response.data = {"error": " ".join(_sentences(error.detail)), **fields}
    else:
        response.data = {"error": response.data["detail"]}
    return response


def _sentences(detail: Any) -> Iterator[str]:
    if isinstance(detail, dict):
        for name, inner in detail.items():
            yield from (f"{name}: {sentence}" for sentence in _sentences(inner))
    elif isinstance(detail, list):
        for inner in detail:
            yield from _sentences(inner)
    else:
        yield str(detail)


def describe(result: dict[str, Any], **_generator: Any) -> dict[str, Any]:
    """Add the refusals to each operation of the OpenAPI schema."""
    result["components"].setdefault("schemas", {})["Error"] = _SCHEMA
    content = {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}}
    for operations in result["paths"].values():
        for operation in operations.values():
            operation["responses"].setdefault("4XX", {"description": "Refused", "content": content})
    return result
