from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from billing.models import Account
from regulator.core import forms as typed
from regulator.core.admin.actions import ActionForm
from regulator.core.display import dialects, display
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction, Licensee
from subsidies.applications import decisions, desk, disputes, intake, remedies
from subsidies.models import Grievance, Registration, Remedy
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


class _StandardForm(ExplanationForm):
    """Its `text` becomes the standard reason, in the applicant's language, and what was typed."""

    use: desk.Use
    standard = forms.ChoiceField(
        label=_("Standard reason"),
        help_text=_("The applicant reads it in their own language."),
        required=False,
        widget=forms.RadioSelect,
    )
    field_order = ["standard"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._reasons = desk.standard_reasons(self.row.programme.jurisdiction, self.use)
        named = [(key, str(each)) for key, each in self._reasons.items()]
        self.fields["standard"].choices = [*named, ("", _("Only my own words"))]  # type: ignore[attr-defined]
        self.fields["text"].required = False

    def clean(self) -> None:
        given = self.cleaned_data
        with dialects.of(self.row.programme.jurisdiction, self.row.language):
            standard = str(self._reasons.get(given.pop("standard", ""), ""))
        given["text"] = "\n".join(filter(None, [standard, given.get("text")]))
        if not given["text"] and "text" not in self.errors:
            self.add_error("text", _("Enter an answer."))


class RequestForm(_StandardForm):
    use = desk.Use.ASK
    text = WordsField(label=_("What is needed"), help_text=_("The applicant will read this."))


class RefuseForm(_StandardForm):
    use = desk.Use.REFUSE


class StaffReplyForm(ActionForm, ReplyForm):
    file = DocumentField(help_text="")
    text = WordsField(
        label=_("Message"), required=False, help_text=_("The applicant will read this.")
    )


class CorrectForm(ActionForm):
    accept_assumed = _accept_assumed()


class ApproveForm(_StandardForm):
    """Asks for the facts that the records leave unknown."""

    use = desk.Use.APPROVE
    last_date = typed.DateField(
        label=_("The approval expires on"),
        required=False,
        help_text=_("Leave it empty if it does not. The beneficiary is reminded to renew it."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if purpose := getattr(self.row, "purpose", None):
            self.initial["last_date"] = purpose.until_date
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


class RemedyForm(_AccountForm):
    remedy = forms.ChoiceField(label=_("Remedy"), required=False, widget=forms.RadioSelect)
    granted_date = typed.DateField(label=_("From which day"), required=False)
    number = DigitsField(label=_("Account number"), max_length=40, required=False)
    remedy_text = WordsField(
        label=_("The remedy in your own words"),
        required=False,
        help_text=_("The applicant will read this."),
    )
    accept_assumed = _accept_assumed()
    field_order = ["verdict", "text", "remedy", "granted_date", "number", "licensee"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.account, kinds = self.row.account, list(Remedy.Kind)
        if self.account:
            del self.fields["number"], self.fields["licensee"]
            if not self.rivals:
                kinds = [each for each in kinds if each not in remedies.DISPLACING]
        self.fields["remedy"].choices = [(each.value, each.label) for each in kinds]  # type: ignore[attr-defined]
        self.fields["granted_date"].help_text = _(
            "If you leave it empty: %(day)s, when they first asked."
        ) % {"day": display.day(remedies.usual_first_day(self.row))}

    @property
    def rivals(self) -> list[Registration]:
        day = remedies.usual_first_day(self.row)
        return list(remedies.competing(self.row, self.account, day=day)) if self.account else []

    @property
    def chosen(self) -> Remedy | None:
        given = self.cleaned_data
        kind = given.get("remedy") or (given.get("granted_date") and Remedy.Kind.GRANT)
        day = given.get("granted_date") if kind != Remedy.Kind.OTHER else None
        return (
            Remedy(kind=kind, first_date=day, text=given.get("remedy_text", "")) if kind else None
        )

    def clean(self) -> None:
        super().clean()
        is_upheld = self.cleaned_data.get("verdict", self.row.verdict) == Grievance.Verdict.UPHELD
        if is_upheld and not self.chosen and "remedy" not in self.errors:
            self.add_error("remedy", _("A grievance that is upheld needs a remedy."))


class DecideForm(RemedyForm):
    verdict = _verdict(_("Final decision"))
    text = WordsField(label=_("Reason"), help_text=_("The applicant will read this."))


class AssignForm(ActionForm):
    to = forms.TypedChoiceField(label=_("Assign to"), coerce=int, required=False, empty_value=None)
    due_date = typed.DateField(label=_("Answer due by"), required=False)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.colleagues = {each.pk: each for each in (self.user, *desk.colleagues(self.row))}
        names = [(pk, each.get_full_name() or str(each)) for pk, each in self.colleagues.items()]
        self.fields["to"].choices = [*names, ("", _("Nobody"))]  # type: ignore[attr-defined]
        self.initial = {
            "to": self.row.assigned_to_id or self.user.pk,
            "due_date": self.row.due_date,
        }
        if isinstance(self.row, Grievance):
            del self.fields["due_date"]


class CorrectFactForm(ExplanationForm):
    accept_assumed = _accept_assumed()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if disputes.is_kept_here(self.row):
            value = questions.for_officer(self.row.fact, self.row.application.programme)
            self.fields = {"value": value} | self.fields
