"""Keeping the lines of a long column of bills. Fresh memory costs more than computing them does."""

from collections.abc import Sequence

import numpy as np

from tariffs.engine.charges import Lines
from tariffs.engine.column import Column, Integers

_WORTH_PACKING = 4_096
_USUAL_BYTES_A_BILL = 32
_MOST_BYTES_AT_ONCE = 2**25
_ALIGNMENT = 64


class Shelf:
    """Holds columns side by side in their narrowest integers. It asks for memory in a few large
    pieces, which the system gives far faster than many small ones."""

    def __init__(self, *, bills: int) -> None:
        self._piece = min(bills * _USUAL_BYTES_A_BILL, _MOST_BYTES_AT_ONCE)
        self._free = np.empty(0, dtype=np.uint8)

    def keep(self, lines: Sequence[Lines]) -> Sequence[Lines]:
        """Several lines often have the very same numbers, which are then kept once."""
        copies: dict[int, Integers] = {}

        def kept(column: Column) -> Column:
            if len(column) < _WORTH_PACKING or column.narrowest is object:
                return column
            if (key := id(column.numerators)) not in copies:
                copies[key] = self._copy(column.numerators, np.dtype(column.narrowest))
            return Column(copies[key], column.denominator, column.low, column.high)

        return [Lines(n.rule, n.tier, kept(n.quantity), n.rate, kept(n.amount)) for n in lines]

    def _copy(self, numbers: Integers, dtype: np.dtype) -> Integers:
        size = len(numbers) * dtype.itemsize
        if len(self._free) < size:
            self._free = np.empty(max(size, self._piece), dtype=np.uint8)
        copy = self._free[:size].view(dtype)
        copy[:] = numbers
        self._free = self._free[size + -size % _ALIGNMENT :]
        return copy
