"""What clerks and their programs put around a table and beside its figures."""

from datetime import date

import pytest
from openpyxl.styles import Font

from billing import imports
from regulator.core.errors import Unusable
from tests.billing import factories
from tests.billing.imports.test_doubtful_money import paid, pay, read
from tests.billing.imports.test_quiet_faults import used
from tests.support.tables import xlsx

PAYMENTS = ("account,date,amount", "1,2022-05-02,13.3", "2,2022-05-02,20")
INDICES = ("account,start,end,previous,current", "1,2022-05-01,2022-05-31,30,60")


@pytest.fixture(autouse=True)
def accounts(law):
    return [factories.account(number=number) for number in ("1", "2")]


@pytest.mark.parametrize(
    ("line", "right", "wrong"),
    [
        ("Total: {}", "33.300", "53.300"),
        ("Total amount: JD {}", "33.3", "33.4"),
        ("المجموع: {} دينار", "٣٣٫٣", "٣٤"),
        ("Number of records:,{}", "2", "3"),
        ("({} rows affected)", "2", "3"),
    ],
)
@pytest.mark.parametrize("at", [0, 3])
def test_a_total_or_count_stated_above_or_below_is_checked(load, line, right, wrong, at):
    with pytest.raises(Unusable, match="disagrees with the rows"):
        load("payments", *PAYMENTS[:at], line.format(wrong), *PAYMENTS[at:])
    load("payments", *PAYMENTS[:at], line.format(right), *PAYMENTS[at:])
    assert paid() == [13_300, 20_000]


@pytest.mark.parametrize("title", ["Total:,2", "Total billed:,90", "Total 2022 collections"])
def test_a_total_of_something_else_is_passed_over(load, title):
    assert load("payments", title, *PAYMENTS).errors == []


@pytest.mark.parametrize(
    "line",
    [
        "Returned cheques",
        "Amounts in fils",
        "Abroad,,$",
        "account,date,amount (fils)",
        "amount,date,account",
    ],
)
def test_a_line_that_changes_the_rows_under_it_cannot_be_skipped(load, line):
    with pytest.raises(Unusable, match="Row 3: This line may change the meaning"):
        load("payments", *PAYMENTS[:2], line, PAYMENTS[2], skip_invalid=True)


def test_any_other_line_among_the_rows_can(load):
    load("payments", *PAYMENTS[:2], "Irbid branch", PAYMENTS[2], skip_invalid=True)
    assert paid() == [13_300, 20_000]


@pytest.mark.parametrize(
    "title",
    ["Meter multiplier: 40", "CT ratio:,200/5", "Estimated readings, May", "Exported energy"],
)
def test_a_title_that_changes_the_readings_stops_the_file(load, title):
    with pytest.raises(Unusable, match="may change what the figures mean"):
        load("readings", title.replace(", ", " "), *INDICES)


@pytest.mark.parametrize(
    "title",
    ["Multiplier: 1", "Power factor: 0.9", "Estimated readings: 0", "Exported on 1 June 2022"],
)
def test_other_titles_leave_the_readings_alone(load, title):
    load("readings", title, *INDICES)
    assert used() == [30]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("amount,Amount collected", "13.3,10"),
        ("amount,account2,amount2", "13.3,2,20"),
        ("amount,Exchange rate", "100,0.709"),
    ],
)
def test_a_second_figure_that_may_be_the_payment_stops_the_file(load, headings, cells):
    with pytest.raises(Unusable, match="--ignore-column"):
        pay(load, headings, cells)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("amount,Amount collected", "13.3,13.3"),
        ("amount,Last amount paid,Amount due", "13.3,9,50"),
        ("amount,Exchange rate", "13.3,1"),
        ("amount", "0000013.300"),
    ],
)
def test_a_payment_is_the_same_beside_these(load, headings, cells):
    pay(load, headings, cells)
    assert paid() == [13_300]


def test_an_amount_padded_with_zeros_needs_its_unit(load):
    assert "padded with zeros" in pay(load, "amount", "000000013300").errors[0]
    pay(load, "amount", "000000013300", columns={"amount": "amount:fils"})
    assert paid() == [13_300]


@pytest.mark.parametrize(
    ("headings", "cells", "said"),
    [
        ("Consumption (kWh/day)", "10", "unit in this heading is not known"),
        ("previous,current,Units", "30,60,1230", "not the difference"),
        ("previous,current,الفرق", "٣٠,٦٠,١٢٣٠", "not the difference"),
        ("kwh,Adjustment kWh", "300,-50", "part of the quantity"),
        ("previous,current,Old meter kWh", "0,550,30", "part of the quantity"),
        ("Day,Night,Weekend", "200,100,50", "part of the quantity"),
        ("Day,Qte", "31,300", "part of the quantity"),
    ],
)
def test_a_figure_that_is_not_all_the_use_stops_the_file(load, headings, cells, said):
    with pytest.raises(Unusable, match=said):
        read(load, headings, cells)


def test_a_column_of_differences_and_a_daily_mean_are_harmless(load):
    read(load, "previous,current,الفرق,kWh per day", "١٢٠٠,١٥٠٠,٣٠٠,9.7", "100,150,50,1.6")
    assert used() == [300, 50]


def test_an_unknown_flag_among_actual_intervals_stops_the_file(load):
    rows = ("1,2022-05-01 00:00,1,A", "1,2022-05-01 00:30,1,S")
    with pytest.raises(Unusable, match="may mark an estimate"):
        load("intervals", "account,start,kwh,Flag", *rows)


@pytest.mark.parametrize(
    ("attribute", "value", "said"),
    [
        ("font", Font(strike=True), "struck through"),
        ("number_format", r"\-0.000", "shows other numbers"),
        ("number_format", r"[Red]\(0.000\)", "shows other numbers"),
        ("number_format", "0%", "shows other numbers"),
    ],
)
def test_a_payment_that_looks_cancelled_or_negative_stops_the_file(attribute, value, said):
    lines = [["account", "date", "amount"], ["1", date(2022, 5, 2), 20]]
    book = xlsx(lines, change=lambda workbook: setattr(workbook["S1"]["C2"], attribute, value))
    with pytest.raises(Unusable, match=said):
        imports.import_file("payments", book, actor=None)


def test_an_accountants_format_is_harmless():
    def dress(workbook):
        workbook["S1"]["C2"].number_format = r'_-* #,##0.000_-;\-* #,##0.000_-;_-* "-"??_-;_-@_-'
        workbook["S1"]["C2"].font = Font(bold=True, strike=False)

    lines = [["account", "date", "amount"], ["1", date(2022, 5, 2), 20]]
    imports.import_file("payments", xlsx(lines, change=dress), actor=None)
    assert paid() == [20_000]
