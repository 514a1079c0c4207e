import hashlib
import io
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path

import polars as pl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import translation

from regulator.core.errors import Unusable
from regulator.core.files import (
    Column,
    Family,
    Kind,
    MissingColumns,
    delimited,
    limits,
    read_record,
    read_table,
)
from regulator.core.files.aliases import ALIASES
from tests.support.tables import CLEAN, COLUMNS, VALUES, notes, opened, rows, values

HEADER, BODY = CLEAN.split("\n", 1)
FLUVIUS = Path(__file__).parents[4] / "shared/data/fluvius_be_15min_2023-10.csv"
FORMS = {
    "clean": CLEAN,
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1256")
    },
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "sep line": "sep=~\n" + CLEAN.replace(",", "~"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "no last line ending": CLEAN.rstrip(),
    "padded end": CLEAN + "\x1a\x00\x00",
    "titles": "Readings; April, 2022\naccount,all\n\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n , \u200f,,\n"),
    "spaces": CLEAN.replace(",", " \xa0, "),
    "all quoted": "\n".join(f'"{line}"'.replace(",", '", "') for line in CLEAN.splitlines()),
    "trailing separators": HEADER + "\n" + BODY.replace("\n", ",\n"),
    "letter case": HEADER.upper() + "\n" + BODY,
    "direction marks": CLEAN.replace(",", "\u200f,\u202b"),
    "Arabic headers": "رقم الإشتراك,الاسم,تاريخ البدايه,الكَمّية\n" + BODY,
    "French headers": "N° de compte,Nom,Date de debut,Quantité (kWh)\n" + BODY,
    "kwh": CLEAN.replace("quantity", "kWh"),
    "Arabic digits": CLEAN.translate(str.maketrans("0123456789.", "٠١٢٣٤٥٦٧٨٩٫")),
    "Persian digits": CLEAN.translate(str.maketrans("0123456789", "۰۱۲۳۴۵۶۷۸۹")),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "thousands": CLEAN.replace("1250.5", '"1,250.50"'),
    "day first": CLEAN.replace("2022-04-01", "1/4/2022").replace("2022-05-31", "31.5.2022"),
    "month first": CLEAN.replace("2022-04-01", "4/1/2022").replace("2022-05-31", "5/31/2022"),
    "serials": CLEAN.replace("2022-04-01", "44652"),
    "text formulas": CLEAN.replace("004", '="004"').replace("12345", '"=""12345"""'),
    "two files joined": CLEAN.replace("\n12345", f"\n\ufeff{HEADER}\n12345"),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_the_clean_file_does(form):
    assert values(FORMS[form]) == VALUES


def test_a_western_code_page_is_told_from_an_arabic_one_and_noted():
    content = "account,name\n1,Émile Müller à São Tomé\n".encode("cp1252")
    assert values(content)[0]["name"] == "Émile Müller à São Tomé"
    assert "windows-1252" in notes(content)[0]


def test_a_named_encoding_is_obeyed():
    assert values("account,name\n1,Иван".encode("cp1251"), encoding="cp1251")[0]["name"] == "Иван"


@pytest.mark.parametrize("encoding", ["klingon", "hex", "unicode_escape"])
def test_an_unknown_encoding_is_refused(encoding):
    with pytest.raises(Unusable, match="no encoding called"):
        opened(CLEAN, encoding=encoding)


def test_paths_streams_uploads_and_standard_input_give_the_same_file(tmp_path, monkeypatch):
    content = CLEAN.encode()
    (path := tmp_path / "a.csv").write_bytes(content)
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(content)))

    for source in (path, str(path), "-", io.BytesIO(content), SimpleUploadedFile("a", content)):
        with read_table(source, columns=COLUMNS) as table:
            assert [row.values for row in table.rows()] == VALUES
            assert (table.sha256, table.row_count) == (hashlib.sha256(content).hexdigest(), 2)


def test_a_batch_is_typed_and_has_absent_columns_as_nulls():
    columns = [*COLUMNS, Column("wives", Kind.INTEGER), Column("estimated", Kind.YES_NO)]
    with opened("account,start,quantity,estimated\n7,1/4/2022,0012.500,نعم\n", columns) as table:
        (batch,) = table.batches()
        assert table.columns == ["account", "start", "quantity", "estimated"]
    assert batch.frame.rows() == [(2, "7", None, date(2022, 4, 1), "12.5", None, True)]
    assert batch.frame.schema["wives"] == pl.Int64
    assert batch.progress == 1


def test_moments_keep_their_wall_clock_and_any_offset():
    columns = [Column("at", Kind.DATETIME), Column("time", Kind.TIME)]
    content = "at,time\n2023-10-29T02:15:00+02:00,7:30 pm\n2023-10-29 02:15:00,24:00\n"
    aware, naive = values(content, columns)
    assert aware["at"].utcoffset() == timedelta(hours=2)
    assert aware["at"].replace(tzinfo=None) == naive["at"]
    assert naive["at"] == datetime.fromisoformat("2023-10-29 02:15")
    assert (aware["time"], naive["time"]) == (time(19, 30), time(0))


def test_a_bad_cell_names_its_row_column_value_and_cause_and_spares_other_rows():
    with opened('Title\naccount,name,quantity\n1,"a\nb",abc\n\n2,,5\n,,-1\n') as table:
        (batch,) = table.batches()
    assert batch.errors == {
        3: "Row 3, column quantity, value “abc”: This is not a number.",
        6: "Row 6, column account: A value is required. "
        "Row 6, column quantity, value “-1”: This cannot be negative.",
    }
    assert batch.valid["row"].to_list() == [5]
    assert batch.original([3]) == {3: ["1", "a\nb", "abc"]}
    own = batch.problem(row=5, column="quantity", cause="Too few.")
    assert own.message == "Row 5, column quantity, value “5”: Too few."


def test_messages_are_in_the_active_language():
    with translation.override("ar"):
        assert "ليست رقم" in rows("account,quantity\n1,abc\n")[0].error


def test_a_family_takes_its_columns_and_mends_their_letter_case():
    columns = [*COLUMNS, Family("param.", Kind.DECIMAL, signed=True, names=["NE"])]
    (row,) = values("account,PARAM.ne,معامل.other\n1,1.5,-2\n", columns)
    assert (row["param.NE"], row["param.other"]) == (Decimal("1.5"), -2)


def test_unknown_columns_get_one_note_with_suggestions():
    assert notes("account,quantty,colour,\n1,2,3,x\n") == [
        "Ignored unknown columns: quantty (did you mean quantity?), colour."
    ]


def test_a_heading_in_another_unit_is_converted():
    assert values("account,quantity (MWh)\n1,2\n")[0]["quantity"] == 2000


def test_no_shipped_alias_means_two_columns_of_one_file():
    twins = {"reference", "national_number"}
    columns = [Column(name) for name in ALIASES if name not in twins]
    for column in columns:
        for alias in ALIASES[column.name]:
            assert read_record({alias: "x"}, columns=columns)[column.name] == "x", alias


def test_a_short_row_is_filled_and_a_pushed_one_is_refused():
    short, long, hidden = rows("account,quantity,name\n1\n2,5,a,b\n3,1,250,\n")
    assert (short.error, short.original) == ("", ["1", "", ""])
    assert long.error.startswith("Row 3: The row has 4 cells but the header has 3.")
    assert long.original == ["2", "5", "a,b"]
    assert "4 cells" in hidden.error


def test_quotes_inside_a_cell_are_kept():
    found = values('account,name\n1,5" pipe\n2,"say ""hi"", twice"\n3,"Noor" shop\n')
    assert [row["name"] for row in found] == ['5" pipe', 'say "hi", twice', "Noor shop"]


def test_rows_and_evidence_carry_across_chunks(monkeypatch):
    monkeypatch.setattr(delimited, "CHUNK_CHARACTERS", 30)
    lines = "".join(f'{number};"a\nb\nc";1,250\n' for number in range(9))
    found = rows(f"account;name;quantity\n{lines}9;z;0,5\n")
    assert [row.number for row in found] == list(range(2, 12))
    assert {(row["name"], row["quantity"]) for row in found[:-1]} == {("a\nb\nc", Decimal("1.25"))}


def test_a_header_alone_is_a_table_of_no_rows():
    assert (rows(HEADER), notes(HEADER)) == ([], ["The file has a header but no rows."])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n,,\n", "empty"),
        ("name,acount\nx,1\n", r"lacks these columns: account.*did you mean account"),
        ("account,quantity,kWh\n1,2,3\n", "quantity is given twice"),
        ('account,name\n1,"open\n2,b\n', "Row 2 has a quotation mark"),
        ('account,name\n1,"open\n2,b\n3,"c"\n', "Row 2 has a quotation mark"),
        (CLEAN.replace("Zo", "Z\x00"), "NUL"),
        (CLEAN.encode() + b"9,\xff\n", "Line 4 is not valid utf-8"),
        (b"%PDF-1.7\n", "not a table"),
        (b"PK\x03\x04 cut short", "damaged"),
        ("account" + ",x" * limits.MAX_COLUMNS, "more than 1000 columns"),
        ("account\n" + "1" * 4_000_000, "line longer than"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_an_unusable_file_is_refused_on_opening(content, cause):
    with pytest.raises(Unusable, match=cause):
        opened(content)


def test_a_file_in_another_layout_can_be_told_from_other_faults():
    with pytest.raises(MissingColumns):
        opened("meter,volume\n1,2\n")


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(Unusable, match="There is no file"):
        opened(tmp_path / "absent.csv")
    with pytest.raises(Unusable, match="cannot be read"):
        opened(tmp_path)


@pytest.mark.parametrize(
    ("limit", "cause"),
    [
        ("MAX_ROWS", "more than 1 rows"),
        ("MAX_UPLOAD_BYTES", "larger"),
        ("MAX_FILE_BYTES", "larger"),
    ],
)
def test_a_file_past_a_limit_is_refused(monkeypatch, limit, cause):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(Unusable, match=cause):
        opened(SimpleUploadedFile("a.csv", CLEAN.encode()))


def test_a_record_is_read_like_a_row():
    row = read_record({"Account": 4, "kwh": 0.1, "start": ["x"], "colour": 1}, columns=COLUMNS)
    assert (row["account"], row["quantity"]) == ("4", Decimal("0.1"))
    assert row.error == "start “['x']”: Give a single value."
    assert row.notes == ["Ignored unknown columns: colour."]


@pytest.mark.skipif(not FLUVIUS.exists(), reason="needs ../shared/data")
def test_a_grid_operators_export_adds_up():
    columns = [Column("EAN code", Kind.IDENTIFIER), Column("Volume", Kind.DECIMAL)]
    found = values(FLUVIUS, columns)
    assert {row["EAN code"] for row in found} == {"123456879123456789"}
    assert sum(row["Volume"] or 0 for row in found) == Decimal("240.969")
