"""A fact as a field of a form. Its cleaned value is typed, and None if left empty."""

from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from regulator.core import forms as typed
from regulator.core.files import Kind
from tariffs.models.recorded import Recorded
from tariffs.register.facts import Catalogue

_LONGEST_ANSWER = 60


def field_for(
    fact: Recorded, *, jurisdiction_id: int, catalogue: Catalogue, **options: Any
) -> forms.Field:
    options = {"label": capfirst(fact.label), "required": False} | options
    answers = catalogue.answers(fact.code, jurisdiction_id) if fact.kind == Kind.CODE else {}
    if fact.kind == Kind.YES_NO:
        answers = {"yes": _("Yes"), "no": _("No")}
    if answers:
        choices = [("", "—"), *answers.items()]
        return forms.TypedChoiceField(
            choices=choices, coerce=fact.typed, empty_value=None, **options
        )
    if fact.is_number:
        return typed.DecimalField(min_value=0, max_digits=24, **options)
    if fact.kind == Kind.DATE:
        return typed.DateField(**options)
    return forms.CharField(max_length=_LONGEST_ANSWER, empty_value=None, **options)
