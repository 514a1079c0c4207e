import csv
import io
from decimal import Decimal

import openpyxl
import pytest

from regulator.core.files import reader
from tariffs.quotes import usage_files
from tests.support.law_files import CASES, priced_file, run

pytestmark = pytest.mark.usefixtures("law")
ROWS = list(csv.DictReader(io.StringIO(CASES.read_text())))
EXPECTED = [(row["ref"], row["expected"]) for row in ROWS]
MIXED = """ref,category,start,end,quantity,entitlements
004,jo-household,2022-05-01,2022-05-31,300,kahraba
b,jo-houshold,2022-05-01,2022-05-31,300,
c,jo-household,2022-05-01,2022-05-31,lots,
d,jo-household,2022-05-01,2022-05-31,,
=1+1,om-residential,2021-03-01,2021-03-31,500,
f,jo-household,2022-05-01,2022-05-31,300,kahrba
"""


@pytest.fixture
def usage(tmp_path):
    def write(text):
        (path := tmp_path / "usage.csv").write_text(text)
        return path

    return write


def test_every_case_comes_to_its_expected_total_and_its_lines_add_up():
    status, bills = priced_file(CASES)
    assert (status, [(bill["ref"], bill["total"]) for bill in bills]) == (0, EXPECTED)
    for bill in bills:
        assert sum(Decimal(line["amount"]) for line in bill["lines"]) == Decimal(bill["total"])
        assert all(line["label"] and line["source"] for line in bill["lines"])


def test_a_file_is_priced_as_its_rows_would_be_one_by_one(client):
    answers = [
        client.post("/api/v1/quotes/", dict(list(row.items())[:-2]), "application/json").json()
        for row in ROWS
    ]
    assert answers == priced_file(CASES)[1]


def test_the_csv_has_a_row_a_bill_and_one_note_names_the_unknown_columns():
    _status, out, err = run("price", CASES)
    assert [(row["ref"], row["total"]) for row in csv.DictReader(io.StringIO(out))] == EXPECTED
    note, totals = err.splitlines()
    assert note == "Ignored unknown columns: expected, why."
    assert totals.startswith(f"Rows counted: {len(EXPECTED)}; Sum: ")


def test_the_workbook_has_bills_and_lines_as_real_numbers(usage, tmp_path):
    assert run("price", usage(MIXED), "--output", tmp_path / "bills.xlsx")[0] == 1
    bills, lines = (list(s.values) for s in openpyxl.load_workbook(tmp_path / "bills.xlsx"))
    assert (bills[1][0], bills[1][5], bills[2][5]) == ("004", 13.3, None)
    assert [line[8] for line in lines if line[0] == "004"] == [15, 0, -2, 0.3]


@pytest.mark.parametrize("batch_rows", [2, 1000])
def test_bad_rows_are_refused_in_place_while_the_others_are_priced(usage, monkeypatch, batch_rows):
    monkeypatch.setattr(reader, "_BATCH_ROWS", batch_rows)
    monkeypatch.setattr(usage_files, "_EXPLAINED_AT_ONCE", 3)
    status, bills = priced_file(usage(MIXED))
    assert status == 1
    assert [bill.get("total") for bill in bills] == ["13.300", None, None, None, "10.000", None]
    assert set(bills[1]) == {"ref", "error"}
    errors = [bill["error"] for bill in bills if "error" in bill]
    assert [error.partition(": ")[0] for error in errors] == [
        "Row 3, column category, value “jo-houshold”",
        "Row 4, column quantity, value “lots”",
        "Row 5, column quantity",
        "Row 7, column entitlements, value “kahrba”",
    ]
    _status, out, err = run("price", usage(MIXED))
    rows = list(csv.DictReader(io.StringIO(out)))
    assert [row["error"] for row in rows if not row["total"]] == errors
    assert rows[4]["ref"] == "'=1+1"
    assert "Rows refused: 4 of 6" in err


def test_a_mistyped_parameter_column_is_pointed_out(usage):
    text = "category,start,end,quantity,param.fuel_claus\njo-bank,2022-05-01,2022-05-31,1,10\n"
    assert "param.fuel_clause" in run("price", usage(text))[2]


@pytest.mark.parametrize("format", ["csv", "json"])
def test_a_file_with_no_usable_row_still_gives_a_result(usage, format):
    header = "category,start,end\n"
    assert run("price", usage(header), "--format", format)[0] == 0
    status, out, _err = run("price", usage(header + "jo-bank,soon,later\n"), "--format", format)
    assert (status, "soon" in out) == (1, True)


def test_an_unusable_file_or_moment_ends_with_status_2_and_no_result(usage):
    assert run("price", usage("ref,quantity\na,1\n"))[:2] == (2, "")
    assert run("price", CASES, "--as-known", "lately")[:2] == (2, "")


def test_labels_follow_the_language_asked_for(usage):
    line = priced_file(usage(MIXED), "--language", "ar")[1][0]["lines"][0]
    assert line["label"].startswith("الطاقة بالتعرفة المدعومة")


def test_charges_from_one_secondary_source_share_a_warning_and_units_agree_in_number(usage):
    rows = "".join(f"dz-gas-22,2016-06-01,{end},100,6\n" for end in ("2016-06-30", "2016-07-31"))
    _, (one, two) = priced_file(usage("category,start,end,quantity,capacity\n" + rows))
    (warning,) = one["warnings"]
    assert all(line["label"] in warning for line in one["lines"])
    assert [bill["lines"][0]["unit"] for bill in (one, two)] == ["month", "months"]
