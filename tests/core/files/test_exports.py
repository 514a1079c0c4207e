import io
import json
from datetime import date
from decimal import Decimal

import openpyxl
import polars as pl
import pytest
from django.utils import translation

from regulator.core.files import Column, Kind, Sheet, download, limits, write_table, write_xlsx
from tests.support.tables import values

COLUMNS = [
    Column("account", Kind.IDENTIFIER),
    Column("name"),
    Column("start", Kind.DATE),
    Column("total", Kind.DECIMAL, signed=True),
    Column("estimated", Kind.YES_NO),
]
ROWS = [
    ("004", "=1+1", date(2022, 4, 1), "-2.750", True),
    ("-5", "أحمد, @home", None, "1250.50", False),
]
NAMES = [column.name for column in COLUMNS]
FRAME = pl.DataFrame(ROWS, schema=NAMES, orient="row")


def written(format, rows=ROWS, columns=COLUMNS, **options):
    stream = io.BytesIO()
    write_table(stream, format=format, columns=columns, rows=rows, **options)
    return stream.getvalue()


def workbook(content):
    return openpyxl.load_workbook(io.BytesIO(content))


@pytest.mark.parametrize("rows", [ROWS, FRAME, [FRAME[:1], FRAME[:0], FRAME.row(1, named=True)]])
def test_csv_guards_text_keeps_amounts_and_is_never_localised(rows):
    with translation.override("fr"):
        assert written("csv", rows).decode() == (
            "\ufeffaccount,name,start,total,estimated\r\n"
            "004,'=1+1,2022-04-01,-2.750,yes\r\n"
            '\'-5,"أحمد, @home",,1250.50,no\r\n'
        )


@pytest.mark.parametrize("text", ["=A1", "+A1", "-A1", "@A1", "\t=A1", "-1+1"])
def test_a_formula_is_guarded_in_headings_and_amount_columns_too(text):
    content = written("csv", [[text]], [Column(text, Kind.DECIMAL)], bom=False)
    assert content.decode() == f"'{text}\r\n" * 2


@pytest.mark.parametrize("rows", [ROWS, FRAME])
def test_json_is_a_list_with_amounts_as_strings(rows):
    first, second = json.loads(written("json", rows))
    assert list(first.values()) == ["004", "=1+1", "2022-04-01", "-2.750", True]
    assert second["start"] is None
    assert json.loads(written("json", rows[:0])) == []


def test_xlsx_has_real_numbers_and_dates_text_identifiers_and_a_frozen_header():
    sheet = workbook(written("xlsx")).active
    account, name, start, total, _estimated = sheet[2]
    assert (account.value, name.value, name.data_type) == ("004", "=1+1", "s")
    assert (start.value.date(), total.value) == (date(2022, 4, 1), -2.75)
    assert (total.number_format, sheet["D3"].number_format) == ("0.000", "0.00")
    assert sheet.freeze_panes == "A2"
    assert not sheet.sheet_view.rightToLeft


def test_an_arabic_workbook_runs_right_to_left():
    with translation.override("ar"):
        assert workbook(written("xlsx")).active.sheet_view.rightToLeft


def test_what_a_cell_would_change_is_written_as_plain_text():
    rows = [["1", "<r><t>x</t></r>", None, "12345678901234567.891", None]]
    (row,) = values(written("xlsx", rows), COLUMNS)
    assert (row["name"], row["total"]) == ("<r><t>x</t></r>", Decimal("12345678901234567.891"))


def test_a_full_sheet_goes_on_to_a_new_one_and_reads_back_whole(monkeypatch):
    monkeypatch.setattr(limits, "SHEET_ROWS", 3)
    content = written("xlsx", [{"account": str(n)} for n in range(5)], title="Bills: 5/2022")
    assert workbook(content).sheetnames == [
        "Bills  5 2022",
        "Bills  5 2022 (2)",
        "Bills  5 2022 (3)",
    ]
    assert [row["account"] for row in values(content, COLUMNS)] == list("01234")


def test_a_sheet_can_be_given_a_chart():
    def decorate(book, sheet, row_count):
        chart = book.add_chart({"type": "column"})
        chart.add_series({"values": [sheet.name, 1, 3, row_count, 3]})
        sheet.insert_chart("G2", chart)

    stream = io.BytesIO()
    write_xlsx(stream, sheets=[Sheet("A", COLUMNS, []), Sheet("B", COLUMNS, ROWS, decorate)])
    (chart,) = workbook(stream.getvalue())["B"]._charts
    assert chart.series[0].val.numRef.f == "B!$D$2:$D$3"


def test_a_download_has_a_safe_name_and_is_not_cached():
    response = download(filename='../a"\r\nb.csv', write=lambda stream: stream.write(b"x"))
    assert response["Content-Disposition"] == 'attachment; filename="a-b.csv"'
    assert response["Content-Type"] == "text/csv; charset=utf-8"
    assert "no-store" in response["Cache-Control"]
    assert response.getvalue() == b"x"
    response.file_to_stream.close()
