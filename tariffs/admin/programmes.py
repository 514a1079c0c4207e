from typing import Any

from django import forms
from django.contrib import admin
from django.db import transaction
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from regulator.core.admin.actions import ActionForm, row_action
from regulator.core.admin.base import StackedInline
from regulator.core.display.site import Section
from regulator.core.files import Kind
from regulator.core.forms import DateField
from tariffs.admin import clauses, fields
from tariffs.admin.base import CITATION, NAMES, LawForm, name, tucked_away
from tariffs.admin.items import say_where_they_end
from tariffs.admin.parts import PartAdmin
from tariffs.admin.vocabulary import VocabularyAdmin
from tariffs.admin.workflow import PublishableAdmin
from tariffs.conditions import rulebooks
from tariffs.drafting import correcting, drafting
from tariffs.models import Article, Clause, Condition, FactValue, Programme, Rulebook
from tariffs.models.recorded import LICENSEE, Of
from tariffs.register import register, timelines

_ALTERNATIVES = range(1, 13)


class ProgrammeForm(LawForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        hint = Programme._meta.get_field("attested_fact").help_text
        known = register.current().facts.on_record(getattr(self.jurisdiction, "pk", None))
        personal = {code: fact for code, fact in known.items() if fact.of == Of.PERSON}
        fields.offer(self, "attested_fact", clauses.choices(personal, Kind.YES_NO), help_text=hint)


@admin.register(Programme)
class ProgrammeAdmin(VocabularyAdmin):
    section = Section.LAW
    position = 40
    form = ProgrammeForm
    list_display = [name, "code", "route", "jurisdiction"]
    fieldsets = [
        (None, {"fields": ["jurisdiction", *NAMES, "entitlement", "route", "code"]}),
        (_("For applicants"), {"fields": ["summary_ar", "summary_en", "summary_fr"]}),
        tucked_away(
            _("How it is run"),
            "open_to_tenants",
            "counts_by_service",
            "defaults_to_highest_use",
            "distributor_may_register",
            "attested_fact",
            "grievance_days",
        ),
    ]

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        if row is None:
            url = reverse("admin:tariffs_factvalue_changelist")
            return [{"label": _("Answers that applicants choose from"), "url": url}]
        url = reverse("admin:tariffs_rulebook_changelist") + f"?programme__id__exact={row.pk}"
        return [{"label": _("Its conditions"), "url": url, "primary": True}]


class FactValueForm(LawForm):
    code_scope = "jurisdiction"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        known = register.current().facts.on_record(getattr(self.jurisdiction, "pk", None))
        listed = [each for each in clauses.choices(known, Kind.CODE) if each[0] != LICENSEE]
        fields.offer(self, "fact", listed)


@admin.register(FactValue)
class FactValueAdmin(VocabularyAdmin):
    section = None  # type: ignore[assignment]
    form = FactValueForm
    fields = ["jurisdiction", "fact", *NAMES, "code"]


class CopyForm(ActionForm):
    article = forms.ModelChoiceField(Article.objects.all(), label=_("Article"))
    start_date = DateField(label=_("First day"))

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        fields.tidy_choices(self, within=timelines.jurisdiction_of(self.row))


@admin.register(Rulebook)
class RulebookAdmin(PublishableAdmin):
    section = Section.LAW
    position = 45
    list_display = ["subject", "first_day", "end_date", "state"]
    list_filter = ["status", "programme"]
    list_select_related = ["programme", "category"]
    ordering = ["-start_date", "-pk"]
    search_fields = [
        f"{of}__{each}" for of in ("programme", "category") for each in ("code", *NAMES)
    ]
    fields = ["programme", "category", "article", "start_date", "end_date"]

    @admin.display(description=_("programme or category"))
    def subject(self, rulebook: Rulebook) -> str:
        return str(timelines.subject_of(rulebook))

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["programme", "category"] if obj else []

    @row_action(
        _("Start new conditions from these"),
        permission="tariffs.add_rulebook",
        form=CopyForm,
        when=lambda rulebook: rulebook.is_published,
        primary=True,
    )
    def copy(self, request: Any, rulebook: Rulebook, form: CopyForm) -> Rulebook:
        with transaction.atomic():
            draft = drafting.start_from(rulebook, actor=request.user, **form.cleaned_data)
            correcting.end_before_next(draft, actor=request.user)
        say_where_they_end(request, [draft])
        return draft


class ClauseForm(clauses.ClauseForm):
    def __init__(self, *args: Any, rulebook: Rulebook, **kwargs: Any) -> None:
        known, owner = rulebooks.facts_for(rulebook), timelines.jurisdiction_of(rulebook).pk
        super().__init__(*args, known=known, jurisdiction_id=owner, **kwargs)
        fields.offer(self, "alternative", [(number, number) for number in _ALTERNATIVES])


class ClauseFormSet(forms.BaseInlineFormSet[Clause, Condition, Any]):
    def __init__(self, *, instance: Condition, **kwargs: Any) -> None:
        known = {"rulebook": instance.rulebook}
        super().__init__(instance=instance, form_kwargs=known, **kwargs)


class ClauseInline(StackedInline):
    model = Clause
    form = ClauseForm
    formset = ClauseFormSet
    fields = [("fact", "operator"), "answers", ("value", "other_fact"), "alternative"]
    extra = 2
    verbose_name_plural = _("clauses: it holds when all those of any one alternative do")


class ConditionForm(LawForm):
    code_from = "text_en"
    code_scope = "rulebook"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for field in ("only_for", "moves_to"):
            fields.offer_categories(self, field)


@admin.register(Condition)
class ConditionAdmin(PartAdmin):
    parent_field = "rulebook"
    form = ConditionForm
    inlines = [ClauseInline]
    list_select_related = ["rulebook__programme", "rulebook__category"]
    fieldsets = [
        (None, {"fields": ["text_ar", "text_en", "text_fr", "needs_document", "code"]}),
        (_("Legal basis"), {"fields": CITATION}),
        tucked_away(_("Rarely needed"), "is_presumed", "moves_to", "only_for"),
    ]
