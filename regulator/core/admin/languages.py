"""Forms that ask for a row's wording in the languages that its jurisdiction requires."""

from typing import Any

from django import forms
from django.apps import apps
from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core.models import Jurisdiction
from regulator.core.models.names import USUAL_LANGUAGES, required_wording


def jurisdiction_of(row: models.Model) -> Jurisdiction | None:
    """None for a new row that does not yet say."""
    if isinstance(row, Jurisdiction):
        return row
    owner: Any = row
    for step in row.access.jurisdiction.split("__"):  # type: ignore[attr-defined]
        owner = getattr(owner, step, None)
    return owner


class WordedForm(forms.ModelForm[Any]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._wording = {
            name: language
            for name, language in required_wording(self.instance._meta.model).items()
            if name in self.fields
        }
        self._require(self.required_languages({}))

    def required_languages(self, said: dict[str, Any]) -> list[str]:
        rows = [*(row for row in said.values() if isinstance(row, models.Model)), self.instance]
        owner = next(filter(None, map(jurisdiction_of, rows)), None)
        return owner.required_languages if owner else list(USUAL_LANGUAGES)

    def full_clean(self) -> None:
        # The jurisdiction may be among the answers, so `clean` decides what was required.
        self._require([] if self.is_bound else self.required_languages({}))
        super().full_clean()

    def clean(self) -> dict[str, Any]:
        super().clean()
        said = self.cleaned_data
        for name, language in self._wording.items():
            if said.get(name) == "" and language in self.required_languages(said):
                self.add_error(name, self.fields[name].error_messages["required"])
        return said

    def _require(self, languages: list[str]) -> None:
        for name, language in self._wording.items():
            self.fields[name].required = language in languages


class JurisdictionForm(WordedForm):
    languages = forms.MultipleChoiceField(
        label=_("Required languages"),
        choices=settings.LANGUAGES,
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text=_("Its law must be worded in each of these. Others are optional."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial["languages"] = self.instance.required_languages

    def required_languages(self, said: dict[str, Any]) -> list[str]:
        return said.get("languages", "").split() or super().required_languages({})

    def clean_languages(self) -> str:
        chosen, held = self.cleaned_data["languages"], self.instance.required_languages
        if not chosen or set(chosen) == set(held):
            return self.instance.languages
        for language in set(chosen) - set(held) if self.instance.pk else ():
            if row := _first_without(language, self.instance):
                message = _("“%(row)s” has no wording in %(language)s, so it cannot be required.")
                name = dict(settings.LANGUAGES)[language]
                raise forms.ValidationError(message, params={"row": row, "language": name})
        return " ".join(chosen)


def _first_without(language: str, owner: Jurisdiction) -> models.Model | None:
    """Otherwise the register would hold law that its own export could not load."""
    for model in apps.get_models():
        path = getattr(getattr(model, "access", None), "jurisdiction", "")
        columns = [name for name, each in required_wording(model).items() if each == language]
        for column in columns if path and model is not Jurisdiction else ():
            if row := model._default_manager.filter(**{path: owner, column: ""}).first():
                return row
    return None
