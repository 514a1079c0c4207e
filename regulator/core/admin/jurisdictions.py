from typing import Any

from django.contrib import admin
from django.db.models import ManyToOneRel
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from regulator.core.admin.base import ModelAdmin
from regulator.core.admin.languages import JurisdictionForm, WordedForm
from regulator.core.display.site import Section
from regulator.core.models import Jurisdiction, Licensee

_NAMES = ["name_ar", "name_en", "name_fr"]


@admin.display(description=_("name"))
def name(row: Jurisdiction | Licensee) -> str:
    return row.name


@admin.register(Jurisdiction)
class JurisdictionAdmin(ModelAdmin):
    section = Section.ADMINISTRATION
    position = 10
    form = JurisdictionForm
    list_display = [name, "code", "currency", "time_zone"]
    search_fields = ["code", *_NAMES]
    fieldsets = [
        (None, {"fields": ["code", *_NAMES, "time_zone", "languages"]}),
        (
            _("Money"),
            {
                "fields": [
                    "currency",
                    "decimals",
                    ("major_unit_ar", "minor_unit_ar"),
                    ("major_unit_en", "minor_unit_en"),
                    ("major_unit_fr", "minor_unit_fr"),
                ]
            },
        ),
    ]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        if obj is None:
            return []
        # The trail spells the code, and every stored amount is a count of the minor unit.
        return ["code", "currency", "decimals"] if _is_in_use(obj) else ["code"]

    def save_related(self, request: Any, form: Any, formsets: Any, change: bool) -> None:
        super().save_related(request, form, formsets, change)
        if not change:
            request.user.jurisdictions.add(form.instance)


@admin.register(Licensee)
class LicenseeAdmin(ModelAdmin):
    section = Section.ADMINISTRATION
    position = 20
    form = WordedForm
    list_display = [name, "code", "jurisdiction", "is_default"]
    list_filter = ["jurisdiction"]
    search_fields = ["code", *_NAMES]
    fields = ["jurisdiction", "code", *_NAMES, "is_default"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["jurisdiction", "code"] if obj else []


def _is_in_use(row: Jurisdiction) -> bool:
    """Whether any law, account or other record of the apps above this one points to the row."""
    return any(
        link.related_model._base_manager.filter(**{link.field.name: row}).exists()
        for link in row._meta.get_fields(include_hidden=True)
        if isinstance(link, ManyToOneRel) and link.related_model._meta.app_label != "core"
    )
