from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from regulator.core.display.site import Section
from tariffs.admin import fields
from tariffs.admin.base import NAMES, LawAdmin, LawForm, name, tucked_away
from tariffs.engine.usage import STANDARD_BANDS, is_band
from tariffs.models import Band, Category, Entitlement
from tariffs.quotes import wording
from tariffs.register import register

# A band's code heads a column of usage files, beside these.
_OTHER_COLUMNS = {"ref", "category", "start", "end", "entitlements", "billed", "billed_on"}
_OTHER_COLUMNS |= {
    "earlier_categories",
    "account",
    "previous",
    "current",
    "multiplier",
    "row",
    "facts",
}
_OTHER_COLUMNS |= {"facts", "unbanded"}


class VocabularyAdmin(LawAdmin):
    section = Section.DEFINITIONS
    list_display: list[Any] = [name, "code", "jurisdiction"]
    list_filter = ["jurisdiction"]
    list_select_related = ["jurisdiction"]
    search_fields = ["code", *NAMES]


class CategoryForm(LawForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields.offer(self, "unit", fields.units(self.jurisdiction))


@admin.register(Category)
class CategoryAdmin(VocabularyAdmin):
    form = CategoryForm
    position = 60
    list_display = [name, "code", "service", "jurisdiction"]
    fields = ["jurisdiction", *NAMES, "service", "unit", "capacity_in_kva", "code"]

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        if row is None:
            return []
        url = reverse("admin:tariffs_version_changelist") + f"?category__id__exact={row.pk}"
        return [{"label": _("Its tariff versions"), "url": url}]


class BandForm(LawForm):
    code_scope = "jurisdiction"
    code_separator = "_"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        law = register.current()
        bands = [(code, wording.measure_name(code, register=law)) for code in STANDARD_BANDS]
        bands = fields.bands(self.jurisdiction) if self.jurisdiction else bands
        fields.offer(
            self,
            "parts",
            [band for band in bands if band[0] != self.instance.code],
            many=True,
            help_text=_("Only for a band that is the sum of others."),
        )

    def clean(self) -> dict[str, Any]:
        data = super().clean()
        code, parts = data.get("code"), data.get("parts", "").split()
        if code and (not is_band(code) or code in _OTHER_COLUMNS):
            self.add_error("code", _("Usage files already have a column with this code."))
        sums = Band.objects.filter(jurisdiction=data.get("jurisdiction", self.jurisdiction))
        sums = sums.exclude(parts="").exclude(pk=self.instance.pk)
        nested = any(band.code in parts or code in band.parts.split() for band in sums)
        if parts and (code in parts or nested):
            self.add_error("parts", _("A sum cannot be part of itself or of another sum."))
        return data


@admin.register(Band)
class BandAdmin(VocabularyAdmin):
    position = 65
    form = BandForm
    fieldsets = [
        (None, {"fields": ["jurisdiction", *NAMES, "code"]}),
        tucked_away(_("Rarely needed"), "parts"),
    ]


class EntitlementForm(LawForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        parameters = self.jurisdiction.parameters.all() if self.jurisdiction else []
        hint = Entitlement._meta.get_field("parameter").help_text
        fields.offer(self, "parameter", fields.named(parameters), help_text=hint)


@admin.register(Entitlement)
class EntitlementAdmin(VocabularyAdmin):
    position = 70
    form = EntitlementForm

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        # Its parameters can be listed only once its jurisdiction is known.
        own = ["is_subsidy", "freezes_when_vacant", *["parameter"] * bool(obj)]
        return ["jurisdiction", *NAMES, *own, "code"]
