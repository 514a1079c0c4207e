import io

import openpyxl
import pytest

from regulator.core.files import Column, Sheet, write_xlsx


def workbook_of(text):
    stream = io.BytesIO()
    write_xlsx(stream, sheets=[Sheet("Trail", [Column("a"), Column("b")], [("x", text)])])
    return openpyxl.load_workbook(stream)


@pytest.mark.parametrize("text", ["نص=" * 20_000, "😀" * 17_000, "a" * 32_768], ids=len)
def test_a_text_too_long_for_a_cell_says_so_and_is_whole_on_the_last_sheet(text):
    first, last = workbook_of(text)
    assert first["B2"].value.startswith("[Too long for a cell.")
    _heading, *parts = last.values
    assert {each[:2] for each in parts} == {("Trail", "B2")}
    assert "".join(each[3] for each in parts) == text


def test_a_text_that_just_fits_is_left_alone():
    (only,) = workbook_of("a" * 32_765)
    assert only["B2"].value == "a" * 32_765
