"""The terms that dated law refers to, and the dated values of some."""

from typing import Any

from tariffs import models
from tariffs.lawfiles.entries import Number, Text, Words
from tariffs.lawfiles.schema.common import Cited, Dated, Named, Owned


class Band(Owned, Named):
    table = models.Band
    identity = ("jurisdiction", "code")
    parts: Words = []


class Category(Owned, Named):
    table = models.Category
    service: str = "electricity"
    unit: str = "kwh"
    capacity_in_kva: bool = False


class Unit(Owned, Named):
    table = models.Unit
    identity = ("jurisdiction", "code")


class Fact(Owned, Named):
    table = models.DefinedFact
    identity = ("jurisdiction", "code")
    of: str
    kind: str
    default: str = ""

    @classmethod
    def expanded(cls, given: dict[str, Any]) -> dict[str, Any]:
        if isinstance(given.get("default"), bool):
            given["default"] = "yes" if given["default"] else "no"
        return given


class FactValue(Owned, Named):
    table = models.FactValue
    identity = ("jurisdiction", "fact", "code")
    fact: str


class Entitlement(Owned, Named):
    table = models.Entitlement
    is_subsidy: bool = False
    freezes_when_vacant: bool = False
    parameter: str = ""


class Parameter(Cited, Owned, Named):
    table = models.Parameter
    identity = ("jurisdiction", "code")
    kind: str = "price"
    is_monthly: bool = False
    mean_months: int = 0
    mean_decimals: int = 0
    mean_ties_down: bool = False
    rule: str = ""
    categories: Words = []
    activities: Words = []
    bands: Words = []
    weekdays: str = ""


class Value(Cited, Dated):
    table = models.ParameterValue
    parameter: str
    value: Number


class Holiday(Dated):
    table = models.Holiday
    code: str
    name: Text
    article: str
    is_cancelled: bool = False

    @classmethod
    def expanded(cls, given: dict[str, Any]) -> dict[str, Any]:
        """It lasts one day unless it has an end."""
        if "date" in given and "start" not in given:
            given["start"] = given.pop("date")
        return {"end": given["start"]} | given if "start" in given else given
