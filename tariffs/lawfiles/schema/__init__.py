"""The entries of a law file, format 1. The rows' own validators check the values further."""

from tariffs.lawfiles.entries import Day, Entry, Hour, Number, Strict, Text, Words
from tariffs.lawfiles.schema.common import (
    Cited,
    Comparison,
    Dated,
    End,
    KnownThrough,
    Named,
    Owned,
    Start,
)
from tariffs.lawfiles.schema.conditions import Clause, Condition, Programme, Rulebook
from tariffs.lawfiles.schema.document import FORMAT, SECTIONS, Document
from tariffs.lawfiles.schema.prices import (
    Charge,
    ChargeClause,
    Example,
    Hours,
    Option,
    Rider,
    Season,
    Tier,
    Version,
    Window,
)
from tariffs.lawfiles.schema.sources import (
    Amendment,
    Article,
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

__all__ = [
    "FORMAT", "SECTIONS", "Amendment", "Article", "Band", "Category", "Charge", "ChargeClause",
    "Cited", "Clause", "Comparison", "Condition", "Dated", "Day", "Deadline", "Decree", "Document",
    "End", "Entitlement", "Entry", "Example", "Fact", "FactValue", "Holiday", "Hour", "Hours",
    "Interpretation", "Jurisdiction", "KnownThrough", "Licensee", "Named", "Note", "Number",
    "Option", "Owned", "Parameter", "Programme", "Rider", "Rulebook", "Season", "Start", "Strict",
    "Text", "Tier", "Unit", "Value", "Version", "Window", "Words",
]  # fmt: skip
