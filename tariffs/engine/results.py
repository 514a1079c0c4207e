"""Priced columns, and single bills drawn from them when one is to be shown."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from tariffs.engine.charges import QUANTITY_DECIMALS, Lines
from tariffs.engine.column import Column, Integers, Rows, total
from tariffs.engine.periods import Period
from tariffs.engine.plans import Plan
from tariffs.engine.verdicts import Notice, Refusal


@dataclass(frozen=True, slots=True)
class Line:
    """`amount` is in minor units and `rate`, unrounded, in major ones. `quantity` is shown to six
    decimals; the amount comes from its exact value."""

    charge: int
    tier: int
    period: Period
    quantity: Decimal
    rate: Decimal
    amount: int


@dataclass(frozen=True, slots=True)
class Bill:
    total: int
    lines: tuple[Line, ...]
    notices: tuple[Notice, ...]
    versions: tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Shown:
    """One line, for the rows that show it. Quantities are in millionths."""

    charge: int
    tier: int
    slice_number: int
    rate: Decimal | None
    rows: NDArray[np.intp]
    quantities: Integers
    amounts: Integers


@dataclass(frozen=True, slots=True)
class Block:
    """The lines of rows that were priced together, for one slice of their bills."""

    rows: Rows
    slice_number: int
    decimals: int
    lines: Sequence[Lines]
    is_taxed: bool = False


@dataclass(frozen=True)
class Priced:
    """`totals` are in minor units, and zero for the rows in `refusals`.

    Row i followed `plans[plan_index[i]]`, on `usage.terms[plan_terms[plan_index[i]]]`.
    """

    totals: Integers
    refusals: Mapping[int, Refusal]
    plans: Sequence[Plan | Refusal]
    plan_terms: Sequence[int]
    plan_index: NDArray[np.intp]
    blocks: Sequence[Block]

    def __len__(self) -> int:
        return len(self.totals)

    def lines(self) -> Iterator[Shown]:
        """Every line shown, by columns. Each row's lines come in the order of its bill."""
        numbers = np.arange(len(self))
        for block in self.blocks:
            rows = numbers[block.rows]
            for lines in block.lines:
                for rate, shown in _by_rate(lines, len(rows)):
                    quantity = (lines.quantity.take(shown) * 10**QUANTITY_DECIMALS).rounded()
                    yield Shown(
                        charge=lines.rule.charge.key,
                        tier=lines.tier,
                        slice_number=block.slice_number,
                        rate=None if rate is None else exact(rate / 10**block.decimals),
                        rows=rows[shown],
                        quantities=_spread(quantity, len(shown)),
                        amounts=_spread(lines.amount.take(shown), len(shown)),
                    )

    @cached_property
    def taxes(self) -> Integers:
        """The part of each total that is tax."""
        taxes = np.zeros_like(self.totals)
        for block in self.blocks:
            if block.is_taxed:
                amounts = (each.amount for each in block.lines if each.rule.formula.is_tax)
                own = total(amounts).numerators
                taxes = taxes.astype(np.result_type(taxes, own), copy=False)
                taxes[block.rows] += own
        return taxes

    @cached_property
    def nets(self) -> Integers:
        return self.totals - self.taxes

    def bills(self) -> Iterator[Bill | Refusal]:
        """Row by row. This builds objects, so it suits thousands of rows at a time."""
        by_row: list[list[tuple[Shown, int, int]]] = [[] for _ in range(len(self))]
        for shown in self.lines():
            columns = (shown.rows.tolist(), shown.quantities.tolist(), shown.amounts.tolist())
            for row, quantity, amount in zip(*columns, strict=True):
                by_row[row].append((shown, quantity, amount))
        for row, entries in enumerate(by_row):
            plan = self.plans[self.plan_index[row]]
            if isinstance(plan, Refusal) or row in self.refusals:
                yield self.refusals[row]
            else:
                lines = tuple(_line(plan, *entry) for entry in entries)
                yield Bill(int(self.totals[row]), lines, plan.notices, plan.versions)


def exact(number: Fraction) -> Decimal:
    """A fraction whose decimals end, with none lost and none spare."""
    places = number.denominator.bit_length()
    digits, remainder = divmod(number.numerator * 10**places, number.denominator)
    if remainder:
        raise ValueError(f"{number} has no finite decimal form")
    return shifted(digits, places)


def shifted(digits: int, places: int) -> Decimal:
    while places and not digits % 10:
        digits, places = digits // 10, places - 1
    return Decimal(f"{digits}E-{places}")


def _by_rate(lines: Lines, size: int) -> Iterator[tuple[Fraction | None, NDArray[np.intp]]]:
    """The rows that show a line, apart for each rate where that differs from bill to bill."""
    shown = np.flatnonzero(_spread(lines.quantity, size))
    if not len(shown):
        return
    if not isinstance(lines.rate, Column):
        yield lines.rate, shown
        return
    rates = _spread(lines.rate, size)[shown]
    order = np.argsort(rates, kind="stable")
    distinct, firsts = np.unique(rates[order], return_index=True)
    for rate, rows in zip(distinct.tolist(), np.split(shown[order], firsts[1:]), strict=True):
        yield Fraction(rate, lines.rate.denominator), rows


def _line(plan: Plan, shown: Shown, quantity: int, amount: int) -> Line:
    return Line(
        charge=shown.charge,
        tier=shown.tier,
        period=plan.slices[shown.slice_number].period,
        quantity=shifted(quantity, QUANTITY_DECIMALS),
        rate=shifted(amount, plan.decimals) if shown.rate is None else shown.rate,
        amount=amount,
    )


def _spread(column: Column, size: int) -> Integers:
    wide = column.numerators.astype(np.promote_types(column.numerators.dtype, np.int64), copy=False)
    return wide if len(column) == size else np.repeat(wide, size)
