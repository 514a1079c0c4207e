"""The page that asks one question."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from regulator.core.errors import Refused
from regulator.core.identity.throttle import TooMany
from subsidies.portal.views import interruptions


def posted(request: HttpRequest) -> Any:
    """The answers, unless the form came only to be shown again in another language."""
    return (
        request.POST
        if request.method == "POST" and interruptions.SWITCH not in request.POST
        else None
    )


def answered(request: HttpRequest, name: str) -> Any:
    """The query, if it answers this question. `asked` tells an empty answer from none."""
    return request.GET if name in request.GET or request.GET.get("asked") == name else None


def question(
    request: HttpRequest, form: forms.Form, *, template: str = "question", **context: Any
) -> HttpResponse:
    """`carried` makes it a GET form that hands on those earlier answers."""
    interruptions.restore(request, form)
    context |= {"form": form, "field": form.visible_fields()[0]}
    context["keeps_typing"] = not context.get("by_get")
    status = 429 if form.has_error("__all__", "too-many") else 200
    return render(request, f"subsidies/portal/{template}.html", context, status=status)


@contextmanager
def refusals_on(form: forms.Form, field: str | None = None) -> Iterator[None]:
    """Turns a refusal into an error on the form, which keeps what was typed."""
    try:
        yield
    except TooMany as refusal:
        form.add_error(None, forms.ValidationError(str(refusal), code="too-many"))
    except Refused as refusal:
        form.add_error(field, str(refusal))
