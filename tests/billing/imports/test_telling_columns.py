"""Columns, titles and markup that change an amount, and those that only look as if they might."""

import io
import zipfile
from decimal import Decimal

import pytest

from billing.models import Reading
from regulator.core import files
from regulator.core.errors import Unusable
from tests.billing import factories
from tests.billing.imports.test_doubtful_money import paid, pay, read
from tests.support.tables import xlsx

PAYMENTS = [files.Column("account"), files.Column("amount", files.Kind.DECIMAL, required=True)]


@pytest.fixture(autouse=True)
def accounts(law):
    return [factories.account(number=number) for number in ("1", "2")]


def quarters(load, headings, cells, *, title=()):
    rows = (f"1,2022-05-01 00:{minute:02},{cells}" for minute in (0, 15, 30, 45))
    return load("intervals", *title, f"account,start,{headings}", *rows)


def page(cell, *, above=""):
    return f"<table>{above}<tr><td>account<td>amount<tr><td>1{cell}</table>".encode()


@pytest.mark.parametrize(
    ("heading", "good", "bad"),
    [
        ("Code", "C", "D"),
        ("Entry", "Cr", "Dr"),
        ("Dr", "", "5"),
        ("Transaction type", "PAY", "RFD"),
        ("Type", "Payment", "Fee"),
        ("Type", "Direct debit", "Direct debit returned"),
        ("Type", "Card payment", "Card refund"),
        ("State", "done", "NSF"),
        ("Status ID", "1", "3"),
        ("Resp code", "00", "05"),
        ("Error", "", "Insufficient funds"),
        ("Reversal date", "", "2022-06-20"),
        ("Cancelled by", "", "clerk"),
        ("تاريخ الإلغاء", "", "2022-06-20"),
        ("Posted", "Y", "N"),
        ("Notes", "", "cheque returned"),
    ],
)
def test_a_sign_that_one_row_is_no_receipt_stops_the_file(load, heading, good, bad):
    with pytest.raises(Unusable, match="did not arrive"):
        pay(load, f"amount,{heading}", f"20,{good}", f"5,{bad}")


@pytest.mark.parametrize("heading", ["Status name", "Card status", "Batch status"])
def test_a_status_is_understood_under_a_longer_heading(load, heading):
    pay(load, f"amount,{heading}", "20,Approved", "5,Declined")
    assert paid() == [20_000]


@pytest.mark.parametrize(("heading", "mark"), [("Status", "Paid"), ("D/C", "C")])
def test_an_unmarked_row_among_receipts_is_refused(load, heading, mark):
    assert (len(pay(load, f"amount,{heading}", f"20,{mark}", "5,").errors), paid()) == (1, [])


@pytest.mark.parametrize(
    ("heading", "one", "other"),
    [
        ("Notes", "returned call", "cancelled visit"),
        ("Block", "C", "D"),
        ("Deleted at", "NULL", "0000-00-00"),
        ("Refundable deposit", "50", "50"),
        ("Current address", "Dollar St", "Euro Lane"),
        ("Unit", "Apt", "Shop"),
        ("Card type", "Credit", "Debit"),
        ("Type", "Direct debit", "Debit card"),
        ("الحالة", "فعال", "مفصول"),
        ("Bill status", "Paid", "Unpaid"),
        ("Leverancier", "Een", "Ander"),
        ("Current balance", "12.5", "0"),
    ],
)
def test_a_harmless_column_leaves_payments_as_they_are(load, heading, one, other):
    pay(load, f"amount,{heading}", f"20,{one}", f"5,{other}")
    assert paid() == [20_000, 5_000]


@pytest.mark.parametrize(("headings", "cells"), [("Currency ID", "USD"), ("Currency name", "Euro")])
def test_another_currency_is_refused_under_any_heading(load, headings, cells):
    assert "billed in JOD" in str(pay(load, f"amount,{headings}", f"13.3,{cells}").errors)


@pytest.mark.parametrize(
    ("headings", "cells", "said"),
    [
        ("previous,current,نسبة التحويل", "100,130,40", "multiplier"),
        ("previous,current,Mtr Const", "100,130,40", "multiplier"),
        ("previous,current,Total kWh", "100,130,1200", "not the difference"),
        ("quantity,powerOfTenMultiplier", "300,-3", "multiplier"),
        ("quantity,Solar kWh", "300,200", "exported"),
        ("quantity,Received kWh", "300,200", "exported"),
        ("quantity,A-", "300,200", "exported"),
        ("quantity,2.8.0", "300,200", "exported"),
        ("quantity,OBIS", "300,1-0:2.8.0", "exported"),
        ("kWh,kWh T2", "100,200", "part of the quantity"),
        ("quantity,Actual read", "300,N", "estimate"),
    ],
)
def test_a_column_that_may_change_the_use_stops_the_file(load, headings, cells, said):
    with pytest.raises(Unusable, match=said):
        read(load, headings, cells)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("previous,current (MWh)", "1,1.3"),
        ("previous,current,Total kWh", "100,400,300"),
        ("quantity,Unit name", "0.3,MWh"),
        ("quantity,exported,Solar kWh", "300,100,500"),
        ("quantity,PV kW", "300,5"),
        ("quantity,Solar panels,Generated at", "300,12,44713"),
        ("quantity,Current (A)", "300,5.2"),
        ("quantity,مصدر البيانات", "300,2"),
    ],
)
def test_a_reading_is_the_same_beside_these(load, headings, cells):
    read(load, headings, cells)
    assert Reading.objects.get().quantity == 300


def test_a_method_of_reading_marks_an_estimate(load):
    read(load, "quantity,Reading method", "300,Estimate")
    assert Reading.objects.get().is_estimated


@pytest.mark.parametrize("heading", ["Avg kW", "Load (kW)"])
def test_mean_power_goes_by_its_short_names(load, heading):
    quarters(load, heading, "4")
    assert Reading.objects.get().quantity == 4


def test_a_connections_rating_in_a_title_is_not_the_unit(load):
    quarters(load, "quantity", "4", title=["Contracted power (kW): 40"])
    assert Reading.objects.get().quantity == 16


@pytest.mark.parametrize("signs", [("USD", "JD"), ("JD", "USD"), ("Cr", "Dr")])
def test_formats_that_differ_within_a_column_stop_the_file(signs):
    def mark(workbook):
        for cell, sign in zip(("B2", "B3"), signs, strict=True):
            workbook["S1"][cell].number_format = f'0.00 "{sign}"'

    book = xlsx([["account", "amount"], ["1", 20], ["2", 5]], change=mark)
    with pytest.raises(Unusable, match="formatted to show"):
        files.read_table(book, columns=PAYMENTS)


def test_a_title_that_makes_intervals_power_stops_the_file(load):
    with pytest.raises(Unusable, match="may give the unit"):
        quarters(load, "quantity", "4", title=["Unit: kW"])


@pytest.mark.parametrize(
    ("title", "said"),
    [
        ("Unit:,fils", "may give the unit"),
        ("Failed payments June 2022", "did not arrive"),
        ("Refunds", "did not arrive"),
    ],
)
def test_a_title_that_changes_the_payments_stops_the_file(load, title, said):
    with pytest.raises(Unusable, match=said):
        load("payments", title, "account,date,amount", "1,2022-05-01,13300")


@pytest.mark.parametrize("title", ["Rejected,0", "Direct debit payments", "Currency:,JOD"])
def test_other_titles_are_passed_over(load, title):
    load("payments", title, "account,date,amount", "1,2022-05-01,20")
    assert paid() == [20_000]


def test_a_currency_in_the_cell_beside_its_label_is_checked(load):
    outcome = load("payments", "Currency:,USD", "account,date,amount", "1,2022-05-01,20")
    assert "billed in JOD" in str(outcome.errors)


def test_a_sheet_of_rejected_payments_is_not_added_to_the_rest():
    head = ["account", "amount"]

    def name(workbook):
        workbook["S1"].title, workbook["S2"].title = "Paid", "Rejected"

    book = xlsx([head, ["1", 20]], [head, ["2", 5]], change=name)
    with pytest.raises(Unusable, match="“Rejected” may head"):
        files.read_table(book, columns=PAYMENTS)
    with files.read_table(book, columns=PAYMENTS, sheet="Paid") as table:
        assert table.row_count == 1


@pytest.mark.parametrize("cell", ["13<sup>300</sup>", "13<br>300", "<s>10</s>20"])
def test_two_figures_in_one_html_cell_are_not_one_number(cell):
    with files.read_table(page(f"<td>{cell}"), columns=PAYMENTS) as table:
        assert next(table.batches()).valid.is_empty()


def test_the_exact_number_behind_an_html_cell_is_read():
    with files.read_table(page('<td x:num="13.345">13.35'), columns=PAYMENTS) as table:
        assert Decimal(next(table.batches()).valid["amount"].item()) == Decimal("13.345")


def test_a_caption_is_a_title():
    html = page("<td>13300", above="<caption>Amounts in fils</caption>")
    with pytest.raises(Unusable, match="may give the unit"):
        files.read_table(html, columns=PAYMENTS)


def test_a_second_table_in_a_zip_is_not_lost_for_its_ending():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name in ("may.csv", "june.dat"):
            archive.writestr(name, "account,amount\n1,20\n")
    with pytest.raises(Unusable, match="must hold one table"):
        files.read_table(packed.getvalue(), columns=PAYMENTS)


def test_a_unit_beside_an_accounts_capacity_is_not_dropped(load):
    with pytest.raises(Unusable, match="may be the unit"):
        load("accounts", "account,category,capacity,unit", "7,jo-commercial,0.5,MVA")
