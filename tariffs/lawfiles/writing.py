"""YAML laid out for people: short items on one line, and figures exactly as they are held."""

import re
from datetime import time
from decimal import Decimal
from typing import Any

import yaml

from regulator.core.decimals import plain
from tariffs.lawfiles.entries import LANGUAGES, NUMBER

_FIGURES = ("price", "up_to", "ceiling", "times")
_TAG = "tag:yaml.org,2002:"
_LONGEST_INLINE = 100


class _Figure(str):
    """A number held as text, which needs no quotation marks."""


class Dumper(yaml.SafeDumper):
    def ignore_aliases(self, data: Any) -> bool:
        return True

    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, indentless=False)


def dump(document: dict[str, Any]) -> str:
    return yaml.dump(document, Dumper=Dumper, allow_unicode=True, sort_keys=False, width=10**6)


def _number(dumper: Dumper, number: Decimal | _Figure) -> yaml.Node:
    text = plain(number) if isinstance(number, Decimal) else str(number)
    return dumper.represent_scalar(dumper.resolve(yaml.ScalarNode, text, (True, False)), text)


def _text(dumper: Dumper, text: str) -> yaml.Node:
    # Only double quotes keep every kind of line break, and our reader's words stay text in them.
    quoted = re.search(r"[\n\r\x85\u2028\u2029]|(?i:^(true|false|null)$)", text)
    return dumper.represent_scalar(f"{_TAG}str", text, style='"' if quoted else None)


def _hour(dumper: Dumper, hour: time) -> yaml.Node:
    text = hour.isoformat("seconds" if hour.second else "minutes")
    return dumper.represent_scalar(f"{_TAG}str", text, style="'")


def _mapping(dumper: Dumper, mapping: dict[str, Any]) -> yaml.Node:
    items = [
        (key, _Figure(value) if key in _FIGURES and NUMBER.fullmatch(str(value)) else value)
        for key, value in mapping.items()
    ]
    # Arabic reads badly amid braces, so each language has a line of its own.
    is_short = len(str(list(mapping.values()))) <= _LONGEST_INLINE and str(mapping).isascii()
    inline = is_short and not {*LANGUAGES, "format"} & set(mapping)
    return dumper.represent_mapping(f"{_TAG}map", items, flow_style=inline)


def _list(dumper: Dumper, items: list[Any]) -> yaml.Node:
    inline = all(isinstance(each, str) for each in items)
    return dumper.represent_sequence(f"{_TAG}seq", items, flow_style=inline)


Dumper.add_representer(Decimal, _number)
Dumper.add_representer(_Figure, _number)
Dumper.add_representer(str, _text)
Dumper.add_representer(time, _hour)
Dumper.add_representer(dict, _mapping)
Dumper.add_representer(list, _list)
