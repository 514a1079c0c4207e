"""Versions and riders, with their charges, seasons and hours."""

import re
from typing import Any

from django.utils.translation import gettext as _
from pydantic import Field

from tariffs import models
from tariffs.lawfiles.entries import Day, Entry, Hour, Number, Text, Words
from tariffs.lawfiles.schema.common import (
    Cited,
    Comparison,
    Dated,
    KnownThrough,
    Named,
    Start,
)


class Tier(Entry):
    table = models.Tier
    limit: str = Field("", alias="up_to")
    price: str = ""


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
