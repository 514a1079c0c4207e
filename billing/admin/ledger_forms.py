"""What staff are asked before something is written to an account's ledger."""

from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from billing.accounts import holders
from billing.ledger.balances import balances
from billing.models import Account
from regulator.core import money
from regulator.core.access import access
from regulator.core.admin.actions import ActionForm
from regulator.core.display import display
from regulator.core.forms import DecimalField, IdentifierField
from regulator.core.models import Licensee


class AccountForm(ActionForm):
    """Once valid, it has the `account`. The licensee is asked only if the number is not enough."""

    number = IdentifierField(label=_("Account number"), max_length=40)
    licensee = forms.ModelChoiceField(Licensee.objects.all(), label=_("Licensee"), required=False)

    account: Account

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.data.get("licensee"):
            self.fields["licensee"].widget = forms.HiddenInput()

    def clean(self) -> None:
        if "number" not in self.cleaned_data:
            return
        accounts = access.visible(Account.objects.all(), to=self.user)
        if licensee := self.cleaned_data.get("licensee"):
            accounts = accounts.filter(licensee=licensee)
        found = accounts.filter(number=self.cleaned_data["number"])
        match list(found.select_related("licensee__jurisdiction")):
            case [account]:
                self.account = account
            case []:
                raise ValidationError({"number": _("You have no account with this number.")})
            case several:
                choices = [("", "")] + [(each.licensee_id, each.licensee) for each in several]
                self.fields["licensee"].widget = forms.Select(choices=choices)
                raise ValidationError({"licensee": _("Several licensees use this number.")})


class AmountForm(AccountForm):
    amount = DecimalField(label=_("Amount"), help_text=_("In the currency's main unit."))

    @property
    def minor_units(self) -> int:
        decimals = self.account.licensee.jurisdiction.decimals
        return money.to_minor(self.cleaned_data["amount"], decimals=decimals)


class ReasonForm(forms.Form):
    reason = forms.CharField(label=_("Reason"), max_length=300)


def holder_choices(account: Account) -> list[tuple[int, str]]:
    """Each holder with their balance, the latest first."""
    owed, jurisdiction = balances(account), account.licensee.jurisdiction
    latest = {stay.holder: stay for stay in holders.stays(account)}
    choices = []
    for stay in sorted(latest.values(), key=lambda stay: stay.last_date, reverse=True):
        until = _("Until %(day)s") % {"day": display.day(stay.last_date)}
        balance = f"{_('Balance')}: {display.money(owed.get(stay.holder, 0), jurisdiction)}"
        parts = [stay.name, until if stay.last_date < date.max else "", balance]
        choices.append((stay.holder, " · ".join(filter(None, parts))))
    return choices
