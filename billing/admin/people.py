from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from billing.accounts import hooks
from billing.admin import facts
from billing.admin.account_forms import offer_codes
from billing.admin.privacy import TheirData
from billing.admin.searching import IndexedAdmin, isolated
from billing.admin.transfers import Transfers
from billing.columns import phones
from billing.imports.resources import PersonResource
from billing.models import Person
from regulator.core.forms import IdentifierField

_FACTS = [
    "status", "head_of_family", "family_linked", "wives", "national_aid", "refugee_listed",
    "protected_customer", "hired_date", "household_income", "household_size",
]  # fmt: skip

# The apps above add functions that render their dealings with a person.
person_panels: list[Callable[[HttpRequest, Person], str]] = []


class PersonForm(forms.ModelForm[Person]):
    class Meta:
        field_classes = dict.fromkeys(
            ("national_number", "family_number", "phone"), IdentifierField
        )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:
            offer_codes(self, "status", jurisdiction_id=self.instance.jurisdiction_id)

    def clean_national_number(self) -> str:
        # The form leaves out a saved person's jurisdiction, so Django skips the constraint.
        number, person = self.cleaned_data["national_number"], self.instance
        twins = Person.objects.filter(national_number=number, jurisdiction=person.jurisdiction_id)
        if person.pk and twins.exclude(pk=person.pk).exists():
            raise forms.ValidationError(_("Another person has this national number."))
        return number

    def clean_phone(self) -> str:
        typed, person = self.cleaned_data["phone"], self.instance
        jurisdiction = person.jurisdiction if person.pk else self.cleaned_data.get("jurisdiction")
        if not (typed and jurisdiction):
            return typed
        if number := phones.international(typed, jurisdiction_code=jurisdiction.code):
            return number
        raise forms.ValidationError(
            _("Enter one whole phone number. For a foreign one, start with + and the country code.")
        )


@admin.register(Person)
class PersonAdmin(TheirData, Transfers, IndexedAdmin):
    """Those who cannot change a person see no whole number and no contact details."""

    position = 20
    resource_classes = [PersonResource]
    form = PersonForm
    change_form_template = "billing/accounts/person.html"
    in_site_search = True
    list_filter = ["jurisdiction"]
    list_select_related = ()
    search_fields = ["national_number", "name"]
    search_help_text = _("A whole national number, or any words of a name.")

    record_facts = facts.action("billing.change_person")

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).prefetch_related("jurisdiction")

    def render_change_form(self, request: HttpRequest, context: Any, *args: Any, **kw: Any) -> Any:
        if person := context["original"]:
            context["dated_facts"] = facts.history(person, user=request.user)
            context["panels"] = [panel(request, person) for panel in person_panels]
        return super().render_change_form(request, context, *args, **kw)

    def search_caption(self, request: HttpRequest, row: Person) -> str:
        return " · ".join(filter(None, [row.number_for(request.user), row.governorate]))

    def get_list_display(self, request: HttpRequest) -> Any:
        number = "national_number" if self.has_change_permission(request) else "masked"
        return [number, "name", "governorate", "jurisdiction"]

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        identity = ["jurisdiction", "masked", "name", "governorate"]
        if self.has_change_permission(request):
            identity[1] = "national_number"
            identity += ["family_number", "phone", "email"]
        return [
            (None, {"fields": identity}),
            (_("Facts for eligibility"), {"fields": _FACTS}),
        ]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> Any:
        return ["masked", *(["jurisdiction"] if obj else [])]

    def lookup_allowed(self, lookup: str, value: str, request: Any = None) -> bool:
        # A filter such as `national_number__startswith` would unmask a number digit by digit.
        return lookup == "jurisdiction__id__exact"

    def save_model(self, request: HttpRequest, obj: Person, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        hooks.after_people.announce(obj)

    @admin.display(description=_("national number"))
    def masked(self, person: Person) -> str:
        return isolated(person.masked_number)
