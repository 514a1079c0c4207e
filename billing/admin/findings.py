from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from billing.admin.ledger_lists import tag
from billing.admin.searching import OfAccountsAdmin
from billing.models import Finding
from billing.rulings import findings
from regulator.core.admin.actions import list_action
from regulator.core.forms import day_field
from regulator.core.models import Job, Jurisdiction
from tariffs.models.facts import FACTS


class CheckForm(forms.Form):
    jurisdiction = forms.ModelChoiceField(
        Jurisdiction.objects.all(), label=_("Jurisdiction"), empty_label=None
    )
    day = day_field(_("As of"), required=False)


@admin.register(Finding)
class FindingAdmin(OfAccountsAdmin):
    position = 60
    list_display = ["account_link", "category", "requirement", "result", "checked_date"]
    list_display_links = None
    list_filter = ["verdict", "licensee", "category"]
    fields = ["account_link", "category", "requirement", "result", "checked_date"]

    def get_queryset(self, request: HttpRequest) -> Any:
        return (
            super().get_queryset(request).prefetch_related("category", "condition__article__decree")
        )

    @admin.display(description=_("condition"))
    def requirement(self, finding: Finding) -> str:
        condition = finding.condition
        return format_html('{}<span class="caption">{}</span>', condition.text, condition.article)

    @admin.display(description=_("result"))
    def result(self, finding: Finding) -> str:
        tone = "bad" if finding.verdict == Finding.Verdict.FAILS else "warn"
        missing = " · ".join(str(FACTS[name].label) for name in finding.missing.split())
        return format_html(
            '{}<span class="caption">{}</span>', tag(finding.get_verdict_display(), tone), missing
        )

    @list_action(
        _("Check the categories of accounts"),
        permission="billing.add_finding",
        form=CheckForm,
        primary=True,
        confirm=_(
            "This replaces the list of findings, as of today unless you give a day. "
            "No account is changed."
        ),
    )
    def check_all(self, request: Any, form: CheckForm) -> Job:
        jurisdiction = form.cleaned_data["jurisdiction"]
        day = form.cleaned_data["day"] or jurisdiction.today()
        return findings.check_in_background(jurisdiction, day=day, actor=request.user)
