from datetime import date
from typing import Any

from django import forms
from django.core.validators import MaxValueValidator, MinValueValidator
from django.utils.translation import gettext_lazy as _

from regulator.core import forms as fields
from tariffs.engine.plans import YEARS

_PLAUSIBLE = [MinValueValidator(date(YEARS[0], 1, 1)), MaxValueValidator(date(YEARS[-2], 12, 31))]


def _day(label: Any) -> fields.DateField:
    return fields.DateField(label=label, required=False, validators=_PLAUSIBLE)


class _WithDefaults(forms.Form):
    """A field that is left empty takes its default, and shows it."""

    def __init__(self, given: Any, **defaults: date) -> None:
        super().__init__({name: given.get(name) or defaults.get(name) for name in self.base_fields})
        self.is_valid()


class SearchForm(_WithDefaults):
    q = forms.CharField(label=_("Search the register"), required=False, max_length=200)


class DayForm(_WithDefaults):
    on = _day(_("Show what applies on"))


class TwoDaysForm(_WithDefaults):
    first = _day(_("First date"))
    second = _day(_("Second date"))
