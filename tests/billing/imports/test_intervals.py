from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path
from zoneinfo import ZoneInfo

import pytest
from django.utils import timezone

from billing import imports
from billing.accounts import accounts
from billing.models import Bill, ColumnMapping, Reading
from billing.runs import runs
from regulator.core.errors import Unusable
from tariffs.lawfiles import bootstrap
from tariffs.models import Category, Version
from tariffs.register import register
from tests.billing import factories

FLUVIUS = Path(__file__).parents[4] / "shared/data/fluvius_be_15min_2023-10.csv"
HEADER = "account,timestamp,kwh"
BRUSSELS = ZoneInfo("Europe/Brussels")


def stamps(first, days=1, minutes=30):
    start = datetime.fromisoformat(first)
    return [start + timedelta(minutes=n) for n in range(0, days * 1440, minutes)]


def steady(first, days=1, minutes=30, cells="1"):
    return [f"1,{stamp},{cells}" for stamp in stamps(first, days, minutes)]


def figures(reading=None):
    reading = reading or Reading.objects.get(replaced_at=None)
    return {"quantity": str(reading.quantity), **reading.measures}


def publish_hours(category, *windows):
    """A version from 2024 with these windows: (band, first hour, last hour, other fields)."""
    model = Version.objects.filter(category__code=category).latest("start_date")
    version = Version.objects.create(
        category=model.category, decree=model.decree, start_date=date(2024, 1, 1)
    )
    article = model.charges.first().article
    version.seasons.create(code="summer", first_month=6, first_day=16, last_month=9, last_day=30)
    for band, start, end, more in windows:
        version.windows.create(
            band=band, start_time=time(start), end_time=time(end), article=article, **more
        )
    version.status, version.recorded_at = "published", timezone.now()
    version.save()
    register.touch()


@pytest.fixture
def factory(law):
    return factories.account("jo-medium-industry", number="1")


def test_intervals_become_bands_maximum_demand_and_power_factor(load, factory):
    spikes = {time(12): 90, time(18): 20, time(18, 15): 10, time(18, 30): 25}
    lines = [f"1,{at},{spikes.get(at.time(), 1)},1.75" for at in stamps("2022-05-01", minutes=15)]
    load("intervals", f"{HEADER},kvarh", *lines)
    assert figures() == {
        "quantity": "237", "day": "205", "night": "32", "demand": "60", "kvarh": "168",
        "power_factor": "0.82",
    }  # fmt: skip
    assert not Reading.objects.get().is_estimated


def test_moments_with_an_offset_are_put_in_local_time(load, factory):
    start = datetime(2022, 4, 30, 21, tzinfo=UTC)
    lines = [f"1,{start + timedelta(minutes=30 * n):%FT%TZ},{int(n < 14)}" for n in range(48)]
    load("intervals", HEADER, *lines)
    assert (figures()["night"], figures()["day"]) == ("14", "0")
    assert Reading.objects.get().start_date == Reading.objects.get().end_date == date(2022, 5, 1)


@pytest.mark.parametrize("header", [HEADER, "account,end,kwh", "account,start,end,kwh"])
@pytest.mark.parametrize(("day", "hours"), [(date(2023, 3, 26), 23), (date(2023, 10, 29), 25)])
def test_a_day_on_which_the_clocks_change_is_whole(load, header, day, hours):
    factories.account("be-normal", number="1")
    midnight = datetime.combine(day, time(), BRUSSELS).astimezone(UTC)
    edges = [
        f"{(midnight + timedelta(minutes=15 * n)).astimezone(BRUSSELS):%F %H:%M}"
        for n in range(4 * hours + 1)
    ]
    times = {"timestamp": edges[:-1], "start": edges[:-1], "end": edges[1:]}
    columns = [times[name] for name in header.split(",")[1:-1]]
    outcome = load(
        "intervals", header, *(f"1,{','.join(r)},0.25" for r in zip(*columns, strict=True))
    )
    assert (outcome.errors, outcome.warnings) == ([], [])
    assert figures() == {"quantity": str(hours), "demand": "1"}


def test_a_time_that_the_clocks_skipped_is_rejected(load):
    factories.account("be-normal", number="1")
    assert "clocks went forward" in load("intervals", HEADER, *steady("2023-03-26")).errors[0]


def test_missing_intervals_are_counted_and_never_invented(load, factory):
    lines = [*steady("2022-05-01")[3:-1], "1,2022-05-01 23:30,"]
    refused = load("intervals", HEADER, *lines, refuse_missing=True)
    assert (len(refused.errors), refused.rejected) == (1, 45)
    assert "4 intervals of 30 minutes are missing" in load("intervals", HEADER, *lines).warnings[0]
    assert Reading.objects.values_list("quantity", "is_estimated", "flags").get() == (
        44,
        True,
        "intervals",
    )


def test_a_repeated_interval_counts_once_and_a_contradicting_one_is_rejected(load, factory):
    lines = steady("2022-05-01")
    assert load("intervals", HEADER, *lines, lines[5][:-1] + "7").rejected == 1
    load("intervals", HEADER, *lines, lines[5])
    assert figures()["quantity"] == "48"


@pytest.mark.parametrize(
    ("start_day", "ends"), [(None, ["05-31", "06-01"]), (28, ["05-27", "06-01"])]
)
def test_there_is_a_reading_for_each_billing_period(load, factory, start_day, ends):
    load("intervals", HEADER, *steady("2022-05-26", days=7), start_day=start_day)
    assert [f"{each.end_date:%m-%d}" for each in Reading.objects.order_by("end_date")] == ends


def test_an_hour_across_the_edge_of_a_band_is_shared_by_its_minutes(load):
    factories.account("dz-43", number="1")
    outcome = load("intervals", HEADER, *steady("2016-05-01", minutes=60))
    assert figures() == {"quantity": "24", "day": "16.5", "night": "7.5", "demand": "1"}
    assert "over half an hour" in outcome.warnings[0]


def test_daily_totals_are_not_taken_for_intervals(load, factory):
    assert "--minutes" in load("intervals", HEADER, *steady("2022-05-01", 3, 1440)).errors[0]


def test_a_licensee_has_its_own_hours_by_weekday_and_season(load, factory):
    own = {"licensee": factory.licensee}
    publish_hours(
        "jo-medium-industry",
        ("day", 0, 0, {}),
        ("night", 0, 0, {**own, "weekdays": "7"}),
        ("night", 22, 7, {**own, "weekdays": "123456"}),
        ("day", 7, 22, {**own, "weekdays": "123456", "season": "summer"}),
        ("peak", 7, 22, {**own, "weekdays": "123456", "season": "never"}),
    )
    load("intervals", HEADER, *steady("2024-07-06", days=2))
    assert figures() == {"quantity": "96", "day": "30", "night": "66", "demand": "2"}


def test_a_month_in_which_the_bands_change_is_cut_there_and_bills_each_part_rightly(load):
    account = factories.account("dz-42", number="1", capacity=10)
    later = Category.objects.get(code="dz-43")
    accounts.change_standing(account, start_date=date(2016, 6, 16), actor=None, category=later)
    lines = steady("2016-06-01", days=30, cells="1,0.5")
    lines[0] = "1,2016-06-01 00:00:00,3,1.5"
    load("intervals", f"{HEADER},kvarh", *lines)
    first, second = map(figures, Reading.objects.order_by("end_date"))
    assert (first["peak"], first["off_peak"], second["day"], second["night"]) == (
        "120",
        "602",
        "495",
        "225",
    )
    assert first["demand"] == second["demand"] == "6"
    runs.bill_month(jurisdiction=later.jurisdiction, month=date(2016, 6, 1), actor=None, issue=True)
    halves = 2 * (25783 + 19350) + 54174 + 46368  # fixed, capacity and each tariff's demand
    energy = 104642 + 108745 + 212009 + 23040
    assert sum(Bill.objects.values_list("total", flat=True)) == halves + energy


def test_a_banded_tariff_with_no_hours_needs_the_registers_of_the_file(load):
    factories.account("be-day-night", number="1")
    assert "no hours are entered" in load("intervals", HEADER, *steady("2004-05-01")).errors[0]
    lines = [f"1,{at},{'Day' if at.hour > 8 else 'Night'},1" for at in stamps("2004-05-01")]
    load("intervals", "account,start,register,kwh", *lines)
    assert figures() == {"quantity": "48", "day": "30", "night": "18", "demand": "2"}


def test_a_mapping_reads_a_distributors_own_layout(load, factory):
    mapping = ColumnMapping.objects.create(
        jurisdiction=factory.licensee.jurisdiction, code="own", name="Own", end_column="Stamp",
        quantity_column="P", register_column="Channel", unit="kw", time_zone="UTC",
    )  # fmt: skip
    for label, measure in (("A+", "quantity"), ("A-", "exported"), ("V", "")):
        mapping.registers.create(label=label, measure=measure)
    lines = [
        f"{at},{channel},{power}"
        for at in stamps("2022-04-30 21:15", minutes=15)
        for channel, power in (("A+", 4), ("a-", 1), ("V", 230))
    ]
    keywords = {"mapping": "own", "account": "1"}
    assert (
        "No measure is known"
        in load("intervals", "Stamp,Channel,P", *lines, "2022-05-01,Q,1", **keywords).errors[0]
    )
    load("intervals", "Stamp,Channel,P", *lines, **keywords)
    assert figures() == {
        "quantity": "96",
        "day": "64",
        "night": "32",
        "demand": "4",
        "exported": "24",
    }


def test_a_file_in_an_unknown_layout_is_unusable(load):
    with pytest.raises(Unusable, match="--mapping"):
        load("intervals", "Meter,Stamp,kwh", "1,2022-05-01,1")


def test_a_shipped_mapping_that_staff_deleted_does_not_come_back(law):
    ColumnMapping.objects.get(code="fluvius").delete()
    bootstrap.prepare()
    assert not ColumnMapping.objects.exists()


@pytest.mark.skipif(not FLUVIUS.exists(), reason="needs ../shared/data")
def test_a_real_export_with_a_25_hour_day_gives_its_published_totals(law):
    factories.account("be-day-night", number="123456879123456789")
    outcome = imports.import_file("intervals", FLUVIUS, actor=None)
    assert (outcome.rows, outcome.errors, outcome.warnings) == (1928, [], [])
    reading = Reading.objects.get()
    assert reading.registers == {
        "Offtake Day": "99.942", "Offtake Night": "111.016",
        "Injection Day": "19.165", "Injection Night": "10.846",
    }  # fmt: skip
    assert figures().items() >= {"day": "99.942", "night": "111.016", "exported": "30.011"}.items()
    assert (reading.quantity, reading.start_date.day, reading.end_date.day) == (
        Decimal("210.958"),
        22,
        31,
    )


def test_an_unknown_meter_is_named_once_and_not_for_each_interval(load):
    rows = [f"nobody,2022-05-01 00:{minute},1" for minute in ("00", "15", "30")]
    outcome = load("intervals", "account,start,quantity", *rows)
    assert (outcome.rejected, len(outcome.errors)) == (3, 1)
