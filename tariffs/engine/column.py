"""Exact numbers by the column: integer numerators over one shared denominator."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from math import gcd, lcm
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Exact = int | Fraction | Decimal
Integers = NDArray[Any]
Mask = NDArray[np.bool_]
Rows = NDArray[np.intp] | slice

_INT32_LIMIT, _INT64_LIMIT = 2**31 - 1, 2**63 - 1
_NARROW = ((2**7, np.int8), (2**15, np.int16), (2**31, np.int32))


@dataclass(frozen=True, slots=True, eq=False)
class Column:
    """`low` and `high` bound the numerators and are carried through every operation, so that each
    runs in int64 when it provably fits and in Python's integers when it might not. What is computed
    from a `narrowed` column runs in int32 where that provably fits, at twice the speed.

    A column of one value stands for that value in every row.
    """

    numerators: Integers
    denominator: int
    low: int
    high: int

    @classmethod
    def of(cls, values: Iterable[Exact]) -> Self:
        ratios = [_ratio(value) for value in values]
        denominator = lcm(*(below for _, below in ratios))
        numerators = [above * (denominator // below) for above, below in ratios]
        low, high = min(numerators, default=0), max(numerators, default=0)
        return cls(np.array(numerators, dtype=_dtype(low, high)), denominator, low, high)

    @classmethod
    def over(cls, numerators: Integers, denominator: int = 1) -> Self:
        if numerators.dtype.kind not in "iO":
            raise TypeError("Numerators must be integers.")
        if not len(numerators):
            return cls(numerators.astype(np.int64), denominator, 0, 0)
        low, high = int(numerators.min()), int(numerators.max())
        return cls(numerators.astype(_dtype(low, high), copy=False), denominator, low, high)

    def __len__(self) -> int:
        return len(self.numerators)

    def at(self, row: int) -> Fraction:
        return Fraction(int(self.numerators[row if len(self) > 1 else 0]), self.denominator)

    def take(self, rows: Rows) -> "Column":
        if len(self) == 1:
            return self
        return Column(self.numerators[rows], self.denominator, self.low, self.high)

    @property
    def narrowest(self) -> type:
        """The smallest integers that hold these numbers. Arithmetic widens them as it must."""
        reach = max(-self.low, self.high)
        return next((dtype for limit, dtype in _NARROW if reach < limit), _dtype(reach))

    def narrowed(self) -> "Column":
        """The same numbers in int32, if that holds them."""
        if max(-self.low, self.high) > _INT32_LIMIT:
            return self
        numerators = self.numerators.astype(np.int32, copy=False)
        return Column(numerators, self.denominator, self.low, self.high)

    def __add__(self, other: "Column") -> "Column":
        a, b = self._aligned(other)
        return a._combined(np.add, b, a.low + b.low, a.high + b.high)

    def __sub__(self, other: "Column") -> "Column":
        a, b = self._aligned(other)
        return a._combined(np.subtract, b, a.low - b.high, a.high - b.low)

    def __mul__(self, other: "Column | int | Fraction") -> "Column":
        if not isinstance(other, Column):
            return self._times(other.numerator, other.denominator)
        if other.low == other.high:
            return self._times(other.low, other.denominator)
        corners = [x * y for x in (self.low, self.high) for y in (other.low, other.high)]
        product = self._combined(np.multiply, other, min(corners), max(corners))
        return Column(
            product.numerators, self.denominator * other.denominator, product.low, product.high
        )

    def __gt__(self, other: "Column") -> Mask:
        a, b = self._aligned(other)
        return a.numerators > b.numerators

    def differs(self, other: "Column") -> Mask:
        a, b = self._aligned(other)
        return a.numerators != b.numerators

    def at_most(self, other: "Column") -> "Column":
        a, b = self._aligned(other)
        if a.high <= b.low:
            return a
        if b.low == b.high and a.low <= b.low:
            return a._clipped(a.low, b.low)
        return a._combined(np.minimum, b, min(a.low, b.low), min(a.high, b.high))

    def at_least(self, other: "Column") -> "Column":
        a, b = self._aligned(other)
        if a.low >= b.high:
            return a
        if b.low == b.high and a.high >= b.high:
            return a._clipped(b.high, a.high)
        return a._combined(np.maximum, b, max(a.low, b.low), max(a.high, b.high))

    def only(self, mask: Mask) -> "Column":
        """Zero wherever the mask is false."""
        kept = self.numerators * mask
        return Column(kept, self.denominator, min(self.low, 0), max(self.high, 0))

    def rounded(self, *, divided_by: "Column | None" = None) -> "Column":
        """Whole numbers, halves away from zero. A divisor is positive, or zero to give zero."""
        if divided_by is None and self.denominator == 1:
            return self
        above, below = self, Column.of([self.denominator])
        if divided_by is not None:
            above = self._scaled(divided_by.denominator, 1).only(divided_by.numerators != 0)
            below = divided_by._scaled(self.denominator, 1).at_least(ONE)
        reach = max(-above.low, above.high) + below.high
        dividend: Integers = above.numerators.astype(above._width(reach), copy=False)
        # A plain integer divisor takes numpy's fast path.
        divisor: int | Integers = (
            below.low if below.low == below.high else below.numerators.astype(dividend.dtype)
        )
        whole = (dividend if above.low >= 0 else np.abs(dividend)) + divisor // 2
        whole //= divisor
        if above.low < 0:
            whole = np.where(dividend < 0, -whole, whole)
        low, high = min(above.low // below.low, 0), max(-(-above.high // below.low), 0)
        return Column(whole.astype(self._width(max(-low, high)), copy=False), 1, low, high)

    def quotients(self, divisor: "Column") -> Integers:
        """Whole numbers, rounded down. A divisor is positive, or zero to give zero."""
        a, b = self._aligned(divisor)
        a, b = a.only(b.numerators != 0), b._scaled(1, 1).at_least(ONE)
        return a._combined(np.floor_divide, b, a.low, a.high).numerators

    def _times(self, numerator: int, denominator: int) -> "Column":
        denominator *= self.denominator
        common = gcd(numerator, denominator)
        return self._scaled(numerator // common, denominator // common)

    def _scaled(self, factor: int, denominator: int) -> "Column":
        if factor == 1:
            return Column(self.numerators, denominator, self.low, self.high)
        if factor == 0:
            return ZERO
        low, high = sorted((self.low * factor, self.high * factor))
        dtype = self._width(max(-low, high, abs(factor)))
        numerators: Integers = self.numerators.astype(dtype, copy=False)
        return Column(numerators * factor, denominator, low, high)

    def _aligned(self, other: "Column") -> tuple["Column", "Column"]:
        if self.denominator == other.denominator:
            return self, other
        common = lcm(self.denominator, other.denominator)
        return (
            self._scaled(common // self.denominator, common),
            other._scaled(common // other.denominator, common),
        )

    def _combined(self, operation: np.ufunc, other: "Column", low: int, high: int) -> "Column":
        reach = max(-low, high, -self.low, self.high, -other.low, other.high)
        narrower = self if self.numerators.itemsize < other.numerators.itemsize else other
        dtype = narrower._width(reach)
        result = operation(
            self.numerators.astype(dtype, copy=False), other.numerators.astype(dtype, copy=False)
        )
        return Column(result, self.denominator, low, high)

    def _clipped(self, low: int, high: int) -> "Column":
        """Numpy does this faster than it takes the lesser of a column and one number."""
        dtype = self._width(max(-self.low, self.high))
        clipped = self.numerators.astype(dtype, copy=False).clip(*np.array([low, high], dtype))
        return Column(clipped, self.denominator, low, high)

    def _width(self, reach: int) -> type:
        """The integers in which to compute from this column, up to that size."""
        if reach <= _INT32_LIMIT and self.numerators.itemsize <= 4:
            return np.int32
        return np.int64 if reach <= _INT64_LIMIT else object


def _ratio(value: Exact) -> tuple[int, int]:
    if isinstance(value, float):
        raise TypeError("A column takes no float.")
    return value.as_integer_ratio()


def _dtype(*bounds: int) -> type:
    return np.int64 if max(map(abs, bounds)) <= _INT64_LIMIT else object


ZERO = Column.of([0])
ONE = Column.of([1])


def total(columns: Iterable[Column]) -> Column:
    terms = [column for column in columns if column.low or column.high]
    return sum(terms[1:], terms[0]) if terms else ZERO
