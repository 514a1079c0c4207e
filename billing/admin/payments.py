from datetime import date
from typing import Any

from django import forms
from django.contrib import admin
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing import ledger
from billing.accounts import holders
from billing.admin.account_events import DestinationForm
from billing.admin.ledger_forms import AmountForm, ReasonForm, holder_choices
from billing.admin.ledger_lists import EntriesAdmin, stands
from billing.admin.transfers import Transfers
from billing.imports.resources import PaymentResource
from billing.ledger import money_back
from billing.ledger.balances import balances
from billing.models import Payment
from regulator.core.admin.actions import list_action, row_action
from regulator.core.forms import IdentifierField, day_field

_COLUMNS = ("reference", "account_link", "paid_date", "money", "standing")


class PaymentForm(AmountForm):
    paid_date = day_field(_("Paid on"))
    reference = IdentifierField(
        label=_("Reference"),
        max_length=80,
        help_text=_("The receipt's or the bank's. Each is recorded only once."),
    )
    note = forms.CharField(label=_("Note"), max_length=300, required=False)
    holder = forms.IntegerField(label=_("Holder"), required=False, widget=forms.HiddenInput)

    def clean(self) -> None:
        """Whose payment it is must be said if an earlier holder still owes."""
        super().clean()
        if not (account := getattr(self, "account", None)):
            return
        present = holders.on(account, self.cleaned_data.get("paid_date") or date.max)
        if any(owed > 0 for holder, owed in balances(account).items() if holder != present):
            self.fields["holder"].widget = forms.Select(
                choices=[("", ""), *holder_choices(account)]
            )
            if self.cleaned_data.get("holder") is None:
                self.add_error("holder", _("Another holder still owes. Say whose payment this is."))


@admin.register(Payment)
class PaymentAdmin(Transfers, EntriesAdmin):
    position = 30
    resource_classes = [PaymentResource]
    list_display = _COLUMNS
    list_filter = ["licensee"]
    search_help_text = _("A whole reference or account number.")
    fields = [*_COLUMNS, "licensee", "reverses", "note", "recorded_at", "recorded_by"]

    def named(self, term: str) -> list[int]:
        found = Payment.objects.filter(reference=term, reverses=None).values_list("pk", flat=True)
        keys = list(found)
        return keys + list(Payment.objects.filter(reverses__in=keys).values_list("pk", flat=True))

    @list_action(
        _("Record a payment"), permission="billing.add_payment", form=PaymentForm, primary=True
    )
    def record(self, request: Any, form: PaymentForm) -> Payment:
        return ledger.record_payment(
            account=form.account,
            amount=form.minor_units,
            **{
                name: form.cleaned_data[name]
                for name in ("paid_date", "reference", "note", "holder")
            },
            actor=request.user,
            now=timezone.now(),
        )

    @row_action(
        _("Reverse"),
        permission="billing.add_payment",
        form=ReasonForm,
        when=stands,
        confirm=_("The payment stays on record, and counts as never made."),
    )
    def reverse(self, request: Any, payment: Payment, form: ReasonForm) -> Payment:
        return self.reversed_by(request, payment, form)

    @row_action(
        _("Move a payment"),
        permission="billing.add_adjustment",
        form=DestinationForm,
        when=stands,
        confirm=_("This needs the approval of a second person."),
    )
    def move(self, request: Any, payment: Payment, form: DestinationForm) -> Any:
        reason = form.cleaned_data["reason"]
        return money_back.ask_to_move(
            payment, reason=reason, actor=request.user, now=timezone.now(), **form.destination
        )
