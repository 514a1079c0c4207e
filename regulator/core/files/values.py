"""From a batch of cells to typed columns: units converted, and stand-ins turned into dates."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.errors import Refused
from regulator.core.files import dates, marks, units
from regulator.core.files.cells import DTYPES, Conventions, as_written, cell_at, convert, tidy
from regulator.core.files.columns import Column, Dimension, Kind
from regulator.core.files.header import Header
from regulator.core.files.keys import key
from regulator.core.files.problems import Problem, shown
from regulator.core.files.rows import Batch
from regulator.core.files.text import trim
from regulator.core.files.totals import EXACT
from regulator.core.files.units import Unit
from regulator.core.unpacking.marks import NUMBER

HAS_WORDS = r"[\p{L}\p{Sc}]"
_AROUND = r"^(?P<before>\D*?[^\d.,+(-]|)(?P<number>[+(-]?\d(?:[\d.,٫٬'’\s]*\d)?\)?)(?P<after>.*)$"
_THREE_PLACES = r"^[\s(+-]*[1-9]\d{0,2}[%s]\d{3}[\s)-]*$"
_VALUE, _CAUSE = pl.col("value"), pl.col("cause")


def apart(cells: pl.Series, column: Column) -> pl.DataFrame:
    """Each cell's `number`, and the `unit` written beside it if that is one."""
    parts = tidy(cells).str.extract_groups(_AROUND).struct.unnest()
    beside = (parts["before"] + " " + parts["after"]).str.strip_chars()
    texts = beside.drop_nulls().unique().to_list()
    known = [text for text in texts if units.named(text)]
    # “50.000 CR” is money received, but would be a credit note in a column that has a sign.
    is_receipt = column.measures == Dimension.MONEY and not column.signed
    credits = [
        t for t in texts if is_receipt and marks.SPELLINGS["direction"].get(key(t)) == "credit"
    ]
    return pl.select(
        number=pl.when(beside.is_in(known + credits)).then(parts["number"]).otherwise(cells),
        unit=pl.when(beside.is_in(known)).then(beside),
    )


def _without_padded(frame: pl.DataFrame, cells: pl.Series) -> pl.DataFrame:
    """A bank's 000000013300 leaves its decimal mark to be understood."""
    cause = _("An amount padded with zeros may be in minor units. Give its unit with --column.")
    is_padded = pl.lit(cells.str.contains(r"^00\d{4,}$")) & (_VALUE != "0")
    return frame.with_columns(
        value=pl.when(is_padded).then(None).otherwise(_VALUE),
        cause=pl.when(is_padded).then(pl.lit(cause)).otherwise(_CAUSE),
    )


@dataclass
class Typing:
    """`worded` names the columns that have units in their cells. `doubt` is that of the file's
    decimal mark, as `DecimalEvidence.doubt` gives it."""

    header: Header
    columns: Sequence[Column]
    conventions: Conventions
    worded: set[str] = field(default_factory=set)
    doubt: str | None = None
    place: Callable[[int], str] = lambda _row: ""

    def batch(self, raw: pl.DataFrame, *, progress: float, misaligned: dict[int, Problem]) -> Batch:
        positions = self.header.positions()
        problems: list[Problem] = []
        typed = [raw["row"]]
        for column in self.columns:
            if column.name not in positions:
                typed.append(pl.Series(column.name, dtype=DTYPES[column.kind]).clear(raw.height))
                if column.kind == Kind.DATETIME:
                    typed.append(
                        pl.Series(f"{column.name}.offset", dtype=pl.Int32).clear(raw.height)
                    )
                continue
            cells = raw.select(cell_at(positions[column.name])).to_series()
            converted = self._converted(raw, cells, column)
            bad = pl.DataFrame([raw["row"], cells, converted["cause"]]).drop_nulls("cause")
            problems += [
                Problem(row, column.name, as_written(cell), cause, self.place(row))
                for row, cell, cause in bad.iter_rows()
                if row not in misaligned
                and not (column.name == "end" and "month" in self.header.aids)
            ]
            typed.append(converted["value"].alias(column.name))
            companions = ("unit", "doubt", *(["offset"] if column.kind == Kind.DATETIME else []))
            typed += [
                converted[c].alias(f"{column.name}.{c}") for c in companions if c in converted
            ]
        problems = sorted([*misaligned.values(), *problems], key=lambda problem: problem.row)
        frame, width = pl.DataFrame(typed), len(self.header.cells)
        return Batch(
            frame, problems, progress, raw["cells"], self.columns, positions, width, self.place
        )

    def _converted(self, raw: pl.DataFrame, cells: pl.Series, column: Column) -> pl.DataFrame:
        aids = self.header.aids
        if column.measures:
            return self._figures(raw, cells, column)
        if column.name in ("start", "end") and "month" in aids:
            return self._of_months(raw, cells, is_end=column.name == "end")
        if codes := self.header.meanings.codes.get(column.name):
            theirs = {key(code) or code: ours for code, ours in codes.items()}
            given = cells.unique()
            cells = cells.replace(
                given, [theirs.get(key(as_written(c)) or c.strip(), c) for c in given]
            )
        converted = convert(cells, column, self.conventions)
        if column.name == "start" and "previous_date" in aids:
            return converted.with_columns(_VALUE + pl.duration(days=1))
        return converted

    def _of_months(self, raw: pl.DataFrame, cells: pl.Series, *, is_end: bool) -> pl.DataFrame:
        cells = cells.str.strip_prefix(NUMBER)
        if (year := self.header.aids.get("year")) is not None:
            years = raw.select(cell_at(year).str.strip_prefix(NUMBER)).to_series()
            cells = cells.zip_with(cells.str.contains(r"\d{4}"), cells + " " + years)

        def day(text: str) -> tuple[str, date | None, str | None]:
            try:
                period = dates.parse_period(text, date_order=self.conventions.date_order)
            except Refused as error:
                return text, None, str(error)
            return text, period[is_end], None

        schema = pl.Schema({"cell": pl.String, "value": pl.Date, "cause": pl.String})
        days = pl.DataFrame(list(map(day, cells.unique())), schema=schema, orient="row")
        return cells.to_frame("cell").join(days, "cell", "left", maintain_order="left")

    def _figures(self, raw: pl.DataFrame, cells: pl.Series, column: Column) -> pl.DataFrame:
        said = []
        if column.name in self.worded:
            cells, beside = apart(cells, column)
            said.append(beside)
        aids, is_money = self.header.aids, column.measures == Dimension.MONEY
        names = ("currency", "unit") if is_money else ("unit",)
        for name in names if is_money or column.measures == Dimension.FLOW else ():
            if name in aids and (name != "unit" or is_money != self._has_quantity):
                said.append(raw.select(cell_at(aids[name])).to_series())
        if (minor := aids.get(f"{column.name}.minor")) is not None:
            frame = self._with_minor_units(cells, raw.select(cell_at(minor)).to_series(), column)
        else:
            frame = convert(cells, column, self.conventions)
        is_open = column.name not in self.header.units
        if is_money and is_open and cells.str.starts_with("00").any():
            frame = _without_padded(frame, cells)
        if is_money and self.doubt:
            by_mark = {"comma": ".", "point": "," if self.doubt == "grouped" else "."}
            pattern = _THREE_PLACES % by_mark[self.conventions.decimal or "point"]
            in_doubt = tidy(cells).str.contains(pattern)
            frame = frame.with_columns(doubt=pl.when(in_doubt).then(pl.lit(self.doubt)))
        if said or self.header.units.keys() & {column.name, f"{column.name}.minor"}:
            return self._in_base_units(frame, said, column)
        return frame

    @property
    def _has_quantity(self) -> bool:
        return any(column.name == "quantity" for column in self.columns)

    def _in_base_units(
        self, frame: pl.DataFrame, said: list[pl.Series], column: Column
    ) -> pl.DataFrame:
        texts = pl.concat_str(*(each.fill_null("") for each in said), pl.lit(""), separator="\x1f")
        frame = frame.with_columns(said=texts)
        meanings = pl.DataFrame(
            [(text, *self._unit(text.split("\x1f"), column)) for text in frame["said"].unique()],
            schema={"said": pl.String, "unit": pl.String, "power": pl.Int8, "fault": pl.String},
            orient="row",
        )
        frame = frame.join(meanings, "said", "left", maintain_order="left")
        value = _VALUE
        for power in set(meanings["power"]) - {0}:
            value = (
                pl.when(pl.col("power") == power)
                .then(units.shifted(_VALUE, power))
                .otherwise(value)
            )
        fault = pl.when(_VALUE.is_not_null()).then("fault")
        return frame.with_columns(
            value=pl.when(fault.is_null()).then(value), cause=pl.coalesce("cause", fault)
        )

    def _unit(self, texts: list[str], column: Column) -> tuple[str | None, int, str | None]:
        """The base unit, the power of ten and any fault, from all that is said about one cell."""
        read = units.currency_named if column.measures == Dimension.MONEY else units.named
        found: list[Unit] = [unit] if (unit := self.header.units.get(column.name)) else []
        if minor := self.header.units.get(f"{column.name}.minor"):
            found.append(replace(minor, exponent=0))
        for text in filter(trim, texts):
            if not (unit := read(text)) or not column.takes(unit.dimension):
                return None, 0, _("“%(unit)s” is no unit of this column.") % {"unit": shown(text)}
            # A column of currencies says whose minor units the heading counts.
            in_cell = column.name in self.worded and text == texts[0]
            if found and unit.dimension == Dimension.MONEY and not unit.exponent and not in_cell:
                unit = replace(unit, exponent=found[0].exponent)
            found.append(unit)
        for other in found[1:]:
            if not other.agrees_with(found[0]):
                cause = _("This is given both in %(one)s and in %(other)s.")
                return None, 0, cause % {"one": found[0].name, "other": other.name}
        if not found:
            return None, 0, None
        return min((unit.base for unit in found), key=len), found[0].exponent, None

    def _with_minor_units(self, cells: pl.Series, minor: pl.Series, column: Column) -> pl.DataFrame:
        unit = self.header.units[f"{column.name}.minor"]
        size = 10**-unit.exponent
        blank = [each.str.contains(r"^[\s–—-]*$") for each in (cells, minor)]
        filled = pl.select(
            whole=pl.when(blank[0] & ~blank[1]).then(pl.lit("0")).otherwise(cells),
            part=pl.when(blank[1]).then(pl.lit("0")).otherwise(minor),
        )
        frame = convert(filled["whole"], column, self.conventions)
        parts = convert(filled["part"], Column("part", Kind.INTEGER), self.conventions)
        whole, part = _VALUE.cast(EXACT, strict=False), pl.lit(parts["value"])
        fraction = part.cast(EXACT) / size
        is_split = (whole == whole.floor()) & (part < size)
        # The second column may only repeat the amount, or its decimals.
        is_repeat = (fraction == whole) | (fraction == whole - whole.floor()) | (part == 0)
        is_negative = _VALUE.str.starts_with("-")
        total = pl.when(is_negative).then(whole - fraction).otherwise(whole + fraction)
        text = total.cast(EXACT).cast(pl.String).str.strip_chars_end("0").str.strip_suffix(".")
        value = pl.when(is_split).then(text).when(is_repeat).then(_VALUE)
        cause = _("The main units must be whole, and those of “%(heading)s” fewer than %(size)s.")
        heading = shown(self.header.cells[self.header.aids[f"{column.name}.minor"]])
        fault = pl.when(_VALUE.is_not_null() & value.is_null()).then(
            pl.lit(cause % {"heading": heading, "size": size})
        )
        return frame.with_columns(value=value, cause=pl.coalesce(_CAUSE, fault))
