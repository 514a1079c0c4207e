"""Other files of the kinds in `office/`."""

from datetime import date
from decimal import Decimal

import pytest
from django.utils import timezone

from billing import imports
from billing.ledger import payments, recording
from billing.models import Payment, Reading
from regulator.core.errors import Unusable
from tests.billing import factories
from tests.support.tables import xlsx


@pytest.fixture(autouse=True)
def accounts(law):
    return [factories.account(number=number) for number in ("1", "2")]


def paid():
    return list(Payment.objects.order_by("pk").values_list("amount", flat=True))


def pay(load, headings, *cells, **options):
    rows = (f"1,2022-05-{day:02},{each}" for day, each in enumerate(cells, start=1))
    return load("payments", f"account,date,{headings}", *rows, **options)


def read(load, headings, *cells, **options):
    rows = (f"{number},2022-05-01,2022-05-31,{each}" for number, each in enumerate(cells, start=1))
    return load("readings", f"account,start,end,{headings}", *rows, **options)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Amount (JOD)", ["13.3"]),
        ("Amount (fils)", ["13300"]),
        ("المبلغ بالفلس", ["13300"]),
        ("Montant en dinars", ["13.300"]),
        ("فلس,دينار", ["300,13"]),
        ("JD,Fils", ["13,300"]),
        ("amount,قرش", ["13,30"]),
        ("amount,currency", ["13.3,د.أ"]),
        ("amount,currency", ["13300,fils"]),
        ("amount,unit", ["13300,fils"]),
        ("amount (fils),currency", ["13300,JOD"]),
        ("amount", ["13300 fils"]),
        ("amount", ["JOD13.300"]),
        ("amount", ["١٣٫٣٠٠ دينار"]),
        ("amount", ["13.300 CR"]),
        ("Debit,Credit", [",13.3"]),
        ("مدين,دائن", ["0,13.3"]),
        ("Bedrag,Af Bij", ["13.3,Bij"]),
        ("amount,Statut", ["13.3,Payé", "5,Rejeté"]),
        ("amount,الحالة", ["13.3,ناجحة", "5,فاشلة"]),
        ("amount,Betaalstatus", ["13.3,Betaald", "5,Mislukt"]),
        ("amount,Outcome", ["13.3,Success", "5,Declined", "5,Pending"]),
        ("amount,Payment method,Branch,Cashier no,Unit", ["13.3,Debit card,Amman,12,4B"]),
        ("amount,Account status,Refunded,Balance", ["13.3,Cancelled,no,41.5"]),
        ("amount,Type,Export date", ["13.3,Cash,2022-06-01"]),
    ],
)
def test_a_payment_is_the_same_however_it_is_written(load, headings, cells):
    assert (pay(load, headings, *cells).errors, paid()) == ([], [13300])


@pytest.mark.parametrize(
    ("headings", "cells", "said"),
    [
        ("amount", ["€13.30"], "billed in JOD"),
        ("Amount €", ["13.30"], "billed in JOD"),
        ("Amount (USD)", ["13.30"], "billed in JOD"),
        ("amount,Cur", ["5,USD"], "billed in JOD"),
        ("amount (baisa)", ["13300"], "billed in JOD"),
        ("amount (JOD)", ["13.30 EUR"], "both in JOD and in EUR"),
        ("amount", ["13 kWh"], "no unit of this column"),
        ("amount,fils", ["13,1300"], "fewer than 1000"),
        ("Debit,Credit", ["5,"], "A debit"),
        ("amount,Sens", ["5,Débit"], "A debit"),
        ("amount,Movement", ["5,Credit", "5,Debit"], "A debit"),
        ("amount,status", ["5,07"], "not known whether"),
        ("amount,status,reference", ["5,Paid,r", "5,Bounced,r"], "given as received was not"),
        ("amount", ['"13,300"', "7.5"], "could group thousands"),
    ],
)
def test_a_doubtful_payment_is_rejected(load, headings, cells, said):
    assert said in pay(load, headings, *cells).errors[0]
    assert paid() == []


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("amount,Type", ["5,C", "5,D"]),
        ("amount,Type", ["5,Cash", "5,Refund"]),
        ("amount,Reversed", ["5,", "5,Y"]),
        ("amount,Cleared", ["5,Y", "5,N"]),
        ("amount,Result code", ["5,00", "5,51"]),
        ("amount,Details", ["5,", "5,Cheque bounced"]),
        ("amount,Amount paid", ["5,5", "5,3"]),
        ("amount,الكسر", ["13,300"]),
        ("amount,Payment state", ["5,OK", "5,NSF"]),
        ("amount,Unnamed: 3", ["5,300"]),
    ],
)
def test_an_unknown_column_that_could_change_a_payment_must_be_explained(load, headings, cells):
    heading = headings.split(",")[1]
    with pytest.raises(Unusable, match=f"column {heading}, .*--ignore-column"):
        pay(load, headings, *cells)
    assert pay(load, headings, *cells, columns={heading: ""}).added == len(cells)


@pytest.mark.parametrize(
    ("headings", "cell"),
    [
        ("Consumption (MWh)", "1.2"),
        ("Verbruik in Wh", "1200000"),
        ("الاستهلاك (م.و.س)", "1.2"),
        ("MWh", "1.2"),
        ("quantity", "1.2 MWh"),
        ("quantity,UOM", "1.2,MWh"),
        ("quantity,الوحدة", "1200,ك.و.س"),
        ("Vorige stand,Huidige stand,Meterfactor", "100,130,40"),
        ("Old reading,New reading,CT ratio", "100,130,40"),
        ("Index précédent,Index actuel,Coeff.", "100,130,40"),
        ("quantity,Unit price,Load factor,Status,Exported by,Scale", "1200,0.12,0.4,OK,Ali,1"),
    ],
)
def test_a_reading_is_the_same_however_it_is_written(load, headings, cell):
    assert read(load, headings, cell).errors == []
    assert Reading.objects.get().quantity == 1200


@pytest.mark.parametrize(
    ("headings", "cell", "said"),
    [
        ("previous,current,Transformer ratio", "100,130,40", "multiplier"),
        ("previous,current,معامل ضرب الاشتراك", "100,130,40", "multiplier"),
        ("quantity,kWh exported by customer", "300,200", "exported"),
        ("quantity,Read status", "300,Cancelled", "does not count"),
        ("Heures pleines,Heures creuses", "100,200", "part of the quantity"),
        ("quantity,PV export to network", "300,200", "exported"),
        ("quantity,Is this an estimate", "300,x", "estimate"),
        ("quantity,Night (units x100)", "300,2", "unit in this heading"),
        ("Consumption (kW)", "300", "no unit of quantity"),
    ],
)
def test_an_unknown_column_that_could_change_a_reading_stops_the_file(load, headings, cell, said):
    with pytest.raises(Unusable, match=said):
        read(load, headings, cell)


@pytest.mark.parametrize(
    ("heading", "cells"),
    [("Reading type", "A E"), ("نوع القراءة", "فعلية تقديرية"), ("Status", "Actual Estimated")],
)
def test_estimates_are_known_by_their_words(load, heading, cells):
    read(load, f"quantity,{heading}", *(f"300,{cell}" for cell in cells.split()))
    assert [each.is_estimated for each in Reading.objects.order_by("pk")] == [False, True]


def test_a_currency_in_a_title_or_a_cells_format_is_checked(load):
    def in_euros(workbook):
        workbook["S1"]["C2"].number_format = "#,##0.00\\ [$€-1]"

    sheet = xlsx([["account", "date", "amount"], ["1", "2022-05-31", 5]], change=in_euros)
    titled = b"Montants en euros\naccount,date,amount\n1,2022-05-31,5"
    for content in (sheet, titled):
        assert "billed in JOD" in imports.import_file("payments", content, actor=None).errors[0]


def test_an_ominous_note_is_pointed_out(load):
    assert "Cheque bounced" in pay(load, "amount,note", "5,Cheque bounced").warnings[0]


def test_a_volume_is_no_reading_of_electricity(load):
    assert "in m3, but the category is measured in kWh" in read(load, "Volume (m³)", "30").errors[0]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Maand", "mei 2022"),
        ("Month", "May-22"),
        ("Mois", "05/2022"),
        ("Period", "202205"),
        ("السنة,الشهر", "2022,5"),
        ("Period", "1/5/2022 - 31/5/2022"),
        ("Datum vorige opname,Datum huidige opname", "30-04-2022,31-05-2022"),
        ("Previous read date,Reading date", "2022-04-30,2022-05-31"),
    ],
)
def test_a_period_is_the_same_however_it_is_written(load, headings, cells):
    assert load("readings", f"Klantnummer,{headings},kWh", f"1,{cells},300").errors == []
    days = Reading.objects.values_list("start_date", "end_date").get()
    assert days == (date(2022, 5, 1), date(2022, 5, 31))


@pytest.mark.parametrize("day", ["1970-01-01", "2002-05-31"])
def test_a_date_decades_before_the_account_is_rejected(load, day):
    (error,) = load("payments", "account,date,amount", f"1,{day},5").errors
    assert f"value “{day}”: This date is more than 10 years" in error


def test_a_bare_thousand_is_no_amount_of_two_decimals(load):
    factories.account("be-normal", number="3")
    (error,) = load("payments", "account;date;amount", "3;2004-05-31;1.250").errors
    assert "could group thousands" in error
    load("payments", "account;date;amount", "3;2004-05-31;1.250", "3;2004-06-01;7,50")
    assert paid() == [125000, 750]


@pytest.mark.parametrize("references", [("", "R1"), ("R1", "")])
def test_a_payment_sent_with_and_without_its_reference_is_caught(load, references):
    first, second = (f"5,{each}" for each in references)
    pay(load, "amount,reference", first)
    assert "likely a duplicate" in pay(load, "amount,reference", second).errors[0]
    assert paid() == [5000]
    assert pay(load, "amount,reference", second, allow_repeats=True).added == 1


def test_a_failure_of_a_recorded_payment_is_put_to_a_person(load):
    pay(load, "amount,reference", "5,R1")
    assert "Reverse it" in pay(load, "amount,reference,status", "5,R1,Failed").errors[0]


def test_a_reversed_payments_reference_serves_again_on_the_right_account(load, accounts):
    pay(load, "amount,reference", "5,R1")
    now = timezone.now()
    recording.reverse(Payment.objects.get(), reason="Wrong account", actor=None, now=now)
    assert load("payments", "account,date,amount,reference", "2,2022-05-01,5,R1").added == 1
    assert "stays so" in pay(load, "amount,reference", "5,R1", again=True).warnings[0]
    recording.reverse(Payment.objects.latest("pk"), reason="Wrong amount", actor=None, now=now)
    given = {"paid_date": date(2022, 5, 1), "reference": "R1", "actor": None, "now": now}
    payments.record_payment(account=accounts[1], amount=6000, **given)
    assert paid() == [5000, -5000, 5000, -5000, 6000]


@pytest.mark.parametrize(
    ("headings", "cell"),
    [("previous,current,digits", "5000,4990,6"), ("previous,current", "990000,20000")],
)
def test_a_roll_over_that_gives_an_implausible_use_is_rejected(load, headings, cell):
    load("readings", "account,start,end,quantity", "1,2022-04-01,2022-04-30,300")
    assert "rolled over" in read(load, headings, cell).errors[0]
    assert Reading.objects.get().quantity == Decimal(300)
