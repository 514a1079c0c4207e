from fractions import Fraction

import pytest

from tariffs.engine import Linear


@pytest.mark.parametrize(
    ("text", "value", "written"),
    [
        ("120", 120, "120"),
        ("-0.5", Fraction(-1, 2), "-0.5"),
        ("A", 2, "A"),
        ("8.214 A+1.698*B", Fraction("21.522"), "8.214 A + 1.698 B"),
        (" 1 - B ", -2, "1 - B"),
    ],
)
def test_a_figure_is_a_sum_of_numbers_and_parameters(text, value, written):
    figure = Linear.parse(text)
    assert figure.evaluate({"A": 2, "B": 3}.__getitem__) == value
    assert str(figure) == written


@pytest.mark.parametrize("text", ["", " ", "1 2", "1,5", "A B", "1e3", "1 +", "A*B", "f(1)", "2 *"])
def test_anything_else_is_refused(text):
    with pytest.raises(ValueError):
        Linear.parse(text)
