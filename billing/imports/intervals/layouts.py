"""The columns of an interval file, under ordinary headings or those of a mapping."""

from collections.abc import Collection, Mapping, Sequence

import polars as pl

from billing.models import ColumnMapping
from regulator.core.files import Column, Dimension, Kind
from regulator.core.files.headings import Headings
from regulator.core.files.keys import listed

_MOMENTS = (
    "timestamp",
    "datetime",
    "interval start",
    "horodatage",
    "horodate",
    "التاريخ والوقت",
    "date heure",
    "datum tijd",
)
_ALIASES = {
    "quantity": ("value", "valeur", "waarde", "volume", "energy", "import"),
    "exported": ("export kwh",),
}
_INDICES = (
    "cumulative | cumulative import | cumulative energy | register reading | register value"
    " | meter reading | meter index | index cumulé | meterstand | قراءة العداد | القراءة التراكمية"
)
_POWERS = (
    "mean power | average power | active power | demand | average demand | puissance"
    " | puissance moyenne | vermogen | gemiddeld vermogen | القدرة | متوسط القدرة | الحمل"
)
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
        Column(
            "end",
            Kind.DATETIME,
            aliases=("interval end", "until", "interval ending", "period ending"),
        ),
        *(_flow(name) for name in flows),
        Column("register", aliases=("registre", "السجل")),
        Column("licensee", Kind.CODE),
        Column("date", Kind.DATETIME),
        Column("time", Kind.TIME),
    ]


def further() -> list[Column]:
    """What a file may have besides the columns of the template."""
    return [
        Column("start_time", Kind.TIME, aliases=listed("from time | heure début | van tijdstip")),
        Column(
            "end_time", Kind.TIME, aliases=listed("to time | until time | heure fin | tot tijdstip")
        ),
        Column("index", Kind.DECIMAL, signed=True, aliases=listed(_INDICES)),
        Column(
            "power", Kind.DECIMAL, signed=True, aliases=listed(_POWERS), dimension=Dimension.POWER
        ),
        Column("meter", Kind.IDENTIFIER),
        Column("estimated", Kind.YES_NO),
    ]


def measure_of(register: str, flows: Sequence[str]) -> str | None:
    """A register is named as a column of its figures would be headed."""
    match = Headings([_flow(name) for name in flows]).match(register)
    return match.column.name if match and not (match.unit and match.unit.exponent) else None


def _flow(name: str) -> Column:
    return Column(
        name,
        Kind.DECIMAL,
        aliases=_ALIASES.get(name, ()),
        dimension=Dimension.REACTIVE if name == "kvarh" else Dimension.FLOW,
        also_in=(Dimension.POWER, *([Dimension.REACTIVE] if name == "quantity" else [])),
    )


def ordinary_sources(present: Collection[str]) -> dict[str, str]:
    """As `ColumnMapping.headings`. A `date` and a `time` together stand for `start`."""
    sources = {name: name for name in present if name not in ("date", "time")}
    only_ends = "end_time" in present and not {"start_time", "time"} & set(present)
    if "start" not in present and "date" in present and not only_ends:
        sources["start"] = "date"
    if "end_time" in present and "end" not in present:
        sources["end"] = sources.pop("start", "date") if only_ends else sources["start"]
    if "time" in present and sources.keys() & {"start", "end"}:
        sources.setdefault("start_time" if "start" in sources else "end_time", "time")
    return sources


def mapped(mapping: ColumnMapping) -> list[Column]:
    kinds = {text: _KINDS.get(name, Kind.DECIMAL) for name, text in mapping.headings.items()}
    return [
        Column(text, kind, required=True, blank=kind == Kind.DECIMAL)
        for text, kind in kinds.items()
    ]


def in_ordinary_terms(frame: pl.DataFrame, sources: Mapping[str, str]) -> pl.DataFrame:
    """With `account`, `licensee`, `register`, `meter`, `estimated`, the flows given, and
    `start` and `end` as the clock showed them, each with any `_offset` in seconds."""
    columns = dict.fromkeys(("account", "licensee", "register", "meter"), pl.lit(None, pl.String))
    columns |= {name: pl.col(text) for name, text in sources.items() if not name.endswith("_time")}
    columns["estimated"] = columns.get("estimated", pl.lit(False)).fill_null(False)
    for name, text in sources.items():
        if f"{text}.unit" in frame.columns:
            columns[f"{name}.unit"] = pl.col(f"{text}.unit")
    for side in ("start", "end"):
        columns.setdefault(side, pl.lit(None, pl.Datetime("us")))
        offset = pl.col(f"{sources[side]}.offset") if side in sources else pl.lit(None, pl.Int32)
        columns[f"{side}_offset"] = offset
        if time := sources.get(f"{side}_time"):
            columns[side] = columns[side].dt.combine(pl.col(time))
    return frame.select("row", **columns)
