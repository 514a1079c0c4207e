"""What the reader hands back: batches for large files, and rows for small ones."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import timedelta, timezone
from decimal import Decimal
from functools import cached_property
from typing import Any

import polars as pl

from regulator.core.errors import Refused
from regulator.core.files.cells import Conventions, as_written, parse_cell
from regulator.core.files.columns import Column, Family, Kind
from regulator.core.files.header import Layout
from regulator.core.files.problems import Problem


@dataclass(frozen=True)
class Row:
    """`values` has every declared column; one that is absent, empty or bad is None."""

    number: int
    values: dict[str, Any]
    problems: list[Problem]
    original: list[str]
    notes: list[str] = field(default_factory=list)

    def __getitem__(self, name: str) -> Any:
        return self.values[name]

    @property
    def error(self) -> str:
        return " ".join(problem.message for problem in self.problems)


@dataclass(frozen=True, eq=False)
class Batch:
    """`frame` has `row` and every declared column; a cell that is absent, empty or bad is null.

    Decimals are exact text with no exponent or trailing zeros. A moment is its wall-clock time,
    with the offset that the file gave, in seconds, in `NAME.offset`. Where the file states units,
    numbers are converted and `NAME.unit` has what they now are in. Where an amount such as 1.250
    rests on a decimal mark that is in doubt, `NAME.doubt` says `grouped` or `decimal`.
    """

    frame: pl.DataFrame
    problems: list[Problem]
    progress: float
    _cells: pl.Series
    _columns: Sequence[Column]
    _positions: Mapping[str, int]
    _width: int
    _place: Callable[[int], str] = lambda _row: ""

    @cached_property
    def errors(self) -> dict[int, str]:
        """One message for each bad row, by row number."""
        return {
            row: " ".join(problem.message for problem in problems)
            for row, problems in self._problems_by_row.items()
        }

    @cached_property
    def valid(self) -> pl.DataFrame:
        if not self.problems:
            return self.frame
        return self.frame.filter(~pl.col("row").is_in(list(self._problems_by_row)))

    def original(self, rows: Iterable[int] | None = None) -> dict[int, list[str]]:
        """The cells of these rows, or of all, as the file had them, to the header's width."""
        raw = pl.DataFrame({"row": self.frame["row"], "cells": self._cells})
        if rows is not None:
            raw = raw.filter(pl.col("row").is_in(list(rows)))
        return {row: self._fitted(cells) for row, cells in raw.iter_rows()}

    def problem(self, *, row: int, cause: str, column: str = "") -> Problem:
        """A caller's own objection to a row of this batch, worded like the reader's."""
        value = ""
        if column in self._positions:
            cells = self._cells[self._index[row]]
            position = self._positions[column]
            value = as_written(cells[position]) if position < len(cells) else ""
        return Problem(row, column, value, str(cause), self._place(row))

    def refusing(self, when: pl.Expr, cause: pl.Expr, *, column: str) -> "Batch":
        """The same batch, with a caller's objection to some of its valid rows."""
        bad = self.valid.filter(when).with_columns(cause=cause).select("row", "cause")
        more = [self.problem(row=row, cause=text, column=column) for row, text in bad.iter_rows()]
        if not more:
            return self
        return replace(self, problems=sorted([*self.problems, *more], key=lambda each: each.row))

    def rows(self) -> Iterator[Row]:
        originals = self.original()
        for values in self.frame.iter_rows(named=True):
            number = values.pop("row")
            for column in self._columns:
                _to_python(values, column)
            yield Row(number, values, self._problems_by_row.get(number, []), originals[number])

    @cached_property
    def _index(self) -> dict[int, int]:
        return {row: index for index, row in enumerate(self.frame["row"].to_list())}

    @cached_property
    def _problems_by_row(self) -> dict[int, list[Problem]]:
        by_row: dict[int, list[Problem]] = {}
        for problem in self.problems:
            by_row.setdefault(problem.row, []).append(problem)
        return by_row

    def _fitted(self, cells: list[str]) -> list[str]:
        written = [as_written(cell) for cell in cells]
        if len(written) > self._width:
            surplus = written[self._width - 1 :] if any(written[self._width :]) else []
            last = ",".join(surplus) or written[self._width - 1]
            return [*written[: self._width - 1], last]
        return written + [""] * (self._width - len(written))


def read_record(
    record: Mapping[str, Any],
    *,
    columns: Sequence[Column | Family],
    decimal: str | None = None,
    date_order: str | None = None,
) -> Row:
    """One JSON object or form, read as a row of a file would be.

    Raises Unusable if two keys mean the same column.
    """
    layout = Layout(columns)
    header = layout.match([str(key) for key in record], row=0, exactly=True)
    layout.refuse_duplicates(header)
    layout.check_units(header)
    cells = list(record.values())
    given = {column.name: cells[position] for position, column in header.found}
    values: dict[str, Any] = {}
    problems = []
    for column in layout.with_members(header):
        cell = given.get(column.name)
        try:
            values[column.name] = parse_cell(cell, column, Conventions(decimal, date_order))
        except Refused as error:
            values[column.name] = None
            problems.append(Problem(0, column.name, _written(cell), str(error)))
    return Row(0, values, problems, [_written(cell) for cell in cells], layout.notes(header))


def _written(value: object) -> str:
    return "" if value is None else str(value)


def _to_python(values: dict[str, Any], column: Column) -> None:
    value = values[column.name]
    for companion in ("unit", "doubt"):
        values.pop(f"{column.name}.{companion}", None)
    if column.kind == Kind.DECIMAL and value is not None:
        values[column.name] = Decimal(value)
    if column.kind == Kind.DATETIME and (offset := values.pop(f"{column.name}.offset")) is not None:
        values[column.name] = value.replace(tzinfo=timezone(timedelta(seconds=offset)))
