"""Reading on past a file's malformed values, so that its other faults are found in the same pass.

What is mended is never kept: a file with any fault is refused whole.
"""

from collections.abc import Sequence
from contextlib import suppress
from copy import deepcopy
from datetime import date, time
from decimal import Decimal
from typing import Any, TypeVar

import pydantic

from tariffs.lawfiles.entries import Strict, Text

Model = TypeVar("Model", bound=Strict)
_STAND_INS: dict[Any, Any] = {
    date: "2000-01-01", time: "00:00", Decimal: "1", int: "1", str: "x", Text: {},
}  # fmt: skip
# A bad value is taken out, then found missing and stood in for, and then the entry is read.
_ROUNDS = 3


def mended(schema: type[Model], given: Any) -> Model | None:
    """The entry with a stand-in for each value that cannot be read, or None if it is past that."""
    given = deepcopy(given)
    for _round in range(_ROUNDS):
        try:
            return schema.model_validate(given)
        except pydantic.ValidationError as error:
            for each in error.errors():
                with suppress(LookupError, TypeError, ValueError, AttributeError):
                    _mend(schema, given, each["loc"], is_missing=each["type"] == "missing")
    return None


def keys_at(schema: Any, location: Sequence[int | str]) -> dict[str, Any]:
    """The keys that the format has at a place, with the type of each."""
    keys = {field.alias or name: field.annotation for name, field in schema.model_fields.items()}
    steps = [step for step in location if isinstance(step, str)]
    if not steps:
        return keys
    return keys_at(getattr(keys[steps[0]], "__args__", [keys[steps[0]]])[0], steps[1:])


def _mend(schema: Any, given: Any, location: Sequence[Any], *, is_missing: bool) -> None:
    *path, key = location
    for step in path:
        given = given[step]
    if is_missing:
        given[key] = _STAND_INS.get(keys_at(schema, path)[key], [])
    elif isinstance(key, str):
        del given[key]
