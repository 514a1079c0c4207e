from typing import Any

from django import forms
from django.contrib import admin
from django.db import transaction
from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from regulator.core.admin.actions import ActionForm, row_action
from regulator.core.admin.base import StackedInline
from regulator.core.decimals import plain
from regulator.core.display.site import Section
from regulator.core.errors import Refused
from regulator.core.files import Kind
from regulator.core.forms import DateField
from tariffs.admin import fields
from tariffs.admin.base import CITATION, NAMES, LawForm, name, tucked_away
from tariffs.admin.items import say_where_they_end
from tariffs.admin.parts import PartAdmin
from tariffs.admin.vocabulary import VocabularyAdmin
from tariffs.admin.workflow import PublishableAdmin
from tariffs.conditions import rulebooks
from tariffs.drafting import correcting, drafting
from tariffs.models import Article, Clause, Condition, FactValue, Programme, Rulebook
from tariffs.models.facts import CATEGORY_FACTS, FACTS, PROGRAMME_FACTS, Fact
from tariffs.register import timelines

_ALTERNATIVES = range(1, 13)


def _facts(facts: dict[str, Fact], *kinds: Kind) -> fields.Choices:
    return [(code, fact.label) for code, fact in facts.items() if not kinds or fact.kind in kinds]


class ProgrammeForm(LawForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        hint = Programme._meta.get_field("attested_fact").help_text
        fields.offer(self, "attested_fact", _facts(PROGRAMME_FACTS, Kind.YES_NO), help_text=hint)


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
        listed = [each for each in _facts(FACTS, Kind.CODE) if each[0] != "meter_category"]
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


class ClauseForm(forms.ModelForm[Clause]):
    """A fact with a list of answers takes them from `answers`, and any other a typed `value`."""

    answers = forms.MultipleChoiceField(
        label=_("Answers"), required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, *args: Any, rulebook: Rulebook, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        known = PROGRAMME_FACTS if rulebook.programme_id else CATEGORY_FACTS
        fields.offer(self, "alternative", [(number, number) for number in _ALTERNATIVES])
        for field in ("fact", "other_fact"):
            fields.offer(self, field, _facts(known))
        owner, law = timelines.jurisdiction_of(rulebook).pk, rulebooks.current()
        self.listed = {
            code: law.names(code, jurisdiction_id=owner)
            for code, _label in _facts(known, Kind.CODE)
        }
        stored = self.instance.value.split()
        if self._is_chosen(self.instance.fact):
            self.initial.update({"answers": stored, "value": ""})
        if self.instance.fact in self.listed:
            self.listed[self.instance.fact] = {c: c for c in stored} | self.listed[
                self.instance.fact
            ]
        groups = [(known[code].label, list(n.items())) for code, n in self.listed.items() if n]
        self.fields["answers"].choices = [("yes", _("yes")), ("no", _("no")), *groups]  # type: ignore[attr-defined]
        self.fields["value"].label = _("Number or date")
        self.fields["value"].widget = forms.TextInput(attrs={"dir": "ltr", "size": 10})

    def clean(self) -> None:
        super().clean()
        said = self.cleaned_data
        if (fact := FACTS.get(said.get("fact", ""))) is None:
            return
        answers, typed = said.get("answers", []), said.get("value", "")
        allowed = self.listed.get(fact.code, ("yes", "no")) if self._is_chosen(fact.code) else ()
        if not set(answers) <= set(allowed):
            self.add_error("answers", _("These are not answers to this fact."))
        elif [bool(answers), bool(typed), bool(said.get("other_fact"))].count(True) != 1:
            message = _("Compare “%(fact)s” with either a value or another fact.")
            self.add_error(None, message % {"fact": fact.label})
        elif "value" in self.changed_data or "fact" in self.changed_data or answers:
            try:
                said["value"] = " ".join(answers) or (typed and _spelt(fact.parse(typed)))
            except Refused as refusal:
                self.add_error("value", str(refusal))

    def _is_chosen(self, code: str) -> bool:
        return code in FACTS and FACTS[code].kind in (Kind.CODE, Kind.YES_NO)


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


@admin.register(Condition)
class ConditionAdmin(PartAdmin):
    parent_field = "rulebook"
    form = ConditionForm
    inlines = [ClauseInline]
    list_select_related = ["rulebook__programme", "rulebook__category"]
    fieldsets = [
        (None, {"fields": ["text_ar", "text_en", "text_fr", "needs_document", "code"]}),
        (_("Legal basis"), {"fields": CITATION}),
    ]


def _spelt(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return plain(value) if hasattr(value, "as_tuple") else str(value)
