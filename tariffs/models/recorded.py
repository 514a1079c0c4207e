"""The facts that are on record for an account or a person, which charges can therefore use."""

import re
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import Any

from django.db import models
from django.utils.translation import gettext_lazy as _

from regulator.core import files
from regulator.core.decimals import plain
from regulator.core.files import Kind
from regulator.core.files.text import fold
from tariffs.models.facts import FACTS, PERSON_FACTS, Fact, Value

PREFIX = "fact."
LICENSEE, GOVERNORATE = "licensee", "governorate"
_SEPARATORS = re.compile(r"[\s,;،=@]+")
ACCOUNT_COLUMNS = (
    GOVERNORATE, "voltage_kv", "load_kw", "stars", "activity", "certified", "connected_date",
    "inverter_phases", "inverter_amps", "meter_shared_services", "meter_temporary",
    "meter_disconnected",
)  # fmt: skip


class Of(models.TextChoices):
    ACCOUNT = "account", _("An account")
    PERSON = "person", _("A person")


@dataclass(frozen=True)
class Recorded(Fact):
    """`row` is its definition if staff have made one, and only then can it have dated values."""

    of: str = Of.ACCOUNT
    row: Any = field(default=None, compare=False)

    @property
    def column(self) -> files.Column:
        return files.Column(PREFIX + self.code, self.kind)

    @property
    def default(self) -> str:
        return self.spelt(self.row.default) if self.row and self.row.default else ""

    def parse(self, text: str) -> Any:
        value = super().parse(text)
        return as_code(value) if self.kind == Kind.CODE else value

    def spelt(self, text: str) -> str:
        """What someone wrote, as it is stored and compared. Raises Refused."""
        return as_text(self.parse(text))

    def typed(self, stored: str) -> Value:
        if self.kind == Kind.YES_NO:
            return stored == "yes"
        if self.kind == Kind.DATE:
            return date.fromisoformat(stored)
        return Decimal(stored) if self.is_number else stored


def as_text(value: Value) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return plain(value) if isinstance(value, Decimal) else str(value)


def as_code(text: str) -> str:
    """One word, whatever the case, accents and spaces of what was written."""
    return _SEPARATORS.sub("-", fold(text).strip())


def _recorded(fact: Fact, of: str) -> Recorded:
    return Recorded(fact.code, fact.kind, fact.label, of=of)


# Each is a column of the account's or the person's own row.
RELEASED = {
    LICENSEE: Recorded(LICENSEE, Kind.CODE, _("Licensee")),
    GOVERNORATE: Recorded(GOVERNORATE, Kind.CODE, _("Governorate")),
    **{code: _recorded(FACTS[code], Of.ACCOUNT) for code in ACCOUNT_COLUMNS if code in FACTS},
    **{code: _recorded(fact, Of.PERSON) for code, fact in PERSON_FACTS.items()},
}
