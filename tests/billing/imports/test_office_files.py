"""Made-up files as offices send them. Each was once stored wrongly, or refused for no reason."""

import io
import json
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from billing.models import Account, Payment, Person, Reading

OFFICE = Path(__file__).with_name("office")
COMMANDS = {
    "pay": "import_payments",
    "read": "import_readings",
    "intervals": "import_intervals",
    "accounts": "import_accounts",
    "people": "import_people",
    "price": "price",
    "check": "check_bills",
}
MAY = (date(2022, 5, 1), date(2022, 5, 31))


def send(name, *flags):
    """The exit status, the result and the messages."""
    out, err = io.StringIO(), io.StringIO()
    command = COMMANDS[name.partition("-")[0].removesuffix(".csv")]
    try:
        call_command(command, OFFICE / name, *flags, stdout=out, stderr=err)
    except CommandError as error:
        return error.returncode, out.getvalue(), f"{err.getvalue()}{error}"
    return 0, out.getvalue(), err.getvalue()


def paid():
    return list(Payment.objects.order_by("pk").values_list("amount", flat=True))


def standing():
    return Reading.objects.filter(replaced_at=None).order_by("pk")


@pytest.fixture(autouse=True)
def _accounts(law):
    assert send("accounts.csv")[0] == 0


@pytest.mark.parametrize(
    ("name", "fils", "said"),
    [
        ("pay-fils-column.csv", [13300], ""),
        ("pay-two-row-header.xlsx", [13300], ""),
        ("pay-sheet-a-month.xlsx", [13300, 20000, 25000], "May, June, July"),
        ("pay-hidden-row.xlsx", [13300, 99000], "Hidden rows were read like the others: 3."),
        ("pay-totals-row.xlsx", [13300], "The totals in row 3 agree"),
        ("pay-unit-in-heading.csv", [13300], ""),
        ("pay-unit-in-cell.csv", [13300, 13300], ""),
        ("pay-status.csv", [20000], "Row 2 (A): Left out"),
    ],
)
def test_payments_are_stored_as_their_sender_meant(name, fils, said):
    status, _out, err = send(name)
    assert (status, paid()) == (0, fils)
    assert said in err


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("pay-mixed-marks.csv", "Row 2, column amount, value “13.300”: The mark"),
        ("pay-unheaded-column.csv", "Row 2, column D, value “300”: These numbers have no heading"),
        ("pay-year-first.csv", "value “22/05/14”: Either the day or the year"),
        ("pay-debit-credit.csv", "Row 3, column direction, value “D”: A debit"),
        ("read-uncalculated.xlsx", "value “=1300-1000”: This cell holds an error, or a formula"),
    ],
)
def test_a_doubtful_file_stores_nothing_and_names_its_cell(name, said):
    status, _out, err = send(name)
    assert status
    assert said in err
    assert (paid(), list(standing())) == ([], [])


def test_each_refusal_has_a_way_out():
    assert send("pay-unheaded-column.csv", "--column", "D=amount:fils")[0] == 0
    assert paid() == [13300]
    assert send("pay-year-first.csv", "--date-order", "ymd")[0] == 0
    days = Payment.objects.order_by("pk").values_list("paid_date", flat=True)
    assert list(days)[1:] == [date(2022, 5, 14), date(2022, 6, 20)]
    send("pay-mixed-marks.csv", "--decimal", "point", "--skip-invalid")
    assert paid()[3:] == [20750]


@pytest.mark.parametrize(
    ("name", "quantities", "said"),
    [
        ("read-two-row-header.xlsx", ["300"], ""),
        ("read-merged-down.xlsx", ["1200", "1200"], ""),
        ("read-thousands-point.xlsx", ["1.25", "300"], "“1.250”: This was read as 1.25"),
        ("read-multiplier-heading.csv", ["1200"], ""),
        ("read-dates-of-readings.csv", ["300"], "day after the previous reading"),
        ("read-french.csv", ["300"], ""),
    ],
)
def test_readings_are_stored_as_their_sender_meant(name, quantities, said):
    status, _out, err = send(name)
    found = list(standing().values_list("start_date", "end_date", "quantity"))
    assert (status, found) == (0, [(*MAY, Decimal(each)) for each in quantities])
    assert said in err


@pytest.mark.parametrize(
    ("names", "quantity", "is_estimated"),
    [
        (["intervals-kw.csv"], "297.6", False),
        (["intervals-unit-column.csv"], "9.6", False),
        (["intervals-cumulative.csv"], "9.4", True),
        (["intervals-estimated.csv"], "9.6", True),
        (["intervals-first.csv", "intervals-late.csv"], "297.6", False),
        (["intervals-late.csv", "intervals-first.csv"], "297.6", False),
    ],
)
def test_intervals_come_to_the_energy_used(names, quantity, is_estimated):
    assert [send(name)[0] for name in names] == [0] * len(names)
    reading = standing().get()
    assert (reading.quantity, reading.is_estimated) == (Decimal(quantity), is_estimated)


@pytest.mark.parametrize(
    ("name", "total"), [("price-month.csv", "36.300"), ("price-exported.csv", "12.100")]
)
def test_usage_is_priced_as_its_sender_meant(name, total):
    status, out, _err = send(name, "--format", "json")
    assert (status, [bill["total"] for bill in json.loads(out)]) == (0, [total])


def test_a_category_is_known_by_its_names_and_a_near_miss_is_told_the_closest():
    english, arabic, near, french, short, code, *_others = json.loads(
        send("price-category-names.csv", "--format", "json")[1]
    )
    assert [each.get("total") for each in (english, arabic, french)] == ["36.300"] * 3
    assert all("jo-household" in each["error"] for each in (near, short))
    assert code["error"].endswith("There is no category “101”.")


def test_a_checked_bill_names_its_account():
    status, out, _err = send("check-account.csv", "--format", "json")
    (bill,) = json.loads(out)
    assert (status, bill["ref"], bill["lawful"]) == (0, "004", "36.300")


@pytest.mark.parametrize(
    ("name", "other"), [("accounts-point-zero.csv", "1002"), ("accounts-zeros-lost.csv", "004")]
)
def test_a_number_that_a_spreadsheet_changed_is_warned_of(name, other):
    assert f"looks like the account {other}," in send(name)[2]
    assert Account.objects.filter(number=other).count() == 1


def test_phones_are_stored_in_one_form():
    assert send("people-phones.csv")[0] == 0
    phones = Person.objects.filter(national_number__startswith="99000").values_list("phone")
    assert set(phones) - {("",)} == {("+962791234567",)}


def test_a_command_prints_the_control_totals_and_holds_the_file_to_them():
    status, _out, err = send("pay-sheet-a-month.xlsx", "--expect-total", "58")
    assert (status, paid()) == (2, [])
    assert "comes to 58.300, not to the 58.000" in err
    status, out, _err = send("pay-sheet-a-month.xlsx", "--expect-total", "58.3")
    assert (status, out.splitlines()[-6:]) == (
        0,
        [
            "Rows counted: 3",
            "Sum: 58.300 JOD",
            "Smallest: 13.300 JOD",
            "Largest: 25.000 JOD",
            "First date: 2022-05-31",
            "Last date: 2022-07-30",
        ],
    )


def test_pricing_and_checking_have_control_totals_too():
    assert "Rows counted: 1; Sum: 300;" in send("price-month.csv")[2]
    assert send("price-month.csv", "--expect-total", "301")[:2] == (2, "")
    assert send("check-account.csv", "--expect-total", "36.300")[0] == 0
