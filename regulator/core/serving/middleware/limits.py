"""Turns away what is too frequent, too large or unreadable, before any view works on it."""

from django.conf import settings
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from regulator.core.errors import Refused
from regulator.core.files.limits import MAX_UPLOAD_BYTES, MIB
from regulator.core.identity import throttle, tokens
from regulator.core.serving.middleware.proxies import Handler

MAX_PUBLIC_BYTES = 64 * MIB


class Limits:
    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response
        self.rate = throttle.Batched("requests", limit=settings.REQUESTS_PER_MINUTE, seconds=60)

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        try:
            if self.rate.limit:
                self.rate.check(throttle.address_of(request))
        except throttle.TooMany as refusal:
            return _too_many(request, refusal)
        if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
            return refuse(request, _("The address holds a character that is not allowed."))
        length = request.META.get("CONTENT_LENGTH") or ""
        if length.isdecimal() and int(length) > MAX_PUBLIC_BYTES:
            limit = MAX_UPLOAD_BYTES if _is_staff(request) else MAX_PUBLIC_BYTES
            if int(length) > limit:
                return refuse(request, too_large(limit), status=413)
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, throttle.TooMany):
            return _too_many(request, error)
        return refuse(request, str(error)) if isinstance(error, Refused) else None


def too_large(limit: int) -> str:
    return _("What you sent is larger than the limit of %(limit)s MB.") % {"limit": limit // MIB}


def refuse(
    request: HttpRequest, cause: str, *, status: int = 400, template: str = "400.html"
) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"error": cause}, status=status)
    return render(request, template, {"cause": cause}, status=status)


def _too_many(request: HttpRequest, refusal: throttle.TooMany) -> HttpResponse:
    response = refuse(request, str(refusal), status=429, template="429.html")
    response["Retry-After"] = refusal.seconds
    return response


def _is_staff(request: HttpRequest) -> bool:
    secret = request.headers.get("Authorization", "").rpartition(" ")[2]
    return request.user.is_authenticated or tokens.find(secret) is not None
