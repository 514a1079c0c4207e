"""The facts, units and holidays that staff define."""

from typing import Any
from urllib.parse import urlencode

from django.contrib import admin
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from regulator.core.display.site import Section
from tariffs.admin.base import NAMES, LawForm, name, tucked_away
from tariffs.admin.vocabulary import VocabularyAdmin
from tariffs.admin.workflow import PublishableAdmin
from tariffs.models import DefinedFact, Holiday, Unit
from tariffs.register import register


class FactForm(LawForm):
    code_scope = "jurisdiction"
    code_separator = "_"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in NAMES[:2]:
            if field in self.fields:
                self.fields[field].help_text = _("Applicants see it as a question.")


@admin.register(DefinedFact)
class FactAdmin(VocabularyAdmin):
    position = 72
    form = FactForm
    list_display = [name, "code", "of", "kind", "jurisdiction"]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        listed = ["answers"] if obj and obj.kind == DefinedFact.Kind.CODE else []
        return ["jurisdiction", *NAMES, "of", "kind", *listed, "default", "code"]

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        # The values on record, which may be millions, are of its kind and about its subject.
        return [
            *super().get_readonly_fields(request, obj),
            "answers",
            *(["of", "kind"] if obj else []),
        ]

    @admin.display(description=_("Answers"))
    def answers(self, fact: DefinedFact) -> str:
        listed = register.current().facts.answers(fact.code, fact.jurisdiction_id)
        return str(_(", ")).join(f"{label} ({code})" for code, label in listed.items())

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        if not (
            row and row.kind == row.Kind.CODE and request.user.has_perm("tariffs.add_factvalue")
        ):
            return []
        query = urlencode({"jurisdiction": row.jurisdiction_id, "fact": row.code})
        url = f"{reverse('admin:tariffs_factvalue_add')}?{query}"
        return [{"label": _("Add an answer"), "url": url, "primary": True}]


class UnitForm(LawForm):
    code_scope = "jurisdiction"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if "code" in self.fields:
            self.fields["code"].required, self.fields["code"].help_text = True, ""


@admin.register(Unit)
class UnitAdmin(VocabularyAdmin):
    position = 74
    form = UnitForm
    fields = ["jurisdiction", *NAMES, "code"]


class HolidayForm(LawForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial.setdefault("code", "public")
        self.fields["code"].required = True
        self.fields["code"].help_text = Holiday._meta.get_field("code").help_text
        self.fields["end_date"].help_text = _("Left empty, it lasts one day.")


@admin.register(Holiday)
class HolidayAdmin(PublishableAdmin):
    section = Section.DEFINITIONS
    position = 67
    form = HolidayForm
    list_display = [name, "code", "first_day", "state"]
    list_filter = ["status", "article__decree__jurisdiction"]
    list_select_related = ["article__decree__jurisdiction"]
    ordering = ["-start_date", "-pk"]
    search_fields = ["code", *NAMES]
    fieldsets = [
        (None, {"fields": [*NAMES, "start_date", "end_date", "article", "code"]}),
        tucked_away(_("Rarely needed"), "is_cancelled"),
    ]
