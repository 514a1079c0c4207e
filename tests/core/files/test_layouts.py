"""Tables as offices lay them out."""

import gzip
import io
import struct
import zipfile
from datetime import date
from decimal import Decimal

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from regulator.core.decimals import plain
from regulator.core.errors import Unusable
from regulator.core.files import Column, Kind, Meanings, labels, units
from tests.support.tables import CLEAN, VALUES, notes, ods, opened, rows, values, xlsx

PAYMENTS = [
    Column("account", Kind.IDENTIFIER, required=True),
    Column("date", Kind.DATE, required=True),
    Column("amount", Kind.DECIMAL, required=True),
]
HEADER = ["account", "date", "amount"]
MAY, JUNE = date(2022, 5, 31), date(2022, 6, 30)


def amounts(content, **options):
    return [plain(row["amount"]) for row in values(content, PAYMENTS, **options)]


def zipped(**members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name.replace("_", "."), content)
    return stream.getvalue()


def page(*lines):
    return f"<html><body><table>{''.join(f'<tr>{line}' for line in lines)}</table>"


@pytest.mark.parametrize(
    "content",
    [
        gzip.compress(CLEAN.encode()),
        zipped(may_csv=CLEAN, README_txt="Made up."),
        page(*("<td>" + line.replace(",", "<td>") for line in CLEAN.splitlines())),
    ],
    ids=["gzip", "zip", "html"],
)
def test_a_table_is_found_in_its_wrapping(content):
    assert values(content) == VALUES


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (zipped(may_csv=CLEAN, june_csv=CLEAN), "may.csv, june.csv"),
        (gzip.compress(CLEAN.encode())[:-12], "damaged"),
        (b"PAR1\x15\x00", "Parquet"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        ("account   start       quantity\n004       2022-05-01       300\n", "fixed-width"),
    ],
    ids=["two", "cut", "parquet", "protected", "fixed"],
)
def test_what_is_not_read_is_named(content, said):
    with pytest.raises(Unusable, match=said):
        opened(content)


@pytest.mark.parametrize(
    "lines",
    [
        ["account,start,quantity", ",,MWh", "1,2022-05-01,1.2"],
        ["Readings for May", "account,Period,Consumption", ",From,(MWh)", "1,2022-05-01,1.2"],
        [",,Wh", "account,start,quantity", "1,2022-05-01,1200000"],
    ],
)
def test_a_unit_may_have_a_row_of_its_own(lines):
    assert values("\n".join(lines))[0]["quantity"] == 1200


def test_a_group_that_says_export_is_not_lost_above_its_part():
    columns = [Column(name, Kind.DECIMAL) for name in ("quantity", "exported")]
    (row,) = values("Import,Export\nkWh,MWh\n300,0.2", columns)
    assert row == {"quantity": 300, "exported": 200}


def test_a_unit_in_a_title_is_put_to_the_sender():
    content = "All amounts in fils\naccount,date,amount\n1,2022-05-31,13300"
    with pytest.raises(Unusable, match="“All amounts in fils” may give the unit"):
        amounts(content)
    assert amounts(content, meanings=Meanings({"amount": "amount:fils"})) == ["13.3"]


def test_a_merged_account_is_shared_and_a_merged_amount_is_not_counted_twice():
    def merge(workbook):
        for cells in ("A2:A3", "C4:C5", "A6:A7", "B6:B7", "C6:C7"):
            workbook["S1"].merge_cells(cells)

    lines = [
        ["1", MAY, 5],
        [None, JUNE, 6],
        ["2", MAY, 7],
        ["3", MAY],
        ["4", MAY, 8],
        [],
        ["5", MAY, 9],
    ]
    found = rows(xlsx([HEADER, *lines], change=merge), PAYMENTS)
    assert [row["account"] for row in found] == ["1", "1", "2", "3", "4", "5"]
    assert [row.number for row in found if "merged over several rows" in row.error] == [5]


def test_cells_merged_downwards_are_shared_in_ods_and_html_too():
    def cell(text, more=""):
        inside = f'office:value-type="string"><text:p>{text}</text:p>'
        return f"<table:table-cell {more} {inside}</table:table-cell>"

    lines = [
        cell("account") + cell("quantity"),
        cell("7", 'table:number-rows-spanned="2"') + cell("1"),
        "<table:covered-table-cell/>" + cell("2"),
    ]
    for content in (
        ods("".join(f"<table:table-row>{line}</table:table-row>" for line in lines)),
        page("<th>account<th>quantity", "<td rowspan=2>7<td>1", "<td>2"),
    ):
        assert [(row["account"], row["quantity"]) for row in values(content)] == [
            ("7", 1),
            ("7", 2),
        ]


def xlsb(*lines, merged, hidden):
    def record(kind, body=b""):
        start = bytes([kind]) if kind < 128 else bytes([kind & 127 | 128, kind >> 7])
        return start + bytes([len(body)]) + body

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    sheet = record(129) + record(148, struct.pack("<4I", 0, len(lines) - 1, 0, 1)) + record(145)
    for row, cells in enumerate(lines):
        sheet += record(0, struct.pack("<IIHBBBI", row, 0, 300, 0, 16 * (row == hidden), 0, 0))
        for at, cell in enumerate(cells):
            place = struct.pack("<II", at, 0)
            if isinstance(cell, int):
                sheet += record(5, place + struct.pack("<d", cell))
            elif cell:
                sheet += (
                    record(3, place + b"*") if cell == "#N/A" else record(6, place + wide(cell))
                )
    sheet += record(146) + record(176, struct.pack("<4I", *merged)) + record(130)
    listed = record(156, struct.pack("<II", 0, 1) + wide("rId1") + wide("S1"))
    link = '<Relationships><Relationship Id="rId1" Target="worksheets/sheet1.bin"/></Relationships>'
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("[Content_Types].xml", "<Types/>")
        archive.writestr("xl/workbook.bin", record(131) + listed + record(144) + record(132))
        archive.writestr("xl/_rels/workbook.bin.rels", link)
        archive.writestr("xl/worksheets/sheet1.bin", sheet)
    return stream.getvalue()


def test_a_binary_workbook_shows_its_merged_cells_hidden_rows_and_errors():
    lines = [["account", "quantity"], ["004", 1], ["", 2], ["5", "#N/A"]]
    with opened(xlsb(*lines, merged=(1, 2, 0, 0), hidden=2)) as table:
        *good, bad = table.rows()
        assert table.notes == ["Hidden rows were read like the others: 3."]
    assert [(row["account"], row["quantity"]) for row in good] == [("004", 1), ("004", 2)]
    assert "holds an error" in bad.error


def test_sheets_are_one_table_whatever_the_order_of_their_columns():
    june = [["June"], ["Montant", "Compte", "Date"], [6, "1", JUNE], ["x", "2", JUNE]]
    found = rows(xlsx([HEADER, ["1", MAY, 5]], june, [["Notes"]]), PAYMENTS)
    assert [row["amount"] for row in found] == [5, 6, None]
    assert found[2].error.startswith("Row 4 (S2), column amount")


@pytest.mark.parametrize(
    ("second", "said"),
    [
        ([HEADER, ["1", MAY, 6], ["2", MAY, 1]], "share some rows"),
        ([["account", "date", "amount (fils)"], ["1", JUNE, 6]], "differ in their units"),
        ([["account", "date", "takings"], ["1", JUNE, 6]], "“S2” seems to hold more rows"),
        ([["1", JUNE, 6]], "“S2” seems to hold more rows"),
    ],
)
def test_a_sheet_is_never_dropped_or_doubled_unnoticed(second, said):
    with pytest.raises(Unusable, match=said):
        amounts(xlsx([HEADER, ["1", MAY, 5]], second))


@pytest.mark.parametrize(
    "lines",
    [
        ["A", "B", "Total,,{}"],
        ["A", "B", ",الإجمالي,{} JD"],
        ["A", "B", ",,{}"],
        ["Totaal,,{}", "A", "B"],
        ["A", "Sous-total,,5.5", "B", "Sous-total,,6", "Total général,,{}"],
        ["A", "1,Subtotal,5.5", "B", "Grand total,,{}"],
    ],
)
def test_a_totals_row_is_checked_against_the_rows(lines):
    data = {"A": "1,2022-05-31,5.5", "B": "2,2022-05-31,6"}
    content = "\n".join(["account,date,amount", *(data.get(line, line) for line in lines)])
    assert amounts(content.format("11.5")) == ["5.5", "6"]
    with pytest.raises(Unusable, match=r"value “12.*disagrees with the rows, which add up to 11.5"):
        amounts(content.format("12"))


def test_a_customer_called_total_is_no_totals_row():
    assert len(values("account,name,start,quantity\n1,Total Ltd,1 May 2022,5\n2,Total,,5")) == 2


def test_a_rule_of_dashes_is_no_row():
    assert len(values("account,quantity\n-----,-----\n,-\n1,5")) == 1


def test_a_first_column_that_only_counts_the_rows_is_harmless():
    assert notes(",account,quantity\n0,1,5\n1,2,6") == []


def test_a_saved_layout_applies_only_to_its_very_headings():
    known = [Meanings({"Who": "account", "When": "date", "Sum": "amount:fils"}, name="Ours")]
    assert amounts("Who,When,Sum\n1,2022-05-31,13300", known=known) == ["13.3"]
    assert amounts("account,date,Sum\n1,2022-05-31,13", known=known) == ["13"]


def test_a_meaning_for_a_heading_that_is_not_there_is_refused():
    with pytest.raises(Unusable, match="lacks these columns: Fils"):
        amounts("account,date,amount\n1,2022-05-31,5", meanings=Meanings({"Fils": "amount:fils"}))


@given(st.decimals(-(10**9), 10**9, places=6), st.sampled_from([-3, -2, 3, 6]))
def test_a_change_of_unit_is_exact(number, exponent):
    number = number or Decimal(0)
    shifted = pl.select(units.shifted(pl.lit(plain(number)), exponent)).item()
    assert shifted == plain(number.scaleb(exponent))


def test_on_a_page_a_message_names_fields_and_no_flags():
    with labels.on_a_page(), pytest.raises(Unusable) as refusal:
        opened('account,quantity\n1,"1,250"')
    message = labels.without_flags(str(refusal.value))
    assert message.startswith("Row 2, column Quantity,")
    assert message.endswith(
        "“Decimal mark: Point, as in 12.5” or “Decimal mark: Comma, as in 12,5”."
    )
