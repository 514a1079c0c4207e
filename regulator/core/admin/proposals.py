"""The second person's pages."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import Http404, HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from regulator.core import approvals
from regulator.core.admin.actions import admin_url, row_action
from regulator.core.admin.base import ReadOnlyAdmin
from regulator.core.approvals.actions import ACTIONS
from regulator.core.audit import trail
from regulator.core.display import display
from regulator.core.display.site import Section, panels, render_page
from regulator.core.models import Proposal

_VIEW = "core.view_proposal"
_ON_THE_HOME_PAGE = 8


class DecisionForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=300)


def _waits(proposal: Proposal) -> bool:
    return proposal.state == Proposal.State.WAITING


def _described(request: Any, proposal: Proposal) -> dict[str, Any]:
    subject, action = approvals.subject_of(proposal), ACTIONS.get(proposal.action)
    return {
        "proposal": proposal,
        "label": approvals.label_of(proposal),
        "proposer": proposal.proposed_by or trail.who(""),
        "subject": subject,
        "subject_kind": subject and subject._meta.verbose_name,
        "subject_url": _url_for(request, subject),
        "facts": list(action.facts(proposal, subject))
        if subject and action and action.facts
        else [],
    }


def _url_for(request: HttpRequest, row: models.Model | None) -> str:
    if row is None or not admin.site.is_registered(type(row)):
        return ""
    may_open = admin.site.get_model_admin(type(row)).has_view_permission(request, row)
    return admin_url(row) if may_open else ""


_DECIDING: dict[str, Any] = {
    "permission": _VIEW,
    "when": _waits,
    "template": "admin/proposals/decide.html",
    "context": _described,
}


@admin.register(Proposal)
class ProposalAdmin(ReadOnlyAdmin):
    section, position = Section.AUDIT, 5
    list_display = ["__str__", "what", "money", "state", "proposed_by", "proposed_at", "reason"]
    list_filter = ["state", "jurisdiction"]
    list_select_related = ["jurisdiction", "proposed_by"]

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[Proposal]:
        return approvals.shown_to(request.user)

    @admin.display(description=_("what"))
    def what(self, proposal: Proposal) -> str:
        return approvals.label_of(proposal)

    @admin.display(description=_("amount"))
    def money(self, proposal: Proposal) -> str:
        if proposal.amount is None:
            return self.get_empty_value_display()
        return display.money(proposal.amount, proposal.jurisdiction)

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        if row is None or row.action not in ACTIONS:
            return []
        names = ["approve", "reject"] if approvals.may_decide(request.user, row) else []
        if not names and request.user.has_perm(ACTIONS[row.action].proposer):
            names = ["withdraw"]
        theirs = {admin_url(row, name) for name in names}
        return [each for each in super().get_buttons(request, row) if each["url"] in theirs]

    def change_view(self, request: Any, object_id: str, *_args: Any, **_more: Any) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        if (proposal := self.get_object(request, object_id)) is None:
            raise Http404
        context = {
            "title": f"{proposal}: {approvals.label_of(proposal)}",
            "opts": self.opts,
            "buttons": self.get_buttons(request, proposal),
        }
        context |= _described(request, proposal)
        return render_page(request, "admin/proposals/proposal.html", context)

    @row_action(_("Approve"), primary=True, confirm=_("It is done at once."), **_DECIDING)
    def approve(self, request: Any, proposal: Proposal) -> Any:
        approvals.approve(proposal, actor=request.user, now=timezone.now())
        return _("It is approved and done.")

    @row_action(_("Reject"), form=DecisionForm, **_DECIDING)
    def reject(self, request: Any, proposal: Proposal, form: DecisionForm) -> Proposal:
        approvals.reject(proposal, actor=request.user, now=timezone.now(), **form.cleaned_data)
        return proposal

    @row_action(_("Withdraw"), **_DECIDING)
    def withdraw(self, request: Any, proposal: Proposal) -> Proposal:
        approvals.withdraw(proposal, actor=request.user, now=timezone.now())
        return proposal


@panels.register(permission=_VIEW, position=8)
def awaiting_a_second_person(request: Any) -> str | None:
    waiting = approvals.awaiting(request.user).select_related("jurisdiction", "proposed_by")
    if not (first := list(waiting.order_by("pk")[:_ON_THE_HOME_PAGE])):
        return None
    entries = [(each, approvals.label_of(each), admin_url(each)) for each in first]
    context = {"entries": entries, "count": waiting.count()}
    return render_to_string("admin/proposals/panel.html", context)
