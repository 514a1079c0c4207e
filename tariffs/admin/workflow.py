"""The pages that take a version, value or set of conditions from draft to law."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.utils.translation import gettext_lazy as _

from regulator.core.admin.actions import Button, row_action, row_page
from regulator.core.display.site import render_page
from regulator.core.errors import Refused
from tariffs.admin.items import (
    MOST_AT_ONCE,
    ItemAdmin,
    batch_url,
    consequences_of,
    findings_of,
    last_time,
)
from tariffs.drafting import checks, correcting, describing, publishing
from tariffs.models import Decree, Publishable, Version
from tariffs.register import register, succession, timelines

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


def _is_draft(item: Publishable) -> bool:
    return item.is_draft


def _is_submitted(item: Publishable) -> bool:
    return item.is_submitted


def _hides_later(item: Publishable) -> bool:
    return item.is_draft and bool(succession.hidden_by(item))


def _choice_to_hide(items: Sequence[Publishable]) -> forms.Field | None:
    """Asked apart from all else, and only of items that would hide later law."""
    hidden = dict.fromkeys(other for item in items for _days, other in succession.hidden_by(item))
    if not hidden:
        return None
    label = _("Replace this later law too, on purpose: %(items)s")
    return forms.BooleanField(
        label=label % {"items": _("; ").join(map(str, hidden))},
        label_suffix="",
        error_messages={
            "required": _("Either choose to replace the later law, or end the draft before it.")
        },
    )


def _decree_of(item: Any) -> Decree:
    return item.decree if isinstance(item, Version) else item.article.decree


class PublishableAdmin(ItemAdmin):
    actions: Any = []
    batch_pages = ["submit", "publish", "send_back", "withdraw"]

    def get_actions(self, request: HttpRequest) -> dict[str, Any]:
        """The list offers, for the rows ticked, the pages that work on several."""

        def go_to(page: str) -> Callable[..., HttpResponseRedirect]:
            return lambda _admin, _request, rows: HttpResponseRedirect(
                batch_url(list(rows.order_by("pk")[: MOST_AT_ONCE + 1]), page)
            )

        buttons = {page: self._buttons[page] for page in self.batch_pages}
        return super().get_actions(request) | {
            page: (go_to(page), page, button.label)
            for page, button in buttons.items()
            if request.user.has_perm(button.permission)
        }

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

    @row_action(
        _("End it before the next one"),
        permission=_CHANGE,
        when=_hides_later,
        confirm=_("The draft will end on the day before the next published one begins."),
    )
    def end_before_next(self, request: Any, item: Publishable) -> Publishable:
        correcting.end_before_next(item, actor=request.user)
        return item

    @row_action(
        _("Correct this version"),
        permission="tariffs.add_{model}",
        when=lambda item: item.is_published,
        confirm=_(
            "This starts a draft with the same figures and decree, for the days on which it "
            "prevails. What follows it stays in force."
        ),
    )
    def correct(self, request: Any, item: Publishable) -> HttpResponseBase:
        drafts = correcting.correct(item, actor=request.user)
        messages.success(request, _("Drafts started: %(count)s.") % {"count": len(drafts)})
        return HttpResponseRedirect(self.back_to(drafts))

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
            reviews.append({"item": item, "before": before, "rows": rows})
        entries = (last_time(item, "submitted") for item in items if item.is_submitted)
        return {
            "opts": self.opts,
            "decrees": list(dict.fromkeys(map(_decree_of, items))),
            "submissions": {(e.actor, e.reason): e for e in entries if e}.values(),
            "reviews": reviews,
            "groups": checks.grouped(each for item in items for each in findings_of(item, law)),
            "consequences": consequences_of(request, items),
        }

    @row_page(_("Submit for approval"), permission=_CHANGE, when=_is_draft, primary=True)
    def submit(self, request: Any, item: Publishable) -> HttpResponseBase:
        items = self.chosen(request, item)

        class SubmitForm(ReasonForm):
            hide_later = _choice_to_hide(items)

        def submit(form: ReasonForm) -> Any:
            publishing.submit(items, actor=request.user, reason=form.cleaned_data["reason"])
            return _("Submitted. Someone who did not prepare it can now publish it.")

        return self.batch_form(
            request,
            items,
            title=_("Submit for approval"),
            form=SubmitForm,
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
            if context["groups"]:
                warned = forms.BooleanField(label=_("I have read the findings above"))
            hide_later = _choice_to_hide(items)

        def publish(form: PublishForm) -> Any:
            said = form.cleaned_data
            try:
                publishing.publish(
                    items,
                    actor=request.user,
                    seen=said["seen"],
                    reason=said["reason"],
                    hide_later=said.get("hide_later", False),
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
