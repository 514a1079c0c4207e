from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import F
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from billing.admin.ledger_lists import tag
from billing.admin.searching import OfAccountsAdmin
from billing.models import Account, Finding, Run
from billing.rulings import findings
from regulator.core.admin.actions import ActionForm, admin_url, list_action, row_action
from regulator.core.display import display
from regulator.core.forms import DateField, day_field
from regulator.core.models import Job, Jurisdiction
from tariffs.admin.fields import tidy_choices
from tariffs.conditions import rulebooks
from tariffs.engine.periods import DAY
from tariffs.models import Category


class CheckForm(forms.Form):
    jurisdiction = forms.ModelChoiceField(
        Jurisdiction.objects.all(), label=_("Jurisdiction"), empty_label=None
    )
    day = day_field(_("As of"), required=False)


class MoveForm(ActionForm):
    category = forms.ModelChoiceField(Category.objects.all(), label=_("New category"))
    start_date = DateField(
        label=_("First day"),
        help_text=_("Bills already issued for that day or later will then need correcting."),
    )
    reason = forms.CharField(
        label=_("Reason"),
        required=False,
        max_length=300,
        help_text=_("Left empty, the trail gives the condition that was not met."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        present = self.row.category
        others = Category.objects.filter(service=present.service).exclude(pk=present.pk)
        self.fields["category"].queryset = others  # type: ignore[attr-defined]
        tidy_choices(self, within=present.jurisdiction)
        self.initial = dict(self.initial) | {
            "category": self.row.belongs_in_id,
            "start_date": self.row.checked_date + DAY,
        }


def _is_misplaced(finding: Finding) -> bool:
    is_there = finding.account.category_id == finding.category_id
    return finding.verdict == Finding.Verdict.FAILS and is_there


class OriginFilter(admin.SimpleListFilter):
    """The last check's findings, unless a run's review links to its own."""

    title, parameter_name = _("bill run"), "run"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return []

    def has_output(self) -> bool:
        return True

    template = "billing/rulings/no_filter.html"

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        run = self.value() or ""
        return queryset.filter(run=int(run) if run.isdecimal() and len(run) < 19 else None)


@admin.register(Finding)
class FindingAdmin(OfAccountsAdmin):
    position = 60
    list_display = ["placed", "requirement", "result", "remedy"]
    list_display_links = None
    list_filter = [OriginFilter, "verdict", "licensee", "category"]
    fields = ["account_link", "category", "requirement", "result", "remedy", "checked_date"]

    def get_queryset(self, request: HttpRequest) -> Any:
        related = ("category", "belongs_in__jurisdiction", "condition__article__decree")
        return super().get_queryset(request).prefetch_related(*related)

    def get_changelist_instance(self, request: HttpRequest) -> Any:
        """Asks for the facts' names once a page."""
        changelist, facts = super().get_changelist_instance(request), rulebooks.current().facts
        for finding in changelist.result_list:
            finding.known_facts = facts
        return changelist

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        may_move = request.user.has_perm("billing.change_account")
        return [*self.list_display[:-1], "offer" if may_move else "remedy"]

    @admin.display(description=_("account"))
    def placed(self, finding: Finding) -> str:
        link = self.account_link(finding)
        return format_html('{}<span class="caption">{}</span>', link, finding.category)

    @admin.display(description=_("belongs in"))
    def remedy(self, finding: Finding) -> str | None:
        if finding.belongs_in is None:
            return None
        return format_html('{}<span class="caption">{}</span>', finding.belongs_in, stake(finding))

    @admin.display(description=_("belongs in"))
    def offer(self, finding: Finding) -> str | None:
        if not _is_misplaced(finding):
            return self.remedy(finding)
        url, remedy = admin_url(finding, "move"), self.remedy(finding) or ""
        return format_html('{}<a href="{}">{}</a>', remedy, url, _("Move the account"))

    @row_action(
        _("Move the account"),
        permission="billing.change_account",
        form=MoveForm,
        when=_is_misplaced,
        primary=True,
        template="billing/rulings/move.html",
        context=lambda _request, finding: {"stake": finding.belongs_in and stake(finding)},
    )
    def move(self, request: Any, finding: Finding, form: MoveForm) -> Account:
        findings.move(finding, actor=request.user, **form.cleaned_data)
        return finding.account

    @admin.display(description=_("condition"))
    def requirement(self, finding: Finding) -> str:
        condition = finding.condition
        return format_html(
            '{}<span class="caption"><a href="{}">{}</a></span>',
            condition.text,
            condition.article.public_url,
            condition.article,
        )

    @admin.display(description=_("result"))
    def result(self, finding: Finding) -> str:
        tone = "bad" if finding.verdict == Finding.Verdict.FAILS else "warn"
        facts = getattr(finding, "known_facts", None) or rulebooks.current().facts
        missing = " · ".join(facts.label(name) for name in finding.missing.split())
        return format_html(
            '{}<span class="caption">{}</span><span class="caption">{}</span>',
            tag(finding.get_verdict_display(), tone),
            missing,
            display.day(finding.checked_date),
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


def stake(finding: Finding) -> str:
    assert finding.belongs_in
    return findings.stake_in_words(finding.at_stake, finding.belongs_in.jurisdiction)


def of_run(run: Run, user: Any, *, most: int) -> dict[str, Any]:
    related = ("account", "category", "belongs_in__jurisdiction", "condition__article__decree")
    rows = run.findings.order_by(F("belongs_in").asc(nulls_last=True), "pk")
    may_move = user.has_perms(["billing.change_account", "billing.view_finding"])
    return {
        "misplaced_count": rows.count(),
        "misplaced": [
            (each, each.belongs_in and stake(each), may_move and _is_misplaced(each))
            for each in rows.prefetch_related(*related)[:most]
        ],
    }
