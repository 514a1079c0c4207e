"""Files that look whole, in which a figure is not what it seems."""

from decimal import Decimal

import pytest

from billing.models import Reading
from regulator.core.errors import Unusable
from tests.billing import factories
from tests.billing.imports.test_doubtful_money import paid, pay, read

HOURS = ",".join(f"{hour:02}:00" for hour in range(24))


@pytest.fixture(autouse=True)
def accounts(law):
    return [factories.account(number=number) for number in ("1", "2", "3")]


def used():
    return list(Reading.objects.order_by("account__number").values_list("quantity", flat=True))


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("amount,note", ["13,300"]),
        ("amount,note", ["20,cash,", "13,300,"]),
        ("amount,note", ["20.5,", "13,30"]),
        ("amount,note", ["JD 1,250.500"]),
        ("amount,Description,Branch", ["20,rent,Irbid", "13,300,rent"]),
        ("amount,اسم الدافع", ["13,300"]),
        ("amount,Channel", ["20,cash", "13,300"]),
        ("amount,Clerk", ["20", "13,300"]),
        ("amount,reference", ["20,R-7", "13,300"]),
        ("amount,reference", ["20,000", "13,300"]),
    ],
)
def test_an_amount_cut_at_its_comma_is_refused_though_the_row_fits(load, headings, cells):
    assert "cut in two at its comma" in pay(load, headings, *cells).errors[-1]
    assert paid() == []


def test_a_quantity_cut_at_its_comma_is_refused_too(load):
    assert "“1,250”" in read(load, "quantity,Remarks", "300,", "1,250").errors[0]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("amount,reference", ["20,101", "13,300"]),
        ("amount,reference", ["20,", "13,300"]),
        ("amount,Branch", ["20,12", "13,300"]),
        ("amount,note", ["20,20220501", "13,300"]),
        ("amount,note", ["20,cash", "13.0,300"]),
    ],
)
def test_numbers_that_belong_beside_an_amount_are_left_alone(load, headings, cells):
    pay(load, headings, *cells)
    assert paid() == [20_000, 13_000]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("previous,current,Times", ["100,130,7"]),
        ("quantity,Fois", ["30,40"]),
        ("previous,current,Param", ["100,130,1", "100,130,40"]),
        ("previous,current,قيمة", ["100,130,", "100,130,80"]),
        ("previous,current,Info", ["100,130,200/5"]),
        ("quantity,Extra", ["30,x10"]),
    ],
)
def test_multipliers_are_known_by_their_look_under_any_heading(load, headings, cells):
    with pytest.raises(Unusable, match="may be a multiplier"):
        read(load, headings, *cells)


@pytest.mark.parametrize(
    ("heading", "marks"),
    [("Code", ["", "E"]), ("X", ["A", "E", "C"]), ("Info", ["", "*"]), ("", ["", "e"])],
)
def test_estimates_are_known_by_their_marks_under_any_heading(load, heading, marks):
    with pytest.raises(Unusable, match="may mark an estimate"):
        read(load, f"quantity,{heading}", *(f"300,{mark}" for mark in marks))


def test_a_lone_mark_of_a_debit_stops_the_file_under_any_heading(load):
    with pytest.raises(Unusable, match="may mark a debit"):
        pay(load, "amount,Code", "20,", "5,DR")


@pytest.mark.parametrize(
    ("heading", "one", "other"),
    [
        ("Amps", "40", "60"),
        ("Route", "1", "40"),
        ("Residents", "1", "4"),
        ("Last month", "40", "37"),
        ("Side", "E", "W"),
        ("Block", "", "E"),
    ],
)
def test_what_only_resembles_a_multiplier_or_a_mark_is_harmless(load, heading, one, other):
    read(load, f"previous,current,{heading}", f"100,130,{one}", f"100,130,{other}")
    assert used() == [30, 30]


def day(load, heading, total, cell="0.5", hours=HOURS):
    cells = ",".join([cell] * 24)
    return load("intervals", f"account,date,{hours},{heading}", f"1,2022-05-01,{cells},{total}")


@pytest.mark.parametrize("heading", ["Total", "Daily total (kWh)", "kWh", "المجموع", "Somme"])
def test_a_days_total_must_be_that_of_its_intervals(load, heading):
    (error,) = day(load, heading, "14").errors
    assert "“14”" in error
    assert "add up to 12." in error
    assert (day(load, heading, "12").errors, used()) == ([], [12])


@pytest.mark.parametrize(
    ("heading", "total", "cell"),
    [("Total", "12.1", "0.5"), ("Total (Wh)", "12000", "0.5"), ("Total", "", "0.5")],
)
def test_a_days_total_may_be_rounded_converted_or_empty(load, heading, total, cell):
    assert (day(load, heading, total, cell).errors, used()) == ([], [12])


def test_a_days_total_shows_up_power_given_as_energy_and_suits_a_running_index(load):
    halves = ",".join(f"{n // 2:02}:{n % 2 * 30:02}" for n in range(48))
    assert "add up to 96." in day(load, "Total", "48", "2,2", halves).errors[0]
    assert (day(load, "Total", "48", "2 kW,2 kW", halves).errors, used()) == ([], [48])
    index = ",".join(str(8000 + hour) for hour in range(24))
    lines = (f"account,date,{HOURS},Total", f"2,2022-05-01,{index},24")
    assert load("intervals", *lines, values="cumulative").errors == []


@pytest.mark.parametrize(
    ("headings", "cells"), [("peak", "100"), ("off_peak", "100"), ("quantity,peak", ",100")]
)
def test_one_band_is_not_taken_for_all_the_use(load, headings, cells):
    assert "One time band is not all the use" in read(load, headings, cells).errors[0]
    assert used() == []


def test_nor_is_it_in_interval_data(load):
    with pytest.raises(Unusable, match="peak: One time band"):
        load("intervals", "account,start,peak", "1,2022-05-01 17:00,1", "1,2022-05-01 17:30,1")


def test_a_band_will_do_beside_the_rest_or_for_a_meter_that_has_no_other(load):
    read(load, "quantity,peak,off_peak,night", "300,100,,", ",100,0,", ",,,70.5")
    assert used() == [300, 100, Decimal("70.5")]


@pytest.mark.parametrize(
    "footer",
    [
        "Printed by Ali on 01/06/2022 14:30",
        "Printed by:,Ali,01/06/2022",
        ",,Page 1 of 1",
        "*** End of report ***",
        "Prepared by: ______,,Approved by: ______",
        "طبع بواسطة: علي",
        "Imprimé le 01/06/2022",
    ],
)
def test_a_footer_is_left_out_with_a_note(load, footer):
    rows = ("1,2022-05-01,20", footer, "2,2022-05-01,5", ",,25", footer)
    outcome = load("payments", "account,date,amount", *rows)
    assert paid() == [20_000, 5_000]
    assert "Rows left out as footers: 3, 6." in outcome.notes


@pytest.mark.parametrize("line", ["Approved by Ali,2022-05-02,5", "Late payment,,"])
def test_a_line_with_a_figure_or_with_other_words_is_no_footer(load, line):
    assert load("payments", "account,date,amount", "1,2022-05-01,20", line).errors


def test_a_unit_in_a_footer_counts(load):
    with pytest.raises(Unusable, match="may give the unit"):
        load("payments", "account,date,amount", "1,2022-05-01,20", "Printed by Ali (in fils)")


@pytest.mark.parametrize(
    ("heading", "code"),
    [("Status", "1"), ("Status", "Y"), ("Status code", "1"), ("Response code", "00")],
)
def test_the_usual_code_of_success_on_every_row_is_money_received(load, heading, code):
    pay(load, f"amount,{heading}", f"20,{code}", f"5,{code}")
    assert paid() == [20_000, 5_000]


@pytest.mark.parametrize(
    ("heading", "codes"),
    [("Status", ["1", "0"]), ("Status", ["1", ""]), ("Status", ["2", "2"]), ("Result", ["1", "1"])],
)
def test_any_other_numbered_status_must_be_mapped(load, heading, codes):
    outcome = pay(load, f"amount,{heading}", *(f"20,{code}" for code in codes))
    assert "Map the code" in outcome.errors[0]
    assert paid() == []


def test_days_with_no_figure_at_all_give_no_reading(load):
    assert (day(load, "Total", "", cell="").errors, used()) == ([], [])
