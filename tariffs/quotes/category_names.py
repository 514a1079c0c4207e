"""A category by any of its names, and the nearest ones to a name that is none."""

from collections import defaultdict
from collections.abc import Iterable
from difflib import SequenceMatcher
from functools import lru_cache

from django.utils.translation import gettext as _

from regulator.core.files.keys import key
from tariffs.models import Category
from tariffs.register.register import Register

_MOST_SUGGESTED = 3
_NEAR = 0.6


def published(register: Register) -> list[Category]:
    """The name of a category that is only drafted must not be given away."""
    codes = {each.category.code for each in register.versions.values() if each.is_published}
    return [each for code, each in register.categories.items() if code in codes]


@lru_cache(maxsize=1)
def of_register(register: Register) -> dict[str, str]:
    return spellings(published(register))


def spellings(categories: Iterable[Category]) -> dict[str, str]:
    """For `Column.spellings`. A name that two of the categories share stands for neither."""
    codes = defaultdict(set)
    for category in categories:
        for name in (category.code, *_names(category)):
            codes[key(name)].add(category.code)
    return {name: min(found) for name, found in codes.items() if name and len(found) == 1}


def closest(text: str, categories: Iterable[Category]) -> list[Category]:
    typed = key(text[:200])

    def nearness(category: Category) -> float:
        names = map(key, (category.code, *_names(category)))
        return max(
            SequenceMatcher(None, typed, name).ratio() + 0.5 * (len(typed) > 3 and typed in name)
            for name in names
        )

    ranked = sorted(((nearness(each), each) for each in categories), key=lambda pair: -pair[0])
    return [each for score, each in ranked[:_MOST_SUGGESTED] if score >= _NEAR]


def hint(text: str, categories: Iterable[Category]) -> str:
    """A sentence to put after a refusal, with its leading space; empty if nothing is near."""
    near = ", ".join(f"{each.name} ({each.code})" for each in closest(text, categories))
    return near and " " + _("The closest are: %(names)s.") % {"names": near}


def _names(category: Category) -> list[str]:
    return [name for name in (category.name_en, category.name_ar, category.name_fr) if name]
