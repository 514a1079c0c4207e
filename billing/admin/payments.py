from typing import Any

from django import forms
from django.contrib import admin
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing import ledger
from billing.admin.ledger_forms import AmountForm, ReasonForm
from billing.admin.ledger_lists import EntriesAdmin, stands
from billing.admin.transfers import Transfers
from billing.imports.resources import PaymentResource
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
            **{name: form.cleaned_data[name] for name in ("paid_date", "reference", "note")},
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
