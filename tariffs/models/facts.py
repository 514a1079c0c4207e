"""The facts that conditions can speak of."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_lazy as _
from django_stubs_ext import StrOrPromise

from regulator.core import files
from regulator.core.files import Kind

Value = bool | int | Decimal | date | str
Facts = Mapping[str, Value | None]

_PARSERS: dict[Kind, Callable[[str], Any]] = {
    Kind.YES_NO: files.parse_yes_no,
    Kind.INTEGER: files.parse_integer,
    Kind.DECIMAL: files.parse_decimal,
    Kind.DATE: files.parse_date,
    Kind.CODE: files.parse_code,
}


@dataclass(frozen=True)
class Fact:
    """`zero_with` names a fact that is zero exactly when this one is."""

    code: str
    kind: Kind
    label: StrOrPromise
    signed: bool = False
    zero_with: str = ""

    @property
    def is_number(self) -> bool:
        return self.kind in (Kind.INTEGER, Kind.DECIMAL)

    @property
    def is_ordered(self) -> bool:
        return self.is_number or self.kind == Kind.DATE

    @property
    def column(self) -> files.Column:
        return files.Column(self.code, self.kind, signed=self.signed, label=self.label)

    def parse(self, text: str) -> Any:
        """Raises Refused."""
        return _PARSERS[self.kind](text)


def _by_code(*facts: Fact) -> dict[str, Fact]:
    return {fact.code: fact for fact in facts}


PERSON_FACTS = _by_code(
    Fact("status", Kind.CODE, _("Civil status")),
    Fact("head_of_family", Kind.YES_NO, _("Head of family")),
    Fact("family_linked", Kind.YES_NO, _("Family link registered")),
    Fact("national_aid", Kind.YES_NO, _("Receives national aid")),
    Fact("wives", Kind.INTEGER, _("Number of wives")),
    Fact("refugee_listed", Kind.YES_NO, _("On the refugee list")),
    Fact("protected_customer", Kind.YES_NO, _("Protected customer")),
    Fact("hired_date", Kind.DATE, _("Date hired by a utility")),
    Fact("household_income", Kind.DECIMAL, _("Monthly household income")),
    Fact("household_size", Kind.INTEGER, _("Household size")),
)
PROGRAMME_FACTS = PERSON_FACTS | _by_code(
    Fact("registered_meters", Kind.INTEGER, _("Meters already registered")),
    Fact("subsidy_arrears", Kind.DECIMAL, _("Debt on meters subsidised before"), signed=True),
    Fact("meter_category", Kind.CODE, _("Category of the meter")),
    Fact("meter_shared_services", Kind.YES_NO, _("Meter for a building's shared services")),
    Fact("meter_temporary", Kind.YES_NO, _("Temporary meter")),
    Fact("meter_disconnected", Kind.YES_NO, _("Disconnected meter")),
    Fact("inverter_phases", Kind.INTEGER, _("Inverter phases"), zero_with="inverter_amps"),
    Fact("inverter_amps", Kind.DECIMAL, _("Inverter current (A)"), zero_with="inverter_phases"),
    Fact("meter_in_family_name", Kind.YES_NO, _("Meter in a family member's name")),
    Fact("other_governorate", Kind.YES_NO, _("Meter in another governorate")),
    Fact("citizen_account", Kind.YES_NO, _("Citizen account")),
)
CATEGORY_FACTS = _by_code(
    Fact("voltage_kv", Kind.DECIMAL, _("Supply voltage (kV)")),
    Fact("load_kw", Kind.DECIMAL, _("Load (kW)")),
    Fact("capacity", Kind.DECIMAL, _("Capacity")),
    Fact("stars", Kind.INTEGER, _("Hotel stars")),
    Fact("activity", Kind.CODE, _("Activity")),
    Fact("certified", Kind.YES_NO, _("Activity certified")),
    Fact("bears_late_interest", Kind.YES_NO, _("Late payment bears interest")),
    Fact("connected_date", Kind.DATE, _("Connection date")),
    Fact("annual_quantity", Kind.DECIMAL, _("Use in the last twelve months")),
    Fact("annual_day_quantity", Kind.DECIMAL, _("Daytime use in the last twelve months")),
    Fact("exempt_capacity", Kind.DECIMAL, _("Exempt capacity")),
    Fact("capacity_decimals", Kind.INTEGER, _("Decimals in the capacity")),
    Fact("other_category", Kind.CODE, _("Category of the holder's other account")),
    Fact("daily_interruption_hours", Kind.DECIMAL, _("Most hours interrupted in one day")),
    Fact(
        "annual_interruption_hours", Kind.DECIMAL, _("Hours interrupted in the last twelve months")
    ),
)
# Facts whose values are the codes of categories.
NAMING_CATEGORIES = ("meter_category", "other_category")
FACTS = PROGRAMME_FACTS | CATEGORY_FACTS


def attestable() -> list[tuple[str, StrOrPromise]]:
    return [(code, fact.label) for code, fact in PERSON_FACTS.items() if fact.kind == Kind.YES_NO]
