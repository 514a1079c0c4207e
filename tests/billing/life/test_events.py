"""The events of an account's life, from files to bills. A household has `kahraba` in 2022."""

from datetime import date
from decimal import Decimal
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.core.management import CommandError
from django.db import connection

from billing import ledger
from billing.accounts import accounts, moves
from billing.metering import estimates, meters, readings
from billing.models import Account, Meter, Reading
from billing.oversight.verification.verifying import Verification
from regulator.core.audit import audit, fingerprints
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction
from subsidies.models import Lapse, Registration
from tests.billing import factories
from tests.billing.months import run, run_months, standing

INDICES = "account,start,end,previous,current,estimated"


@pytest.fixture
def home(send):
    send(
        "accounts", "account,category,holder,name,entitlements\n1,jo-household,9901,Leaver,kahraba"
    )
    yield Account.objects.get()
    assert [str(f) for f in Verification().faults(progress=lambda *_: None)] == []


def used(account, *fields):
    rows = account.readings.filter(replaced_at=None).order_by("end_date", "pk")
    return list(rows.values_list(*fields or ["quantity"], flat=len(fields) < 2))


def test_a_new_holder_gets_none_of_the_leavers_use_debt_or_subsidy(home, send):
    send("readings", "account,start,end,quantity\n1,2022-04-01,2022-04-30,300")
    run("2022-04")
    said = send(
        "accounts", "account,category,holder,name,effective\n1,jo-household,9902,New,2022-05-25"
    )
    assert "new holder" in said
    send(
        "readings",
        "account,start,end,kwh\n1,2022-05-01,2022-05-31,310\n1,2022-06-01,2022-06-30,300",
    )
    run_months("2022-05", 2)
    assert standing(home) == [13_300, 11_079, 8_470, 36_300]
    assert ledger.balance(home) == 8_470 + 36_300
    assert ledger.balance(home, holder=home.holder_id) == 13_300 + 11_079
    assert Registration.objects.values_list("end_date", "ending").get() == (
        date(2022, 5, 24),
        "left",
    )


@pytest.mark.parametrize("day", [20, 28])
def test_the_leavers_subsidy_follows_a_move_whose_day_is_corrected(home, day):
    for first in (25, day):
        moves.move(home, first_date=date(2022, 5, first), national_number="9902", actor=None)
    assert home.holdings.get().end_date == home.past.get().end_date == date(2022, 5, day - 1)


def test_a_tenants_registration_goes_to_an_officer_when_the_holder_changes(home):
    tenant = factories.person(status="jordanian", head_of_family=True)
    Registration.objects.update(person=tenant)
    audit.record("test.let", actor=None, vouches=[fingerprints.of(Registration.objects.all())])
    moves.move(home, first_date=date(2022, 5, 25), national_number="9902", actor=None)
    assert home.holdings.get().end_date is None
    assert "holder-changed" in Lapse.objects.get(resolved_at=None).reasons


@pytest.mark.parametrize("new_from", ["2022-05-10", "2022-05-11"])
def test_an_exchanged_meter_makes_one_bill(home, send, new_from):
    rows = f"1,OLD,2022-05-01,2022-05-10,30\n1,NEW,{new_from},2022-05-31,550"
    send("readings", f"account,meter,start,end,quantity\n{rows}")
    run()
    assert standing(home) == [41_580]


def test_lone_indices_follow_on_through_an_exchange(home, send):
    assert "opens it" in send("readings", "account,meter,date,index\n1,OLD,2022-04-30,7000")
    meters.exchange(
        home,
        day=date(2022, 5, 10),
        old_index=Decimal(7030),
        serial="NEW",
        index=Decimal(5),
        actor=None,
    )
    send("readings", "account,date,index\n1,2022-05-31,555")
    send("readings", "account,date,index\n1,2022-06-30,855")
    run_months("2022-05", 2)
    assert standing(home) == [41_580, 13_300]
    assert [(m.serial, m.first_date, m.last_date, m.last_index) for m in meters.history(home)] == [
        ("NEW", date(2022, 5, 11), None, 855),
        ("OLD", date(2022, 5, 1), date(2022, 5, 10), 7030),
    ]


ESTIMATES = {
    "indices": f"""{INDICES}
        1,2022-04-01,2022-04-30,1000,1100,yes
        1,2022-05-01,2022-05-31,1100,1200,yes""",
    "quantities": """account,start,end,kwh,estimated
        1,2022-04-01,2022-04-30,100,yes
        1,2022-05-01,2022-05-31,100,yes""",
}
ACTUALS = {
    "from the estimate": f"{INDICES}\n1,2022-06-01,2022-06-30,1200,1900,no",
    "from the last actual index": f"{INDICES}\n1,2022-06-01,2022-06-30,1000,1900,no",
    "over all three months": f"{INDICES}\n1,2022-04-01,2022-06-30,1000,1900,no",
    "alone": "account,end,current\n1,2022-06-30,1900",
}


@pytest.mark.parametrize("estimated", ESTIMATES)
@pytest.mark.parametrize("actual", ACTUALS)
def test_an_actual_index_is_spread_over_the_estimates_before_it(home, send, estimated, actual):
    send("readings", "account,date,index\n1,2022-03-31,1000")
    send("readings", ESTIMATES[estimated])
    run_months("2022-04", 2)
    send("readings", ACTUALS[actual])
    run("2022-06")
    assert standing(home) == [13_300] * 3
    assert ledger.balance(home) == 39_900
    count = Reading.objects.count()
    send("readings", ACTUALS[actual], "--again")
    assert Reading.objects.count() == count


def test_an_index_below_the_estimate_is_no_roll_over(home, send):
    send("readings", f"{INDICES},digits\n1,2022-04-01,2022-04-30,1000,1500,yes,5")
    run("2022-04")
    send("readings", f"{INDICES},digits\n1,2022-05-01,2022-05-31,1500,1450,no,5")
    run("2022-05")
    assert sum(standing(home)) == ledger.balance(home) == 18_950
    assert used(home, "flags") == ["", ""]


def test_estimates_and_their_index_may_come_in_one_file_and_across_a_roll_over(home, send):
    rows = "1,2022-05-01,2022-05-31,9900,200,no\n1,2022-04-01,2022-04-30,9800,9900,yes"
    for options in ([], ["--again"]):
        send("readings", f"{INDICES}\n{rows}", *options)
    assert used(home, "previous", "current", "quantity") == [(9800, 0, 200), (0, 200, 200)]
    assert Reading.objects.count() == 2


def test_a_reading_of_zero_past_the_closure_is_flagged_and_billed_to_the_closure(home, send):
    send("accounts", "account,category,closed\n1,jo-household,2022-05-10")
    send("readings", "account,start,end,quantity\n1,2022-05-01,2022-05-31,0")
    run()
    assert (standing(home), used(home, "flags")) == ([565], ["dates"])


def test_what_followed_from_an_index_is_worked_out_again_when_it_changes(home, send):
    send("readings", "account,date,index\n1,2022-06-30,1900\n1,2022-04-30,1300")
    assert used(home) == [600]
    send("readings", "account,date,index\n1,2022-03-31,1000\n1,2022-05-31,1500")
    assert (used(home), Meter.objects.get().index) == ([300, 200, 400], 1000)
    send("readings", "account,date,index\n1,2022-04-30,1100")
    assert used(home) == [100, 400, 400]
    readings.withdraw(home.readings.get(replaced_at=None, current=1500), actor=None)
    assert used(home, "start_date", "quantity")[1:] == [(date(2022, 5, 1), 800)]


def test_shares_are_estimates_again_once_their_index_is_withdrawn(home, send):
    send("readings", ESTIMATES["indices"])
    closing = readings.record(home, end_date=date(2022, 6, 30), current=Decimal(1900), actor=None)
    readings.withdraw(closing, actor=None)
    assert used(home, "is_estimated") == [True, True]
    readings.record(home, end_date=date(2022, 6, 30), current=Decimal(1600), actor=None)
    assert used(home, "quantity", "is_estimated") == [(200, False)] * 3


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("1,,2022-06-30,,500,no", "below the previous"),
        ("1,2022-06-10,2022-06-30,,1900,no", "last reading ends on 2022-05-31"),
        ("1,2022-05-01,2022-06-30,1100,1900,no", "last actual index"),
    ],
)
def test_an_index_that_cannot_follow_on_is_refused_and_replaces_nothing(home, send, row, cause):
    send("readings", ESTIMATES["indices"])
    with pytest.raises(CommandError):
        send("readings", f"{INDICES}\n{row}")
    _account, start, end, previous, current, _estimated = row.split(",")
    with pytest.raises(Refused, match=cause):
        readings.record(
            home,
            start_date=date.fromisoformat(start) if start else None,
            end_date=date.fromisoformat(end),
            previous=Decimal(previous) if previous else None,
            current=Decimal(current),
            actor=None,
        )
    assert used(home) == [100, 100]


@pytest.mark.parametrize(("method", "quantity"), [("recent", 310), ("last-year", 62)])
def test_missing_readings_are_estimated_by_the_method_chosen(law, method, quantity):
    steady, quarterly, never_read = (factories.account(holder=factories.person()) for _ in range(3))
    moved = factories.account(holder=factories.person())
    for account in (steady, moved):
        factories.reading(account, 62, "2021-05-01", "2021-05-31")
        for month, last in (("02", 28), ("03", 31), ("04", 30)):
            factories.reading(account, last * 10, f"2022-{month}-01", f"2022-{month}-{last}")
    factories.reading(quarterly, 900, "2022-01-01", "2022-03-31")
    moves.move(moved, first_date=date(2022, 5, 1), national_number="9902", actor=None)
    asked = {"jurisdiction": Jurisdiction.objects.get(code="JO"), "month": date(2022, 5, 1)}
    assert estimates.estimate(method=method, actor=None, **asked) == {"estimated": 1, "left": 2}
    assert estimates.estimate(method=method, actor=None, **asked)["estimated"] == 0
    assert used(steady, "end_date", "quantity", "is_estimated", "method")[-1] == (
        date(2022, 5, 31), quantity, True, method,
    )  # fmt: skip
    assert not never_read.readings.exists()


def test_a_new_holder_known_only_by_number_is_not_billed_in_the_leavers_name(home, send):
    factories.person(national_number="9902", name="From the registry")
    send("accounts", "account,category,holder,effective\n1,jo-household,9902,2022-05-25")
    factories.reading(home, 310)
    run()
    assert standing(home, "name") == ["Leaver", "From the registry"]


def test_days_missing_before_an_estimate_are_counted_by_the_next_index(home, send):
    send("readings", "account,date,index\n1,2022-03-31,1000")
    send("readings", "account,start,end,kwh,estimated\n1,2022-05-01,2022-05-31,100,yes")
    send("readings", "account,date,index\n1,2022-06-30,1900")
    assert used(home, "start_date", "quantity") == [
        (date(2022, 4, 1), 600),
        (date(2022, 6, 1), 300),
    ]


def test_a_backdated_closure_takes_back_the_minimum_of_the_months_after_it(home, send):
    months = "1,2022-05-01,2022-05-31,0\n1,2022-06-01,2022-06-30,0\n1,2022-07-01,2022-07-31,10"
    send("readings", f"account,start,end,quantity\n{months}")
    run_months("2022-05", 3)
    send("accounts", "account,category,closed\n1,jo-household,2022-05-10")
    run("2022-05")
    assert standing(home) == [565, 1_760]


@pytest.mark.parametrize("is_new", [False, True])
def test_one_file_may_hold_an_accounts_moves_in_any_order(send, is_new):
    heading = "account,category,holder,effective,entitlements"
    first = "1,jo-household,9901,2022-04-01,kahraba"
    later = "1,jo-household,9903,2022-05-21,\n1,jo-household,9902,2022-05-11,"
    if not is_new:
        send("accounts", f"{heading}\n{first}")
    for options in ([], ["--again"]):
        send("accounts", f"{heading}\n{later}\n{first if is_new else ''}", *options)
    send("readings", "account,start,end,quantity\n1,2022-05-01,2022-05-31,310")
    run()
    assert standing(Account.objects.get()) == [4_617, 12_100, 13_310]
    assert [str(f) for f in Verification().faults(progress=lambda *_: None)] == []


def test_naming_the_meters_of_an_exchange_already_billed_apart_makes_one_bill(home, send):
    rows = "1,2022-05-01,2022-05-10,30,{}\n1,2022-05-11,2022-05-31,550,{}".format
    send("readings", f"account,start,end,quantity,meter\n{rows('', '')}")
    run()
    assert sum(standing(home)) == 60_468
    for options in ([], ["--again"]):
        send("readings", f"account,start,end,quantity,meter\n{rows('OLD', 'NEW')}", *options)
    run()
    assert (standing(home), Reading.objects.count()) == ([41_580], 4)


def test_an_upgrade_ends_the_subsidy_of_a_holder_who_had_already_left(home):
    newcomer = {"holder": factories.person(), "start_date": date(2022, 5, 25)}
    accounts.change_standing(home, actor=None, **newcomer)
    assert home.holdings.get().end_date is None
    upgrade = import_module("billing.migrations.0016_follow_up_earlier_moves")
    upgrade.owe_follow_ups(apps, SimpleNamespace(connection=connection))
    factories.reading(home, 310)
    run()
    assert standing(home) == [11_079, 8_470]


def test_a_move_entered_by_mistake_is_undone_with_the_subsidy(home):
    for number in ("9902", "9901"):
        moves.move(home, first_date=date(2022, 5, 25), national_number=number, actor=None)
    factories.reading(home, 310)
    run()
    assert (standing(home), standing(home, "name")) == ([14_310], ["Leaver"])


@pytest.mark.parametrize(
    ("indices", "shares"),
    [
        (["04-30,1030"], [300]),
        (["04-15,1010", "05-31,1055"], [100, 150, 300]),
        (["05-31,1055", "04-15,1010"], [100, 150, 300]),
        (["05-31,1060", "04-30,1010"], [100, 500]),
    ],
)
def test_a_lone_index_follows_on_from_where_a_first_estimate_began(home, send, indices, shares):
    send("readings", f"{INDICES},multiplier\n1,2022-04-01,2022-04-30,1000,1050,yes,10")
    for index in indices:
        send("readings", f"account,date,index\n1,2022-{index}")
    assert used(home, "quantity", "is_estimated") == [(share, False) for share in shares]


@pytest.mark.parametrize("by", ["one file", "lone indices", "the form"])
def test_an_exchange_within_an_estimate_leaves_none_of_it_on_the_old_meter(home, send, by):
    send("readings", f"{INDICES},meter\n1,2022-05-01,2022-05-31,1300,1800,yes,OLD")
    run()
    if by == "one file":
        rows = "1,2022-05-01,2022-05-10,1300,1330,no,OLD\n1,2022-05-11,2022-05-31,0,550,no,NEW"
        send("readings", f"{INDICES},meter\n{rows}")
    elif by == "lone indices":
        for row in ("10,1330,OLD", "10,0,NEW", "31,550,NEW"):
            send("readings", f"account,date,index,meter\n1,2022-05-{row}")
    else:
        send("readings", f"{INDICES},meter\n1,2022-06-01,2022-06-30,1800,2300,yes,OLD")
        indices = {"old_index": Decimal(1330), "index": Decimal(0)}
        meters.exchange(home, day=date(2022, 5, 10), serial="NEW", actor=None, **indices)
        send("readings", "account,date,index\n1,2022-05-31,550")
    run()
    assert (used(home), standing(home)) == ([30, 550], [41_580])


@pytest.mark.parametrize("index", [100, 110, 130])
def test_a_late_index_of_the_handover_divides_the_reading_around_it(home, send, index):
    send("readings", f"{INDICES},multiplier\n1,2022-04-01,2022-04-30,100,130,no,10")
    with pytest.raises(CommandError):
        send("readings", "account,date,index\n1,2022-04-15,131")
    send("readings", f"account,date,index\n1,2022-04-15,{index}")
    assert used(home) == [(index - 100) * 10, (130 - index) * 10]
