"""A national number as people type it."""

from functools import cache
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from stdnum import get_cc_module

from billing.models import Person
from regulator.core.db.queries import compiled
from regulator.core.db.searching import spellings_of, ungrouped
from regulator.core.display import display, offices
from regulator.core.models import Jurisdiction


def as_stored(typed: str, jurisdiction: Jurisdiction) -> str:
    """The number as the registry has it, or else as it would."""
    number, spellings = ungrouped(typed).upper(), spellings_of(typed)
    if (
        (known := _known_form(jurisdiction.code))
        and known.is_valid(number)
        and hasattr(known, "format")
    ):
        spellings.append(known.format(number))
    if len(spellings) == 1:
        return number
    # Every spelling is asked for, so that the time taken tells nothing.
    stored = [each for each in spellings if _is_stored(jurisdiction, each)]
    return stored[0] if stored else number


def fault(typed: str, jurisdiction: Jurisdiction) -> str:
    """What is wrong with its form, or nothing.

    It is a warning, not a refusal: a registry holds some odd numbers, and to let only those
    through would tell anyone who asks that they are in it.
    """
    number = ungrouped(typed)
    if digits := offices.custom(jurisdiction, "number_digits"):
        fewest, _dash, most = digits.partition("-")
        if not (number.isdecimal() and int(fewest) <= len(number) <= int(most or fewest)):
            return _("A national number has %(count)s digits, and no letters.") % {
                "count": display.left_to_right(digits.replace("-", "–"))
            }
    if (known := _known_form(jurisdiction.code)) and not known.is_valid(number):
        return _("This cannot be a national number. Check each digit.")
    return ""


@cache
def _known_form(code: str) -> Any:
    """The library knows some countries' check digits, and how their registries group a number."""
    return get_cc_module(code.lower(), "personalid")


@compiled
def _is_stored(jurisdiction: Jurisdiction, number: str) -> QuerySet[Person, int]:
    people = Person.objects.filter(jurisdiction=jurisdiction, national_number=number)
    return people.values_list("pk", flat=True)
