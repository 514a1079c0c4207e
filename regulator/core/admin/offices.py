from typing import Any

from django import forms
from django.contrib import admin
from django.core.files.base import ContentFile
from django.core.files.uploadedfile import UploadedFile
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from regulator.core.admin.base import ModelAdmin
from regulator.core.admin.jurisdictions import name
from regulator.core.display.site import Section
from regulator.core.errors import Refused
from regulator.core.files import pictures
from regulator.core.models import Office

_LOGO_PIXELS = 360


def _in_each_language(field: str) -> tuple[str, ...]:
    return tuple(f"{field}_{language}" for language in ("ar", "en", "fr"))


class LogoInput(forms.ClearableFileInput):
    template_name = "admin/logo_input.html"


class OfficeForm(forms.ModelForm[Office]):
    class Meta:
        widgets = {"logo": LogoInput({"accept": "image/png,image/jpeg,image/webp"})}

    def clean_logo(self) -> Any:
        given = self.cleaned_data["logo"]
        if not isinstance(given, UploadedFile):
            return given
        try:
            png = pictures.redrawn(given, format="PNG", longest_side=_LOGO_PIXELS)
        except Refused as refusal:
            raise forms.ValidationError(str(refusal)) from refusal
        return ContentFile(png, name="logo.png")


@admin.register(Office)
class OfficeAdmin(ModelAdmin):
    section = Section.ADMINISTRATION
    position = 5
    form = OfficeForm
    list_display = [name, "jurisdiction", "helpline"]
    list_select_related = ["jurisdiction"]
    fieldsets = [
        (
            None,
            {"fields": ["jurisdiction", *_in_each_language("name"), "logo", "helpline", "email"]},
        ),
        (_("Address"), {"fields": _in_each_language("address")}),
        (_("Opening hours"), {"fields": _in_each_language("hours")}),
        (_("Who signs letters: name and title"), {"fields": _in_each_language("signatory")}),
        (_("How to appeal"), {"fields": _in_each_language("appeal")}),
        (_("Reviews"), {"fields": ["review_days"]}),
        (_("Your own part of the privacy notice"), {"fields": _in_each_language("privacy")}),
        (
            _("Local usage"),
            {
                "fields": ["language", "number_digits", "arabic_months", "arabic_terms"],
                "description": _("Leave these empty to keep what is usual in the jurisdiction."),
            },
        ),
    ]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["jurisdiction"] if obj else []
