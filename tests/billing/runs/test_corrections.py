from datetime import date
from decimal import Decimal

import polars as pl
import pytest
from django.db.models import Sum
from django.utils import timezone

from billing.bills import snapshots
from billing.metering import readings
from billing.models import Bill, RunItem
from billing.runs import corrections, reviews, runs
from tariffs.register import register
from tests.billing import factories as make
from tests.billing.months import (
    draft_blocks,
    publish,
    publish_value,
    read_months,
    run,
    run_months,
    standing,
)

pytestmark = pytest.mark.usefixtures("law")


def documents(account):
    return list(account.bills.order_by("sequence").values_list("kind", "total"))


def test_widened_blocks_backdated_to_may_turn_june_s_69_500_into_56_000():
    publish(draft_blocks("om-residential", date(2021, 6, 1), [2000, 4000], [12, 16, 27]))
    large, small = make.account("om-residential"), make.account("om-residential")
    read_months(large, "2021-06", [4500])
    read_months(small, "2021-06", [1500])
    run("2021-06", "OM")
    assert standing(large) == [69_500]

    widened = draft_blocks("om-residential", date(2021, 5, 1), [4000, 6000], [12, 16, 27])
    affected = pl.concat(corrections.affected_by(widened))
    assert affected.select("number", "old_total", "new_total").rows() == [
        (large.bills.get().number, 69_500, 56_000)
    ]
    publish(widened)
    draft = run("2021-06", "OM", issue=False)
    change = reviews.items(draft, RunItem.Kind.CORRECTED).get()
    assert (change.account, change.difference, standing(large)) == (large, -13_500, [69_500])

    run("2021-06", "OM")
    assert documents(large) == [("bill", 69_500), ("reversal", -69_500), ("bill", 56_000)]
    assert documents(small) == [("bill", 18_000)]
    assert not list(corrections.affected_by(widened))


def test_a_reversal_negates_its_bill_line_by_line():
    account = make.account(entitlements="kahraba")
    (reading,) = read_months(account, "2022-05", [300])
    run()
    readings.replace(reading, quantity=Decimal(100), actor=None)
    run()
    old, reversal, new = account.bills.order_by("sequence")
    before, undone = (snapshots.explain(b, register=register.current()) for b in (old, reversal))
    assert [(-line.quantity, line.rate, -line.amount) for line in before.lines] == [
        (line.quantity, line.rate, line.amount) for line in undone.lines
    ]
    assert (reversal.reverses, reversal.quantity, reversal.subsidy) == (old, -300, -23_000)
    assert account.bills.aggregate(net=Sum("total"))["net"] == new.total == 2_600


def test_running_a_month_again_with_nothing_changed_issues_nothing():
    account = make.account()
    read_months(account, "2022-05", [300])
    run()
    publish_value("fuel_clause", "2022-05", 0)
    run()
    assert documents(account) == [("bill", 36_300)]


def test_a_bill_whose_lines_change_under_the_minimum_is_corrected_though_its_total_stays():
    account = make.account()
    read_months(account, "2022-05", [5])
    run()
    publish_value("fuel_clause", "2022-05", 10)
    run()
    assert documents(account) == [("bill", 1_755), ("reversal", -1_755), ("bill", 1_755)]


def test_a_bill_can_be_corrected_again_and_again():
    account = make.account()
    read_months(account, "2022-05", [100])
    for fils in (0, 10, 20):
        publish_value("fuel_clause", "2022-05", fils)
        run()
    assert list(account.bills.order_by("sequence").values_list("revision", "total")) == [
        (0, 12_100), (1, -12_100), (2, 13_100), (3, -13_100), (4, 14_100),
    ]  # fmt: skip


def test_a_backdated_reading_corrects_the_later_months_that_depended_on_it():
    vacant, solar = make.account(entitlements="kahraba"), make.account()
    quiet = read_months(vacant, "2022-04", [40] * 4)
    sunny = read_months(solar, "2022-04", [300, (300, 450), 300, 300])
    run_months("2022-04", 4)
    assert (standing(vacant)[3], standing(solar)[2]) == (4_840, 18_150)
    readings.replace(quiet[1], quantity=Decimal(300), actor=None)
    readings.replace(sunny[1], quantity=Decimal(300), actor=None)
    run("2022-05")
    assert standing(vacant) == [2_040, 13_300, 2_040, 2_040]
    assert standing(solar) == [36_300] * 4
    assert Bill.objects.filter(kind="reversal").count() == 4


def test_a_withdrawn_reading_s_bill_is_reversed():
    account = make.account()
    (reading,) = read_months(account, "2022-05", [300])
    run()
    readings.withdraw(reading, actor=None)
    run()
    assert documents(account) == [("bill", 36_300), ("reversal", -36_300)]


def test_a_reading_moved_to_another_month_is_never_billed_twice():
    account = make.account()
    (reading,) = read_months(account, "2022-05", [300])
    run()
    dates = {"start_date": date(2022, 5, 3), "end_date": date(2022, 6, 2)}
    readings.replace(reading, quantity=Decimal(100), actor=None, **dates)
    run("2022-06")
    assert standing(account) == [12_100]


def test_a_bill_stands_while_its_replacement_cannot_be_priced():
    account = make.account("jo-medium-industry")
    reading = make.reading(account, 300, day=200, night=100, power_factor=1)
    run()
    readings.replace(reading, quantity=Decimal(400), actor=None)
    assert reviews.review(run()).counts["refused"] == 1
    assert documents(account) == [("bill", 20_400)]


def test_one_account_is_put_right_for_every_month_after_a_backdated_entitlement():
    account, other = make.account(), make.account()
    for each in (account, other):
        read_months(each, "2022-05", [300] * 4)
    run_months("2022-05", 3)
    for each in (account, other):
        make.holding(each, "kahraba", "2022-06-01")
    assert [item.difference for item in corrections.preview(account)] == [-23_000, -23_000]
    with pytest.raises(runs.AssumedFigures):
        corrections.correct(account, actor=None, now=timezone.now())
    assert account.bills.count() == 3
    corrections.correct(account, actor=None, now=timezone.now(), accept_assumed=True)
    assert (standing(account), standing(other)) == ([36_300, 13_300, 13_300], [36_300] * 3)
    assert corrections.correct(account, actor=None, now=timezone.now()) is None
