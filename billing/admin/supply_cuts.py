from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from billing.admin.ledger_forms import ReasonForm
from billing.admin.searching import OfAccountsAdmin
from billing.models import SupplyCut
from billing.rulings import supply_cuts
from regulator.core.access import access
from regulator.core.admin.actions import row_action
from regulator.core.display.site import panels
from regulator.core.forms import DecimalField, day_field

State = SupplyCut.State


class GroundsForm(forms.Form):
    grounds = forms.CharField(
        label=_("Grounds"),
        help_text=_(
            "How the low power factor harms the system, and what the customer has failed to do."
        ),
        widget=forms.Textarea,
        max_length=4000,
    )


class DayForm(forms.Form):
    day = day_field(_("Date"))


class LevelForm(forms.Form):
    power_factor = DecimalField(label=_("Power factor"), decimal_places=2)


def _is(*states: State) -> Callable[[SupplyCut], bool]:
    return lambda cut: cut.state in states


_DECIDING: dict[str, Any] = {
    "permission": "billing.decide_supplycut",
    "form": ReasonForm,
    "when": _is(State.REQUESTED),
}
_RECORDING: dict[str, Any] = {
    "permission": "billing.change_supplycut",
    "form": DayForm,
    "primary": True,
}


@admin.register(SupplyCut)
class SupplyCutAdmin(OfAccountsAdmin):
    """A cut is asked for from the account's page."""

    position = 70
    list_display = ["account", "state", "power_factor", "requested_at"]
    list_filter = ["state"]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        later = ["decided_by", "decided_at", "decision", "restoring_factor"]
        later += ("cut_date", "restored_date")
        return [
            "account", "state", "power_factor", "reading", "basis", "grounds", "requested_by",
            "requested_at", *(name for name in later if getattr(obj, name, None)),
        ]  # fmt: skip

    @admin.display(description=_("article"))
    def basis(self, cut: SupplyCut) -> str:
        cited: Any = cut.rule or cut.charge
        return format_html(
            '<a href="{}">{}</a><span class="caption">{}</span>',
            cited.article.public_url,
            cited.article,
            cut.rule.parameter if cut.rule else "",
        )

    @row_action(_("Approve"), primary=True, **_DECIDING)
    def approve(self, request: Any, cut: SupplyCut, form: ReasonForm) -> None:
        supply_cuts.decide(cut, approve=True, **_by(request), **form.cleaned_data)

    @row_action(_("Reject"), **_DECIDING)
    def reject(self, request: Any, cut: SupplyCut, form: ReasonForm) -> None:
        supply_cuts.decide(cut, approve=False, **_by(request), **form.cleaned_data)

    @row_action(_("Record the cut"), when=_is(State.ALLOWED, State.APPROVED), **_RECORDING)
    def record(self, request: Any, cut: SupplyCut, form: DayForm) -> None:
        supply_cuts.record_cut(cut, **_by(request), **form.cleaned_data)

    @row_action(
        _("Agree the power factor for restoring supply"),
        permission="billing.decide_supplycut",
        form=LevelForm,
        when=_is(State.ALLOWED, State.APPROVED, State.CUT),
    )
    def agree(self, request: Any, cut: SupplyCut, form: LevelForm) -> None:
        supply_cuts.agree(cut, actor=request.user, **form.cleaned_data)

    @row_action(_("Record that supply is restored"), when=_is(State.CUT), **_RECORDING)
    def restore(self, request: Any, cut: SupplyCut, form: DayForm) -> None:
        supply_cuts.restore(cut, **_by(request), **form.cleaned_data)

    @row_action(
        _("Withdraw"),
        permission="billing.change_supplycut",
        form=ReasonForm,
        when=_is(State.REQUESTED, State.ALLOWED, State.APPROVED),
    )
    def withdraw(self, request: Any, cut: SupplyCut, form: ReasonForm) -> None:
        supply_cuts.withdraw(cut, actor=request.user, **form.cleaned_data)


def _by(request: Any) -> dict[str, Any]:
    return {"actor": request.user, "now": timezone.now()}


@panels.register(permission="billing.decide_supplycut", position=35)
def awaiting(request: HttpRequest) -> str | None:
    cuts = access.visible(SupplyCut.objects.filter(state=State.REQUESTED), to=request.user)
    first = list(cuts.select_related("account").order_by("pk")[:10])
    return render_to_string("billing/rulings/cuts_panel.html", {"cuts": first}) if first else None
