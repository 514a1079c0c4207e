"""The list of money given back or forgone, and each jurisdiction's controls."""

from typing import Any

from django import forms
from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from billing.admin.ledger_forms import ReasonForm
from billing.admin.ledger_lists import EntriesAdmin, stands
from billing.ledger import money_back, recording
from billing.models import Adjustment, Controls
from regulator.core import money
from regulator.core.admin.actions import row_action
from regulator.core.admin.base import ModelAdmin
from regulator.core.display import display
from regulator.core.display.site import Section
from regulator.core.errors import Refused
from regulator.core.forms import DecimalField

_COLUMNS = ("kind", "account_link", "adjusted_date", "money", "standing", "note")


@admin.register(Adjustment)
class AdjustmentAdmin(EntriesAdmin):
    """One is asked for from its account's page."""

    position = 45
    list_display = _COLUMNS
    list_filter = ["kind"]
    fields = [*_COLUMNS, "month", "proposal", "reverses", "recorded_at", "recorded_by"]

    @row_action(
        _("Reverse"),
        permission="billing.add_adjustment",
        form=ReasonForm,
        when=lambda row: stands(row) and money_back.is_reversible(row),
        confirm=_("This needs the approval of a second person."),
    )
    def reverse(self, request: Any, adjustment: Adjustment, form: ReasonForm) -> Any:
        return self.reversed_by(request, adjustment, form)


class ControlsForm(forms.ModelForm[Controls]):
    limit = DecimalField(
        label=_("Largest correction that one person may make"),
        help_text=_("In the currency's main unit. Leave it empty for no limit."),
        required=False,
        min_value=0,
        max_value=recording.LARGEST_AMOUNT // 10**4,
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if (limit := self.instance.correction_limit) is not None:
            decimals = self.instance.jurisdiction.decimals
            self.initial["limit"] = money.to_decimal(limit, decimals=decimals)

    def clean(self) -> None:
        super().clean()
        limit = self.cleaned_data.get("limit")
        owner = self.cleaned_data.get("jurisdiction") or getattr(
            self.instance, "jurisdiction", None
        )
        try:
            is_given = owner and limit is not None
            minor = money.to_minor(limit, decimals=owner.decimals) if is_given else None  # type: ignore[arg-type, union-attr]
        except Refused as refusal:
            raise forms.ValidationError({"limit": str(refusal)}) from refusal
        self.instance.correction_limit = minor


@admin.register(Controls)
class ControlsAdmin(ModelAdmin):
    section, position = Section.ADMINISTRATION, 25
    form = ControlsForm
    list_display = ["jurisdiction", "largest", "approves_runs"]
    list_select_related = ["jurisdiction"]

    def get_fields(self, request: Any, obj: Any = None) -> Any:
        may_edit = obj is None or self.has_change_permission(request, obj)
        return ["jurisdiction", "limit" if may_edit else "largest", "approves_runs"]

    def get_readonly_fields(self, request: Any, obj: Any = None) -> list[str]:
        return ["jurisdiction", "largest"] if obj else []

    @admin.display(description=_("largest correction that one person may make"))
    def largest(self, controls: Controls) -> str:
        if controls.correction_limit is None:
            return self.get_empty_value_display()
        return display.money(controls.correction_limit, controls.jurisdiction)
