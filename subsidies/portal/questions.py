"""Facts put to a visitor as questions, and read back to anyone in words."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.text import capfirst
from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from regulator.core import forms as typed
from regulator.core.display import display
from regulator.core.files import Kind
from subsidies.assessment.estimates import Estimate
from tariffs.conditions import rulebooks
from tariffs.conditions.conditions import Rules
from tariffs.engine.usage import QUANTITY, is_band
from tariffs.models import Programme
from tariffs.models.facts import FACTS, Fact, Value
from tariffs.quotes import quotes, wording

UNKNOWN = "unknown"
_NONE = _("Enter 0 if there are none.")
_WORDING: dict[str, tuple[StrOrPromise, StrOrPromise]] = {
    "status": (_("Which of these describes you?"), ""),
    "head_of_family": (_("Are you the head of your family?"), _("As your family book shows it.")),
    "family_linked": (_("Is your family link registered with the civil status office?"), ""),
    "national_aid": (_("Do you receive national aid?"), ""),
    "wives": (_("How many wives do you have?"), _NONE),
    "refugee_listed": (_("Are you on the official list of refugees?"), ""),
    "protected_customer": (_("Do you have an attestation that you are a protected customer?"), ""),
    "hired_date": (_("When did a utility company hire you?"), _("For example, 27/3/2010.")),
    "household_income": (_("What is your household's income each month?"), ""),
    "household_size": (_("How many people are in your household?"), _("Count yourself too.")),
    "registered_meters": (_("How many meters have you already registered for this?"), _NONE),
    "subsidy_arrears": (
        _("How much do you owe on a meter that you had subsidised before?"),
        _("Enter 0 if you owe nothing, or never had one."),
    ),
    "meter_category": (_("Which category is on your bill?"), ""),
    "meter_shared_services": (_("Is the meter for a building's shared services?"), ""),
    "meter_temporary": (_("Is it a temporary meter?"), _("Such as one for a home being built.")),
    "meter_disconnected": (_("Is the meter disconnected?"), ""),
    "inverter_phases": (
        _("Is the meter connected to solar panels or another renewable source?"),
        "",
    ),
    "inverter_amps": (_("How many amperes is the inverter rated for?"), _("Its label says.")),
    "meter_in_family_name": (_("Is the meter in your name, or a family member's?"), ""),
    "other_governorate": (_("Is the meter outside the governorate where you live?"), ""),
    "citizen_account": (_("Is it registered as a citizen account?"), ""),
}
YES_NO = (("yes", _("Yes")), ("no", _("No")))
_PHASES = (
    ("0", _("No")),
    ("1", _("Yes, with a single-phase inverter")),
    ("3", _("Yes, with a three-phase inverter")),
)
_TYPED: dict[Kind, type[forms.Field]] = {
    Kind.INTEGER: typed.IntegerField,
    Kind.DECIMAL: typed.DecimalField,
    Kind.DATE: typed.DateField,
    Kind.CODE: forms.SlugField,
}


def for_visitor(
    fact: str, programme: Programme, rules: Rules, books: rulebooks.Rulebooks
) -> forms.Field:
    label, hint = _WORDING.get(fact) or (rules.known[fact].label, "")
    choices: list[tuple[str, StrOrPromise]] = _choices(fact, programme, books)
    if fact == "household_income":
        hint = _("Currency: %(unit)s.") % {"unit": programme.jurisdiction.major_unit}
    if fact == "inverter_phases":
        choices = list(_PHASES)
    if fact == "meter_category":
        choices = [each for each in choices if each[0] in categories(rules)]
        choices.append(("other", _("Another category")))
    return _field(rules.known[fact], choices, label=label, help_text=hint)


def for_measure(name: str, estimate: Estimate) -> forms.Field:
    label, unit = measure_words(name, estimate)
    hint = _("In %(unit)s, as on your bill.")
    if is_band(name):
        hint = _("In %(unit)s, for one month.")
    return typed.DecimalField(
        label=_("How much do you use in a month?") if name == QUANTITY else label,
        help_text=hint % {"unit": unit},
        min_value=0,
        max_value=10**9,
        error_messages={"required": _("Enter an answer.")},
    )


def measure_words(name: str, estimate: Estimate) -> tuple[str, str]:
    """Its name and its unit."""
    label = wording.measure_name(name, register=estimate.register)
    return capfirst(label), quotes.measure_unit(name, estimate.category)


def for_officer(fact: str, programme: Programme) -> forms.Field:
    choices = _choices(fact, programme, rulebooks.current())
    known = _known(programme)[fact]
    return _field(known, choices, label=known.label, required=False)


def categories(rules: Rules) -> list[str]:
    """The categories that the conditions name."""
    named = (each for each in rules.comparisons if each.fact == "meter_category")
    return list(dict.fromkeys(code for each in named for code in each.values))


def label_of(fact: str) -> StrOrPromise:
    return rulebooks.current().facts.label(fact)


def worded(
    facts: Mapping[str, Any], programme: Programme
) -> list[tuple[StrOrPromise, StrOrPromise]]:
    """Each fact's label and value. They may be as stored in a decision."""
    books, known = rulebooks.current(), _known(programme)

    def value(name: str, given: Value | None) -> StrOrPromise:
        if given is None:
            return _("Not known")
        if isinstance(given, bool):
            return _("Yes") if given else _("No")
        if known[name].is_number:
            return display.number(str(given))
        names = books.names(name, jurisdiction_id=programme.jurisdiction_id)
        return names.get(str(given)) or display.left_to_right(given)

    return [(known[name].label, value(name, facts[name])) for name in known if name in facts]


def _known(programme: Programme) -> dict[str, Fact]:
    return {**FACTS, **rulebooks.current().facts.defined(programme.jurisdiction_id)}


def _choices(
    fact: str, programme: Programme, books: rulebooks.Rulebooks
) -> list[tuple[str, StrOrPromise]]:
    if _known(programme)[fact].kind == Kind.YES_NO:
        return list(YES_NO)
    return list(books.names(fact, jurisdiction_id=programme.jurisdiction_id).items())


def _field(fact: Fact, choices: list[tuple[str, StrOrPromise]], **options: Any) -> forms.Field:
    if choices:
        return forms.TypedChoiceField(
            choices=choices,
            coerce=fact.parse,
            empty_value=None,
            widget=forms.RadioSelect,
            error_messages={"required": _("Choose an answer.")},
            **options,
        )
    if fact.is_number:
        options["min_value"] = 0
    return _TYPED[fact.kind](error_messages={"required": _("Enter an answer.")}, **options)
