from datetime import date
from typing import Any

from django import forms
from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing import ledger
from billing.admin.ledger_forms import AccountForm, AmountForm, ReasonForm
from billing.admin.ledger_lists import EntriesAdmin, stands
from billing.models import OneOffCharge
from regulator.core import jobs
from regulator.core.admin.actions import ActionForm, list_action, row_action
from regulator.core.display import display
from regulator.core.errors import Refused
from regulator.core.forms import DecimalField, day_field
from regulator.core.models import Job, Jurisdiction
from tariffs.models import Parameter

_ADD = "billing.add_oneoffcharge"
_COLUMNS = ("description", "account_link", "charged_date", "money", "standing")


class _FeeForm(AccountForm):
    charged_date = day_field(_("Charged on"))
    note = forms.CharField(label=_("Note"), max_length=300, required=False)
    accept_assumed = forms.BooleanField(
        label=_("Charge it even if its amount is assumed"), required=False
    )

    def charge(self, code: str) -> OneOffCharge:
        answers = {
            name: self.cleaned_data[name] for name in ("charged_date", "note", "accept_assumed")
        }
        return ledger.charge_fee(
            account=self.account, code=code, **answers, actor=self.user, now=timezone.now()
        )


class FeeForm(_FeeForm):
    fee = forms.ModelChoiceField(Parameter.objects.filter(kind=Parameter.Kind.FEE), label=_("Fee"))

    field_order = ["number", "licensee", "fee"]


class ConnectionForm(_FeeForm):
    meter = forms.ChoiceField(
        label=_("Type of meter"), choices=ledger.Meter.choices, widget=forms.RadioSelect
    )
    load_kva = DecimalField(
        label=_("Load (kVA)"),
        min_value=0,
        required=False,
        help_text=_("Needed only with a current transformer."),
    )

    field_order = ["number", "licensee", "meter", "load_kva"]


class CostForm(AmountForm):
    charged_date = day_field(_("Charged on"))
    note = forms.CharField(label=_("What it is for"), max_length=300)


class InterestForm(ActionForm):
    jurisdiction = forms.ModelChoiceField(
        Jurisdiction.objects.filter(parameters__code=ledger.INTEREST_RATE),
        label=_("Jurisdiction"),
        empty_label=None,
    )
    as_of = day_field(_("Interest accrued up to"))


@admin.register(OneOffCharge)
class OneOffChargeAdmin(EntriesAdmin):
    position = 40
    list_display = _COLUMNS
    list_filter = ["kind"]
    fields = [*_COLUMNS, "source", "reverses", "note", "recorded_at", "recorded_by"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return super().get_queryset(request).prefetch_related("fee__parameter")

    @list_action(_("Charge a connection fee"), permission=_ADD, form=ConnectionForm, primary=True)
    def charge_connection(self, request: HttpRequest, form: ConnectionForm) -> OneOffCharge:
        code = ledger.connection_fee(
            jurisdiction=form.account.licensee.jurisdiction,
            meter=form.cleaned_data["meter"],
            load_kva=form.cleaned_data["load_kva"],
            day=form.cleaned_data["charged_date"],
        )
        return form.charge(code)

    @list_action(_("Charge another fee"), permission=_ADD, form=FeeForm)
    def charge_fee(self, request: HttpRequest, form: FeeForm) -> OneOffCharge:
        fee = form.cleaned_data["fee"]
        if fee.jurisdiction != form.account.licensee.jurisdiction:
            raise Refused(_("%(name)s belongs to another jurisdiction.") % {"name": fee})
        return form.charge(fee.code)

    @list_action(
        _("Charge a cost"),
        permission=_ADD,
        form=CostForm,
        confirm=_("For what the law leaves to the licensee, such as the meter or labour."),
    )
    def charge_cost(self, request: Any, form: CostForm) -> OneOffCharge:
        return ledger.charge_cost(
            account=form.account,
            amount=form.minor_units,
            charged_date=form.cleaned_data["charged_date"],
            note=form.cleaned_data["note"],
            actor=request.user,
            now=timezone.now(),
        )

    @list_action(
        _("Post late interest"),
        permission=_ADD,
        form=InterestForm,
        confirm=_("Only what has not been posted before is posted, so this is safe to repeat."),
    )
    def post_interest(self, request: Any, form: InterestForm) -> Job:
        return jobs.start(
            _post_interest,
            actor=request.user,
            jurisdiction=form.cleaned_data["jurisdiction"],
            title=str(_("Post late interest")),
            as_of=form.cleaned_data["as_of"].isoformat(),
        )

    @row_action(
        _("Reverse"),
        permission=_ADD,
        form=ReasonForm,
        when=stands,
        confirm=_("The charge stays on record, and counts as never made."),
    )
    def reverse(self, request: HttpRequest, charge: OneOffCharge, form: ReasonForm) -> OneOffCharge:
        return self.reversed_by(request, charge, form)

    @admin.display(description=_("description"))
    def description(self, charge: OneOffCharge) -> str:
        return charge.fee.parameter.name if charge.fee else charge.get_kind_display()

    @admin.display(description=_("legal basis"))
    def source(self, charge: OneOffCharge) -> str:
        return str(charge.fee.article) if charge.fee else self.get_empty_value_display()


@jobs.register
def _post_interest(job: Job, *, as_of: str) -> str:
    jurisdiction: Any = job.jurisdiction
    posted = ledger.post_all_interest(
        jurisdiction=jurisdiction,
        as_of=date.fromisoformat(as_of),
        actor=job.actor,
        now=timezone.now(),
    )
    total = display.money(sum(charge.amount for charge in posted), jurisdiction)
    return _("Accounts charged: %(count)s. Interest posted: %(total)s.") % {
        "count": len(posted),
        "total": total,
    }
