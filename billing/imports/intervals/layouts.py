"""The columns of an interval file, under ordinary headings or those of a mapping."""

from collections.abc import Collection, Mapping, Sequence

import polars as pl

from billing.models import ColumnMapping
from regulator.core.files import Column, Kind

_MOMENTS = ("timestamp", "datetime", "interval start", "horodatage", "التاريخ والوقت")
_ALIASES = {"quantity": ("value", "volume", "energy", "import"), "exported": ("export kwh",)}
_KINDS = {
    "account": Kind.IDENTIFIER,
    "start": Kind.DATETIME,
    "start_time": Kind.TIME,
    "end": Kind.DATETIME,
    "end_time": Kind.TIME,
    "register": Kind.TEXT,
}


def ordinary(flows: Sequence[str]) -> list[Column]:
    return [
        Column("account", Kind.IDENTIFIER),
        Column("start", Kind.DATETIME, aliases=_MOMENTS),
        Column("end", Kind.DATETIME, aliases=("interval end", "until")),
        *(Column(name, Kind.DECIMAL, aliases=_ALIASES.get(name, ())) for name in flows),
        Column("register", aliases=("registre", "السجل")),
        Column("licensee", Kind.CODE),
        Column("date", Kind.DATETIME),
        Column("time", Kind.TIME),
    ]


def ordinary_sources(present: Collection[str]) -> dict[str, str]:
    """As `ColumnMapping.headings`. A `date` and a `time` together stand for `start`."""
    sources = {name: name for name in present if name not in ("date", "time")}
    if "start" not in present and "date" in present:
        sources["start"] = "date"
    if "start" in sources and "time" in present:
        sources["start_time"] = "time"
    return sources


def mapped(mapping: ColumnMapping) -> list[Column]:
    kinds = {text: _KINDS.get(name, Kind.DECIMAL) for name, text in mapping.headings.items()}
    return [
        Column(text, kind, required=True, blank=kind == Kind.DECIMAL)
        for text, kind in kinds.items()
    ]


def in_ordinary_terms(frame: pl.DataFrame, sources: Mapping[str, str]) -> pl.DataFrame:
    """With `account`, `licensee`, `register`, the flows given, and `start` and `end` as the
    clock showed them, each with any `_offset` in seconds."""
    columns = dict.fromkeys(("account", "licensee", "register"), pl.lit(None, pl.String))
    columns |= {name: pl.col(text) for name, text in sources.items() if not name.endswith("_time")}
    for side in ("start", "end"):
        columns.setdefault(side, pl.lit(None, pl.Datetime("us")))
        offset = pl.col(f"{sources[side]}.offset") if side in sources else pl.lit(None, pl.Int32)
        columns[f"{side}_offset"] = offset
        if time := sources.get(f"{side}_time"):
            columns[side] = columns[side].dt.combine(pl.col(time))
    return frame.select("row", **columns)
