"""What is said about rows as rules are applied to a whole frame of them."""

import re
from enum import StrEnum

import polars as pl
from django.utils.translation import get_language_bidi

SCHEMA = pl.Schema({"row": pl.Int64, "kind": pl.String, "column": pl.String, "text": pl.String})


class Remark(StrEnum):
    REFUSAL = "refusal"
    WARNING = "warning"
    CHANGE = "change"


class Remarks:
    """Frames need a `row` column. In a text, `%(name)s` takes the expression of that keyword."""

    def __init__(self) -> None:
        self._made: list[pl.DataFrame] = []

    def refuse(
        self, frame: pl.DataFrame, when: pl.Expr, text: str, *, column: str, **values: pl.Expr
    ) -> pl.DataFrame:
        """The rows that are left."""
        bad = frame.select(when.fill_null(False)).to_series()
        if not bad.any():
            return frame
        self._say(frame.filter(bad), Remark.REFUSAL, column, text, values)
        return frame.filter(~bad)

    def warn(self, frame: pl.DataFrame, when: pl.Expr, text: str, **values: pl.Expr) -> None:
        self._say(frame.filter(when), Remark.WARNING, "", text, values)

    def note_change(self, frame: pl.DataFrame, text: str, **values: pl.Expr) -> None:
        self._say(frame, Remark.CHANGE, "", text, values)

    def add(self, remarks: pl.DataFrame) -> None:
        self._made.append(remarks.select(SCHEMA.names()))

    def refused(self) -> pl.Series:
        """The rows refused since the last `take`."""
        return pl.concat([SCHEMA.to_frame(), *self._made]).filter(kind=Remark.REFUSAL)["row"]

    def take(self) -> pl.DataFrame:
        """All that was said since the last call."""
        made, self._made = self._made, []
        return pl.concat([SCHEMA.to_frame(), *made])

    def _say(
        self, frame: pl.DataFrame, kind: Remark, column: str, text: str, values: dict[str, pl.Expr]
    ) -> None:
        if frame.height:
            said = {"kind": pl.lit(kind.value), "column": pl.lit(column)}
            self.add(frame.with_columns(**said, text=worded(text, **values)))


def worded(text: str, **values: pl.Expr) -> pl.Expr:
    # Isolated, or Arabic words would reorder the dates and numbers between them.
    opening, closing = ("\u2068", "\u2069") if get_language_bidi() else ("", "")
    return pl.concat_str(
        opening + values[piece].cast(pl.String).fill_null("–") + closing
        if position % 2
        else pl.lit(piece)
        for position, piece in enumerate(re.split(r"%\((\w+)\)s", text))
    )
