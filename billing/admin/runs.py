from collections.abc import Iterator
from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.admin import findings
from billing.admin.draft_bills import doubts_of
from billing.admin.printing import PrintRunForm
from billing.metering import estimates
from billing.models import Account, Bill, Chunk, Run, RunItem
from billing.runs import corrections, draft_bills, estimating, rebilling, reviews, runs
from billing.runs.summaries import Summary
from regulator.core import files, money
from regulator.core.access import access
from regulator.core.admin.actions import (
    ActionForm,
    admin_url,
    form_page,
    list_action,
    row_action,
    row_page,
)
from regulator.core.admin.base import ReadOnlyAdmin
from regulator.core.audit import audit
from regulator.core.display import display
from regulator.core.display.site import Section, pages, render_page
from regulator.core.errors import Refused
from regulator.core.forms import MonthField
from regulator.core.models import Job, Jurisdiction, Proposal

_ITEMS_SHOWN = 20


class StartForm(forms.Form):
    jurisdiction = forms.ModelChoiceField(
        Jurisdiction.objects.all(), label=_("Jurisdiction"), empty_label=None
    )
    month = MonthField(
        label=_("Month"), help_text=_("The readings that end in this month, such as 2022-05.")
    )


class EstimateForm(forms.Form):
    method = forms.ChoiceField(
        label=_("Method"),
        choices=[(method.value, method.label) for method in estimates.METHODS],
        help_text=_("Each bill names it."),
    )


class AcceptanceForm(forms.Form):
    accept_assumed = forms.BooleanField(
        label=_("I accept the assumed figures. My acceptance is logged."), required=False
    )


class IssueForm(AcceptanceForm, ActionForm):
    reviewed = forms.CharField(widget=forms.HiddenInput)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["reviewed"] = runs.fingerprint(self.row)
        if not self.row.summary["counts"].get("assumed"):
            del self.fields["accept_assumed"]


def _is_draft(run: Run) -> bool:
    return run.state == Run.State.DRAFT


def _review(request: HttpRequest, run: Run) -> dict[str, Any]:
    review = reviews.review(run)
    return {"run": run, "review": review, "counted": reviews.counted(review)} | doubts_of(
        run, user=request.user
    )


@admin.register(Run)
class RunAdmin(ReadOnlyAdmin):
    section, position = Section.BILLING, 10
    list_display = ["__str__", "account", "state", "bills", "reversals", "total", "created_at"]
    list_filter = ["state", "jurisdiction"]
    list_select_related = ["jurisdiction", "account"]

    @admin.display(description=_("Bills"))
    def bills(self, run: Run) -> str:
        return display.number(Summary.from_json([run.summary]).counts[Bill.Kind.BILL])

    @admin.display(description=_("Reversals"))
    def reversals(self, run: Run) -> str:
        return display.number(Summary.from_json([run.summary]).counts[Bill.Kind.REVERSAL])

    @admin.display(description=_("Total"))
    def total(self, run: Run) -> str:
        return display.money(Summary.from_json([run.summary]).total, run.jurisdiction)

    def change_view(self, request: HttpRequest, object_id: str, *args: Any, **kwargs: Any) -> Any:
        if not self.has_view_permission(request):
            raise PermissionDenied
        if (run := self.get_object(request, object_id)) is None:
            raise Http404
        shown = {
            kind: list(reviews.with_causes(reviews.items(run, kind)[:_ITEMS_SHOWN]))
            for kind in RunItem.Kind.values
        }
        done, total = runs.progress_of(run)
        context = {
            "title": (_("Corrections %(run)s") if run.is_correction else _("Bill run %(run)s"))
            % {"run": run},
            "request_made": runs.ISSUE.waiting(run).first(),
            "opts": self.opts,
            "buttons": self.get_buttons(request, run),
            "items": shown,
            "done": done,
            "is_cut_short": any(len(rows) == _ITEMS_SHOWN for rows in shown.values()),
            "chunks": total,
            "partly_issued": run.chunks.filter(state=Chunk.State.ISSUED).exists(),
            **findings.of_run(run, request.user, most=_ITEMS_SHOWN),
        }
        return render_page(request, "billing/runs/review.html", context | _review(request, run))

    @list_action(_("Run a month"), permission="billing.add_run", form=StartForm, primary=True)
    def start(self, request: Any, form: StartForm) -> Run:
        run = runs.start(
            **form.cleaned_data, actor=request.user, now=timezone.now(), hold_flagged=True
        )
        runs.advance_in_background(run, actor=request.user)
        return run

    @row_action(
        _("Issue"),
        permission="billing.issue_run",
        form=IssueForm,
        when=_is_draft,
        primary=True,
        confirm=_("Issued bills never change. A mistake is put right by a reversal."),
        template="billing/runs/issue.html",
        context=_review,
    )
    def issue(self, request: Any, run: Run, form: IssueForm) -> Run | Proposal:
        if asked := runs.approve(run, actor=request.user, **form.cleaned_data):
            return asked
        runs.advance_in_background(run, actor=request.user)
        return run

    @row_action(
        _("Compute again"),
        permission="billing.add_run",
        when=lambda run: run.account_id is None,
        confirm=_(
            "This resumes the run if it was interrupted. Otherwise it drafts the month afresh, "
            "with corrections to any issued bill whose law or inputs have changed."
        ),
    )
    def again(self, request: Any, run: Run) -> Run:
        signed = {"actor": request.user, "now": timezone.now()}
        if not run.is_rebilling:
            run = runs.start(jurisdiction=run.jurisdiction, month=run.month, **signed)
        elif run.state != Run.State.ISSUING:
            run = rebilling.start(run.jurisdiction, **signed)
        runs.advance_in_background(run, actor=request.user)
        return run

    @row_action(
        _("Estimate the missing readings"),
        permission="billing.add_run",
        form=EstimateForm,
        when=lambda run: (
            not run.is_correction and bool(run.summary.get("counts", {}).get("unread"))
        ),
        confirm=_(
            "Each account whose reading is overdue gets an estimate from its holder's actual use, "
            "and the month is drafted again. The next actual index replaces the estimate."
        ),
    )
    def estimate(self, request: Any, run: Run, form: EstimateForm) -> Job:
        return estimating.start(run, actor=request.user, **form.cleaned_data)

    @row_action(_("Discard the draft"), permission="billing.add_run", when=_is_draft)
    def discard(self, request: Any, run: Run) -> HttpResponseBase:
        runs.discard(run, actor=request.user)
        return redirect("admin:billing_run_changelist")

    @row_action(
        _("Print the bills"),
        permission="billing.view_payment",
        form=PrintRunForm,
        when=lambda run: run.state == Run.State.ISSUED and run.account_id is None,
    )
    def print_bills(self, request: Any, run: Run, form: PrintRunForm) -> Any:
        return form.start(run.jurisdiction, run.month)

    @row_page(_("Download the accounts to review"), permission="billing.view_runitem")
    def items(self, request: Any, run: Run) -> HttpResponseBase:
        columns = [
            files.Column("account", files.Kind.IDENTIFIER, label=_("Account")),
            files.Column("kind", label=_("Finding")),
            files.Column("end", files.Kind.DATE, label=_("Last day")),
            files.Column("billed", files.Kind.DECIMAL, label=_("Billed")),
            files.Column("due", files.Kind.DECIMAL, label=_("Now due")),
            files.Column("cause", label=_("Cause")),
        ]
        audit.record("billing.run.exported", actor=request.user, subject=run)
        return files.download(
            filename=f"run-{run.jurisdiction.code}-{run.month:%Y-%m}.csv",
            write=lambda stream: files.write_csv(stream, columns=columns, rows=_item_rows(run)),
        )


def _item_rows(run: Run) -> Iterator[list[Any]]:
    decimals = run.jurisdiction.decimals
    for kind in RunItem.Kind:
        for item, cause in reviews.with_causes(reviews.items(run, kind).iterator()):
            totals = [
                None if total is None else money.to_decimal(total, decimals=decimals)
                for total in (item.old_total, item.new_total)
            ]
            yield [item.account.number, str(kind.label), item.end_date, *totals, cause]
    for bill in draft_bills.doubtful(run).iterator():
        finding = _("Held") if bill.is_held else _("Bills to look at")
        total = money.to_decimal(bill.total, decimals=decimals)
        cause = " · ".join(bill.warnings) or str(_("Far from the account's past"))
        yield [bill.account.number, str(finding), bill.end_date, None, total, cause]


@pages.register(
    "billing/correct/<int:account_id>/", name="billing_correct", permission="billing.issue_run"
)
def correct(request: Any, account_id: int) -> HttpResponseBase:
    account = get_object_or_404(
        access.visible(Account.objects.all(), to=request.user), pk=account_id
    )

    def submit(form: AcceptanceForm) -> Run:
        run = corrections.correct(
            account, actor=request.user, now=timezone.now(), **form.cleaned_data
        )
        if run is None:
            raise Refused(_("All of this account's bills are right as they stand."))
        return run

    return form_page(
        request,
        title=_("Correct the bills"),
        form=AcceptanceForm,
        submit=submit,
        row=account,
        back=admin_url(account),
        template="billing/runs/correct.html",
        context={
            "opts": Account._meta,
            "jurisdiction": account.licensee.jurisdiction,
            "assumptions": corrections.assumptions(account),
            "items": list(reviews.with_causes(corrections.preview(account))),
        },
    )
