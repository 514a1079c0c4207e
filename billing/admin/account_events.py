"""The buttons of an account's page for a move, a new meter and money back."""

from typing import Any

from django import forms
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.accounts import holders, moves
from billing.admin.ledger_forms import ReasonForm, holder_choices
from billing.ledger import money_back
from billing.metering import meters, readings
from billing.models import Account
from regulator.core import money
from regulator.core.admin.actions import ActionForm, row_action
from regulator.core.forms import DecimalField, IdentifierField, day_field
from regulator.core.models import Proposal
from tariffs.engine.periods import DAY


class MoveForm(ReasonForm, ActionForm):
    first_date = day_field(_("New holder's first day"))
    national_number = IdentifierField(
        label=_("New holder's national number"),
        help_text=_("Leave it empty if nobody takes the account over."),
        max_length=40,
        required=False,
    )
    name = forms.CharField(label=_("Name on the bill"), max_length=200, required=False)
    index = DecimalField(
        label=_("Meter's index at the handover"),
        help_text=_("Without it, the next reading is shared between the two by days."),
        required=False,
    )
    field_order = ["first_date", "national_number", "name", "index"]


class ExchangeForm(ReasonForm, ActionForm):
    day = day_field(_("Day of the exchange"))
    old_index = DecimalField(
        label=_("Old meter's last index"),
        help_text=_("Leave it empty if there was no meter, or its last reading is recorded."),
        required=False,
    )
    serial = IdentifierField(label=_("New meter's serial number"), max_length=40)
    index = DecimalField(label=_("New meter's opening index"))
    multiplier = DecimalField(label=_("Multiplier"), required=False)
    field_order = ["day", "old_index", "serial", "index", "multiplier"]


class DestinationForm(ReasonForm, ActionForm):
    """The account is one of the same licensee's."""

    to_number = IdentifierField(label=_("To the account"), max_length=40)
    to_national_number = IdentifierField(
        label=_("For the holder with the national number"),
        help_text=_("Leave it empty for the present holder of that account."),
        max_length=40,
        required=False,
    )
    field_order = ["to_number", "to_national_number"]

    @property
    def destination(self) -> dict[str, Any]:
        """For `money_back`. Raises Refused."""
        if not (number := self.cleaned_data["to_number"]):
            return {}
        account = money_back.account_numbered(
            number, licensee_id=self.row.licensee_id, actor=self.user
        )
        holder = holders.numbered(account, self.cleaned_data["to_national_number"])
        return {"to_account": account, "to_holder": holder}


class MoneyBackForm(DestinationForm):
    kind = forms.ChoiceField(label=_("What to do"), choices=money_back.LABELS.items())
    holder = forms.TypedChoiceField(label=_("Holder"), coerce=int)
    amount = DecimalField(label=_("Amount"), help_text=_("In the currency's main unit."))
    field_order = ["kind", "holder", "amount", "reason"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["holder"].choices = holder_choices(self.row)  # type: ignore[attr-defined]
        self.fields["to_number"].required = False
        self.fields["to_number"].help_text = _("Only to move a credit.")


class AccountEvents:
    @row_action(
        _("Change the holder"),
        permission="billing.change_account",
        form=MoveForm,
        confirm=_(
            "The one who leaves gets a final bill and keeps their debt or credit, and their "
            "subsidy ends. Bills already issued for later days go on the list to correct."
        ),
    )
    @transaction.atomic
    def move(self, request: Any, account: Account, form: MoveForm) -> Any:
        given = dict(form.cleaned_data)
        if (index := given.pop("index")) is not None:
            last_date, why = given["first_date"] - DAY, given["reason"]
            readings.record(
                account, end_date=last_date, current=index, actor=request.user, reason=why
            )
        moves.move(account, actor=request.user, **given)
        return _("The change was recorded.")

    @row_action(
        _("Fit or exchange a meter"),
        permission="billing.add_reading",
        form=ExchangeForm,
        confirm=_("What the two meters count in one month makes one bill."),
    )
    def exchange(self, request: Any, account: Account, form: ExchangeForm) -> Any:
        meters.exchange(account, actor=request.user, **form.cleaned_data)
        return _("The change was recorded.")

    @row_action(
        _("Money back"),
        permission="billing.add_adjustment",
        form=MoneyBackForm,
        confirm=_("This needs the approval of a second person."),
    )
    def money_back(self, request: Any, account: Account, form: MoneyBackForm) -> Proposal:
        given, decimals = form.cleaned_data, account.licensee.jurisdiction.decimals
        return money_back.ask(
            given["kind"],
            account=account,
            holder=given["holder"],
            amount=money.to_minor(given["amount"], decimals=decimals),
            reason=given["reason"],
            actor=request.user,
            now=timezone.now(),
            **form.destination,
        )
