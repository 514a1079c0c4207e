"""What many kinds of entry have in common."""

from typing import Annotated, Any

from django.utils.translation import gettext as _
from pydantic import Field

from tariffs import models
from tariffs.lawfiles.entries import Day, Entry, Text, Words

Start = Annotated[Day, Field(alias="start")]
End = Annotated[Day | None, Field(alias="end")]
KnownThrough = Annotated[Day | None, Field(alias="known_through")]


class Named(Entry):
    code: str
    name: Text


class Owned(Entry):
    """An entry at the top of the file. With no jurisdiction of its own, it has the file's."""

    jurisdiction: str = ""


class Cited(Entry):
    article: str
    provenance: str = "text"
    source: str = ""
    note: str | None = None


class Dated(Owned):
    identity = ("key",)
    key: str
    draft: bool = False
    hides_later: bool = False
    start_date: Start
    end_date: End = None


class Comparison(Entry):
    """Written `{fact: size, at-least: 5}`, or `{fact: size, below: {fact: other}}`."""

    fact: str
    operator: str
    value: Words = []
    other_fact: str = ""

    @classmethod
    def expanded(cls, given: dict[str, Any]) -> dict[str, Any]:
        operators = [key for key in given if key in models.Clause.Operator.values]
        if len(operators) != 1:
            choices = ", ".join(models.Clause.Operator.values)
            raise ValueError(_("A clause needs exactly one of: %(keys)s.") % {"keys": choices})
        operand = given.pop(operators[0])
        if isinstance(operand, dict) and set(operand) == {"fact"}:
            return given | {"operator": operators[0], "other_fact": operand["fact"]}
        if isinstance(operand, bool):
            operand = "yes" if operand else "no"
        return given | {"operator": operators[0], "value": operand}

    @classmethod
    def shortened(cls, written: dict[str, Any]) -> dict[str, Any]:
        words, other = written.pop("value", []), written.pop("other_fact", "")
        operand = {"fact": other} if other else words[0] if len(words) == 1 else words
        written[written.pop("operator")] = operand
        return written
