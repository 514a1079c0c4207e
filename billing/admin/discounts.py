from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.template.loader import render_to_string
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.admin.ledger_forms import AccountForm, ReasonForm
from billing.admin.ledger_lists import AccountRowsAdmin, tag
from billing.admin.searching import isolated
from billing.models import Discount
from billing.rulings import discounts
from regulator.core.access import access
from regulator.core.admin.actions import list_action, row_action
from regulator.core.display import display
from regulator.core.display.site import panels
from regulator.core.forms import DecimalField, day_field

_DECIDE = "billing.decide_discount"
_TONES = {"proposed": "warn", "approved": "good", "rejected": "bad"}
_SHOWN_AT_HOME = 5
_COLUMNS = ("kind", "account_number", "share", "start_date", "last_day", "standing")


class ProposalForm(AccountForm):
    entitlement = forms.ModelChoiceField(
        discounts.kinds(), label=_("Kind of discount"), empty_label=None
    )
    percent = DecimalField(label=_("Percentage"), max_digits=7, decimal_places=4)
    start_date = day_field(_("First day"))
    end_date = day_field(_("Last day, if there is one"), required=False)
    grounds = forms.CharField(
        label=_("Grounds"), max_length=4000, widget=forms.Textarea(attrs={"rows": 4})
    )


class StopForm(ReasonForm):
    last_date = day_field(_("Last day"))


def _awaits(discount: Discount) -> bool:
    return discount.state == Discount.State.PROPOSED


def _runs(discount: Discount) -> bool:
    return discount.state == Discount.State.APPROVED and not discount.stopped_date


@admin.register(Discount)
class DiscountAdmin(AccountRowsAdmin):
    position = 50
    list_display = _COLUMNS
    list_filter = ["state"]
    fields = [
        *_COLUMNS,
        "customer",
        "grounds",
        ("proposed_by", "proposed_at"),
        ("decided_by", "decided_at"),
        "reason",
    ]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).prefetch_related("entitlement")

    @list_action(
        _("Propose a discount"),
        permission="billing.add_discount",
        form=ProposalForm,
        primary=True,
        confirm=_("It has no effect on bills until the regulator approves it."),
    )
    def propose(self, request: Any, form: ProposalForm) -> Discount:
        answers = {k: v for k, v in form.cleaned_data.items() if k not in ("number", "licensee")}
        return discounts.propose(
            account=form.account, **answers, actor=request.user, now=timezone.now()
        )

    @row_action(_("Approve"), permission=_DECIDE, form=ReasonForm, when=_awaits, primary=True)
    def approve(self, request: Any, discount: Discount, form: ReasonForm) -> Any:
        discounts.approve(discount, **form.cleaned_data, actor=request.user, now=timezone.now())
        return _("Approved. Bills already issued change when their months are run again.")

    @row_action(_("Reject"), permission=_DECIDE, form=ReasonForm, when=_awaits)
    def reject(self, request: Any, discount: Discount, form: ReasonForm) -> None:
        discounts.reject(discount, **form.cleaned_data, actor=request.user, now=timezone.now())

    @row_action(_("Stop the discount"), permission=_DECIDE, form=StopForm, when=_runs)
    def stop(self, request: Any, discount: Discount, form: StopForm) -> None:
        discounts.stop(discount, **form.cleaned_data, actor=request.user)

    @admin.display(description=_("account"))
    def account_number(self, discount: Discount) -> str:
        """Not a link, since approvers cannot open accounts."""
        return isolated(discount.account.number)

    @admin.display(description=_("kind of discount"))
    def kind(self, discount: Discount) -> str:
        return discount.entitlement.name

    @admin.display(description=_("percentage"))
    def share(self, discount: Discount) -> str:
        return display.left_to_right(f"{display.number(discount.percent)}%")

    @admin.display(description=_("last day"))
    def last_day(self, discount: Discount) -> str:
        day = discount.stopped_date or discount.end_date
        return display.day(day) if day else self.get_empty_value_display()

    @admin.display(description=_("state"))
    def standing(self, discount: Discount) -> str:
        return tag(discount.get_state_display(), _TONES[discount.state])

    @admin.display(description=_("Customer"))
    def customer(self, discount: Discount) -> str:
        account = discount.account
        return " · ".join(
            filter(None, [account.name, account.category.name, account.licensee.name])
        )


@panels.register(permission=_DECIDE, position=25)
def _awaiting(request: HttpRequest) -> str | None:
    proposed = Discount.objects.filter(state=Discount.State.PROPOSED).order_by("pk")
    rows = access.visible(proposed, to=request.user).select_related("account", "entitlement")
    shown = list(rows[:_SHOWN_AT_HOME])
    return (
        render_to_string("billing/rulings/discounts_panel.html", {"discounts": shown})
        if shown
        else None
    )
