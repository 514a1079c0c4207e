"""The base of a draft's parts. Each is edited in a form of its own, reached from the draft."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _

from regulator.core.access.access import visible
from regulator.core.admin.actions import admin_url
from tariffs.admin.base import LawAdmin
from tariffs.drafting import publishing
from tariffs.models import Article, Publishable, Version


class PartAdmin(LawAdmin):
    """A new part is added at `add/?of=ID`, with the id of its draft."""

    parent_field = "version"
    suits_riders = False
    change_form_template = "tariffs/admin/part_form.html"
    list_select_related = ["version__category", "version__rider"]

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        return ["__str__", self.parent_field]

    def parent(self, request: Any, part: Any = None) -> Any:
        if part is not None and part.pk:
            return _specific(getattr(part, self.parent_field))
        if not hasattr(request, "draft"):
            model: Any = self.opts.get_field(self.parent_field).related_model
            number = request.GET.get("of", "")
            if not (number.isdecimal() and len(number) < 19):
                return None
            rows = visible(model._base_manager.filter(pk=number), to=request.user)
            request.draft = _specific(rows.first())
        return request.draft

    def has_add_permission(self, request: HttpRequest) -> bool:
        draft = self.parent(request)
        suits = self.suits_riders or not getattr(draft, "is_rider", False)
        return super().has_add_permission(request) and _is_draft(draft) and suits

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        is_open = obj is None or _is_draft(self.parent(request, obj))
        return super().has_change_permission(request, obj) and is_open

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        is_open = obj is None or _is_draft(self.parent(request, obj))
        return super().has_delete_permission(request, obj) and is_open

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> Any:
        part = self.get_object(request, object_id)
        if part is None:
            raise Http404
        if self.has_change_permission(request, part):
            return super().change_view(request, object_id, *args, **kwargs)
        if request.method == "POST" or not self.has_view_permission(request, part):
            raise PermissionDenied
        return HttpResponseRedirect(admin_url(self.parent(request, part)))

    def get_form(self, request: HttpRequest, obj: Any = None, *args: Any, **kwargs: Any) -> Any:
        model, known = self.model, {self.parent_field: self.parent(request, obj)}

        class PartForm(super().get_form(request, obj, *args, **kwargs)):  # type: ignore[misc]
            def __init__(self, *args: Any, instance: Any = None, **kwargs: Any) -> None:
                super().__init__(*args, instance=instance or model(**known), **kwargs)

        return PartForm

    def get_changeform_initial_data(self, request: HttpRequest) -> dict[str, Any]:
        draft = self.parent(request)
        if not isinstance(draft, Version):
            return {"article": draft.article_id}
        return {"article": Article.objects.filter(decree=draft.decree_id).first()}

    def save_model(self, request: Any, obj: Any, form: Any, change: bool) -> None:
        publishing.begin_editing(_specific(getattr(obj, self.parent_field)), actor=request.user)
        super().save_model(request, obj, form, change)

    def delete_model(self, request: Any, obj: Any) -> None:
        request.draft = _specific(getattr(obj, self.parent_field))
        publishing.begin_editing(request.draft, actor=request.user)
        super().delete_model(request, obj)

    def render_change_form(self, request: HttpRequest, context: Any, *args: Any, **kw: Any) -> Any:
        draft = self.parent(request, context.get("original"))
        context |= {"draft": draft, "draft_opts": draft._meta, "show_save_and_continue": False}
        context["show_save_and_add_another"] = context.get("original") is None
        return super().render_change_form(request, context, *args, **kw)

    def response_add(self, request: HttpRequest, obj: Any, *_args: Any) -> HttpResponse:
        messages.success(request, _("Saved."))
        if "_addanother" in request.POST:
            return HttpResponseRedirect(request.get_full_path())
        return HttpResponseRedirect(admin_url(self.parent(request, obj)))

    def response_change(self, request: HttpRequest, obj: Any) -> HttpResponse:
        return self.response_add(request, obj)

    def response_delete(self, request: Any, *_args: Any) -> HttpResponse:
        messages.success(request, _("Removed."))
        return HttpResponseRedirect(admin_url(request.draft))


def _specific(item: Any) -> Any:
    return item.specific if isinstance(item, Version) else item


def _is_draft(item: Publishable | None) -> bool:
    return item is not None and item.is_draft
