"""A whole file, and the order in which its lists load."""

from typing import Any, Literal

from tariffs.lawfiles.entries import Entry, Strict
from tariffs.lawfiles.schema.conditions import Programme, Rulebook
from tariffs.lawfiles.schema.prices import Rider, Version
from tariffs.lawfiles.schema.sources import (
    Deadline,
    Decree,
    Interpretation,
    Jurisdiction,
    Licensee,
    Note,
)
from tariffs.lawfiles.schema.terms import (
    Band,
    Category,
    Entitlement,
    Fact,
    FactValue,
    Holiday,
    Parameter,
    Unit,
    Value,
)

FORMAT = 1


class Document(Strict):
    """The lists load in this order. `shared` is not read: it is a place to define anchors."""

    format: Literal["1"]
    jurisdiction: str = ""
    decree: str = ""
    shared: Any = None
    jurisdictions: list[Jurisdiction] = []
    licensees: list[Licensee] = []
    notes: list[Note] = []
    decrees: list[Decree] = []
    bands: list[Band] = []
    units: list[Unit] = []
    categories: list[Category] = []
    entitlements: list[Entitlement] = []
    facts: list[Fact] = []
    fact_values: list[FactValue] = []
    parameters: list[Parameter] = []
    programmes: list[Programme] = []
    deadlines: list[Deadline] = []
    values: list[Value] = []
    holidays: list[Holiday] = []
    versions: list[Version] = []
    riders: list[Rider] = []
    rulebooks: list[Rulebook] = []
    interpretations: list[Interpretation] = []


SECTIONS: dict[str, type[Entry]] = {
    name: field.annotation.__args__[0]  # type: ignore[union-attr]
    for name, field in Document.model_fields.items()
    if field.default == []
}
