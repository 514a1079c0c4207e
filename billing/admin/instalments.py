from typing import Any

from django import forms
from django.contrib import admin
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.ledger import instalments
from billing.models import InstalmentFactors
from regulator.core.admin.actions import ActionForm, list_action
from regulator.core.admin.base import ReadOnlyAdmin
from regulator.core.display.site import Section
from regulator.core.forms import DecimalField, IntegerField
from regulator.core.models import Jurisdiction, Licensee

_RATIO = _("A ratio: 1 for no change, 1.02 for a rise of two in a hundred.")
_COLUMNS = ("year", "jurisdiction", "licensee", "count", "price_factor", "use_factor")


class FactorsForm(ActionForm):
    jurisdiction = forms.ModelChoiceField(
        Jurisdiction.objects.filter(parameters__code=instalments.CONTRIBUTION),
        label=_("Jurisdiction"),
        empty_label=None,
    )
    licensee = forms.ModelChoiceField(
        Licensee.objects.filter(jurisdiction__parameters__code=instalments.CONTRIBUTION),
        label=_("Licensee"),
        required=False,
        empty_label=_("All that have none of their own"),
    )
    year = IntegerField(
        label=_("Year"),
        min_value=1900,
        max_value=2200,
        help_text=_("The year of the first day after a yearly bill's period."),
    )
    count = IntegerField(label=_("Number of instalments"))
    price_factor = DecimalField(
        label=_("Expected change in prices"), max_digits=12, help_text=_RATIO
    )
    use_factor = DecimalField(
        label=_("Expected change in consumption"), max_digits=12, help_text=_RATIO
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.user.is_licensee:
            own: Any = self.fields["licensee"]
            own.required, own.empty_label = True, None


@admin.register(InstalmentFactors)
class InstalmentFactorsAdmin(ReadOnlyAdmin):
    section = Section.BILLING
    position = 60
    list_display = _COLUMNS
    list_select_related = ["jurisdiction", "licensee"]
    sortable_by = ["year"]
    fields = [*_COLUMNS, "recorded_at", "recorded_by"]

    @list_action(
        _("Record factors"),
        permission="billing.add_instalmentfactors",
        form=FactorsForm,
        primary=True,
        confirm=_("Statements show them at once, and so does each yearly bill issued from now on."),
    )
    def record(self, request: Any, form: FactorsForm) -> InstalmentFactors:
        return instalments.record_factors(
            **form.cleaned_data, actor=request.user, now=timezone.now()
        )
