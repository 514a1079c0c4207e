"""The applicant's forms that ask several things at once."""

from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from regulator.core import forms as typed
from subsidies.models import Decision, Purpose
from subsidies.portal import questions
from subsidies.portal.forms import DocumentField, SubmitForm, WordsField, choice
from tariffs.models import Programme

_PURPOSE = ("member", "activity", "place", "until_date")


def _words(name: str, hint: Any) -> forms.Field:
    return forms.CharField(
        label=getattr(Purpose, name).field.verbose_name,
        help_text=hint,
        max_length=200,
        widget=forms.TextInput({"dir": "auto"}),
        error_messages={"required": _("Enter an answer.")},
    )


class ApplicationForm(SubmitForm):
    def __init__(
        self, data: Any, *, today: date, asks_purpose: bool, may_attest: bool, **options: Any
    ) -> None:
        super().__init__(data, label_suffix="", **options)
        self.today = today
        # A form that was served without these questions is taken as it is, and an officer asks.
        if asks_purpose and (data is None or any(name in data for name in _PURPOSE)):
            self.fields |= {
                "member": _words("member", _("Their name, and how they are related to you.")),
                "activity": choice(_("Why are they there?"), Purpose.Activity.choices),
                "place": _words("place", _("The employer or the college, and the town.")),
                "until_date": typed.day_field(_("Until when, if you know?"), required=False),
            }
        if may_attest:
            self.fields["has_new_attestation"] = forms.BooleanField(
                label=_("I have a new attestation"),
                help_text=_(
                    "Our records say that you have none. Tick this, and we will ask for it next."
                ),
                required=False,
            )

    def clean_until_date(self) -> date | None:
        day = self.cleaned_data["until_date"]
        if day and day < self.today:
            raise forms.ValidationError(_("This day has passed."))
        return day

    @property
    def purpose(self) -> Purpose | None:
        given = self.cleaned_data
        return Purpose(**{name: given[name] for name in _PURPOSE}) if "member" in given else None


class DisputeForm(forms.Form):
    text = WordsField(label=_("What should it say?"))
    file = DocumentField()

    def __init__(self, data: Any, files: Any, *, decision: Decision, programme: Programme) -> None:
        super().__init__(data, files, label_suffix="")
        used = [
            (name, f"{label}: {value}")
            for name, given in decision.facts.items()
            for label, value in questions.worded({name: given}, programme)
        ]
        self.fields = {"fact": choice(_("Which fact is wrong?"), used)} | self.fields
