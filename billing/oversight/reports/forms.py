"""The filters of a report, as the admin's pages, its jobs and the API all take them."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.oversight.reports import catalogue, scopes
from billing.oversight.reports.base import Report
from regulator.core.access.access import visible
from regulator.core.errors import Unusable
from regulator.core.forms import MonthField
from regulator.core.models import Jurisdiction, Licensee, User


class ScopeForm(forms.Form):
    """Once it is valid, `scope` holds what was asked."""

    jurisdiction = forms.ModelChoiceField(
        Jurisdiction.objects.all(), label=_("Jurisdiction"), to_field_name="code", empty_label=None
    )
    licensee = forms.ModelChoiceField(
        Licensee.objects.all(),
        label=_("Licensee"),
        to_field_name="code",
        required=False,
        empty_label=_("All"),
    )
    month = MonthField(label=_("Month"), required=False)
    to_month = MonthField(label=_("Up to the month"), required=False)
    as_known_on = forms.CharField(
        label=_("As known on"),
        required=False,
        max_length=60,
        widget=forms.TextInput(attrs={"dir": "ltr", "placeholder": "2022-09-01 14:30"}),
    )

    by = forms.ChoiceField(
        label=_("Split by"),
        required=False,
        choices=[
            ("", _("Nothing")),
            ("month", _("Month")),
            ("licensee", _("Licensee")),
            ("month,licensee", _("Month and licensee")),
        ],
    )

    governorate = forms.CharField(label=_("Governorate"), required=False, max_length=80)

    def __init__(self, *args: Any, user: Any, by_governorate: bool = False, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not by_governorate:
            del self.fields["governorate"]
        self._user = user
        for name in ("jurisdiction", "licensee"):
            choice: Any = self.fields[name]
            choice.queryset = visible(choice.queryset, to=user)

    def clean(self) -> None:
        if self.errors:
            return
        # A form built on this one has questions of its own.
        asked = {n: value for n, value in self.cleaned_data.items() if n in ScopeForm.base_fields}
        asked["licensee"] = asked["licensee"].code if asked["licensee"] else ""
        try:
            self.scope = scopes.scope_for(self._user, **asked, now=timezone.now())
        except Unusable as error:
            raise forms.ValidationError(str(error)) from error


def scope_of(
    filters: Mapping[str, Any], *, user: User | None, by_governorate: bool = False
) -> scopes.Scope:
    """Raises Unusable, naming the filter at fault."""
    form = ScopeForm(filters, user=user, by_governorate=by_governorate)
    if not form.is_valid():
        causes = (
            f"{name}: {cause}" if name in form.fields else str(cause)
            for name, errors in form.errors.items()
            for cause in errors
        )
        raise Unusable(" ".join(causes))
    return form.scope


def report_of(name: str, filters: Mapping[str, Any], *, user: User | None) -> Report:
    """Raises Unusable and PermissionDenied."""
    return catalogue.opened(name, scope_of(filters, user=user, by_governorate=True))
