"""The entries of a law file, format 1. The rows' own validators check the values further."""

import re
from itertools import groupby
from typing import Annotated, Any, Literal

from django.utils.translation import gettext as _
from pydantic import Field

from regulator.core import models as core
from tariffs import models
from tariffs.lawfiles.entries import Day, Entry, Hour, Number, Strict, Text, Words

FORMAT = 1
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


class Jurisdiction(Named):
    table = core.Jurisdiction
    currency: str
    decimals: int
    major_unit: Text = Text()
    minor_unit: Text = Text()
    time_zone: str
    languages: Words = []


class Licensee(Owned, Named):
    table = core.Licensee
    is_default: bool = False


class Note(Owned):
    table = models.Note
    code: str
    text: Text


class Article(Named):
    table = models.Article
    summary: Text = Text()
    text: Text = Text()


class Amendment(Entry):
    table = models.Amendment
    effect: str
    name: Text
    target: str | None = None


class Decree(Owned, Named):
    table = models.Decree
    number: str = ""
    authority: Text
    signed_date: Day | None = Field(None, alias="signed")
    published_date: Day | None = Field(None, alias="published")
    effective_date: Day = Field(alias="effective")
    hijri_date: str = ""
    legal_basis: Text = Text()
    url: str = ""
    amendments: list[Amendment] = []
    articles: list[Article] = []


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


class FactValue(Owned, Named):
    table = models.FactValue
    identity = ("jurisdiction", "fact", "code")
    fact: str


class Deadline(Owned, Named):
    table = models.Deadline
    article: str
    day: int
    month: int
    year: int | None = None
    categories: Words = []
    met_date: Day | None = Field(None, alias="met")


class Interpretation(Dated):
    table = models.Interpretation
    code: str
    name: Text
    article: str
    kind: str = "interpretation"
    reference: str = ""
    text: Text


class Value(Cited, Dated):
    table = models.ParameterValue
    parameter: str
    value: Number


class Tier(Entry):
    table = models.Tier
    limit: str = Field("", alias="up_to")
    price: str = ""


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


class ChargeClause(Comparison):
    table = models.ChargeClause


class Charge(Cited, Named):
    table = models.Charge
    kind: str
    role: str = "energy"
    measure: str = "quantity"
    unit: str = "major"
    per: str = "month"
    share: str = ""
    threshold: Number | None = None
    floor: Number | None = None
    less_measure: str = ""
    limits_on_total: bool = False
    ratchet_share: Number | None = None
    ratchet_months: int | None = None
    times: str = ""
    billed_unit: str = ""
    base: Words = []
    ceiling: str = ""
    if_any: Words = []
    if_all: Words = []
    unless: Words = []
    season: str = ""
    option: str = ""
    when: list[ChargeClause] = []
    known_through_date: KnownThrough = None
    tiers: list[Tier]

    @classmethod
    def expanded(cls, given: dict[str, Any]) -> dict[str, Any]:
        if "price" in given and "tiers" in given:
            raise ValueError(_("Give either price or tiers, not both."))
        if (ratchet := given.pop("ratchet", None)) is not None:
            if not isinstance(ratchet, dict) or set(ratchet) != {"share", "months"}:
                raise ValueError(_("Write a ratchet as {share: 0.8, months: 11}."))
            given |= {f"ratchet_{key}": value for key, value in ratchet.items()}
        if isinstance(given.get("when"), dict):
            given["when"] = [given["when"]]
        return {"tiers": [{"price": given.pop("price", "")}]} | given

    @classmethod
    def shortened(cls, written: dict[str, Any]) -> dict[str, Any]:
        if len(written["tiers"]) == 1 and "up_to" not in written["tiers"][0]:
            written["price"] = written.pop("tiers")[0].get("price")
        if {"ratchet_share", "ratchet_months"} <= written.keys():
            written["ratchet"] = {key: written.pop(f"ratchet_{key}") for key in ("share", "months")}
        return written


class Option(Named):
    table = models.Option
    measure: str = ""
    at_least: Number | None = None


class Season(Named):
    table = models.Season
    first_month: int
    first_day: int
    last_month: int
    last_day: int

    @classmethod
    def expanded(cls, given: dict[str, Any]) -> dict[str, Any]:
        for key, edge in (("start", "first"), ("end", "last")):
            if not (day := re.fullmatch(r"(\d\d?)-(\d\d?)", str(given.pop(key, "")))):
                raise ValueError(_("A season needs a start and an end as month-day, as in 05-31."))
            given[f"{edge}_month"], given[f"{edge}_day"] = day.groups()
        return given

    @classmethod
    def shortened(cls, written: dict[str, Any]) -> dict[str, Any]:
        for key, edge in (("start", "first"), ("end", "last")):
            written[key] = f"{written.pop(f'{edge}_month'):02}-{written.pop(f'{edge}_day'):02}"
        return written


class Hours(Entry):
    band: str
    start_time: Hour = Field(alias="start")
    end_time: Hour = Field(alias="end")


class Window(Cited, Hours):
    table = models.Window
    weekdays: str = "1234567"
    holidays: Words = []
    season: str = ""
    licensee: str | None = None

    @classmethod
    def expanded(cls, given: dict[str, Any]) -> dict[str, Any]:
        """Hours that name holidays are for those alone, unless they name weekdays too."""
        return {"weekdays": ""} | given if given.get("holidays") else given

    @classmethod
    def shortened(cls, written: dict[str, Any]) -> dict[str, Any]:
        if written.get("holidays") and not written.setdefault("weekdays", "1234567"):
            del written["weekdays"]
        return written


class Example(Entry):
    table = models.Example
    start_date: Start
    end_date: Day = Field(alias="end")
    usage: str
    entitlements: Words = []
    expected: Number


class Version(Dated):
    table = models.Version
    category: str
    decree: str = ""
    known_through_date: KnownThrough = None
    started_months: bool = False
    nets_export: bool = False
    netting_is_assumed: bool = False
    export_order: Words = []
    is_maximum_price: bool = False
    bears_late_interest: bool = False
    late_interest_article: str | None = None
    notes: Words = []
    options: list[Option] = []
    seasons: list[Season] = []
    windows: list[Window] = []
    charges: list[Charge]
    examples: list[Example] = []


class Rider(Dated):
    table = models.Rider
    code: str
    name: Text
    decree: str = ""
    service: str = ""
    categories: Words = []
    known_through_date: KnownThrough = None
    notes: Words = []
    seasons: list[Season] = []
    charges: list[Charge]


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
