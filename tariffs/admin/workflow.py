"""The pages that take a version, value or set of conditions from draft to law.

Each works on one item, or on several at once when the address adds `?with=ID,ID`.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import Http404, HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.urls import reverse
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from regulator.core import display
from regulator.core.admin.actions import Button, admin_url, form_page, row_page
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry
from regulator.core.site import render_page
from tariffs import checks, describing, examples, publishing, register, timelines
from tariffs.admin.base import LawAdmin
from tariffs.models import Example, Publishable, Status

Consequence = Callable[[HttpRequest, Sequence[Publishable]], str | None]
_CONSEQUENCES: list[Consequence] = []

_TONES = {Status.DRAFT.value: "", Status.SUBMITTED.value: "warn", Status.PUBLISHED.value: "good"}
_MOST_AT_ONCE = 1000
_VIEW, _CHANGE, _PUBLISH = (f"tariffs.{verb}_{{model}}" for verb in ("view", "change", "publish"))


class ReasonForm(forms.Form):
    reason = forms.CharField(
        label=_("Remarks, for the audit trail (optional)"),
        required=False,
        max_length=2000,
        widget=forms.Textarea(attrs={"rows": 2, "dir": "auto"}),
    )


class SendBackForm(forms.Form):
    reason = forms.CharField(
        label=_("What needs to change?"),
        max_length=2000,
        widget=forms.Textarea(attrs={"rows": 3, "dir": "auto"}),
    )


def consequence(render: Consequence) -> Consequence:
    """Lets an app above this one show, on an item's pages, what it does to that app's records."""
    _CONSEQUENCES.append(render)
    return render


def batch_url(items: Sequence[models.Model], page: str) -> str:
    others = ",".join(str(item.pk) for item in items[1:])
    return admin_url(items[0], page) + (f"?with={others}" if others else "")


def status_tag(item: Publishable) -> str:
    return format_html(
        '<span class="tag {}">{}</span>', _TONES[item.status], item.get_status_display()
    )


def _is_draft(item: Publishable) -> bool:
    return item.is_draft


def _is_submitted(item: Publishable) -> bool:
    return item.is_submitted


class PublishableAdmin(LawAdmin):
    """An item opens as a page to read. Its form, and its parts', are a button away."""

    actions: Any = []
    batch_pages = ["submit", "publish", "send_back", "withdraw"]

    @admin.display(description=_("status"), ordering="status")
    def state(self, item: Publishable) -> str:
        return status_tag(item)

    @admin.display(description=_("first day"), ordering="start_date")
    def first_day(self, item: Publishable) -> str:
        return display.day(item.start_date)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_change_permission(request, obj) and (obj is None or obj.is_draft)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return super().has_delete_permission(request, obj) and (obj is None or obj.is_draft)

    def save_model(self, request: Any, obj: Any, form: Any, change: bool) -> None:
        if change:
            publishing.begin_editing(self.model.objects.get(pk=obj.pk), actor=request.user)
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

    def get_actions(self, request: HttpRequest) -> dict[str, Any]:
        """The list offers, for the rows ticked, the pages that work on several."""

        def go_to(page: str) -> Callable[..., HttpResponseRedirect]:
            return lambda _admin, _request, rows: HttpResponseRedirect(
                batch_url(list(rows.order_by("pk")[: _MOST_AT_ONCE + 1]), page)
            )

        buttons = {page: self._buttons[page] for page in self.batch_pages}
        return super().get_actions(request) | {
            page: (go_to(page), page, button.label)
            for page, button in buttons.items()
            if request.user.has_perm(button.permission)
        }

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        return sorted(super().get_buttons(request, row), key=lambda button: not button["primary"])

    def chosen(self, request: HttpRequest, item: Any) -> list[Any]:
        ids = {text for text in request.GET.get("with", "").split(",") if text} - {str(item.pk)}
        if len(ids) >= _MOST_AT_ONCE:
            raise Refused(_("Choose at most %(limit)s at a time.") % {"limit": _MOST_AT_ONCE})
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
        context = {
            "title": str(item),
            "opts": self.opts,
            "item": item,
            "status_tag": status_tag(item),
            "buttons": self.get_buttons(request, item),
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
            "findings": _findings(item, law),
            "sent_back": last_sending_back(item),
            "consequences": _consequences(request, [item]),
        }
        return render_page(request, "tariffs/admin/item.html", context)

    @cached_property
    def _buttons(self) -> dict[str, Button]:
        """Each model has the same buttons under permissions of its own."""
        return {
            name: replace(button, permission=button.permission.format(model=self.opts.model_name))
            for name, button in super()._buttons.items()
        }

    @row_page(_("Edit details"), permission=_CHANGE, when=_is_draft)
    def edit(self, request: HttpRequest, item: Publishable) -> HttpResponseBase:
        return self.changeform_view(request, str(item.pk))

    @row_page(_("What changes"), permission=_VIEW)
    def compare(self, request: HttpRequest, item: Publishable) -> HttpResponseBase:
        context = self._review(request, self.chosen(request, item))
        context |= {"title": _("What changes"), "original": item}
        return render_page(request, "tariffs/admin/compare.html", context)

    @row_page(_("Send back"), permission=_PUBLISH, when=_is_submitted)
    def send_back(self, request: HttpRequest, item: Publishable) -> HttpResponseBase:
        return self._send_back(request, self.chosen(request, item), title=_("Send back"))

    @row_page(_("Withdraw to edit"), permission=_CHANGE, when=_is_submitted)
    def withdraw(self, request: HttpRequest, item: Publishable) -> HttpResponseBase:
        return self._send_back(request, self.chosen(request, item), title=_("Withdraw to edit"))

    def _review(self, request: HttpRequest, items: Sequence[Publishable]) -> dict[str, Any]:
        law = register.current()
        reviews = []
        for item in items:
            before = timelines.predecessor(item)
            rows = describing.side_by_side(before, item, register=law)
            reviews.append(
                {"item": item, "before": before, "rows": rows, "findings": _findings(item, law)}
            )
        return {
            "opts": self.opts,
            "reviews": reviews,
            "consequences": _consequences(request, items),
        }

    @row_page(_("Submit for approval"), permission=_CHANGE, when=_is_draft, primary=True)
    def submit(self, request: Any, item: Publishable) -> HttpResponseBase:
        items = self.chosen(request, item)

        def submit(form: ReasonForm) -> Any:
            publishing.submit(items, actor=request.user, reason=form.cleaned_data["reason"])
            return _("Submitted. Someone who did not prepare it can now publish it.")

        return self.batch_form(
            request,
            items,
            title=_("Submit for approval"),
            form=ReasonForm,
            submit=submit,
            template="tariffs/admin/review.html",
            context=self._review(request, items),
        )

    def _send_back(self, request: Any, items: Sequence[Publishable], *, title: Any) -> Any:
        def send_back(form: SendBackForm) -> Any:
            publishing.send_back(items, actor=request.user, reason=form.cleaned_data["reason"])
            return _("It is a draft again.")

        return self.batch_form(request, items, title=title, form=SendBackForm, submit=send_back)

    @row_page(_("Review and publish"), permission=_PUBLISH, when=_is_submitted, primary=True)
    def publish(self, request: Any, item: Publishable) -> HttpResponseBase:
        items = self.chosen(request, item)
        publishing.refuse_own_work(items, actor=request.user)
        # Taken first: a change made while the page is being built then counts as unseen.
        token = publishing.review_token(items)
        context = self._review(request, items)

        class PublishForm(ReasonForm):
            seen = forms.CharField(widget=forms.HiddenInput, initial=token)
            if any(review["findings"] for review in context["reviews"]):
                warned = forms.BooleanField(label=_("I have read the findings above"))

        def publish(form: PublishForm) -> Any:
            said = form.cleaned_data
            try:
                publishing.publish(
                    items, actor=request.user, seen=said["seen"], reason=said["reason"]
                )
            except Refused as refusal:
                messages.error(request, str(refusal))
                return HttpResponseRedirect(request.get_full_path())
            messages.success(request, _("Published. It is now law, and cannot be changed."))
            several = len(items) > 1
            return HttpResponseRedirect(batch_url(items, "compare" if several else "change"))

        context |= {
            "submit_label": _("Publish"),
            "confirm": _("Once published it can never be edited or deleted, only superseded."),
            "send_back_url": batch_url(items, "send_back"),
        }
        return self.batch_form(
            request,
            items,
            title=_("Review and publish"),
            form=PublishForm,
            submit=publish,
            template="tariffs/admin/review.html",
            context=context,
        )


def last_sending_back(item: Publishable) -> AuditEntry | None:
    if not item.is_draft:
        return None
    entries = AuditEntry.objects.filter(
        subject_type=item._meta.label_lower, subject_id=str(item.pk)
    )
    return entries.filter(action__endswith=".sent_back").order_by("sequence").last()


def _findings(item: Publishable, law: register.Register) -> list[checks.Finding]:
    return checks.of_item(item, register=law, today=timelines.jurisdiction_of(item).today())


def _consequences(request: HttpRequest, items: Sequence[Publishable]) -> list[str]:
    return [html for render in _CONSEQUENCES if (html := render(request, items))]
