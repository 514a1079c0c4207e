"""The database's tariffs, gathered into one complete law file."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.files.problems import shown
from regulator.core.models.jurisdictions import validate_time_zone
from tariffs.lawfiles import schema, writing
from tariffs.lawfiles.urdb import records, replies, vocabulary
from tariffs.lawfiles.urdb.versions import Entry, Terms

_LONGEST_NAME = 400
_PREFIX = "urdb-"


@dataclass
class Converted:
    """`left_out` has each refused tariff, by its label or its place, with the cause."""

    zone: str
    left_out: list[tuple[str, str]] = field(default_factory=list)
    versions: list[Entry] = field(default_factory=list)
    names: dict[str, str] = field(default_factory=dict)
    bands: dict[str, str] = field(default_factory=dict)

    @property
    def readings(self) -> dict[str, int]:
        """The text of each reading that was needed, and how many tariffs rest on it."""
        used = Counter(code for version in self.versions for code in version.get("notes", ()))
        texts = vocabulary.data()["notes"]
        return {texts[code.removeprefix(_PREFIX)]: count for code, count in used.most_common()}

    def as_yaml(self) -> str:
        data = vocabulary.data()
        owner = data["jurisdiction"] | {"time_zone": self.zone}
        named = [{"code": label, "name": {"en": name}} for label, name in self.names.items()]
        first = min(version["start"] for version in self.versions)
        document = {
            "format": schema.FORMAT,
            "jurisdiction": owner["code"],
            "decree": data["decree"]["code"],
            "jurisdictions": [owner | {"decimals": int(owner["decimals"])}],
            "notes": [{"code": _PREFIX + c, "text": {"en": t}} for c, t in data["notes"].items()],
            "decrees": [data["decree"] | {"effective": first, "articles": named}],
            "bands": [{"code": c, "name": {"en": n}} for c, n in sorted(self.bands.items())],
            "categories": [each | {"code": f"{_PREFIX}{each['code']}"} for each in named],
            "versions": self.versions,
        }
        return writing.dump({key: value for key, value in document.items() if value})


def convert(source: files.Source, *, start: date | None = None, time_zone: str = "") -> Converted:
    """`start` makes every tariff apply from that day, with no end. Raises Unusable."""
    converted = Converted(time_zone or vocabulary.data()["jurisdiction"]["time_zone"])
    try:
        validate_time_zone(converted.zone)
    except ValidationError as error:
        raise Unusable(f"{shown(converted.zone)}: {error.messages[0]}") from error
    seen: dict[str, Any] = {}
    for place, item in replies.items(source):
        try:
            if isinstance(item, Refused):
                raise item
            if isinstance(item, dict) and isinstance(item.get("label"), str):
                place = shown(item["label"])
            record = records.read(item)
            if (first := seen.setdefault(record.label.lower(), item)) is item:
                _add(converted, record, start=start)
            elif first != item:
                raise Refused(_("An earlier tariff has the same label and other terms."))
        except Refused as cause:
            converted.left_out.append((place, str(cause)))
    return converted


def _add(converted: Converted, record: records.Record, *, start: date | None) -> None:
    terms, label = Terms(record), record.label.lower()
    days = {"start": start} if start else _days(record)
    version = {
        "key": f"{_PREFIX}{label}-{days['start']:%Y%m%d}",
        "category": _PREFIX + label,
        **days,
        "nets_export": terms.nets_export,
        "notes": [_PREFIX + code for code in sorted(terms.notes)],
        "seasons": list(terms.seasons.values()),
        "windows": terms.windows,
        "charges": terms.charges,
    }
    converted.versions.append({key: value for key, value in version.items() if value})
    converted.bands |= terms.bands
    name = ": ".join(filter(None, (record.utility.strip(), record.name.strip())))
    printable = "".join(each if each.isprintable() else " " for each in name)
    converted.names[label] = " ".join(printable.split())[:_LONGEST_NAME] or label


def _days(record: records.Record) -> dict[str, date]:
    if record.startdate is None:
        raise Refused(_("It has no first day. Give one with --start."))
    days = {"start": records.day_of(record.startdate)}
    if record.enddate is not None:
        days["end"] = records.day_of(record.enddate)
        if days["end"] < days["start"]:
            raise Refused(_("The last day is before the first."))
    return days
