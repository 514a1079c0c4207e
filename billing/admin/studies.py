from collections.abc import Sequence
from datetime import date
from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.db import models
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from billing.admin.solving import TargetForm
from billing.models import Study
from billing.studies import alternatives, board_papers, headlines, studies, targets
from billing.studies.study_results import Results
from regulator.core import files
from regulator.core.access.access import visible
from regulator.core.admin.actions import ActionForm, admin_url, list_action, row_action, row_page
from regulator.core.admin.base import ReadOnlyAdmin
from regulator.core.audit import audit
from regulator.core.display.site import Section, render_page
from regulator.core.errors import Refused
from regulator.core.files.text import westernise
from regulator.core.forms import ExplainedFileForm, TableFileField
from regulator.core.models import Job
from tariffs.admin.items import consequence
from tariffs.engine.periods import DAY, add_months
from tariffs.models import ParameterValue, Publishable, Rider, Status, Tier, Version
from tariffs.register import register


class StudyForm(ActionForm, ExplainedFileForm):
    versions = forms.ModelMultipleChoiceField(
        Version.with_riders.exclude(status=Status.PUBLISHED)
        .exclude(pk__in=Tier.objects.filter(price="").values("charge__version"))
        .select_related("category"),
        label=_("Draft versions"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Several drafts of one tariff are studied apart, and set side by side."),
    )
    values = forms.ModelMultipleChoiceField(
        ParameterValue.objects.exclude(status=Status.PUBLISHED).select_related("parameter"),
        label=_("Draft parameter values"),
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    days = forms.CharField(
        label=_("Month or year of stored readings"),
        required=False,
        max_length=40,
        widget=forms.TextInput(attrs={"dir": "ltr", "inputmode": "numeric"}),
        help_text=_("Such as 2022-05, or 2022."),
    )
    upload = TableFileField(label=_("Or a usage file"), required=False)
    ignores_dates = forms.BooleanField(
        label=_("Price as if the drafts had applied throughout"),
        required=False,
        initial=True,
        help_text=_("Otherwise a draft applies only from its own first day."),
    )
    field_order = ["versions", "values", "days", "upload", "ignores_dates"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in ("versions", "values"):
            self.initial[name] = self.initial.get(name, "").split(",")
        drafts: Any = self.fields["values"]
        if not self.is_bound and not visible(drafts.queryset, to=self.user).exists():
            del self.fields["values"]

    def clean_versions(self) -> list[Version]:
        return [each.specific for each in self.cleaned_data["versions"]]

    def clean_days(self) -> tuple[date, date] | None:
        text = westernise(self.cleaned_data["days"])
        if not text:
            return None
        is_year = text.isdecimal() and len(text) == 4
        try:
            first = files.parse_month(f"{text}-01" if is_year else text)
        except Refused as refusal:
            raise forms.ValidationError(str(refusal)) from refusal
        return first, add_months(first, 12 if is_year else 1) - DAY


def _has_figures(study: Study) -> bool:
    return bool(study.result.get("categories"))


@admin.register(Study)
class StudyAdmin(ReadOnlyAdmin):
    section = Section.LAW
    position = 25
    list_display = ["__str__", "drafts", "created_by", "created_at"]
    list_select_related = ["created_by"]

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[Study]:
        drafts = Version.with_riders.select_related("category", "rider").order_by("pk")
        studied = models.Prefetch("versions", drafts, "studied")
        return super().get_queryset(request).prefetch_related(studied)

    @admin.display(description=_("drafts"))
    def drafts(self, study: Any) -> str:
        names = (str(each) if each.is_rider else each.category.name for each in study.studied)
        return str(_(", ")).join(names)

    def change_view(self, request: HttpRequest, object_id: str, *_: Any, **__: Any) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        study = self.get_object(request, object_id)
        if study is None:
            raise Http404
        if not study.result and study.job and study.job.actor == request.user:
            return HttpResponseRedirect(admin_url(study.job))
        context = {"title": str(study), "opts": self.opts, "study": study}
        if study.result:
            context |= {
                "results": Results(study, register.current()),
                "headlines": headlines.of(study),
                "steepest": headlines.steepest_rise(study),
                "aim": board_papers.aim(study),
                "compared": board_papers.side_by_side(study, register.current()),
                "is_outdated": studies.is_outdated(study),
                "buttons": self.get_buttons(request, study),
            }
        return render_page(request, "billing/studies/study.html", context)

    @list_action(_("Start a study"), permission="billing.add_study", form=StudyForm, primary=True)
    def start(self, request: Any, form: StudyForm) -> Study:
        asked = ("versions", "values", "days", "upload", "ignores_dates")
        return alternatives.start(
            actor=request.user,
            reading_options=form.reading_options,
            **{name: form.cleaned_data[name] for name in asked},
        )

    @row_action(
        _("Solve for a target"),
        permission="tariffs.add_version",
        form=TargetForm,
        when=lambda study: _has_figures(study) and study.versions.exists(),
        confirm=_(
            "The free prices move by one percentage, unless the cap needs them to differ. "
            "The answer is a new draft, with a study that checks it."
        ),
    )
    def solve(self, request: Any, study: Study, form: TargetForm) -> Job:
        return targets.start(study, **form.answers(), actor=request.user)

    @row_page(_("Paper for the board"), permission="billing.view_study", when=_has_figures)
    def paper(self, request: Any, study: Study) -> FileResponse:
        content = board_papers.paper(study, register.current())
        audit.record("billing.study.exported", actor=request.user, subject=study)
        return files.download(filename=f"study-{study.pk}.pdf", write=lambda f: f.write(content))

    @row_page(_("Download as XLSX"), permission="billing.view_study", when=lambda s: bool(s.result))
    def download(self, request: Any, study: Study) -> FileResponse:
        results = Results(study, register.current())
        response = files.download(filename=f"study-{study.pk}.xlsx", write=results.write_xlsx)
        audit.record("billing.study.exported", actor=request.user, subject=study)
        return response


@consequence
def studies_of(request: HttpRequest, items: Sequence[Publishable]) -> str | None:
    kind = {Version: "versions", Rider: "versions", ParameterValue: "values"}.get(type(items[0]))
    if kind is None or not request.user.has_perm("billing.view_study"):
        return None
    made = (
        Study.objects.filter(**{f"{kind}__in": [each.pk for each in items]})
        .exclude(result={})
        .distinct()
    )
    law = register.current()
    context: dict[str, Any] = {
        "studies": [
            (study, Results(study, law).total, studies.is_outdated(study))
            for study in made.select_related("jurisdiction").order_by("-pk")[:3]
        ]
    }
    if not items[0].is_published and request.user.has_perm("billing.add_study"):
        listed = ",".join(str(item.pk) for item in items)
        context["start_url"] = reverse("admin:billing_study_start") + f"?{kind}={listed}"
    return (
        render_to_string("billing/studies/studies_of.html", context)
        if any(context.values())
        else None
    )
