"""What every entry of a law file has in common, and the kinds of value that it can hold."""

import re
from collections.abc import Iterator
from datetime import date, time
from decimal import Decimal
from enum import Enum, auto
from functools import cache
from typing import Annotated, Any, ClassVar

from django.core.exceptions import FieldDoesNotExist
from django.db import models
from django.utils.translation import gettext as _
from pydantic import BaseModel, BeforeValidator, ConfigDict, model_validator

LANGUAGES = ("en", "ar", "fr")
NUMBER = re.compile(r"-?\d{1,40}(\.\d{1,40})?", re.ASCII)


def _number(value: object) -> Decimal:
    if not isinstance(value, str) or not NUMBER.fullmatch(value):
        raise ValueError(_("Write a number in Western digits with a decimal point, as in 12.5."))
    return Decimal(value)


def _day(value: Any) -> date:
    try:
        return date.fromisoformat(value)
    except (TypeError, ValueError):
        raise ValueError(_("Write a real date as year-month-day, as in 2022-04-01.")) from None


def _hour(value: Any) -> time:
    if isinstance(value, str) and re.fullmatch(r"([01]?\d|2[0-3])(:[0-5]\d){1,2}", value):
        return time(*map(int, value.split(":")))  # type: ignore[arg-type]
    raise ValueError(_("Write a time of day from 00:00 to 23:59."))


def _words(value: object) -> object:
    return value.split() if isinstance(value, str) else value


Number = Annotated[Decimal, BeforeValidator(_number)]
Day = Annotated[date, BeforeValidator(_day)]
Hour = Annotated[time, BeforeValidator(_hour)]
Words = Annotated[list[str], BeforeValidator(_words)]


class Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _read(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        return cls.expanded({key: value for key, value in given.items() if value is not None})

    @classmethod
    def expanded(cls, given: dict[str, Any]) -> dict[str, Any]:
        """From the short forms that people write. Raises ValueError."""
        return given

    @classmethod
    def shortened(cls, written: dict[str, Any]) -> dict[str, Any]:
        """The reverse of `expanded`."""
        return written


class Text(Strict):
    en: str = ""
    ar: str = ""
    fr: str = ""


class Holds(Enum):
    VALUE = auto()
    TEXT = auto()
    REFERENCE = auto()
    REFERENCES = auto()
    PARTS = auto()


class Entry(Strict):
    """One row of `table`, found again by `identity`. Its fields bear the names of the row's."""

    table: ClassVar[Any]
    identity: ClassVar[tuple[str, ...]] = ("code",)

    @property
    def label(self) -> str:
        return str(getattr(self, "key", "") or getattr(self, "code", ""))

    @classmethod
    def key_of(cls, name: str) -> str:
        """What the file calls a field of the row."""
        field = cls.model_fields.get(name)
        return field.alias or name if field else name

    @classmethod
    def fields(cls, holding: Holds) -> Iterator[str]:
        return (name for name, holds in layout(cls).items() if holds == holding)


@cache
def layout(schema: type[Entry]) -> dict[str, Holds]:
    """What each field holds, leaving out those that have no column."""
    found = {}
    for name, declared in schema.model_fields.items():
        if declared.annotation is Text:
            found[name] = Holds.TEXT
            continue
        try:
            column = schema.table._meta.get_field(name)
        except FieldDoesNotExist:
            continue
        found[name] = {
            models.ForeignKey: Holds.REFERENCE,
            models.ManyToManyField: Holds.REFERENCES,
            models.ManyToOneRel: Holds.PARTS,
        }.get(type(column), Holds.VALUE)
    return found


def part_schema(schema: type[Entry], name: str) -> type[Entry]:
    annotation: Any = schema.model_fields[name].annotation
    return annotation.__args__[0]
