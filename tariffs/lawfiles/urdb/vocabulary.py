"""The converter's data file: its jurisdiction, and its words."""

from functools import cache
from pathlib import Path
from typing import Any

from regulator.core import files


@cache
def data() -> dict[str, Any]:
    return files.load_yaml(Path(__file__).with_name("urdb.yaml"), encoding="utf-8")


def name(key: str, **words: object) -> str:
    return data()["names"][key].format(**words)
