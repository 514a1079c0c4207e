from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from billing.models import ColumnMapping, MappedRegister
from regulator.core.admin.base import ModelAdmin, TabularInline
from regulator.core.display.site import Section


class RegisterInline(TabularInline):
    model = MappedRegister
    extra = 2


@admin.register(ColumnMapping)
class ColumnMappingAdmin(ModelAdmin):
    section, position = Section.ACCOUNTS, 55
    list_display = ["name", "code", "jurisdiction", "is_recognised"]
    list_select_related = ["jurisdiction"]
    inlines = [RegisterInline]
    fieldsets = [
        (None, {"fields": ["jurisdiction", "code", "name", "is_recognised"]}),
        (
            _("Headings in the file"),
            {"fields": [f.name for f in ColumnMapping._meta.fields if f.name.endswith("_column")]},
        ),
        (
            _("How to read the values"),
            {"fields": ["unit", "blank_is_zero", "minutes", "time_zone"]},
        ),
    ]
