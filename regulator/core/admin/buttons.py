"""Routes and shows the buttons that a ModelAdmin declares with the decorators of `actions`."""

from functools import cached_property, partial
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.urls import URLPattern, path, reverse
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from regulator.core.admin.actions import Action, Button, admin_url, form_page
from regulator.core.audit import looks
from regulator.core.errors import Refused


class WithButtons(admin.ModelAdmin[Any]):
    @cached_property
    def _buttons(self) -> dict[str, Button]:
        return {
            name: member.button
            for owner in reversed(type(self).__mro__)
            for name, member in vars(owner).items()
            if isinstance(getattr(member, "button", None), Button)
        }

    def get_urls(self) -> list[URLPattern]:
        own = [
            path(
                f"{'<str:object_id>/' if button.on_row else ''}{name.replace('_', '-')}/",
                self.admin_site.admin_view(partial(self._press, name)),
                name=self._url_name(name),
            )
            for name, button in self._buttons.items()
        ]
        return own + super().get_urls()

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        """The links above a list or, given one, a row. Extend it to add plain links."""
        return [
            {
                "label": button.label,
                "primary": button.primary,
                "url": admin_url(row, name) if row else reverse(f"admin:{self._url_name(name)}"),
            }
            for name, button in self._buttons.items()
            if button.on_row == (row is not None)
            and request.user.has_perm(button.permission)
            and button.applies_to(row)
        ]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> Any:
        own = {
            "buttons": self.get_buttons(request),
            "title": capfirst(getattr(self, "menu_title", "") or self.opts.verbose_name_plural),
        }
        return super().changelist_view(request, own | (extra_context or {}))

    def render_change_form(self, request: HttpRequest, context: Any, *args: Any, **kw: Any) -> Any:
        context["reason"] = request.POST.get("_reason", "")
        if (row := context.get("original")) and row.pk is not None:
            context |= {"buttons": self.get_buttons(request, row), "title": str(row)}
            context["subtitle"] = None
            looks.note(row, by=request.user)
        return super().render_change_form(request, context, *args, **kw)

    def _url_name(self, name: str) -> str:
        return f"{self.opts.app_label}_{self.opts.model_name}_{name}"

    def _press(self, name: str, request: HttpRequest, object_id: str = "") -> HttpResponseBase:
        button = self._buttons[name]
        if not request.user.has_perm(button.permission):
            raise PermissionDenied
        row = self.get_object(request, object_id) if button.on_row else None
        if button.on_row and row is None:
            raise Http404
        back = admin_url(row) if row else reverse(f"admin:{self._url_name('changelist')}")
        subject = (request, row) if row else (request,)
        method = partial(getattr(self, name), *subject)
        try:
            if not button.applies_to(row):
                raise Refused(_("This cannot be done to the record as it now stands."))
            if not isinstance(button, Action):
                return method()
            return form_page(
                request,
                title=button.label,
                submit=method if button.form else lambda _form: method(),
                form=button.form or forms.Form,
                row=row,
                back=back,
                template=button.template,
                context={"opts": self.opts, "confirm": button.confirm}
                | (button.context(*subject) if button.context else {}),
            )
        except Refused as refusal:
            messages.error(request, str(refusal))
            return HttpResponseRedirect(back)
