"""Findings on trades and on Belgium's accounts, where an account belongs, and moving it there."""

from datetime import UTC, date, datetime

import pytest
from django.core.exceptions import PermissionDenied
from django.urls import reverse

from billing.accounts import accounts
from billing.models import Account, Finding, Interruption
from billing.rulings import findings, interruptions
from billing.runs import runs
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.errors import Refused
from tariffs.models import Category
from tests.billing import factories

pytestmark = pytest.mark.usefixtures("law")
DAY = date(2022, 6, 30)
SMALL = {"voltage_kv": "0.4", "load_kw": 20}
NOW = datetime(2030, 1, 1, tzinfo=UTC)


def rows_of(account, day=DAY):
    frames = findings.findings(Account.objects.filter(pk=account.pk), day=day)
    return [row for frame in frames for row in frame.iter_rows(named=True)]


def failures(account, day=DAY):
    codes = dict(Category.objects.values_list("pk", "code"))
    rows = (row for row in rows_of(account, day) if row["verdict"] == "fails")
    return [(row["code"], codes.get(row["belongs_in_id"])) for row in rows]


@pytest.mark.parametrize(
    ("category", "activity", "facts", "year", "belongs_in"),
    [
        ("jo-commercial", "bakery", SMALL, 2014, None),
        ("jo-small-industry", "bakery", SMALL, 2014, "jo-commercial"),
        ("jo-small-industry", "bakery", SMALL, 2022, None),
        ("jo-commercial", "bakery", SMALL, 2022, "jo-small-industry"),
        ("jo-commercial", "bakery", {}, 2022, "jo-small-industry"),
        ("jo-commercial", "مخبز عادي", {"voltage_kv": 11}, 2022, "jo-medium-industry"),
        ("jo-household", "Pharmacy", {}, 2022, "jo-commercial"),
        ("jo-standard", "private-hospital", {}, 2014, None),
        ("jo-standard", "private-hospital", {}, 2022, "jo-private-hospital"),
        ("jo-commercial", "barber", {}, 2022, None),
        ("jo-commercial", "fish-farm", {}, 2014, None),
        ("jo-temporary", "pharmacy", {}, 2022, None),
        ("jo-large-industry", "phosphate", {"voltage_kv": 132}, 2022, "jo-mining"),
        ("jo-large-industry", "cement", {"voltage_kv": 132}, 2014, None),
        ("jo-medium-industry", "potash", {"voltage_kv": 33}, 2022, None),
        ("om-water-residential", "tourism", {}, 2022, "om-water-non-residential"),
    ],
)
def test_a_trade_is_faulted_only_when_the_days_text_places_it_elsewhere(
    category, activity, facts, year, belongs_in
):
    account = factories.account(category, activity=activity, **facts)
    assert failures(account, date(year, 6, 30)) == ([("trade", belongs_in)] if belongs_in else [])


@pytest.mark.parametrize("year", [2014, 2022])
def test_a_mine_at_132_kv_is_not_medium_industry_whatever_its_load(year):
    mine = factories.account(
        "jo-medium-industry", activity="phosphate", voltage_kv=132, load_kw=900
    )
    assert failures(mine, date(year, 6, 30)) == [("voltage-or-load", "jo-mining")]


def test_the_money_at_stake_covers_only_the_readings_since_the_rule_began():
    bakery = factories.account("jo-commercial", activity="bakery", **SMALL)
    for month in ("03", "04", "05"):
        factories.reading(bakery, 1000, f"2022-{month}-01", f"2022-{month}-30")
    assert [row["at_stake"] for row in rows_of(bakery)] == [2 * 1000 * (60 - 120)]


def test_a_move_that_cannot_be_priced_has_no_figure():
    shop = factories.account("om-non-residential")
    factories.reading(shop, 100_001, "2022-06-01", "2022-06-30")
    assert failures(shop) == [("annual-quantity", "om-cost-reflective")]
    assert rows_of(shop)[0]["at_stake"] is None


def test_a_runs_review_shows_use_above_100_mwh_and_offers_the_dated_move(client, staff):
    shop, small = (factories.account("om-non-residential") for _each in range(2))
    factories.reading(shop, 100_001, "2021-06-01", "2021-06-30")
    factories.reading(small, 500, "2021-06-01", "2021-06-30")
    oman = shop.licensee.jurisdiction
    run = runs.bill_month(jurisdiction=oman, month=date(2021, 6, 1), actor=None, issue=False)
    finding = run.findings.get()
    client.force_login(staff(Role.BILLING_OPERATOR, "OM"))
    review, listed = client.get(admin_url(run)).text, reverse("admin:billing_finding_changelist")
    assert "100 MWh" in review
    assert admin_url(finding, "move") in review
    assert shop.number not in client.get(listed).text
    assert shop.number in client.get(listed, {"run": run.pk}).text
    offered = client.get(admin_url(finding, "move")).context["form"].initial
    assert (offered["category"], offered["start_date"]) == (finding.belongs_in_id, date(2021, 7, 1))
    client.post(admin_url(finding, "move"), offered)
    shop.refresh_from_db()
    days = (date(2021, 6, 30), date(2021, 7, 1))
    held = [accounts.standing_on(shop, day=day).category.code for day in days]
    assert held == ["om-non-residential", "om-cost-reflective"]
    assert not Finding.objects.exists()


def test_only_those_who_may_change_the_account_move_it_and_only_to_a_tariff_in_force(staff):
    bakery = factories.account("jo-commercial", activity="bakery")
    findings.check(bakery.licensee.jurisdiction, day=DAY, actor=None)
    finding = Finding.objects.get()
    move = {"category": finding.belongs_in, "start_date": DAY}
    for user in (
        staff(Role.AUDITOR, "JO"),
        staff(Role.BILLING_OPERATOR, "OM"),
        staff(Role.LICENSEE, licensee="edco"),
    ):
        with pytest.raises(PermissionDenied):
            findings.move(finding, actor=user, **move)
    with pytest.raises(Refused, match="no tariff in force"):
        early = move | {"start_date": date(2000, 1, 1)}
        findings.move(finding, actor=staff(Role.BILLING_OPERATOR, "JO"), **early)


@pytest.mark.parametrize(
    ("facts", "codes"),
    [
        ({"capacity": "9.2"}, []),
        ({"capacity": "9.20", "exempt_capacity": 5, "connected_date": date(1999, 8, 31)}, []),
        ({"exempt_capacity": 5, "connected_date": date(1999, 9, 1)}, ["exempt-capacity"]),
        ({"capacity": "9.25"}, ["capacity-decimals"]),
        ({"capacity": 100}, []),
    ],
)
def test_belgian_capacity_has_one_decimal_and_is_exempt_only_on_old_connections(facts, codes):
    assert [row["code"] for row in rows_of(factories.account("be-normal", **facts))] == codes


@pytest.mark.parametrize(
    ("category", "others", "belongs_in"),
    [
        ("be-night-only-day-night", ["be-normal", "be-30kva-day-night"], None),
        ("be-night-only-day-night", ["be-normal"], "be-night-only"),
        ("be-night-only-day-night", [], "be-night-only"),
        ("be-night-only", ["be-day-night"], "be-night-only-day-night"),
        ("be-night-only", ["be-day-night", "be-normal"], None),
    ],
)
def test_the_lower_night_fee_goes_with_a_day_and_night_account(category, others, belongs_in):
    holder = factories.person("BE")
    for other in others:
        factories.account(other, holder=holder)
    factories.account("be-day-night", holder=holder, closed_date=date(2020, 1, 1))
    found = failures(factories.account(category, holder=holder))
    assert [to for _code, to in found] == ([belongs_in] if belongs_in else [])


@pytest.mark.parametrize(
    ("measures", "is_faulted"), [({}, False), ({"day": 0}, False), ({"day": "0.5"}, True)]
)
def test_daytime_use_on_a_night_only_meter_is_a_finding(measures, is_faulted):
    heater = factories.account("be-night-only")
    factories.reading(heater, 100, **measures)
    assert failures(heater) == [("day-use", None)] * is_faulted


def interrupt(account, start, end, actor=None):
    started_at, ended_at = (datetime.fromisoformat(f"{each}+01:00") for each in (start, end))
    times = {"started_at": started_at, "ended_at": ended_at}
    interruptions.record(account.licensee, [account.number], **times, actor=actor, now=NOW)


def test_interruptions_are_held_to_15_hours_of_a_local_day():
    account = factories.account("be-interruptible")
    interrupt(account, "2022-01-10 09:00", "2022-01-11 15:00")
    assert rows_of(account) == []
    interrupt(account, "2022-01-10 00:00", "2022-01-10 00:01")
    assert failures(account) == [("daily-interruption", None)]


def test_interruptions_are_held_to_500_hours_in_twelve_months():
    account = factories.account("be-interruptible")
    for month in ("2021-12", "2022-01"):
        for day in range(1, 26):
            interrupt(account, f"{month}-{day:02} 08:00", f"{month}-{day:02} 18:00")
    assert rows_of(account) == []
    interrupt(account, "2022-02-01 08:00", "2022-02-01 08:01")
    assert failures(account) == [("yearly-interruption", None)]
    assert failures(account, date(2022, 12, 31)) == []


def test_a_distributor_records_interruptions_on_its_own_accounts_once(client, staff):
    account = factories.account("be-interruptible")
    url = reverse("admin:billing_interruption_record")
    said = {"licensee": account.licensee_id, "numbers": account.number}
    said |= {"started_at": "2004-01-15 17:30", "ended_at": "2004-01-15 19:00"}
    client.force_login(staff(Role.LICENSEE, licensee="be-licensee"))
    assert "no account" in client.post(url, said | {"numbers": f"{account.number}\n404"}).text
    assert "must end after" in client.post(url, said | {"ended_at": "2004-01-15 17:00"}).text
    client.post(url, said)
    assert "already recorded" in client.post(url, said | {"started_at": "2004-01-15 18:00"}).text
    row = Interruption.objects.get()
    assert row.started_at == datetime(2004, 1, 15, 16, 30, tzinfo=UTC)
    assert client.post(admin_url(row, "strike_out"), {"reason": "No"}).status_code == 403
    with pytest.raises(PermissionDenied):
        stranger = staff(Role.LICENSEE, licensee="jepco")
        interrupt(account, "2022-01-10 09:00", "2022-01-10 10:00", stranger)
    client.force_login(staff(Role.BILLING_OPERATOR, "BE"))
    client.post(admin_url(row, "strike_out"), {"reason": "Typed twice"})
    assert not Interruption.objects.exists()


@pytest.mark.parametrize(
    ("activity", "is_marked", "found"),
    [
        ("harrana", False, ["late-interest"]),
        ("harrana", True, []),
        ("broadcasting", False, []),
        ("", False, []),
    ],
)
def test_harranas_account_is_a_finding_until_it_is_marked_liable(activity, is_marked, found):
    account = factories.account("jo-broadcasting", activity=activity, bears_late_interest=is_marked)
    assert [row["code"] for row in rows_of(account)] == found
