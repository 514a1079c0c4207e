"""From the bytes of a law file to its entries, with each fault named by its place."""

from collections.abc import Sequence
from difflib import get_close_matches
from typing import Any

import pydantic
from django.utils.translation import gettext as _

from regulator.core import files
from regulator.core.errors import Unusable
from regulator.core.files.problems import shown
from tariffs.lawfiles import mending
from tariffs.lawfiles.schema import FORMAT, SECTIONS, Document

Place = tuple[str, ...]
_MOST_FAULTS_SHOWN = 1000


class Fault(Exception):
    def __init__(self, place: Place, cause: str) -> None:
        super().__init__(f"{' › '.join(place)}: {cause}" if place else cause)
        self.place = place


class Consequence(Fault):
    """A fault that only follows from one already named."""


def item(number: int, label: object) -> str:
    """A step of a place: an item's number in its list, from 1, and its key or code."""
    return f"{number + 1} ({shown(label)})" if label and isinstance(label, str) else str(number + 1)


def refusal(faults: Sequence[Fault]) -> Unusable:
    lines = list(dict.fromkeys(str(each) for each in faults if not isinstance(each, Consequence)))
    if (more := len(lines) - _MOST_FAULTS_SHOWN) > 0:
        lines[_MOST_FAULTS_SHOWN:] = [_("Faults not shown: %(count)s.") % {"count": more}]
    return Unusable("\n".join([_("Nothing was loaded. The law file has these faults:"), *lines]))


def read(content: bytes, *, encoding: str | None = None) -> Document:
    """Raises Unusable."""
    document, faults = read_past_faults(content, encoding=encoding)
    if faults:
        raise refusal(faults)
    return document


def read_past_faults(content: bytes, *, encoding: str | None) -> tuple[Document, list[Fault]]:
    """With faults, the entries are mended, and None keeps the place of one that is past that."""
    given = files.load_yaml(content, encoding=encoding)
    if not isinstance(given, dict) or "format" not in given:
        raise Unusable(_("This is not a law file: it has no line “format: 1”."))
    if given["format"] != str(FORMAT):
        raise Unusable(
            _("The file is in format %(format)s, but this release reads format 1.")
            % {"format": shown(str(given["format"]))}
        )
    try:
        return Document.model_validate(given), []
    except pydantic.ValidationError as error:
        faults = [Fault(_place(each["loc"], given), _cause(each)) for each in error.errors()]
    lists = {name: given[name] for name in SECTIONS if isinstance(given.get(name), list)}
    top = mending.mended(Document, {key: given[key] for key in given.keys() - lists.keys()})
    if top is None:
        raise refusal(faults)
    entries = {name: [mending.mended(SECTIONS[name], e) for e in lists[name]] for name in lists}
    return top.model_copy(update=entries), faults


def _place(location: Sequence[int | str], given: Any) -> Place:
    steps: list[str] = []
    for step in location:
        try:
            given = given[step]
        except (LookupError, TypeError):
            given = None
            if step == "tiers":  # the file has the short form
                return (*steps, "price")
        if isinstance(step, str):
            steps.append(shown(step))
        else:
            label = given.get("key") or given.get("code") if isinstance(given, dict) else ""
            steps.append(item(step, label))
    return tuple(steps)


def _cause(error: Any) -> str:
    match error["type"].partition("_")[0]:
        case "value":
            cause = str(error["ctx"]["error"])
        case "missing":
            return _("This is required.")
        case "extra":
            return _("The format has no such key here.") + _suggestion(error["loc"])
        case "list":
            cause = _("This must be a list.")
        case "model" | "dict":
            cause = _("This must be a mapping of keys to values.")
        case "bool":
            cause = _("Write true or false.")
        case "int":
            cause = _("Write a whole number.")
        case _:
            cause = _("This must be a single piece of text.")
    return f"“{shown(error['input'])}”: {cause}" if isinstance(error["input"], str) else cause


def _suggestion(location: Sequence[int | str]) -> str:
    keys = mending.keys_at(Document, location[:-1])
    known = [*keys, *(["price"] if "tiers" in keys else [])]
    close = get_close_matches(str(location[-1])[:100], known, n=1)
    return " " + _("Did you mean %(code)s?") % {"code": close[0]} if close else ""
