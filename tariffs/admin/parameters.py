from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.db import models, transaction
from django.http import HttpRequest, HttpResponseBase, HttpResponseRedirect
from django.urls import reverse
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext_lazy as _

from regulator.core import files
from regulator.core.admin.actions import admin_url, form_page, row_page
from regulator.core.display import display
from regulator.core.display.site import Section
from regulator.core.errors import Refused
from regulator.core.forms import MonthField
from tariffs.admin import fields
from tariffs.admin.base import CITATION, NAMES, LawForm, name, tucked_away
from tariffs.admin.items import batch_url
from tariffs.admin.price_forms import CitationForm, ImportForm
from tariffs.admin.vocabulary import VocabularyAdmin
from tariffs.admin.workflow import PublishableAdmin
from tariffs.conditions import rulebooks
from tariffs.conditions.trades import ACTIVITY
from tariffs.drafting import drafting, sheets
from tariffs.engine.periods import add_months
from tariffs.models import Article, Parameter, ParameterValue, Status

_MOST_MONTHS = 600
_ADD = "tariffs.add_parametervalue"


class ParameterForm(LawForm):
    code_scope = "jurisdiction"
    code_separator = "_"

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        owner = self.jurisdiction
        trades = rulebooks.current().names(ACTIVITY, jurisdiction_id=owner.pk if owner else 0)
        days = [(str(number + 1), day) for number, day in WEEKDAYS.items()]
        fields.offer_categories(self, "categories")
        fields.offer(self, "activities", trades.items(), many=True)
        fields.offer(self, "bands", fields.bands(owner) if owner else [], many=True)
        fields.offer(self, "weekdays", days, many=True, separator="")

    def clean(self) -> dict[str, Any]:
        said = super().clean()
        is_timed = said.get("rule") in (Parameter.Rule.MOST_HOURS, Parameter.Rule.EXACT_HOURS)
        if is_timed and self.jurisdiction and not said.get("bands"):
            self.add_error("bands", _("Choose the time band whose hours it limits."))
        return said


class SeriesForm(CitationForm):
    first_month = MonthField(label=_("First month"))
    values = forms.CharField(
        label=_("Values, one a line"),
        max_length=20_000,
        widget=forms.Textarea(attrs={"rows": 12, "dir": "ltr"}),
        help_text=_("The first line is that month's, the next the following month's, and so on."),
    )
    field_order = ["first_month", "values"]

    def clean_values(self) -> list[Decimal | None]:
        """An empty line skips a month."""
        values = []
        for number, line in enumerate(self.cleaned_data["values"].splitlines(), start=1):
            try:
                values.append(files.parse_decimal(line) if line.strip() else None)
            except Refused as refusal:
                problem = files.Problem(number, "", line, str(refusal))
                raise forms.ValidationError(problem.message) from refusal
        if len(values) > _MOST_MONTHS:
            raise forms.ValidationError(
                _("Choose at most %(limit)s at a time.") % {"limit": _MOST_MONTHS}
            )
        return values

    @property
    def months(self) -> dict[date, Decimal]:
        first, values = self.cleaned_data["first_month"], self.cleaned_data["values"]
        return {add_months(first, n): value for n, value in enumerate(values) if value is not None}


def _usual_article(parameter: Parameter) -> Article:
    """The one that its latest value cites, since a later decree may have taken it over."""
    return (parameter.values.order_by("start_date", "pk").last() or parameter).article


@admin.register(Parameter)
class ParameterAdmin(VocabularyAdmin):
    section = Section.LAW
    position = 30
    form = ParameterForm
    list_display = [name, "code", "latest_value", "jurisdiction"]
    list_filter = ["jurisdiction", "kind", "is_monthly"]
    fieldsets = [
        (None, {"fields": ["jurisdiction", *NAMES, "kind", "is_monthly", "code"]}),
        (_("Legal basis"), {"fields": CITATION}),
        tucked_away(_("If bills use a mean"), "mean_months", "mean_decimals", "mean_ties_down"),
        tucked_away(
            _("If it sets a rule"), "rule", "categories", "bands", "weekdays", "activities"
        ),
    ]

    def get_queryset(self, request: HttpRequest) -> models.QuerySet[Parameter]:
        values = ParameterValue.objects.filter(status=Status.PUBLISHED)
        published = models.Prefetch(
            "values", values.order_by("start_date", "recorded_at"), "published"
        )
        return super().get_queryset(request).prefetch_related(published)

    @admin.display(description=_("latest value"))
    def latest_value(self, parameter: Any) -> str | None:
        if not parameter.published:
            return None
        latest = parameter.published[-1]
        return f"{display.number(latest.value)} ({display.day(latest.start_date)})"

    def get_buttons(self, request: HttpRequest, row: Any = None) -> list[dict[str, Any]]:
        buttons = super().get_buttons(request, row)
        if row is None:
            return buttons
        if request.user.has_perm(_ADD):
            query = f"?parameter={row.pk}&article={_usual_article(row).pk}"
            url = reverse("admin:tariffs_parametervalue_add") + query
            buttons.append({"label": _("Enter a value from a date"), "url": url})
        url = reverse("admin:tariffs_parametervalue_changelist") + f"?parameter__id__exact={row.pk}"
        return [*buttons, {"label": _("Its values"), "url": url}]

    @row_page(_("Enter monthly values"), permission=_ADD)
    def series(self, request: HttpRequest, parameter: Parameter) -> HttpResponseBase:
        return self._series(request, parameter, _("Enter monthly values"), SeriesForm, "")

    @row_page(_("Import monthly values"), permission=_ADD)
    def import_series(self, request: HttpRequest, parameter: Parameter) -> HttpResponseBase:
        hint = _("A spreadsheet with the columns “month” and “value”, and a row for each month.")
        return self._series(request, parameter, _("Import monthly values"), ImportForm, hint)

    def _series(
        self, request: Any, parameter: Parameter, title: Any, form: type[CitationForm], hint: Any
    ) -> HttpResponseBase:
        @transaction.atomic
        def submit(form: Any) -> Any:
            if isinstance(form, SeriesForm):
                months, notes = form.months, list[str]()
            else:
                months, notes = sheets.read_series(
                    form.cleaned_data["file"], **form.reading_options
                )
            drafts = drafting.enter_series(
                parameter, months, citation=form.citation, actor=request.user
            )
            for note in notes:
                messages.warning(request, note)
            if not drafts:
                return _("The register already has these values.")
            messages.success(request, _("Drafts started: %(count)s.") % {"count": len(drafts)})
            waiting = parameter.values.filter(status=Status.DRAFT).order_by("start_date")
            return HttpResponseRedirect(batch_url(list(waiting), "submit"))

        return form_page(
            request,
            title=title,
            form=form.given(
                jurisdiction=parameter.jurisdiction, usual_article=_usual_article(parameter)
            ),
            submit=submit,
            row=parameter,
            back=admin_url(parameter),
            context={"opts": self.opts, "confirm": hint, "submit_label": _("Save and review")},
        )


@admin.register(ParameterValue)
class ParameterValueAdmin(PublishableAdmin):
    section = Section.LAW
    position = 35
    list_display = ["subject", "figure", "first_day", "end_date", "provenance", "state"]
    list_filter = ["status", "parameter__jurisdiction", "parameter"]
    list_select_related = ["parameter"]
    ordering = ["-start_date", "-pk"]
    search_fields = ["parameter__code", *(f"parameter__{field}" for field in NAMES)]
    fieldsets = [
        (None, {"fields": ["parameter", "value", "start_date", "end_date"]}),
        (_("Legal basis"), {"fields": CITATION}),
    ]

    @admin.display(description=_("parameter"), ordering="parameter")
    def subject(self, value: ParameterValue) -> str:
        return value.parameter.name

    @admin.display(description=_("value"))
    def figure(self, value: ParameterValue) -> str:
        return display.number(value.value)

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        return ["parameter"] if obj else []
