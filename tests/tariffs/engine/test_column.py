import operator
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tariffs.engine import Column
from tests.tariffs.engine.reference import rounded

EDGE = 2**63
numbers = st.builds(
    Fraction,
    st.integers(-1000, 1000)
    | st.integers(-2 * EDGE, 2 * EDGE)
    | st.sampled_from([EDGE - 1, -EDGE, 2**31 - 1, 1 - 2**31, 2**31, 2**30, 46_341]),
    st.sampled_from([1, 2, 3, 1000, 31 * 29, 10**18, 10**30]),
)
pairs = st.lists(st.tuples(numbers, numbers), min_size=1, max_size=4)


def values(column, size):
    assert all(column.low <= int(n) <= column.high for n in column.numerators)
    return [column.at(row) for row in range(size)]


@pytest.mark.parametrize(
    ("on_columns", "on_fractions"),
    [
        (operator.add, operator.add),
        (operator.sub, operator.sub),
        (operator.mul, operator.mul),
        (Column.at_most, min),
        (Column.at_least, max),
        (lambda a, b: (a * b - a).rounded(), lambda a, b: rounded(a * b - a)),
        (lambda a, b: a.only(a > b), lambda a, b: a if a > b else 0),
        (lambda a, b: Column.over(a.quotients(b * b)), lambda a, b: a // (b * b) if b else 0),
        (
            lambda a, b: a.rounded(divided_by=b * b),
            lambda a, b: rounded(a / (b * b)) if b else 0,
        ),
    ],
)
@given(rows=pairs)
def test_columns_compute_as_fractions_do_on_both_sides_of_32_and_64_bits(
    on_columns, on_fractions, rows
):
    left, right = (Column.of(side) for side in zip(*rows, strict=True))
    expected = [on_fractions(a, b) for a, b in rows]
    for a, b in product((left, left.narrowed()), (right, right.narrowed())):
        assert values(on_columns(a, b), len(rows)) == expected
    one = rows[0][1]
    against_one = on_columns(left.narrowed(), Column.of([one]))
    assert values(against_one, len(rows)) == [on_fractions(a, one) for a, _ in rows]


def test_a_column_that_was_not_narrowed_stays_in_64_bits():
    small = Column.of([1, 2])
    assert ((small * small - small) * Fraction(3, 7)).rounded().numerators.dtype == np.int64


def test_halves_round_away_from_zero():
    halves = Column.of([Fraction(n, 2) for n in (-3, -1, 1, 3, 5)])
    assert halves.rounded().numerators.tolist() == [-2, -1, 1, 2, 3]


def test_floats_are_not_taken():
    with pytest.raises(TypeError):
        Column.over(np.array([0.1]))
    with pytest.raises(TypeError):
        Column.of([0.1])


@pytest.mark.parametrize("edge", [2**7, 2**15, 2**31, 2**63])
@pytest.mark.parametrize("step", [-1, 0])
def test_a_packed_column_keeps_its_numbers_and_widens_for_arithmetic(edge, step):
    reach = edge + step
    wide = Column.of([-reach, reach])
    packed = Column(wide.numerators.astype(wide.narrowest), 1, -reach, reach)
    assert packed.numerators.tolist() == [-reach, reach]
    assert (packed + packed).numerators.tolist() == [-2 * reach, 2 * reach]
    assert (packed * packed * 3).numerators.tolist() == [3 * reach**2] * 2
    assert (packed * Fraction(1, 2)).rounded().at(1) == (reach + 1) // 2
