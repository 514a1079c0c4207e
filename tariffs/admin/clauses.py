"""The form of one clause, in a condition or on a charge."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from regulator.core.errors import Refused
from regulator.core.files import Kind
from tariffs.admin import fields
from tariffs.conditions import rulebooks
from tariffs.models.facts import Fact
from tariffs.models.recorded import as_text


def choices(facts: Mapping[str, Fact], *kinds: Kind) -> fields.Choices:
    return [(code, fact.label) for code, fact in facts.items() if not kinds or fact.kind in kinds]


class ClauseForm(forms.ModelForm[Any]):
    """A fact with a list of answers takes them from `answers`, and any other a typed `value`."""

    answers = forms.MultipleChoiceField(
        label=_("Answers"), required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(
        self, *args: Any, known: Mapping[str, Fact], jurisdiction_id: int, **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.known = known
        for field in ("fact", "other_fact"):
            fields.offer(self, field, choices(known))
        law = rulebooks.current()
        self.listed = {
            code: names
            for code, _label in choices(known, Kind.CODE)
            if (names := law.names(code, jurisdiction_id=jurisdiction_id))
        }
        stored, fact = self.instance.value.split(), self.instance.fact
        if self._is_chosen(fact):
            self.initial.update({"answers": stored, "value": ""})
        if fact in self.listed:
            self.listed[fact] = {code: code for code in stored} | self.listed[fact]
        groups = [(known[code].label, list(names.items())) for code, names in self.listed.items()]
        self.fields["answers"].choices = [("yes", _("yes")), ("no", _("no")), *groups]  # type: ignore[attr-defined]
        self.fields["value"].label = _("Number or date")
        self.fields["value"].widget = forms.TextInput(attrs={"dir": "ltr", "size": 10})

    def clean(self) -> None:
        super().clean()
        said = self.cleaned_data
        if (fact := self.known.get(said.get("fact", ""))) is None:
            return
        answers, typed = said.get("answers", []), said.get("value", "")
        allowed = self.listed.get(fact.code, ("yes", "no")) if self._is_chosen(fact.code) else ()
        if not set(answers) <= set(allowed):
            self.add_error("answers", _("These are not answers to this fact."))
        elif [bool(answers), bool(typed), bool(said.get("other_fact"))].count(True) != 1:
            message = _("Compare “%(fact)s” with either a value or another fact.")
            self.add_error(None, message % {"fact": fact.label})
        elif "value" in self.changed_data or "fact" in self.changed_data or answers:
            try:
                said["value"] = " ".join(answers) or (typed and as_text(fact.parse(typed)))
            except Refused as refusal:
                self.add_error("value", str(refusal))

    def _is_chosen(self, code: str) -> bool:
        return code in self.listed or (code in self.known and self.known[code].kind == Kind.YES_NO)
