from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _

from billing.comparisons.comparing import Customer
from billing.comparisons.offers import ANNUAL_QUANTITY
from billing.imports.base import Options
from billing.imports.intervals import stamps
from billing.imports.intervals.importer import LAST_START_DAY
from regulator.core import forms as fields
from regulator.core.files import Kind
from regulator.core.models import Jurisdiction
from tariffs.engine.rules import measures_of
from tariffs.engine.usage import DEMAND, POWER_FACTOR, family, is_level
from tariffs.models import Category, recorded
from tariffs.models.facts import NAMING_CATEGORIES, Fact
from tariffs.public.catalogue import Catalogue
from tariffs.quotes import quotes, wording

_YES_NO = {"yes": True, "no": False}
_ALWAYS_SHOWN = ("file", "activity", "voltage_kv", "load_kw", "capacity")
_NOT_ASKED = (ANNUAL_QUANTITY, recorded.LICENSEE, *NAMING_CATEGORIES)


class PlaceForm(forms.Form):
    def __init__(self, *args: Any, places: Sequence[Jurisdiction]) -> None:
        super().__init__(*args)
        self.fields["jurisdiction"] = forms.ChoiceField(
            label=_("Where is the meter?"),
            choices=[(each.code, each.name) for each in places],
            widget=forms.RadioSelect,
        )


class MeterForm(fields.ReadingOptionsForm):
    """The file, and whatever the categories' conditions and charges ask that it cannot say."""

    file = fields.TableFileField(
        label=_("Your meter's file"),
        help_text=_(
            "The export of your meter or of your supplier's site: a row for each interval, with "
            "its start and the kWh used."
        ),
    )
    start_day = fields.IntegerField(
        label=_("Day on which your billing month starts"),
        required=False,
        min_value=1,
        max_value=LAST_START_DAY,
    )
    stamps = forms.ChoiceField(
        label=_("Each time in the file is"),
        required=False,
        choices=[
            ("", _("Decide from the file")),
            (stamps.STARTS, _("The start of its interval")),
            (stamps.ENDS, _("The end of its interval")),
        ],
    )

    def __init__(self, *args: Any, categories: Sequence[Category], published: Catalogue) -> None:
        super().__init__(*args)
        held, owner = published.register, categories[0].jurisdiction
        self._facts = _facts_asked(categories, published)
        for fact in self._facts.values():
            answers = published.rulebooks.names(fact.code, jurisdiction_id=owner.pk)
            self.fields[fact.code] = _field_for(fact, answers)
        self._levels = _levels_asked(categories, published)
        for name in self._levels:
            label = capfirst(wording.measure_name(name, register=held))
            label = f"{label} ({quotes.measure_unit(name, categories[0])})"
            self.fields[name] = fields.DecimalField(label=label, required=False, min_value=0)
        if owner.licensees.count() > 1:
            self.fields["licensee"] = forms.ModelChoiceField(
                owner.licensees.all(), label=_("Your distributor"), required=False
            )
        self.order_fields([*_ALWAYS_SHOWN, "licensee", *self._facts, *self._levels])

    @property
    def usual_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name in _ALWAYS_SHOWN]

    @property
    def rare_fields(self) -> list[forms.BoundField]:
        return [field for field in self if field.name not in _ALWAYS_SHOWN]

    @property
    def rare_fields_are_used(self) -> bool:
        return bool(self.errors) or any(field.value() for field in self.rare_fields)

    @property
    def options(self) -> Options:
        said = self.cleaned_data
        return Options(
            start_day=said["start_day"], stamps=said["stamps"] or None, **self.reading_options
        )

    @property
    def facts(self) -> dict[str, Any]:
        return {code: self.cleaned_data[code] for code in self._facts}

    @property
    def customer(self) -> Customer:
        cells = {name: self.cleaned_data[name] for name in self._levels}
        cells |= {recorded.PREFIX + code: value for code, value in self.facts.items()}
        return Customer(cells, self.cleaned_data.get("licensee"))


def _facts_asked(categories: Sequence[Category], published: Catalogue) -> dict[str, Fact]:
    held = published.register
    on_record = held.facts.on_record(categories[0].jurisdiction_id)
    facts: dict[str, Fact] = {}
    for category in categories:
        for rules in published.rulebooks.of(category):
            facts |= {code: rules.known[code] for code in rules.facts}
        for version in held.law.categories[category.code].with_riders:
            facts |= {code: on_record[code] for code in version.facts}
    return {code: fact for code, fact in facts.items() if code not in _NOT_ASKED}


def _levels_asked(categories: Sequence[Category], published: Catalogue) -> list[str]:
    law = published.register.law
    versions = [v for each in categories for v in law.categories[each.code].with_riders]
    read = {n for v in versions for c in v.charges for n in (*measures_of(c.formula), *c.reads)}
    read |= {option.measure for version in versions for option in version.options}
    return sorted(n for n in read if is_level(n) and family(n) not in (DEMAND, POWER_FACTOR))


def _field_for(fact: Fact, answers: dict[str, str]) -> forms.Field:
    given: dict[str, Any] = {"label": fact.label, "required": False}
    if fact.is_number:
        return fields.DecimalField(min_value=0, **given)
    if fact.kind == Kind.DATE:
        return fields.DateField(**given)
    unsaid = ("", _("Not stated"))
    if fact.kind == Kind.YES_NO:
        choices = [unsaid, ("yes", _("Yes")), ("no", _("No"))]
        return forms.TypedChoiceField(
            choices=choices, coerce=_YES_NO.get, empty_value=None, **given
        )
    if not answers:
        return forms.CharField(max_length=60, empty_value=None, **given)
    listed = sorted(answers.items(), key=lambda answer: answer[1])
    return forms.TypedChoiceField(choices=[unsaid, *listed], empty_value=None, **given)
