import csv
import io
import json
from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import CommandError, call_command
from django.db import IntegrityError, transaction

from billing import imports
from billing.models import Bill, Case, Return, ReturnedBill
from billing.returns import calendar, rechecking
from billing.runs import inputs
from regulator.core.access.access import Role
from regulator.core.db import guards
from regulator.core.errors import Unusable
from tariffs.register import register
from tests.billing import factories, months
from tests.billing.returning import (
    MAY,
    ORDINARY,
    SUBSIDISED,
    SUBSIDY,
    as_csv,
    bill,
    household,
    jepco,
    kept,
    report,
    send,
    total,
)

pytestmark = pytest.mark.usefixtures("law")


@pytest.fixture
def mistakes():
    for number in ("right", "withheld", "twice"):
        household(number)
    household("unregistered", "")
    household("elsewhere", licensee="edco")
    return [
        bill("right", SUBSIDISED, entitlements=""),
        bill("withheld", ORDINARY, entitlements=""),
        bill("unregistered", SUBSIDISED, entitlements="kahraba"),
        bill("elsewhere", SUBSIDISED),
        bill("twice", SUBSIDISED),
        bill("twice", SUBSIDISED),
    ]


CAUSES = ["", "subsidy-left-out", "subsidy-wrongly-given", "unknown-account", "", "billed-twice"]


def test_each_bill_is_judged_by_the_register_and_not_by_the_files_word(mistakes):
    outcome = send(*mistakes)

    assert (outcome.added, outcome.rejected, outcome.warned) == (6, 0, 4)
    assert kept("cause") == CAUSES
    assert kept("lawful") == [13_300, 13_300, 36_300, None, 13_300, 0]
    assert kept("claimed") == [SUBSIDY, 0, SUBSIDY, 0, SUBSIDY, SUBSIDY]
    assert kept("due") == [SUBSIDY, SUBSIDY, 0, 0, SUBSIDY, 0]
    assert kept("payable") == [SUBSIDY, 0, 0, 0, SUBSIDY, 0]


@pytest.mark.parametrize("format", ["csv", "json"])
def test_check_bills_against_the_register_agrees_and_stores_nothing(mistakes, tmp_path, format):
    (file := tmp_path / "bills.csv").write_bytes(as_csv(mistakes))
    output = tmp_path / f"checked.{format}"
    with pytest.raises(CommandError) as found:
        call_command("check_bills", file, "--register", "--licensee", "jepco", "-o", output)

    text = output.read_text("utf-8-sig")
    rows = json.loads(text) if format == "json" else list(csv.DictReader(io.StringIO(text)))
    assert found.value.returncode == 1
    assert [row["likely_cause"] for row in rows] == CAUSES
    assert (rows[3]["verdict"], rows[5]["difference"]) == ("refused", SUBSIDISED)
    assert not Return.objects.exists()


def test_the_command_keeps_a_return_with_wrong_bills_and_exits_with_1(mistakes, tmp_path):
    (file := tmp_path / "may.csv").write_bytes(as_csv(mistakes))
    with pytest.raises(CommandError, match="is kept") as found:
        call_command("import_return", file, "--licensee", "jepco", "--month", "2022-05")

    assert found.value.returncode == 1
    (claim,) = report("subsidy-claims")
    assert [claim[name] for name in ("claimed", "lawful", "payable")] == [
        "92.000",
        "69.000",
        "46.000",
    ]


def test_an_entitlement_counts_only_on_its_own_days():
    factories.holding(household("late", ""), "kahraba", start="2022-06-01")
    send(bill("late", SUBSIDISED))
    send(bill("late", SUBSIDISED), month="2022-06")
    assert kept("cause") + kept("cause", month="2022-06") == ["subsidy-wrongly-given", ""]


def test_only_the_part_of_a_subsidy_that_reached_the_customer_is_payable():
    household("no-credit"), household("no-levy")
    send(bill("no-credit", "15.300"), bill("no-levy", "13.000"))
    assert kept("cause", "payable") == [("credit-left-out", 21_000), ("levy-left-out", SUBSIDY)]
    assert total(report("levies"), "amount") == 300


def test_days_that_another_months_return_billed_are_not_owed_again():
    household("a")
    send(bill("a", SUBSIDISED))
    send(bill("a", SUBSIDISED, start="2022-05-17", end="2022-06-16"), month="2022-06")
    assert kept("cause", "lawful", "payable", month="2022-06") == [("billed-twice", 6_865, 11_871)]


def test_a_corrected_return_supersedes_the_first_which_is_kept_and_still_reported_as_it_was():
    household("a")
    send(bill("a", ORDINARY))
    first = Return.objects.get()
    send(bill("a", SUBSIDISED))

    assert list(Return.objects.standing().values_list("revision", flat=True)) == [2]
    assert total(report("bills"), "total") == 13_300
    assert total(report("bills", as_known_on=first.received_at.isoformat()), "total") == 36_300
    with pytest.raises(IntegrityError), transaction.atomic():
        ReturnedBill.objects.update(payable=1)


def test_the_same_bills_again_change_nothing_and_nor_does_a_preview():
    household("a")
    assert send(bill("a", ORDINARY), dry_run=True).warned == 1
    assert not Return.objects.exists() and not Case.objects.exists()
    send(bill("a", ORDINARY))
    assert send(bill("a", ORDINARY), again=True).unchanged == 1
    assert Return.objects.get().superseded_at is None


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ({"billed": "13.3001"}, "more decimals"),
        ({"end": "2022-06-01"}, "ends after the month"),
        ({"start": "2022-06-01"}, "before the first"),
        ({"billed": "9" * 19}, "too large"),
        ({"quantity": ""}, "Give the quantity"),
    ],
)
def test_a_row_that_cannot_be_understood_stops_the_whole_return(wrong, cause):
    household("a"), household("b")
    outcome = send(bill("a", SUBSIDISED), bill("b", SUBSIDISED) | wrong)
    assert cause in outcome.errors[0]
    assert not Return.objects.exists()


def test_a_file_sent_for_the_wrong_month_or_for_nobody_is_unusable():
    household("a")
    with pytest.raises(Unusable, match="Check the month"):
        send(bill("a", SUBSIDISED, start="2022-05-01", end="2022-05-31"), month="2022-06")
    with pytest.raises(Unusable, match="whose return"):
        imports.import_file("returns", as_csv([bill("a", 1)]), actor=None)
    assert not Return.objects.exists()


def test_a_bill_that_the_law_cannot_price_is_kept_with_the_reason_and_earns_nothing():
    factories.account("jo-ev", number="car", licensee="jepco")
    send(bill("car", "10"))
    ((cause, detail, payable),) = kept("cause", "detail", "payable")
    assert (cause, payable) == ("not-checked", 0) and "ev_price" in detail


def test_a_licensee_sends_only_its_own_return(staff):
    household("a")
    with pytest.raises(Unusable, match="no licensee"):
        send(bill("a", SUBSIDISED), actor=staff(Role.LICENSEE, licensee="edco"))
    with pytest.raises(PermissionDenied):
        send(bill("a", SUBSIDISED), actor=staff(Role.AUDITOR, "JO"))


def test_checking_again_heeds_a_backdated_entitlement_and_otherwise_changes_nothing():
    account = household("=a", "")
    send(bill("=a", SUBSIDISED, exported="0", subsidy="23", ref="-7"))
    assert rechecking.check_again(Return.objects.get(), actor=None).added == 0

    factories.holding(account, "kahraba")
    rechecking.check_again(Return.objects.get(), actor=None)
    assert kept("cause", "payable", "ref") == [("", SUBSIDY, "-7")]


def test_returned_months_freeze_a_vacant_home_for_later_returns_and_for_our_own_bills():
    household("theirs"), (ours := household("ours"))
    for month in ("2022-04", "2022-05", "2022-06"):
        send(bill("theirs", "2.040", 40), bill("ours", "2.040", 40), month=month)
    send(bill("theirs", "2.040", 40), month="2022-07")
    months.read_months(ours, "2022-07", [40])
    months.run("2022-07")

    assert kept("cause", month="2022-06") == ["", ""]
    assert kept("cause", "lawful", month="2022-07") == [("subsidy-wrongly-given", 4_840)]
    assert Bill.objects.get().is_vacant


def test_a_surplus_is_carried_from_one_return_to_the_next():
    household("solar", "")
    send(bill("solar", "1.750", 100, exported=300))
    send(bill("solar", "12.100", 300), month="2022-06")
    assert kept("cause") + kept("cause", month="2022-06") == ["", ""]


def test_a_bill_that_is_both_ours_and_returned_counts_once_everywhere():
    both, only_ours = household("both"), household("ours")
    household("theirs")
    factories.reading(both, 300), factories.reading(only_ours, 300)
    months.run()
    send(bill("both", SUBSIDISED), bill("theirs", SUBSIDISED))

    for name, column in [
        ("bills", "total"),
        ("revenue", "amount"),
        ("revenue-by-category", "total"),
    ]:
        assert total(report(name), column) == 3 * 13_300, name
    for name, column in [
        ("subsidy",) * 2,
        ("beneficiaries", "subsidy"),
        ("subsidy-claims", "payable"),
    ]:
        assert total(report(name), column) == 3 * SUBSIDY, name
    days = {"first_date": MAY, "last_date": date(2022, 5, 31), "register": register.current()}
    assert (
        sum(each.height for each in inputs.stored(jurisdiction=jepco().jurisdiction, **days)) == 3
    )


def test_the_lines_of_the_revenue_report_add_up_to_what_was_billed(mistakes):
    send(*mistakes)
    assert total(report("revenue"), "amount") == total(report("bills"), "total") == 102_800
    assert total(report("wrong-bills"), "difference") == 13_300


def test_a_return_is_late_once_its_days_have_passed():
    household("a")
    send(bill("a", SUBSIDISED))
    missing = calendar.missing(jepco(), today=date(2022, 8, 5))
    assert [(each.month.month, each.is_late) for each in missing] == [(6, True), (7, False)]


def test_verify_records_names_a_returned_bill_that_was_altered():
    household("unregistered", "")
    send(bill("unregistered", SUBSIDISED))
    call_command("verify_records", stdout=io.StringIO(), stderr=io.StringIO())
    guards.lift()
    ReturnedBill.objects.filter(number="unregistered").update(payable=SUBSIDY)
    guards.install()
    with pytest.raises(CommandError):
        call_command("verify_records", stdout=(said := io.StringIO()), stderr=said)
    assert "unregistered" in said.getvalue()


def test_a_years_returns_put_a_large_account_in_the_wrong_category():
    factories.account("om-non-residential", number="mall", licensee="om-licensee")
    send(bill("mall", "1", 150_000), month="2021-05", licensee="om-licensee")
    assert "fails" in {row["verdict"] for row in report("wrong-category", "2021-05", "OM")}
