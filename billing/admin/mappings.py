from typing import Any

from django.contrib import admin
from django.utils.translation import gettext_lazy as _

from billing.imports import layouts
from billing.models import ColumnMapping, MappedCode, MappedColumn, MappedRegister
from regulator.core.admin.base import ModelAdmin, TabularInline
from regulator.core.display.site import Section


class ColumnInline(TabularInline):
    model = MappedColumn
    extra = 2


class CodeInline(TabularInline):
    model = MappedCode
    extra = 2


class RegisterInline(TabularInline):
    model = MappedRegister
    extra = 2


@admin.register(ColumnMapping)
class ColumnMappingAdmin(ModelAdmin):
    section, position = Section.ACCOUNTS, 55
    list_display = ["name", "code", "kind", "jurisdiction", "licensee", "is_recognised"]
    list_filter = ["kind"]
    list_select_related = ["jurisdiction", "licensee"]
    inlines = [ColumnInline, CodeInline, RegisterInline]
    fieldsets = [
        (
            None,
            {
                "fields": [
                    "jurisdiction",
                    "code",
                    "name",
                    "kind",
                    "licensee",
                    "is_recognised",
                    "decimal",
                    "date_order",
                ]
            },
        ),
        (
            _("Interval data: headings in the file"),
            {"fields": [f.name for f in ColumnMapping._meta.fields if f.name.endswith("_column")]},
        ),
        (
            _("Interval data: how to read the values"),
            {"fields": ["unit", "blank_is_zero", "minutes", "time_zone"]},
        ),
    ]

    def get_queryset(self, request: Any) -> Any:
        return super().get_queryset(request).filter(pk__in=layouts.usable(request.user))
