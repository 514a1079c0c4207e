"""Buttons on a row or a list that lead to a page of their own."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from django import forms
from django.contrib import messages
from django.db import models
from django.http import HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.urls import reverse
from django_stubs_ext import StrOrPromise

from regulator.core.admin.scoping import limit_choices
from regulator.core.display.site import render_page
from regulator.core.errors import Refused

Method = TypeVar("Method", bound=Callable[..., Any])
Outcome = HttpResponseBase | models.Model | StrOrPromise | None


class ActionForm(forms.Form):
    """A form that knows who is asking, and about which row."""

    def __init__(self, *args: Any, user: Any = None, row: Any = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.user, self.row = user, row


@dataclass(frozen=True)
class Button:
    """Decorates a method of a ModelAdmin. `when(row)` says which rows get the button."""

    label: StrOrPromise
    permission: str = field(kw_only=True)
    when: Callable[[Any], bool] | None = field(default=None, kw_only=True)
    primary: bool = field(default=False, kw_only=True)
    on_row = False

    def __call__(self, method: Method) -> Method:
        method.button = self  # type: ignore[attr-defined]
        return method

    def applies_to(self, row: models.Model | None) -> bool:
        return self.when is None or self.when(row)


@dataclass(frozen=True)
class Action(Button):
    """A button that asks first: the method is called on POST, once its form is valid."""

    form: type[forms.BaseForm] | None = field(default=None, kw_only=True)
    confirm: StrOrPromise = field(default="", kw_only=True)
    template: str = field(default="admin/form_page.html", kw_only=True)
    context: Callable[..., dict[str, Any]] | None = field(default=None, kw_only=True)


class row_page(Button):
    """`method(request, row)` is a plain view."""

    on_row = True


class list_action(Action):
    """`method(request)`, or `method(request, form)` if there is a form, returns an Outcome."""


class row_action(Action):
    """`method(request, row)`, or `method(request, row, form)`, returns an Outcome."""

    on_row = True


def form_page(
    request: HttpRequest,
    *,
    title: StrOrPromise,
    submit: Callable[[Any], Outcome],
    form: type[forms.BaseForm] = forms.Form,
    row: models.Model | None = None,
    back: str = "",
    template: str = "admin/form_page.html",
    context: dict[str, Any] | None = None,
) -> HttpResponseBase:
    """Show a form, and call `submit` with it once it is valid.

    `submit` returns a response, a row to go to, or a message to show on going `back`. If it
    raises Refused, the form comes back with the message and with what was typed.
    """
    options: dict[str, Any] = {"initial": request.GET.dict()}
    if request.method == "POST":
        options = {"data": request.POST, "files": request.FILES}
    if issubclass(form, ActionForm):
        options |= {"user": request.user, "row": row}
    asked = form(**options)
    limit_choices(asked, to=request.user)
    if asked.is_valid():
        try:
            return _respond(request, submit(asked), back=back or request.path)
        except Refused as refusal:
            asked.add_error(None, str(refusal))
    shown = {"title": title, "form": asked, "original": row, "back": back}
    return render_page(request, template, shown | (context or {}))


def admin_url(row: models.Model, page: str = "change") -> str:
    """The address of a row's page, or of one of its actions, by the method's name."""
    return reverse(f"admin:{row._meta.app_label}_{row._meta.model_name}_{page}", args=[row.pk])


def _respond(request: HttpRequest, outcome: Outcome, *, back: str) -> HttpResponseBase:
    if isinstance(outcome, HttpResponseBase):
        return outcome
    if isinstance(outcome, models.Model):
        return HttpResponseRedirect(admin_url(outcome))
    if outcome:
        messages.success(request, str(outcome))
    return HttpResponseRedirect(back)
