"""What staff are asked about an account, its entitlements and its readings."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from billing.accounts import unpriced
from billing.accounts.accounts import DATED
from billing.admin.ledger_forms import ReasonForm
from billing.metering.figures import INDICES
from billing.models import Account, Reading
from regulator.core.admin.actions import ActionForm
from regulator.core.forms import DecimalField, IdentifierField, IntegerField, day_field
from tariffs.conditions import rulebooks
from tariffs.engine.rules import measures_of
from tariffs.engine.usage import EXPORTED, QUANTITY
from tariffs.models import Entitlement
from tariffs.quotes import wording
from tariffs.register import register

STANDING = [column.removesuffix("_id") for column in DATED]


def offer_codes(form: Any, fact: str, *, jurisdiction_id: int) -> None:
    """Make a text field a choice among the values that the law names, and the one recorded."""
    names = rulebooks.current().names(fact, jurisdiction_id=jurisdiction_id)
    if names and fact in form.fields:
        recorded = form.initial.get(fact) or ""
        choices = {"": "–", recorded: recorded or "–"} | names
        form.fields[fact].widget = forms.Select(choices=list(choices.items()))


class AccountForm(forms.ModelForm[Account]):
    holder_number = IdentifierField(
        label=_("Holder's national number"), max_length=40, required=False
    )

    class Meta:
        field_classes = {"number": IdentifierField}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            offer_codes(self, "activity", jurisdiction_id=self.instance.licensee.jurisdiction_id)


class StandingForm(ReasonForm, ActionForm):
    """Only what is altered is changed, so the other fields keep their history."""

    start_date = day_field(_("First day of the change"))
    holder_number = IdentifierField(
        label=_("New holder's national number"),
        help_text=_("Leave it empty to keep the holder."),
        max_length=40,
        required=False,
    )
    no_holder = forms.BooleanField(label=_("The account has no holder any more"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields: dict[str, Any] = forms.fields_for_model(Account, fields=self._own())
        for name in ("capacity", "exempt_capacity", "inverter_kw"):
            validators = getattr(Account, name).field.validators
            fields[name] = DecimalField(
                label=fields[name].label, required=False, validators=validators
            )
        fields["category"].queryset = self.row.licensee.jurisdiction.categories.all()
        self.fields |= fields
        self.initial = forms.model_to_dict(self.row, self._own()) | dict(self.initial)
        self.order_fields(
            ["start_date", "category", "holder_number", "no_holder", *self._own()[1:]]
        )

    @property
    def changes(self) -> dict[str, Any]:
        """All but a new holder."""
        altered = {
            n: self.cleaned_data[n]
            for n in self._own()
            if self.cleaned_data[n] != getattr(self.row, n)
        }
        return altered | ({"holder": None} if self.cleaned_data["no_holder"] else {})

    def _own(self) -> list[str]:
        return [name for name in STANDING if name != "holder"]


class GrantForm(ReasonForm, ActionForm):
    # One that takes a value is a discount, which needs an approval of its own.
    entitlement = forms.ModelChoiceField(
        Entitlement.objects.filter(parameter=""), label=_("Entitlement")
    )
    start_date = day_field(_("First day"))
    end_date = day_field(_("Last day"), required=False)
    anyway = forms.BooleanField(
        label=_("Grant it all the same"), required=False, widget=forms.HiddenInput
    )
    field_order = ["entitlement", "start_date", "end_date", "anyway"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["entitlement"]
        field.queryset = field.queryset.filter(jurisdiction=self.row.licensee.jurisdiction_id)

    def clean(self) -> None:
        said = self.cleaned_data
        if said.pop("anyway", False) or self.errors:
            return
        if warning := unpriced.warning(said["entitlement"], self.row, day=said["start_date"]):
            self.fields["anyway"].widget = forms.CheckboxInput()
            raise forms.ValidationError(warning)


class EndForm(ReasonForm):
    end_date = day_field(_("Last day"))
    field_order = ["end_date"]


class ReadingForm(ActionForm):
    """For an account, or filled in from the reading that it is to replace."""

    start_date = day_field(_("First day"), required=False)
    end_date = day_field(_("Last day"))
    quantity = DecimalField(
        label=_("Quantity"),
        required=False,
        help_text=_("Leave it empty if you give the indices or the time bands."),
    )
    previous = DecimalField(label=_("Previous index"), required=False)
    current = DecimalField(
        label=_("Current index"),
        help_text=_("With only this and the last day, it follows on from the last reading."),
        required=False,
    )
    meter = IdentifierField(label=_("Meter's serial number"), max_length=40, required=False)
    multiplier = DecimalField(label=_("Multiplier"), required=False)
    digits = IntegerField(
        label=_("Digits on the meter"),
        help_text=_("Only if it has rolled over."),
        required=False,
        min_value=1,
        max_value=99,
    )
    is_estimated = forms.BooleanField(label=_("Estimated"), required=False)
    reason = forms.CharField(label=_("Reason"), max_length=300)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        old = self.row if isinstance(self.row, Reading) else None
        recorded = (old and old.measures) or {}
        law = register.current()
        self._measures = [*_measures_used(old.account if old else self.row), *recorded]
        for name in self._measures:
            label = wording.measure_name(name, register=law)
            self.fields[f"measure_{name}"] = DecimalField(label=label.capitalize(), required=False)
        self.fields |= {name: self.fields.pop(name) for name in ("is_estimated", "reason")}
        self.fields["reason"].required = bool(old)
        if old:
            given = INDICES if old.current is not None else [QUANTITY]
            self.initial = forms.model_to_dict(
                old, ["start_date", "end_date", "is_estimated", "meter", *given]
            )
            self.initial |= {f"measure_{name}": value for name, value in recorded.items()}

    @property
    def keywords(self) -> dict[str, Any]:
        """For `readings.record` or `readings.replace`."""
        given = dict(self.cleaned_data)
        measures = {name: given.pop(f"measure_{name}") for name in dict.fromkeys(self._measures)}
        return given | {"measures": {k: v for k, v in measures.items() if v is not None}}


def _measures_used(account: Account) -> list[str]:
    """Those that the category's tariffs read, less the ones that the account itself carries."""
    versions = register.current().law.categories[account.category.code].versions
    named = [name for v in versions for charge in v.charges for name in measures_of(charge.formula)]
    named += [EXPORTED for version in versions if version.nets_export]
    return [name for name in dict.fromkeys(named) if name not in (QUANTITY, *STANDING)]
