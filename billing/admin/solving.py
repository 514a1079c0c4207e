"""What is asked before a study's drafts are solved for a target."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from billing.studies import targets
from billing.studies.study_results import Results
from regulator.core import money
from regulator.core.admin.actions import ActionForm
from regulator.core.display import display
from regulator.core.forms import DecimalField, IntegerField, TableFileField
from tariffs.drafting import figures
from tariffs.quotes import quotes
from tariffs.register import register


class TargetForm(ActionForm):
    goal = forms.ChoiceField(
        label=_("What is to reach the target"),
        choices=targets.Goal,
        initial=targets.Goal.REVENUE,
        widget=forms.RadioSelect,
    )
    target = DecimalField(label=_("Target"), min_value=0, max_value=10**13)
    fixed = forms.TypedMultipleChoiceField(
        label=_("Prices that stay as drafted"),
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    cap = DecimalField(
        label=_("Most that any bill may rise (%)"),
        required=False,
        min_value=0,
        max_value=1000,
        decimal_places=2,
    )
    decimals = IntegerField(label=_("Decimals of a new price"), min_value=0, max_value=8)
    upload = TableFileField(label=_("The usage file again"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        owner, total = self.row.jurisdiction, Results(self.row, register.current()).total
        movable = list(targets.movable(self.row))
        fixed: Any = self.fields["fixed"]
        fixed.choices = [(tier.pk, _named(charge, place, tier)) for charge, place, tier in movable]
        in_minor = all(charge.unit == charge.Unit.MINOR for charge, _place, _tier in movable)
        self.fields["decimals"].initial = 2 if in_minor else owner.decimals + 2
        self.fields["target"].help_text = _(
            "Over this study's usage, in the currency's main unit. "
            "As drafted, revenue is %(revenue)s and subsidy %(subsidy)s."
        ) % {
            "revenue": display.money(total["after"], owner),
            "subsidy": display.money(total["subsidy_after"], owner),
        }
        if self.row.first_date:
            del self.fields["upload"]

    def answers(self) -> dict[str, Any]:
        decimals = self.row.jurisdiction.decimals
        target = money.to_minor(self.cleaned_data["target"], decimals=decimals)
        return self.cleaned_data | {"target": target}


def _named(charge: Any, place: int, tier: Any) -> str:
    price = figures.price_in_words(charge, tier.price)
    return f"{charge.version.category} · {quotes.label(charge, place)}: {price}"
