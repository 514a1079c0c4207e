from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.admin.ledger_forms import ReasonForm
from billing.admin.ledger_lists import tag
from billing.admin.supervision.base import RecordAdmin
from billing.models import Case
from billing.returns import cases
from regulator.core.access.access import visible
from regulator.core.admin.actions import ActionForm, admin_url, row_action
from regulator.core.display import display
from regulator.core.display.site import panels
from regulator.core.forms import day_field
from regulator.core.models import Proposal
from tariffs.admin.home import panel

_BILLS_SHOWN = 50


class AssignForm(ActionForm):
    owner = forms.TypedChoiceField(label=_("Owner"), coerce=int)
    due_date = day_field(_("Reply due by"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.owners = {user.pk: user for user in cases.possible_owners(self.row)}
        field: Any = self.fields["owner"]
        field.choices = list(self.owners.items())
        self.initial.update(owner=self.row.owner_id or self.user.pk, due_date=self.row.due_date)


class MessageForm(forms.Form):
    text = forms.CharField(
        label=_("Message"),
        max_length=4000,
        widget=forms.Textarea(attrs={"rows": 5, "dir": "auto"}),
        help_text=_("Both sides read it, and it is kept for good. Name accounts, never people."),
    )


class OpenFilter(admin.SimpleListFilter):
    title, parameter_name = _("state"), "open"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [("yes", _("Still open")), ("no", _("Closed"))]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Case]) -> QuerySet[Case]:
        return (
            queryset.filter(closed_at__isnull=self.value() == "yes") if self.value() else queryset
        )


def _is_open(case: Case) -> bool:
    return case.closed_at is None


def _state(case: Case) -> tuple[Any, str]:
    if case.closed_at:
        return _("Closed"), ""
    if case.answered_at:
        return _("Answered"), "info"
    if case.due_date < case.licensee.jurisdiction.today():
        return _("Late"), "bad"
    return _("Awaiting a reply"), "warn"


@admin.register(Case)
class CaseAdmin(RecordAdmin):
    position = 20
    template = "billing/returns/case.html"
    list_display = ["__str__", "licensee", "amount", "outstanding", "owner", "due_date", "state"]
    list_filter = [OpenFilter, "licensee", "cause"]
    list_select_related = ["licensee__jurisdiction", "owner"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Case]:
        return cases.with_sums(super().get_queryset(request))

    def page(self, request: Any, case: Case) -> dict[str, Any]:
        sees_bills = request.user.has_perm("billing.view_returnedbill")
        proposal = None if request.user.is_licensee else cases.CLOSE.waiting(case).last()
        return {
            "case": case,
            "owner": case.licensee.jurisdiction,
            "standing": cases.standing_of(case),
            "state": self.state(case),
            "proposal_url": proposal and admin_url(proposal),
            "notes": case.notes.select_related("recorded_by").order_by("pk"),
            "parts": case.parts.select_related("filing__licensee").order_by("filing__month", "pk"),
            "refunds": cases.refunds_by_return(case),
            "bills": cases.bills_of(case).order_by("pk")[:_BILLS_SHOWN] if sees_bills else [],
        }

    @row_action(_("Reply"), permission=cases.ANSWER, form=MessageForm, when=_is_open, primary=True)
    def reply(self, request: Any, case: Case, form: MessageForm) -> None:
        cases.write(case, **form.cleaned_data, actor=request.user, now=timezone.now())

    @row_action(_("Assign"), permission=cases.WORK, form=AssignForm, when=_is_open)
    def assign(self, request: Any, case: Case, form: AssignForm) -> None:
        owner, due_date = form.owners[form.cleaned_data["owner"]], form.cleaned_data["due_date"]
        cases.assign(case, owner=owner, due_date=due_date, actor=request.user)

    @row_action(_("Write to the licensee"), permission=cases.WORK, form=MessageForm, when=_is_open)
    def write(self, request: Any, case: Case, form: MessageForm) -> None:
        cases.write(case, **form.cleaned_data, actor=request.user, now=timezone.now())

    @row_action(
        _("Propose closing"),
        permission=cases.WORK,
        form=ReasonForm,
        when=_is_open,
        confirm=_("The case is closed once a second person approves."),
    )
    def close(self, request: Any, case: Case, form: ReasonForm) -> Proposal:
        return cases.propose_closing(
            case, **form.cleaned_data, actor=request.user, now=timezone.now()
        )

    @admin.display(description=_("Amount at issue"))
    def amount(self, case: Case) -> str:
        return display.money(cases.standing_of(case).amount, case.licensee.jurisdiction)

    @admin.display(description=_("Not yet put right"))
    def outstanding(self, case: Case) -> str:
        return display.money(cases.standing_of(case).outstanding, case.licensee.jurisdiction)

    @admin.display(description=_("state"))
    def state(self, case: Case) -> str:
        return tag(*_state(case))


@panels.register(permission="billing.view_case", position=23)
def _open_cases(request: Any) -> str | None:
    if not any(map(request.user.has_perm, (cases.WORK, cases.ANSWER))):
        return None
    rows = visible(Case.objects.filter(closed_at=None), to=request.user)
    entries = [
        {
            "title": str(case),
            "url": admin_url(case),
            "detail": f"{case.licensee} · {display.day(case.due_date)}",
            **dict(zip(("tag", "tone"), _state(case), strict=True)),
        }
        for case in rows.select_related("licensee__jurisdiction").order_by("due_date")[:100]
    ]
    return panel(str(_("Supervision cases")), entries)
