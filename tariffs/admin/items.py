"""A version, value or set of conditions as a page to read, and several of them as a batch.

A page works on several items at once when its address adds `?with=ID,ID`.
"""

from collections.abc import Callable, Sequence
from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import Http404, HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from regulator.core.admin.actions import admin_url, form_page
from regulator.core.display import display
from regulator.core.display.site import render_page
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry
from tariffs.admin import standing
from tariffs.admin.base import LawAdmin
from tariffs.admin.standing import status_tag
from tariffs.drafting import checks, describing, examples, publishing
from tariffs.models import Example, Publishable
from tariffs.register import register, succession, timelines

Consequence = Callable[[HttpRequest, Sequence[Publishable]], str | None]
_CONSEQUENCES: list[Consequence] = []

MOST_AT_ONCE = 1000


def consequence(render: Consequence) -> Consequence:
    """Lets an app above this one show, on an item's pages, what it does to that app's records."""
    _CONSEQUENCES.append(render)
    return render


def batch_url(items: Sequence[models.Model], page: str) -> str:
    others = ",".join(str(item.pk) for item in items[1:])
    return admin_url(items[0], page) + (f"?with={others}" if others else "")


class ItemAdmin(LawAdmin):
    """An item opens as a page to read. Its form, and its parts', are a button away."""

    # The pages whose buttons stand beside the item's figures, not at the top.
    figure_pages: Sequence[str] = ()

    @admin.display(description=_("status"), ordering="status")
    def state(self, item: Publishable) -> str:
        return status_tag(item)

    @admin.display(description=_("first day"), ordering="start_date")
    def first_day(self, item: Publishable) -> str:
        return display.day(item.start_date)

    def get_changelist_instance(self, request: HttpRequest) -> Any:
        changelist = super().get_changelist_instance(request)
        standing.fetch_standings(changelist.result_list)
        return changelist

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_change_permission(request, obj) and (obj is None or obj.is_draft)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_delete_permission(request, obj) and (obj is None or obj.is_draft)

    def save_model(self, request: Any, obj: Any, form: Any, change: bool) -> None:
        if change:
            publishing.begin_editing(self.model.objects.get(pk=obj.pk), actor=request.user)
        elif obj.end_date is None:
            obj.end_date = succession.safe_end(obj)
            say_where_they_end(request, [obj])
        super().save_model(request, obj, form, change)
        obj.editors.add(request.user)

    def delete_model(self, request: Any, obj: Any) -> None:
        publishing.begin_editing(obj, actor=request.user)
        super().delete_model(request, obj)

    def response_post_save_add(self, request: HttpRequest, obj: Any) -> HttpResponseRedirect:
        return HttpResponseRedirect(admin_url(obj))

    response_post_save_change = response_post_save_add

    def render_change_form(self, request: HttpRequest, context: Any, *args: Any, **kw: Any) -> Any:
        context |= {"show_save_and_continue": False, "show_save_and_add_another": False}
        response = super().render_change_form(request, context, *args, **kw)
        response.context_data |= {"buttons": [], "is_settled": False}
        return response

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        return sorted(super().get_buttons(request, row), key=lambda button: not button["primary"])

    def chosen(self, request: HttpRequest, item: Any) -> list[Any]:
        ids = {text for text in request.GET.get("with", "").split(",") if text} - {str(item.pk)}
        if len(ids) >= MOST_AT_ONCE:
            raise Refused(_("Choose at most %(limit)s at a time.") % {"limit": MOST_AT_ONCE})
        if not all(text.isdecimal() and len(text) < 19 for text in ids):
            raise Http404
        others = list(self.get_queryset(request).filter(pk__in=ids).order_by("start_date", "pk"))
        if len(others) < len(ids):
            raise Http404
        if len({timelines.jurisdiction_of(each) for each in (item, *others)}) > 1:
            raise Refused(_("These choices belong to different jurisdictions."))
        return [item, *others]

    def batch_form(
        self, request: HttpRequest, items: Sequence[Any], **page: Any
    ) -> HttpResponseBase:
        """A form about the items, which leads back to the one, or to the list of several."""
        context = {"opts": self.opts, "items": items} | page.pop("context", {})
        row = items[0] if len(items) == 1 else None
        page.setdefault("template", "tariffs/admin/batch_form.html")
        return form_page(request, row=row, back=self.back_to(items), context=context, **page)

    def back_to(self, items: Sequence[Any]) -> str:
        if len(items) == 1:
            return admin_url(items[0])
        listed = ",".join(str(item.pk) for item in items)
        return reverse(f"admin:tariffs_{self.opts.model_name}_changelist") + f"?id__in={listed}"

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> Any:
        item = self.get_object(request, object_id)
        if request.method == "POST" or item is None:
            return super().change_view(request, object_id, *args, **kwargs)
        if not self.has_view_permission(request, item):
            raise PermissionDenied
        law = register.current()
        sections = describing.sections(item, register=law)
        buttons = self.get_buttons(request, item)
        beside_figures = {admin_url(item, page) for page in self.figure_pages}
        context = {
            "title": str(item),
            "opts": self.opts,
            "item": item,
            "status_tag": status_tag(item),
            "buttons": [each for each in buttons if each["url"] not in beside_figures],
            "figure_buttons": [each for each in buttons if each["url"] in beside_figures],
            "can_edit": self.has_change_permission(request, item),
            "general": describing.general(item, register=law),
            "sections": [
                {"title": each.title, "parts": each.parts, "opts": each.model._meta}
                for each in sections
            ],
            "outcomes": [
                examples.work_out(part.row, register=law)
                for section in sections
                for part in section.parts
                if isinstance(part.row, Example)
            ],
            "groups": checks.grouped(findings_of(item, law)),
            "prevails": standing.prevailing_days(item),
            "successors": standing.successors(item),
            "sent_back": item.is_draft and last_time(item, "sent_back"),
            "consequences": consequences_of(request, [item]),
        }
        return render_page(request, "tariffs/admin/item.html", context)


def say_where_they_end(request: HttpRequest, drafts: Sequence[Publishable]) -> None:
    """Of drafts for which no last day was typed."""
    message = _("%(item)s ends on %(day)s, where the next published one takes over.")
    for draft in drafts:
        if draft.end_date:
            messages.info(request, message % {"item": draft, "day": display.day(draft.end_date)})


def last_time(item: Publishable, verb: str) -> AuditEntry | None:
    """The audit entry that says who last did this to the item, and why."""
    entries = AuditEntry.objects.filter(
        subject_type=item._meta.label_lower, subject_id=str(item.pk)
    )
    return entries.filter(action__endswith=f".{verb}").order_by("sequence").last()


def findings_of(item: Publishable, law: register.Register) -> list[checks.Finding]:
    return checks.of_item(item, register=law, today=timelines.jurisdiction_of(item).today())


def consequences_of(request: HttpRequest, items: Sequence[Publishable]) -> list[str]:
    return [html for render in _CONSEQUENCES if (html := render(request, items))]
