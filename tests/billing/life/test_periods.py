"""Moves, closures and second meters, as runs bill them."""

from datetime import date
from decimal import Decimal

import pytest
from django.utils import timezone

from billing import ledger
from billing.accounts import accounts, holders, holdings
from billing.models import Bill, Reading
from billing.oversight.verification.verifying import Verification
from billing.papers import circumstances
from billing.runs import corrections
from regulator.core.db import bulk, guards
from tariffs.models import Entitlement
from tests.billing import factories
from tests.billing.months import read_months, run, run_months, standing

pytestmark = pytest.mark.usefixtures("law")


def move(account, day="2022-05-25", name="Newcomer"):
    newcomer = factories.person(name=name)
    first = date.fromisoformat(day)
    accounts.change_standing(account, start_date=first, actor=None, holder=newcomer, name=name)
    return newcomer


def home(category="jo-household", **facts):
    return factories.account(category, holder=factories.person(), name="Leaver", **facts)


def metered(account, serial, quantity, start, end, *, is_parallel=False, **measures):
    return Reading.objects.create(
        account=account,
        meter=serial,
        quantity=quantity,
        start_date=f"2022-{start}",
        end_date=f"2022-{end}",
        is_parallel=is_parallel,
        measures=measures or None,
    )


def faults():
    found = Verification().faults(progress=lambda *_: None)
    return [str(fault) for fault in found if fault.record in (Bill, Reading)]


@pytest.mark.parametrize("is_billed_first", [False, True])
def test_a_reading_that_spans_a_move_makes_a_bill_for_each_holder(is_billed_first):
    account = home(entitlements="kahraba")
    leaver = account.holder
    read_months(account, "2022-05", [310, 300])
    if is_billed_first:
        run_months("2022-05", 2)
    newcomer = move(account)
    kahraba = Entitlement.objects.get(code="kahraba")
    holdings.end(account, entitlement=kahraba, end_date=date(2022, 5, 24), actor=None)
    run_months("2022-05", 2)
    assert standing(account) == [11_079, 8_470, 36_300]
    assert standing(account, "name") == ["Leaver", "Newcomer", "Newcomer"]
    assert ledger.balance(account) == 8_470 + 36_300
    assert ledger.balance(account, holder=leaver.pk) == 11_079
    assert holders.bills_of(account, newcomer.pk).count() == 2
    assert not run("2022-05").chunks.get().bills.exists()
    assert faults() == []


def test_shares_that_do_not_come_out_even_still_add_up():
    account = home()
    factories.reading(account, 100)
    move(account, "2022-05-11"), move(account, "2022-05-21", "Third")
    run()
    assert standing(account, "quantity") == [
        Decimal(n) for n in ("32.258065", "32.258064", "35.483871")
    ]


def test_a_backdated_move_readdresses_a_bill_whose_total_is_the_same():
    account = home()
    leaver = account.holder
    factories.reading(account, 300)
    run()
    newcomer = move(account, "2022-05-01", name="Leaver")
    assert not holders.bills_of(account, newcomer.pk).exists()
    corrections.correct(account, actor=None, now=timezone.now(), accept_assumed=True)
    assert [ledger.balance(account, holder=each.pk) for each in (leaver, newcomer)] == [0, 36_300]


@pytest.mark.parametrize(("name", "count"), [("Same", 1), ("", 1), ("Another", 2)])
def test_learning_the_national_number_of_the_same_holder_is_not_a_move(name, count):
    account = factories.account(name=name)
    factories.reading(account, 300)
    move(account, name="Same")
    run()
    assert len(holders.stays(account)) == len(standing(account)) == count


def test_surplus_and_vacancy_stay_with_the_holder_who_left():
    exporter, vacant = home(), home(entitlements="kahraba")
    read_months(exporter, "2022-04", [(100, 400), (100, 0)])
    read_months(vacant, "2022-04", [10, 10, 10, 10])
    move(exporter, "2022-05-01"), move(vacant, "2022-07-01")
    run_months("2022-04", 4)
    assert standing(exporter, "surplus") == [300, None]
    assert standing(exporter)[1] == 12_100
    assert standing(vacant, "is_vacant") == [False] * 4


def test_a_reading_past_the_closure_is_billed_whole_over_the_days_of_supply():
    closed = home(entitlements="kahraba", closed_date=date(2022, 5, 10))
    connected = home(connected_date=date(2022, 5, 22))
    factories.reading(closed, 0), factories.reading(connected, 50)
    run()
    assert standing(closed) == [565]
    assert (standing(connected, "start_date"), standing(connected, "quantity")) == (
        [date(2022, 5, 22)],
        [50],
    )
    assert faults() == []


def test_a_bill_cut_short_by_a_closure_stays_in_the_month_of_its_reading():
    account = home(closed_date=date(2022, 5, 10))
    factories.reading(account, 20, "2022-05-01", "2022-06-15")
    run("2022-06"), run("2022-05"), run("2022-06")
    assert list(account.bills.values_list("month", "end_date")) == [
        (date(2022, 6, 1), date(2022, 5, 10))
    ]


def test_a_second_meter_that_comes_late_joins_the_bill_of_the_first():
    account = home(entitlements="kahraba")
    metered(account, "OLD", 30, "05-01", "05-10")
    run()
    metered(account, "NEW", 550, "05-11", "05-31")
    run()
    assert standing(account) == [41_580]
    assert faults() == []


def test_meters_that_adjoin_across_months_are_billed_apart_and_those_that_overlap_together():
    apart, together = home(), home()
    metered(apart, "A", 100, "05-01", "05-31"), metered(apart, "B", 100, "06-01", "06-30")
    metered(together, "A", 100, "05-01", "05-31")
    run("2022-05")
    metered(together, "B", 150, "05-20", "06-30", is_parallel=True)
    run("2022-06")
    assert standing(together, "quantity") == [250]
    run("2022-05")
    assert (standing(apart, "quantity"), standing(together, "quantity")) == ([100, 100], [250])


def test_a_measure_that_one_meter_lacks_is_not_guessed_and_the_old_bill_stands():
    account = home("jo-medium-industry")
    metered(
        account, "A", 300, "05-01", "05-10", day="200", night="100", demand="9", power_factor="0.9"
    )
    run()
    billed = standing(account)
    metered(account, "B", 500, "05-11", "05-31")
    assert run().summary["counts"] == {"refused": 1}
    assert standing(account) == billed != []


def test_verification_names_a_reading_altered_behind_a_bill_for_two_meters():
    account = home()
    old = metered(account, "OLD", 30, "05-01", "05-10")
    metered(account, "NEW", 550, "05-11", "05-31")
    run()
    guards.lift()
    Reading.objects.filter(pk=old.pk).update(quantity=3)
    [fault] = faults()
    assert account.bills.get().number in fault


def test_a_month_reads_no_more_rows_for_a_longer_past(monkeypatch):
    moved, exchanged, vacant = home(), home(), home()
    move(moved, "2022-04-10")
    heights, select = [], bulk.select

    def counted(*arguments):
        heights.append((frame := select(*arguments)).height)
        return frame

    monkeypatch.setattr(bulk, "select", counted)
    totals = []
    for month in ("04", "05", "06", "07", "08", "09", "10"):
        metered(moved, "", 300, f"{month}-01", f"{month}-28")
        metered(exchanged, "A", 300, f"{month}-01", f"{month}-28", is_parallel=True)
        metered(exchanged, "B", 300, f"{month}-01", f"{month}-28", is_parallel=True)
        read_months(vacant, f"2022-{month}", [10])
        heights.clear()
        run(f"2022-{month}")
        totals.append(sum(heights))
    assert totals[4] == totals[6] > 0


def test_a_final_bill_asks_for_nothing_of_the_later_bills_that_go_to_the_newcomer():
    account = home()
    read_months(account, "2022-05", [310, 300])
    run_months("2022-05", 2)
    move(account)
    corrections.correct(account, actor=None, now=timezone.now(), accept_assumed=True)
    final, *_later = bills = circumstances.whole(account.bills.standing().order_by("end_date"))
    assert circumstances.Batch(bills).of(final).balance.due == final.total == 29_040
