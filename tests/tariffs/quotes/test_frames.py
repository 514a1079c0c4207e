"""Exact numbers to and from text, against Python's own decimals."""

from decimal import Decimal, localcontext
from fractions import Fraction

import numpy as np
import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tariffs.engine import Column
from tariffs.quotes import frames

EDGE = 2**63
integers = (
    st.integers(-2000, 2000)
    | st.integers(-9, 9).map(lambda n: n * 10**6)
    | st.integers(-2 * EDGE, 2 * EDGE)
    | st.sampled_from([EDGE - 1, -EDGE + 1, 10**18 - 1, 10**18])
)
places = st.sampled_from([0, 1, 2, 3, 6, 18, 19, 40])


def written(number, places, trim=False):
    with localcontext(prec=100):
        exact = Decimal(number).scaleb(-places)
        return f"{exact.normalize() if trim else exact:f}"


@given(st.lists(integers, max_size=4), places, st.booleans())
def test_integers_are_written_as_decimals_are(numbers, places, trim):
    texts = frames.text_of(Column.of(numbers).numerators, places=places, trim=trim)
    assert texts.to_list() == [written(number, places, trim) for number in numbers]


@pytest.mark.parametrize("dtype", [pl.Int32, pl.Int64, pl.Int128, pl.String])
def test_a_series_keeps_its_nulls_whatever_polars_is_told_about_showing_decimals(dtype):
    numbers = pl.Series([100_000, None, -5]).cast(dtype)
    with pl.Config(trim_decimal_zeros=True):
        assert frames.text_of(numbers, places=3).to_list() == ["100.000", None, "-0.005"]
        assert frames.text_of(numbers, places=3, trim=True).to_list() == ["100", None, "-0.005"]


@given(st.lists(st.none() | st.builds(written, integers, places), max_size=4))
def test_decimal_text_is_read_exactly_and_null_as_zero(texts):
    column = frames.column_of(pl.Series(texts, dtype=pl.String))
    assert [column.at(row) for row in range(len(column))] == [Fraction(t or 0) for t in texts]


@pytest.mark.parametrize("text", ["1E-7", "1.5e3", "1.2.3", "1,5"])
def test_any_other_text_is_never_read_as_a_number(text):
    with pytest.raises(pl.exceptions.InvalidOperationError):
        frames.column_of(pl.Series(["1.5", text]))


@given(st.lists(st.tuples(st.sampled_from(["a", "", None]), st.sampled_from([0, 1, None]))))
def test_rows_are_numbered_by_first_appearance_and_nulls_are_alike(rows):
    frame = pl.DataFrame(rows, schema={"code": pl.String, "n": pl.Int64}, orient="row")
    distinct, index = frames.factorised(frame.with_columns(nothing=None))
    assert distinct.drop("nothing").rows() == list(dict.fromkeys(rows))
    assert index.dtype == np.intp
    assert distinct[index].drop("nothing").rows() == rows
