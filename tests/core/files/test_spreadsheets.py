from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from regulator.core.errors import Unusable
from regulator.core.files import limits
from tests.support.tables import VALUES, notes, ods, ods_row, opened, rows, values, xlsx

TABLE = [
    ["account", "name", "start", "quantity"],
    ["004", "أحمد", date(2022, 4, 1), 1250.5],
    [12345, "Zoé", date(2022, 5, 31), 2.755],
]
ODS_TABLE = "".join(ods_row(*row) for row in TABLE)
ODS_BLANKS = (
    '<table:table-row table:number-rows-repeated="1048000">'
    '<table:table-cell table:number-columns-repeated="1024"/></table:table-row>'
)


def test_xls_reads_as_the_clean_file_does():
    assert values(Path(__file__).with_name("readings.xls")) == VALUES


def test_a_million_blank_rows_cost_nothing():
    def claim(workbook):
        workbook["S1"]["XFD1048576"].number_format = "0.00"

    assert values(xlsx(TABLE, change=claim)) == VALUES
    assert values(ods(ODS_TABLE + ODS_BLANKS)) == VALUES


def test_a_table_away_from_the_corner_keeps_the_sheets_row_numbers():
    moved = [[], [], [None, None, "Title"], *([None, None, *row] for row in TABLE)]
    found = rows(xlsx([*moved, [None, None, "9", None, None, "#N/A"]]))
    assert [row.number for row in found] == [5, 6, 7]
    assert [row.values for row in found[:2]] == VALUES
    assert found[2].error.startswith("Row 7, column quantity, value “#N/A”")


def test_numeric_cells_lose_their_noise_and_ignore_the_decimal_mark():
    cells = [0.1 + 0.2, 1234.56 - 1234.5, 0.1 + 0.2 - 0.3, 0.0019088, 1e-5, 1.25, "1,5"]
    found = values(xlsx([["account", "quantity"], *(["1", cell] for cell in cells)]))
    expected = ["0.3", "0.06", "0", "0.0019088", "0.00001", "1.25", "1.5"]
    assert [row["quantity"] for row in found] == [Decimal(each) for each in expected]


def test_damaged_identifiers_errors_and_uncalculated_formulas_are_refused():
    table = [["account", "quantity"], [1.23e17, 1], ["1", "#DIV/0!"], ["2", "=1+1"]]
    rounded, error, formula = rows(xlsx(table))
    assert "damaged" in rounded.error
    assert "“#DIV/0!”" in error.error
    assert "“=1+1”" in formula.error


def test_errors_in_xls_and_ods_are_not_taken_for_empty_cells():
    assert "“#N/A”" in rows(Path(__file__).with_name("error.xls"))[-1].error
    failed = ods_row("9", "", "", "#DIV/0!").replace(
        "><text:p>#", ' table:formula="of:=1/0" office:string-value=""><text:p>#'
    )
    assert "“#DIV/0!”" in rows(ods(ODS_TABLE + failed))[-1].error


def test_zeros_that_a_number_format_shows_are_kept():
    def pad(workbook):
        for cell in ("A2", "B2", "A3"):
            workbook["S1"][cell].number_format = "000"

    found = values(xlsx([["account", "quantity"], [4, 5], ["7", 6]], change=pad))
    assert [(row["account"], row["quantity"]) for row in found] == [("004", 5), ("7", 6)]


def test_the_sheet_with_the_columns_is_found_and_the_others_are_noted():
    content = xlsx([["Read me"]], TABLE)
    assert (values(content), notes(content)) == (VALUES, ["Ignored sheets: S1."])


def test_two_sheets_with_the_columns_need_a_choice():
    content = xlsx(TABLE[:2], TABLE)
    with pytest.raises(Unusable, match=r"S1, S2.*--sheet"):
        opened(content)
    assert values(content, sheet="s2") == VALUES
    with pytest.raises(Unusable, match="no sheet “S3”"):
        opened(content, sheet="S3")


def test_a_hidden_sheet_is_passed_over():
    def hide(workbook):
        workbook["S2"].sheet_state = "hidden"

    assert values(xlsx(TABLE, TABLE[:2], change=hide)) == VALUES


def test_one_far_away_cell_is_refused_without_exhausting_memory():
    def stray(workbook):
        workbook["S1"]["XFD1048576"] = "x"

    with pytest.raises(Unusable, match="stray cell"):
        opened(xlsx(TABLE, change=stray))
    far = ods_row(1).replace(
        "<table:table-cell", '<table:table-cell table:number-columns-repeated="1000"'
    )
    with pytest.raises(Unusable, match="stray cell"):
        opened(ods(ODS_TABLE + ODS_BLANKS + far))


def test_a_workbook_that_unpacks_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(Unusable, match="Unpacked"):
        opened(xlsx(TABLE))


def test_an_empty_or_broken_workbook_is_refused():
    with pytest.raises(Unusable, match="empty"):
        opened(xlsx([]))
    with pytest.raises(Unusable, match="damaged"):
        opened(b"\xd0\xcf\x11\xe0" + bytes(600))
