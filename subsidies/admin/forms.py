from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.models import Account
from regulator.core import forms as typed
from regulator.core.admin.actions import ActionForm
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction, Licensee
from subsidies.applications import decisions, intake
from subsidies.models import Grievance
from subsidies.portal import questions
from subsidies.portal.forms import DigitsField, DocumentField, ReplyForm, WordsField, token_field
from subsidies.registrations import past_bills
from tariffs.models import Programme
from tariffs.models.facts import Facts

_BY_HAND = Programme.objects.exclude(route=Programme.Route.AUTOMATIC)


def _accept_assumed() -> forms.Field:
    return forms.BooleanField(
        label=_("Accept assumed figures in the corrected bills"),
        required=False,
        help_text=_(
            "Issued bills that this changes are reversed and issued again. If they use a figure "
            "that the law does not give, that waits for this acceptance, which is logged."
        ),
    )


def _verdict(label: Any) -> forms.Field:
    return forms.ChoiceField(
        label=label, choices=Grievance.Verdict.choices, widget=forms.RadioSelect
    )


class ReasonForm(ActionForm):
    text = WordsField(label=_("Reason"))


class ExplanationForm(ActionForm):
    text = WordsField(label=_("Reason"), help_text=_("The applicant will read this."))


class RequestForm(ActionForm):
    text = WordsField(label=_("What is needed"), help_text=_("The applicant will read this."))


class StaffReplyForm(ActionForm, ReplyForm):
    file = DocumentField(help_text="")
    text = WordsField(
        label=_("Message"), required=False, help_text=_("The applicant will read this.")
    )


class CorrectForm(ActionForm):
    accept_assumed = _accept_assumed()


class ApproveForm(ExplanationForm):
    """Asks for the facts that the records leave unknown."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.unknown = decisions.claim_of(self.row, now=timezone.now()).assess().missing
        self.fields = {
            name: questions.for_officer(name, self.row.programme) for name in self.unknown
        } | self.fields
        if any(past_bills.is_billed(each, since=self.row.requested_date) for each in self.accounts):
            self.fields["accept_assumed"] = _accept_assumed()

    @property
    def accounts(self) -> list[Account]:
        return [each.account for each in (self.row, self.row.replaces) if each]

    @property
    def supplied(self) -> Facts:
        return {name: self.cleaned_data[name] for name in self.unknown}


class RevokeForm(ExplanationForm):
    last_date = typed.DateField(
        label=_("Last day"), required=False, help_text=_("Yesterday, if you leave it empty.")
    )
    accept_assumed = _accept_assumed()


class _AccountForm(ActionForm):
    """Finds `account` from its number."""

    number = DigitsField(label=_("Account number"), max_length=40)
    licensee = forms.ModelChoiceField(
        Licensee.objects.all(),
        label=_("Licensee"),
        required=False,
        help_text=_("Needed only if several use that account number."),
    )
    account: Account | None = None

    def clean(self) -> None:
        number, licensee = self.cleaned_data.get("number"), self.cleaned_data.get("licensee")
        programme = self.row.programme if self.row else self.cleaned_data.get("programme")
        if number and programme:
            try:
                code = licensee.code if licensee else ""
                self.account = intake.find_account(
                    programme, number, licensee=code, actor=self.user
                )
            except Refused as refusal:
                self.add_error("number", str(refusal))


class EntryForm(_AccountForm):
    programme = forms.ModelChoiceField(_BY_HAND, label=_("Programme"))
    national_number = DigitsField(label=_("National number"), max_length=40)
    name = forms.CharField(
        label=_("Name"),
        max_length=200,
        required=False,
        help_text=_("Only for someone who is missing from the registry."),
    )
    requested_date = typed.DateField(
        label=_("Requested on"),
        required=False,
        help_text=_("If it is approved, it counts from this day. Today, if you leave it empty."),
    )
    note = WordsField(label=_("Note"), required=False, help_text=_("The applicant will read this."))
    accept_assumed = _accept_assumed()
    token = token_field()
    field_order = ["programme", "national_number", "name", "number", "licensee"]


class DistributorForm(EntryForm):
    programme = forms.ModelChoiceField(
        _BY_HAND.filter(distributor_may_register=True), label=_("Programme"), empty_label=None
    )
    # Always asked, or the refusal would tell a distributor who is in the registry.
    name = forms.CharField(label=_("Name"), max_length=200)
    licensee = accept_assumed = None  # type: ignore[assignment]


class ListForm(ActionForm):
    programme = forms.ModelChoiceField(_BY_HAND, label=_("Programme"))
    file = typed.TableFileField(
        label=_("File"),
        help_text=_("Columns: national_number and account; if needed, licensee and name."),
    )
    day = typed.DateField(
        label=_("Counts from"), help_text=_("Each registration ends when the programme does.")
    )


class JurisdictionForm(ActionForm):
    jurisdiction = forms.ModelChoiceField(
        Jurisdiction.objects.filter(pk__in=Programme.objects.values("jurisdiction")),
        label=_("Jurisdiction"),
        empty_label=None,
    )


class LodgeForm(_AccountForm):
    programme = forms.ModelChoiceField(Programme.objects.all(), label=_("Programme"))
    national_number = DigitsField(label=_("National number"), max_length=40)
    number = DigitsField(label=_("Account number"), max_length=40, required=False)
    text = WordsField(label=_("Grievance"))
    token = token_field()
    field_order = ["programme", "national_number", "number", "licensee"]


class RecommendForm(ActionForm):
    verdict = _verdict(_("The committee recommends that it be"))
    text = WordsField(label=_("The committee's reasons"))


class DecideForm(_AccountForm):
    verdict = _verdict(_("Final decision"))
    text = WordsField(label=_("Reason"), help_text=_("The applicant will read this."))
    granted_date = typed.DateField(
        label=_("Grant the entitlement from"),
        required=False,
        help_text=_("It may be a past day. Leave it empty to grant nothing."),
    )
    number = DigitsField(label=_("Account number"), max_length=40, required=False)
    accept_assumed = _accept_assumed()
    field_order = ["verdict", "text", "granted_date"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.row.account_id:
            del self.fields["number"], self.fields["licensee"]
