"""Programmes, and the conditions of a programme or a category."""

from itertools import groupby
from typing import Any

from pydantic import Field

from tariffs import models
from tariffs.lawfiles.entries import Text, Words
from tariffs.lawfiles.schema.common import Cited, Comparison, Dated, Named, Owned


class Programme(Owned, Named):
    table = models.Programme
    entitlement: str
    route: str = "application"
    summary: Text = Text()
    open_to_tenants: bool = False
    counts_by_service: bool = False
    defaults_to_highest_use: bool = False
    distributor_may_register: bool = False
    attested_fact: str = ""
    grievance_days: int = 30


class Clause(Comparison):
    table = models.Clause
    alternative: int


class Condition(Cited):
    """`any_of` lists the alternatives: each is a clause, or a list of clauses that all hold."""

    table = models.Condition
    code: str
    text: Text
    needs_document: bool = False
    is_presumed: bool = False
    only_for: Words = []
    moves_to: Words = []
    clauses: list[Clause] = Field([], alias="any_of")

    @classmethod
    def expanded(cls, given: dict[str, Any]) -> dict[str, Any]:
        if isinstance(alternatives := given.get("any_of"), list):
            given["any_of"] = [
                clause | {"alternative": number} if isinstance(clause, dict) else clause
                for number, clauses in enumerate(alternatives, start=1)
                for clause in (clauses if isinstance(clauses, list) else [clauses])
            ]
        return given

    @classmethod
    def shortened(cls, written: dict[str, Any]) -> dict[str, Any]:
        if clauses := written.get("any_of"):
            groups = [list(g) for _key, g in groupby(clauses, lambda c: c.pop("alternative"))]
            written["any_of"] = [group if len(group) > 1 else group[0] for group in groups]
        return written


class Rulebook(Dated):
    table = models.Rulebook
    programme: str | None = None
    category: str | None = None
    article: str
    conditions: list[Condition] = []
