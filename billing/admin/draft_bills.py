"""The parts of a run's review that show single bills."""

from typing import Any

from django import forms
from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.models import Account, DoubtfulBill, Run
from billing.runs import draft_bills, runs
from regulator.core.access.access import visible
from regulator.core.admin.actions import ActionForm, admin_url, form_page
from regulator.core.display.site import pages, render_page
from regulator.core.errors import Refused
from regulator.core.forms import IdentifierField

_SHOWN, _OFFERED = 20, 200


def doubts_of(run: Run, *, user: Any) -> dict[str, Any]:
    """For the templates of the review."""
    rows = visible(draft_bills.doubtful(run), to=user)
    waiting = visible(draft_bills.waiting(run), to=user)
    return {
        "doubtful": rows[:_SHOWN],
        "doubtful_count": rows.count(),
        "waiting_count": waiting.count(),
    }


class ReleaseForm(ActionForm):
    bills = forms.ModelMultipleChoiceField(
        DoubtfulBill.objects.none(), required=False, widget=forms.CheckboxSelectMultiple
    )
    everything = forms.BooleanField(label=_("Release all that are waiting"), required=False)
    reason = forms.CharField(label=_("Reason"), max_length=300)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.waiting = visible(draft_bills.waiting(self.row), to=self.user)
        bills: Any = self.fields["bills"]
        bills.queryset = self.waiting

    def offered(self) -> list[DoubtfulBill]:
        return list(self.waiting[:_OFFERED])

    def ticked(self) -> list[str]:
        return self["bills"].value() or []


class AccountForm(forms.Form):
    account = IdentifierField(label=_("Account number"), max_length=40)


def _run(request: Any, pk: int) -> Run:
    return get_object_or_404(visible(Run.objects.all(), to=request.user), pk=pk)


@pages.register(
    "billing/release/<int:run_id>/", name="billing_release", permission="billing.issue_run"
)
def release(request: Any, run_id: int) -> HttpResponseBase:
    run = _run(request, run_id)

    def submit(form: ReleaseForm) -> Run:
        asked = form.cleaned_data
        bills = form.waiting if asked["everything"] else asked["bills"]
        if not bills.exists():
            raise Refused(_("Tick the bills to release."))
        reopened = draft_bills.release(
            run, bills, actor=request.user, now=timezone.now(), reason=asked["reason"]
        )
        runs.advance_in_background(reopened, actor=request.user)
        return reopened

    return form_page(
        request,
        title=_("Release bills"),
        form=ReleaseForm,
        submit=submit,
        row=run,
        back=admin_url(run),
        template="billing/runs/release.html",
        context={"opts": Run._meta, "run": run},
    )


@pages.register(
    "billing/draft-bill/<int:run_id>/", name="billing_draft_bill", permission="billing.view_run"
)
def draft_bill(request: Any, run_id: int) -> HttpResponseBase:
    run = _run(request, run_id)
    if request.user.is_licensee:
        raise Http404
    form = AccountForm(request.GET or None)
    accounts = visible(
        Account.objects.filter(licensee__jurisdiction=run.jurisdiction), to=request.user
    )
    found = list(accounts.filter(number=form.cleaned_data["account"])) if form.is_valid() else []
    if form.is_valid() and not found:
        form.add_error("account", _("There is no such account."))
    context = {
        "title": _("Draft bill"),
        "opts": Run._meta,
        "original": run,
        "run": run,
        "form": form,
        "found": [
            {
                "account": account,
                "drafts": draft_bills.of_account(run, account),
                "doubts": draft_bills.doubtful(run).filter(account=account),
            }
            for account in found
        ],
    }
    return render_page(request, "billing/runs/draft_bill.html", context)
