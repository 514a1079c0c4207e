"""Formats that show another number than the cell holds."""

import io
import struct
import zipfile
from pathlib import Path

import pytest

from regulator.core import files
from regulator.core.errors import Unusable
from regulator.core.unpacking.formats import sign_of
from regulator.core.unpacking.marks import SCALED
from tests.core.files.test_layouts import xlsb
from tests.support.tables import ods, ods_row, opened, values, xlsx

LINES = [["account", "quantity"], ["1", 13300]]


@pytest.mark.parametrize(
    "code", ["0.000,", "#,##0,", '#,##0.0,," M"', '0,"k";-0,"k"', "0,.000", r"0\.000", '0"."00']
)
def test_these_formats_scale(code):
    assert sign_of(code) == SCALED


@pytest.mark.parametrize(
    "code", ["#,##0.000", "0.00E+00", '0" kWh, net"', "mmm d, yyyy", r"#\,##\,##0", r"0\.000\.000"]
)
def test_these_do_not(code):
    assert sign_of(code) != SCALED


def scaled_xlsx(code="0.000,", cell="B2"):
    def scale(workbook):
        workbook["S1"][cell].number_format = code

    return xlsx(LINES, change=scale)


def with_part(book, name, content):
    stream = io.BytesIO(book)
    with zipfile.ZipFile(stream, "a") as archive:
        archive.writestr(name, content)
    return stream.getvalue()


def scaled_xlsb():
    code = struct.pack("<HI", 164, 6) + "0.000,".encode("utf-16-le")
    style = struct.pack("<HH12x", 0, 164)
    counted = b"\x04\x01\x00\x00\x00"
    styles = b"\xe7\x04" + counted + bytes([44, len(code)]) + code
    styles += b"\xe9\x04" + counted + bytes([47, len(style)]) + style
    return with_part(xlsb(*LINES, merged=(5, 5, 0, 1), hidden=9), "xl/styles.bin", styles)


def test_an_old_workbooks_formats_count_too():
    book = Path(__file__).with_name("readings.xls").read_bytes()
    with pytest.raises(Unusable, match="shows other numbers"):
        opened(book.replace(b"General", b"#0.000,"))


def scaled_ods():
    styles = (
        '<styles xmlns:s="urn:oasis:names:tc:opendocument:xmlns:style:1.0"'
        ' xmlns:n="urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0">'
        '<n:number-style s:name="N1"><n:number n:display-factor="1000"/></n:number-style>'
        '<s:style s:name="ce1" s:data-style-name="N1"/></styles>'
    )
    columns = '<table:table-column/><table:table-column table:default-cell-style-name="ce1"/>'
    return with_part(ods(columns + "".join(ods_row(*line) for line in LINES)), "styles.xml", styles)


@pytest.mark.parametrize("book", [scaled_xlsx, scaled_xlsb, scaled_ods])
def test_a_scaled_figure_stops_the_file_until_its_unit_is_given(book):
    with pytest.raises(Unusable, match="“quantity” shows other numbers than its cells hold"):
        opened(book())
    (row,) = values(book(), meanings={"quantity": "quantity:Wh"})
    assert str(row["quantity"]) == "13.3"


def test_the_unit_that_such_a_format_shows_is_not_that_of_the_cell():
    (row,) = values(scaled_xlsx('0.0," MWh"'), meanings={"quantity": "quantity:kWh"})
    assert row["quantity"] == 13300


def test_a_scaled_column_that_is_not_read_is_harmless():
    assert values(scaled_xlsx(), [files.Column("account")]) == [{"account": "1"}]
