"""Small files in each form that the reader takes."""

import io
import zipfile
from datetime import date
from decimal import Decimal

import openpyxl

from regulator.core.files import Column, Kind, read_table

COLUMNS = [
    Column("account", Kind.IDENTIFIER, required=True),
    Column("name"),
    Column("start", Kind.DATE),
    Column("quantity", Kind.DECIMAL),
]
CLEAN = "account,name,start,quantity\n004,أحمد,2022-04-01,1250.5\n12345,Zoé,2022-05-31,2.755\n"
VALUES = [
    {"account": "004", "name": "أحمد", "start": date(2022, 4, 1), "quantity": Decimal("1250.5")},
    {"account": "12345", "name": "Zoé", "start": date(2022, 5, 31), "quantity": Decimal("2.755")},
]


def opened(content, columns=COLUMNS, **options):
    source = content.encode() if isinstance(content, str) else content
    return read_table(source, columns=columns, **options)


def rows(content, columns=COLUMNS, **options):
    with opened(content, columns, **options) as table:
        return list(table.rows())


def values(content, columns=COLUMNS, **options):
    found = rows(content, columns, **options)
    assert [row.error for row in found if row.error] == []
    return [row.values for row in found]


def notes(content, columns=COLUMNS, **options):
    with opened(content, columns, **options) as table:
        return table.notes


def xlsx(*sheets, change=None):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for number, sheet_rows in enumerate(sheets, start=1):
        sheet = workbook.create_sheet(f"S{number}")
        for row in sheet_rows:
            sheet.append(row)
    if change:
        change(workbook)
    stream = io.BytesIO()
    workbook.save(stream)
    return stream.getvalue()


def ods(rows_xml):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="S1">{rows_xml}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return stream.getvalue()


def ods_row(*cells):
    def xml(cell):
        if isinstance(cell, str):
            return f'office:value-type="string"><text:p>{cell}</text:p>'
        if isinstance(cell, date):
            return f'office:value-type="date" office:date-value="{cell}">'
        return f'office:value-type="float" office:value="{cell}">'

    inner = "".join(f"<table:table-cell {xml(cell)}</table:table-cell>" for cell in cells)
    return f"<table:table-row>{inner}</table:table-row>"
