"""The language and compression of every response."""

from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.middleware.locale import LocaleMiddleware

from regulator.core.display import dialects

_A_YEAR = 365 * 24 * 60 * 60
_TEXT = ("text/html", "text/css", "text/javascript", "application/json", "image/svg")


class Language(LocaleMiddleware):
    """`?lang=ar` on any address switches the language, and a cookie remembers it."""

    def process_request(self, request: Any) -> None:
        if "lang" in request.GET:
            # The admin's lists would take it for a filter.
            request.GET = request.GET.copy()
            chosen = request.GET.pop("lang")[-1]
            if chosen in dict(settings.LANGUAGES):
                request.chosen_language = request.COOKIES[settings.LANGUAGE_COOKIE_NAME] = chosen
        super().process_request(request)

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> Any:
        if chosen := getattr(request, "chosen_language", ""):
            response.set_cookie(
                settings.LANGUAGE_COOKIE_NAME,
                chosen,
                max_age=_A_YEAR,
                secure=request.is_secure(),
                httponly=True,
                samesite="Lax",
            )
        response.headers.setdefault("Content-Language", dialects.language())
        return super().process_response(request, response)


class CompressText(GZipMiddleware):
    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> Any:
        if response.status_code == 200 and response.get("Content-Type", "").startswith(_TEXT):
            return super().process_response(request, response)
        return response
