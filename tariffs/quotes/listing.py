"""A long text of items and their lines, put together from columns."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import polars as pl

from tariffs.engine.column import Integers

# Texts, and which of them each place takes. With None they go in order.
Parts = tuple[pl.Series, Integers | None]
_AROUND_LINES = 3  # what opens an item, what closes it, and a comma


class Listing:
    """It is a row of places, each of which names its text. So words that recur are not copied until
    the whole is joined. A place that is not filled stays empty."""

    def __init__(self, items: int, item_of_line: Integers, *, parts_of_a_line: int) -> None:
        """The lines are in the order of their items."""
        lengths = np.bincount(item_of_line, minlength=items) * parts_of_a_line + _AROUND_LINES
        self._starts = np.concatenate([[0], np.cumsum(lengths)])
        earlier_parts = np.arange(len(item_of_line)) * parts_of_a_line
        self._lines = item_of_line * _AROUND_LINES + earlier_parts + 1
        self._texts = pl.Series(["", ",\n"])
        self._places = np.zeros(self._starts[-1], dtype=np.uint32)
        self._places[self._starts[1:] - 1] = 1

    def open(self, items: Integers, texts: pl.Series) -> None:
        self._put(self._starts[items], texts, None)

    def close(self, items: Integers, texts: pl.Series, index: Integers) -> None:
        self._put(self._starts[items + 1] - 2, texts, index)

    def fill(self, parts: Sequence[Parts]) -> None:
        """Every line's first part, every line's second, and so on."""
        for offset, (texts, index) in enumerate(parts):
            self._put(self._lines + offset, texts, index)

    def pieces(self, *, items: int) -> Iterator[bytes]:
        """So many items at a time, with no comma after the last."""
        texts = self._texts.rechunk()
        for start, stop in pairwise([*self._starts[:-1:items], self._starts[-1]]):
            yield texts.gather(self._places[start : stop - 1]).str.join("").cast(pl.Binary)[0]

    def _put(self, places: Integers, texts: pl.Series, index: Integers | None) -> None:
        own = np.arange(len(texts)) if index is None else index
        self._places[places] = len(self._texts) + own
        self._texts.append(texts)
