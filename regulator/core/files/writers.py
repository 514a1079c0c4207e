"""Writing tables as CSV and JSON, a piece at a time. Numbers and dates are never localised."""

import codecs
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, time
from decimal import Decimal
from itertools import chain, groupby, islice
from typing import IO, Any
from uuid import UUID

import polars as pl
from django.utils.functional import Promise

from regulator.core.files.columns import NUMBERS, Column
from regulator.core.files.text import FORMULA_START

Rows = pl.DataFrame | Iterable[pl.DataFrame | Mapping[str, Any] | Sequence[Any]]

PLAIN_NUMBER = r"-?[0-9]+(?:\.[0-9]+)?"
_PIECE_ROWS = 10_000


def write_csv(
    stream: IO[bytes], *, columns: Sequence[Column], rows: Rows, bom: bool = True
) -> None:
    """UTF-8. Excel needs the byte-order mark to see that; a pipe is better off without."""
    pieces = _pieces(rows, columns)
    # If the rows cannot be had at all, not even a header goes out.
    first = list(islice(pieces, 1))
    if bom:
        stream.write(codecs.BOM_UTF8)
    _write_lines(stream, _texts([[column.heading for column in columns]]), numeric=())
    numeric = [at for at, column in enumerate(columns) if column.kind in NUMBERS]
    for piece in chain(first, pieces):
        texts = _frame_texts(piece) if isinstance(piece, pl.DataFrame) else _texts(piece)
        _write_lines(stream, texts, numeric=numeric)


def write_json(
    stream: IO[bytes], *, items: pl.DataFrame | Iterable[pl.DataFrame | Mapping[str, Any] | bytes]
) -> None:
    """A list with one item a line. Decimals are strings, so that no reader makes them floats.

    Bytes are items that are already encoded and parted in that way.
    """
    encode = json.JSONEncoder(ensure_ascii=False, default=_json_text).encode
    opening = b"[\n"
    for item in [items] if isinstance(items, pl.DataFrame) else items:
        lines: Iterable[bytes]
        if isinstance(item, bytes):
            lines = [item]
        elif isinstance(item, pl.DataFrame):
            lines = (
                piece.write_ndjson().rstrip("\n").replace("\n", ",\n").encode()
                for piece in item.iter_slices(_PIECE_ROWS)
            )
        else:
            lines = [encode(item).encode(errors="replace")]
        for line in lines:
            stream.write(opening)
            stream.write(line)
            opening = b",\n"
    stream.write(b"[]\n" if opening == b"[\n" else b"\n]\n")


def _pieces(rows: Rows, columns: Sequence[Column]) -> Iterator[pl.DataFrame | list[Sequence[Any]]]:
    """The rows as frames or short lists, with their cells in the order of the columns."""
    names = [column.name for column in columns]
    items: Iterable[Any] = [rows] if isinstance(rows, pl.DataFrame) else rows
    for are_frames, group in groupby(items, key=lambda item: isinstance(item, pl.DataFrame)):
        if are_frames:
            for frame in group:
                yield from pl.DataFrame(
                    {
                        str(at): frame.get_column(name, default=pl.Series().clear(frame.height))
                        for at, name in enumerate(names)
                    }
                ).iter_slices(5 * _PIECE_ROWS)
        else:
            while piece := [_in_order(row, names) for row in islice(group, _PIECE_ROWS)]:
                yield piece


def records(rows: Rows, columns: Sequence[Column]) -> Iterator[Sequence[Any]]:
    for piece in _pieces(rows, columns):
        yield from piece.iter_rows() if isinstance(piece, pl.DataFrame) else piece


def named(rows: Rows, columns: Sequence[Column]) -> Iterator[pl.DataFrame | dict[str, Any]]:
    names = [column.name for column in columns]
    for piece in _pieces(rows, columns):
        if isinstance(piece, pl.DataFrame):
            yield piece.rename(dict(zip(piece.columns, names, strict=True)))
        else:
            yield from (dict(zip(names, cells, strict=True)) for cells in piece)


def as_text(value: Any) -> str | None:
    if value is None or isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Decimal):
        return f"{value:f}"
    return value.isoformat() if isinstance(value, date | time) else str(value)


def _in_order(row: Mapping[str, Any] | Sequence[Any], names: Sequence[str]) -> Sequence[Any]:
    if isinstance(row, Mapping):
        return [row.get(name) for name in names]
    if len(row) != len(names):
        raise ValueError(f"A row has {len(row)} cells for {len(names)} columns.")
    return row


def _json_text(value: Any) -> str | None:
    if isinstance(value, Decimal | date | time | Promise | UUID):
        return as_text(value)
    raise TypeError(f"{type(value).__name__} has no form in JSON.")


def _texts(rows: Sequence[Sequence[Any]]) -> pl.DataFrame:
    return pl.DataFrame(
        pl.Series(str(at), [as_text(cell) for cell in cells], dtype=pl.String)
        for at, cells in enumerate(zip(*rows, strict=True))
    )


def _frame_texts(frame: pl.DataFrame) -> pl.DataFrame:
    def texts(cells: pl.Series) -> pl.Series:
        if cells.dtype in (pl.String, pl.Date, pl.Null) or cells.dtype.is_integer():
            return cells.cast(pl.String)
        return pl.Series(cells.name, [as_text(cell) for cell in cells.to_list()], dtype=pl.String)

    return pl.DataFrame([texts(cells) for cells in frame])


def _write_lines(stream: IO[bytes], texts: pl.DataFrame, *, numeric: Sequence[int]) -> None:
    def guarded(at: int) -> pl.Expr:
        cell = pl.nth(at)
        risky = cell.str.contains(f"^{FORMULA_START}")
        if at in numeric:
            risky &= ~cell.str.contains(f"^{PLAIN_NUMBER}$")
        return pl.when(risky).then("'" + cell).when(cell != "").then(cell).alias(str(at))

    safe = texts.select(guarded(at) for at in range(texts.width))
    stream.write(safe.write_csv(include_header=False, line_terminator="\r\n").encode())
