"""Worked examples: a bill from the decree or its notes, which the version must reproduce."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from django.utils.translation import gettext as _

from regulator.core import files, money
from regulator.core.errors import Refused
from tariffs.models import Example, recorded
from tariffs.quotes import frames, quotes
from tariffs.register.register import Register


@dataclass(frozen=True)
class Outcome:
    """`total` is None when there is an `error`."""

    example: Example
    total: Decimal | None
    error: str = ""

    @property
    def passes(self) -> bool:
        return self.total == self.example.expected


def read_usage(text: str) -> dict[str, Decimal]:
    """From `quantity=300 param.NAME=10`. Raises Refused."""
    pairs = (word.partition("=") for word in text.split())
    return {
        name: files.parse_decimal(value, decimal="point")
        for name, _equals, value in pairs
        if not name.startswith(recorded.PREFIX)
    }


def read_facts(text: str) -> dict[str, str]:
    """The words such as `fact.phases=3` among them, by that column's name."""
    pairs = (word.partition("=") for word in text.split())
    return {name: value for name, _equals, value in pairs if name.startswith(recorded.PREFIX)}


def work_out(example: Example, *, register: Register) -> Outcome:
    """Under its version and earlier ones, and the values now published. Riders are left out."""
    version = register.versions[example.version_id]
    earlier = []
    for other in register.versions.values():
        if other is version:
            break
        if other.is_published and other.category_id == version.category_id:
            earlier.append(other.pk)
    values = {value.pk for value in register.values.values() if value.is_published}
    law = register.only(versions={*earlier, version.pk}, values=values)
    row = {
        "category": version.category.code,
        "start": example.start_date,
        "end": example.end_date,
        "entitlements": example.entitlements,
    }
    try:
        usage = read_usage(example.usage)
        measures = {
            name: Fraction(value)
            for name, value in usage.items()
            if not name.startswith(frames.PARAMETER_PREFIX)
        }
        if unknown := sorted(measures.keys() - set(frames.measure_names(register))):
            raise Refused(_("There is no measure or time band “%(name)s”.") % {"name": unknown[0]})
        if not example.start_date <= version.period.last or example.end_date < version.start_date:
            raise Refused(_("Its days are outside those of this version."))
        terms = frames.terms_of(usage | read_facts(example.usage) | row, register=register)
        quote = quotes.quote(terms, measures, register=register, law=law)
    except Refused as refusal:
        return Outcome(example, None, str(refusal))
    return Outcome(example, money.to_decimal(quote.total, decimals=quote.jurisdiction.decimals))
