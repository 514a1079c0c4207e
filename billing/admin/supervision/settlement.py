from typing import Any

from django import forms
from django.contrib import admin
from django.http import Http404, HttpResponseBase
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.admin.ledger_forms import ReasonForm
from billing.admin.supervision.base import RecordAdmin, chosen_jurisdiction, report_url
from billing.models import LevyCost, Settlement
from billing.oversight import tallies
from billing.oversight.reports import months
from billing.sector import keeping
from billing.settlement import levy_accounts, settling, statements
from regulator.core import files, money
from regulator.core.access.access import visible
from regulator.core.admin.actions import ActionForm, admin_url, form_page, list_action, row_action
from regulator.core.admin.base import ReadOnlyAdmin
from regulator.core.display import display
from regulator.core.display.site import Section, pages, render_page
from regulator.core.errors import Refused
from regulator.core.forms import DecimalField, IdentifierField, MonthField, day_field
from regulator.core.models import Jurisdiction, Licensee, Proposal
from tariffs.engine import Period

_MONTHS_SHOWN = 13
_LARGEST = 10**12
_TONES = {"open": "warn", "approved": "info", "paid": "good"}


def _amount_field() -> DecimalField:
    hint = _("In the currency's main unit.")
    return DecimalField(label=_("Amount"), help_text=hint, min_value=-_LARGEST, max_value=_LARGEST)


class PaymentForm(ActionForm):
    amount = _amount_field()
    paid_date = day_field(_("Paid on"))
    reference = IdentifierField(label=_("Reference"), max_length=80)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        owner = self.row.licensee.jurisdiction
        left = money.to_decimal(settling.outstanding(self.row), decimals=owner.decimals)
        self.initial.update(amount=left, paid_date=owner.today())


class ReversalForm(ActionForm, ReasonForm):
    payment = forms.TypedChoiceField(label=_("Payment"), coerce=int)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["payment"]
        field.choices = [(each.pk, each.reference) for each in _reversible(self.row)]


class CostForm(ActionForm):
    levy = forms.ChoiceField(label=_("Levy"))
    month = MonthField(label=_("Month"))
    amount = _amount_field()
    note = forms.CharField(label=_("Source"), max_length=300)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field: Any = self.fields["levy"]
        field.choices = [
            (f"{owner.code} {code}", f"{owner} · {name}")
            for owner in visible(Jurisdiction.objects.all(), to=self.user)
            for code, name in statements.levies(owner).items()
        ]


def _reversible(settlement: Settlement) -> Any:
    return settlement.remittances.filter(reverses=None, reversal=None)


@pages.register(
    "settlement/",
    name="settlement",
    permission="billing.view_settlement",
    title=_("Settlement"),
    section=Section.SUPERVISION,
    position=30,
)
def overview(request: Any) -> HttpResponseBase:
    owner, theirs = chosen_jurisdiction(request)
    of_levies, names = request.GET.get("of") == "levies", statements.levies(owner)
    licensees = list(visible(owner.licensees.all(), to=request.user))
    wanted = months.billed(licensees)[-_MONTHS_SHOWN:]
    keeper = keeping.Keeper(owner)
    keeper.ready(tallies.LEVIES if of_levies else tallies.BILLS, wanted, needed=wanted)
    found: list[statements.Statement] = []
    if wanted and not keeper.is_behind:
        found = statements.during(Period(wanted[0]), licensees=licensees, of_levies=of_levies)
    context = {
        "title": _("Settlement"),
        "owner": owner,
        "jurisdictions": theirs,
        "of_levies": of_levies,
        "has_levies": bool(names),
        "is_behind": keeper.is_behind,
        "report_url": report_url("levy-statements" if of_levies else "subsidy-claims", owner),
        "rows": [
            (each, names.get(each.levy, each.levy), _TONES[each.state], _link(each, request.user))
            for each in sorted(found, key=lambda each: each.month, reverse=True)
        ],
    }
    return render_page(request, "billing/settlement/overview.html", context)


def _link(statement: statements.Statement, user: Any) -> str:
    if statement.settlement:
        return admin_url(statement.settlement)
    if not user.has_perm(settling.PREPARE):
        return ""
    query = {"month": f"{statement.month:%Y-%m}", "levy": statement.levy}
    return reverse("admin:settlement_propose", args=[statement.licensee.pk], query=query)


@pages.register("settlement/<int:pk>/", name="settlement_propose", permission=settling.PREPARE)
def propose(request: Any, pk: int) -> HttpResponseBase:
    licensee = get_object_or_404(visible(Licensee.objects.all(), to=request.user), pk=pk)
    levy = request.GET.get("levy", "")
    try:
        month = files.parse_month(request.GET.get("month", ""))
    except Refused as error:
        raise Http404 from error
    if (statement := statements.one(licensee, levy, month)) is None:
        raise Http404

    def submit(_form: forms.Form) -> Proposal:
        now = timezone.now()
        return settling.propose(licensee, month=month, levy=levy, actor=request.user, now=now)

    return form_page(
        request,
        title=_("Propose for approval"),
        submit=submit,
        back=reverse("admin:settlement", query={"jurisdiction": licensee.jurisdiction.code}),
        template="billing/settlement/propose.html",
        context={"lines": settling.lines(statement)},
    )


@admin.register(Settlement)
class SettlementAdmin(RecordAdmin):
    section = None
    template = "billing/settlement/settlement.html"
    list_display = ["__str__", "levy", "approved_at"]
    list_select_related = ["licensee"]

    def page(self, request: Any, settlement: Settlement) -> dict[str, Any]:
        return {
            "settlement": settlement,
            "owner": settlement.licensee.jurisdiction,
            "lines": settling.lines(statements.as_approved(settlement)),
            "outstanding": settling.outstanding(settlement),
            "payments": settlement.remittances.select_related("recorded_by").order_by("pk"),
        }

    @row_action(
        _("Record a payment"),
        permission=settling.PREPARE,
        form=PaymentForm,
        when=lambda settlement: settling.outstanding(settlement) != 0,
        primary=True,
    )
    def pay(self, request: Any, settlement: Settlement, form: PaymentForm) -> None:
        given, decimals = form.cleaned_data, settlement.licensee.jurisdiction.decimals
        given["amount"] = money.to_minor(given["amount"], decimals=decimals)
        settling.record_payment(settlement, **given, actor=request.user, now=timezone.now())

    @row_action(
        _("Reverse a payment"),
        permission=settling.PREPARE,
        form=ReversalForm,
        when=lambda settlement: _reversible(settlement).exists(),
    )
    def unpay(self, request: Any, settlement: Settlement, form: ReversalForm) -> None:
        payment = settlement.remittances.get(pk=form.cleaned_data["payment"])
        reason = form.cleaned_data["reason"]
        settling.reverse_payment(payment, reason=reason, actor=request.user, now=timezone.now())


@admin.register(LevyCost)
class LevyCostAdmin(ReadOnlyAdmin):
    section, position = Section.SUPERVISION, 35
    menu_title = _("Levy accounts")
    list_display = ["of_month", "jurisdiction", "levy", "money", "note", "recorded_by"]
    list_select_related = ["jurisdiction", "recorded_by"]
    fields = ["of_month", "jurisdiction", "levy", "money", "note", "recorded_by", "recorded_at"]

    def get_buttons(self, request: Any, row: Any = None) -> list[dict[str, Any]]:
        costs = visible(LevyCost.objects.all(), to=request.user)
        return super().get_buttons(request, row) + [
            {"label": f"{_('Balance')}: {owner}", "url": report_url("levy-accounts", owner)}
            for owner in Jurisdiction.objects.filter(pk__in=costs.values("jurisdiction"))
        ]

    @list_action(
        _("Enter a cost"),
        permission="billing.add_levycost",
        form=CostForm,
        primary=True,
        confirm=_("Costs of one month add up. To correct one, enter the difference."),
    )
    def enter(self, request: Any, form: CostForm) -> None:
        given = form.cleaned_data
        code, given["levy"] = given["levy"].split()
        owner = Jurisdiction.objects.get(code=code)
        given["amount"] = money.to_minor(given["amount"], decimals=owner.decimals)
        levy_accounts.record_cost(owner, **given, actor=request.user, now=timezone.now())

    @admin.display(description=_("month"))
    def of_month(self, cost: LevyCost) -> str:
        return display.month(cost.month)

    @admin.display(description=_("amount"))
    def money(self, cost: LevyCost) -> str:
        return display.money(cost.amount, cost.jurisdiction)
