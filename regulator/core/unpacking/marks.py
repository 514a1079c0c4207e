"""How cells and rows are written for the reader, and how a failure is told."""

from datetime import timedelta
from typing import Any

CELL_END = "\x1f"
ROW_END = "\x1e"
NUMBER = "\x00"  # Starts a numeric cell, whose decimal mark is never in doubt.
FAULT = "\x01"  # Starts a cell that shows an error, such as #N/A.
MERGED = "\x02"  # Starts a figure that belongs to the row above.
SCALED = "×"  # In place of a format's sign: it shows a multiple or a fraction of the number.
STRUCK = "~"  # Likewise: the number is struck through.

EXACT_DECIMALS = 8

TOO_LARGE, PROTECTED = 3, 4

_RESERVED = dict.fromkeys(map(ord, CELL_END + ROW_END + NUMBER + FAULT + MERGED), " ")

Cell = tuple[int, int, str]
Range = tuple[int, int, int, int]  # Top, left, bottom and right.


def text_of(cell: Any) -> str:
    kind = type(cell)
    if kind is str:
        return cell if cell.isprintable() else cell.translate(_RESERVED)
    if kind is float or kind is int:
        return number(cell)
    if kind is timedelta:
        minutes, seconds = divmod(round(cell.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    if getattr(cell, "microsecond", 0) >= 500_000 and hasattr(cell, "date"):
        cell += timedelta(seconds=1)
    return str(cell).partition(".")[0]


def number(cell: float) -> str:
    return NUMBER + _without_noise(cell)


def _without_noise(number: float) -> str:
    """Fifteen digits, as a spreadsheet shows, less what subtracting binary fractions leaves."""
    text = f"{number:.15g}"
    if (
        len(text) > EXACT_DECIMALS
        and 0 < abs(number - round(number, 6)) < 0.5 * 10**-EXACT_DECIMALS
    ):
        return f"{round(number, 6):.15g}"
    return text
