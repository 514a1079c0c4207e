from datetime import date
from decimal import Decimal

import pytest

from regulator.core.errors import Unusable
from tests.support.tables import notes, opened, rows, values


def column(name, cells, separator=","):
    return "\n".join([f"account{separator}{name}", *(f'1{separator}"{cell}"' for cell in cells)])


@pytest.mark.parametrize(
    ("separator", "cells", "expected"),
    [
        (",", ["2.755", "1.250"], "2.755 1.25"),
        (";", ["2.755", "1.250"], "2.755 1.25"),
        (",", ["1,250", "12.5"], "1250 12.5"),
        (",", ["1,250", "2.755"], "1250 2.755"),
        (",", ["1,250", "1,250,000"], "1250 1250000"),
        (",", ["1,250", "12,5"], "1.25 12.5"),
        (",", ["1.250", "1.250,5"], "1250 1250.5"),
        (";", ["1,250", "0,250"], "1.25 0.25"),
        (";", ["1,250", "1234,567"], "1.25 1234.567"),
        (";", ["1,250", "1 234,567"], "1.25 1234.567"),
        (";", ["1.250", "12,5"], "1250 12.5"),
        (";", ["١٬٢٥٠", "١٫٢٥٠"], "1250 1.25"),
    ],
)
def test_the_decimal_mark_follows_the_whole_file(separator, cells, expected):
    found = values(column("quantity", cells, separator))
    assert [row["quantity"] for row in found] == [Decimal(each) for each in expected.split()]


@pytest.mark.parametrize(
    ("separator", "cells"),
    [
        (",", ["1,250", "7"]),
        (";", ["1,250", "7"]),
        (";", ["1,250", "1.250"]),
        (";", ["1,250", "1.5", "1,5"]),
        (",", ["2.755", "12,5"]),
    ],
)
def test_a_number_that_could_be_either_is_refused_with_its_cell_and_the_option(separator, cells):
    with pytest.raises(Unusable, match=rf"Row 2, column quantity, value “{cells[0]}”.*--decimal"):
        opened(column("quantity", cells, separator))


@pytest.mark.parametrize(("mark", "expected"), [("point", "1250"), ("comma", "1.25")])
def test_the_option_settles_the_decimal_mark(mark, expected):
    assert values(column("quantity", ["1,250"]), decimal=mark)[0]["quantity"] == Decimal(expected)


def test_a_reading_that_rests_on_other_cells_is_noted():
    assert "read as 1250" in notes(column("quantity", ["1.250", "12,5"], ";"))[0]
    assert notes(column("quantity", ["1.250"])) == []


def test_a_stray_mark_costs_only_its_own_row():
    found = rows(column("quantity", ["1.5", "2.25", "3,5"]))
    assert [bool(row.error) for row in found] == [False, False, True]


def test_the_day_is_first_unless_the_file_proves_otherwise():
    assert values(column("start", ["1/4/2022"]))[0]["start"] == date(2022, 4, 1)
    proved = column("start", ["1/4/2022", "1/31/2022"])
    assert values(proved)[0]["start"] == date(2022, 1, 4)
    assert "month comes first" in notes(proved)[0]


def test_an_impossible_date_proves_nothing():
    good, bad = rows(column("start", ["1/4/2022", "2/30/2022"]))
    assert (good["start"], bad["start"]) == (date(2022, 4, 1), None)


def test_a_file_that_proves_both_orders_needs_the_option():
    mixed = column("start", ["1/4/2022", "1/31/2022", "31/1/2022"])
    with pytest.raises(Unusable, match=r"Row 2.*--date-order.*row 4.*row 3"):
        opened(mixed)
    found = [row["start"] for row in rows(mixed, date_order="mdy")]
    assert found == [date(2022, 1, 4), date(2022, 1, 31), None]


def test_a_note_says_so_when_no_date_proves_the_order():
    (note,) = opened(column("start", ["1/4/2022", "1/5/2022"])).notes
    assert "1/4/2022" in note
    assert "--date-order mdy" in note
    assert opened(column("start", ["1/4/2022", "30/4/2022"])).notes == []
