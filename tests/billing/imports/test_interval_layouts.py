from datetime import date, datetime, timedelta
from decimal import Decimal
from pathlib import Path

import pytest

from billing import imports
from billing.models import KeptIntervals, Reading
from regulator.core.errors import Unusable
from tests.billing import factories

STEEL = Path(__file__).parents[4] / "shared/data/steel_kr_15min_2018-01.csv"
FIRST = datetime.fromisoformat("2023-05-01")
HALF_HOUR = timedelta(minutes=30)


@pytest.fixture(autouse=True)
def account(law):
    return factories.account(number="1")


def moments(days=2, *, first=FIRST, step=HALF_HOUR):
    return [first + step * n for n in range(timedelta(days=days) // step)]


def standing():
    rows = Reading.objects.filter(replaced_at=None).order_by("start_date")
    return list(rows.values_list("start_date", "end_date", "quantity", "is_estimated"))


def may(first, last, quantity, is_estimated=False):
    return date(2023, 5, first), date(2023, 5, last), Decimal(quantity), is_estimated


def send(load, headings, cells, stamps=None, **options):
    rows = (f"1,{cells(at)}" for at in stamps or moments())
    return load("intervals", f"account,{headings}", *rows, **options)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("start,Average power (W)", lambda at: f"{at},400"),
        ("start,kW", lambda at: f"{at},0.4"),
        ("start,value,unit", lambda at: f"{at},0.4,kW"),
        ("start,Puissance (kW)", lambda at: f"{at},0.4"),
        ("start,kWh,kW", lambda at: f"{at},0.2,7"),
        ("Start time,Verbruik (Wh)", lambda at: f"{at},200"),
        ("timestamp,kwh", lambda at: f"{at + HALF_HOUR},0.2"),
        ("timestamp,kwh", lambda at: f"{at + timedelta(minutes=29)},0.2"),
        ("timestamp,kwh", lambda at: f"{at + timedelta(seconds=1799)},0.2"),
        ("timestamp,kwh", lambda at: f"{at - timedelta(minutes=150)}Z,0.2"),
        ("date,time,kwh", lambda at: f"{at.date()},{(at + HALF_HOUR).time()},0.2"),
        ("date,End time,kwh", lambda at: f"{at.date()},{(at + HALF_HOUR).time()},0.2"),
        (
            "date,Start time,End time,kwh",
            lambda at: f"{at.date()},{at.time()},{(at + HALF_HOUR).time()},0.2",
        ),
    ],
)
def test_two_days_are_the_same_however_they_are_written(load, headings, cells):
    assert send(load, headings, cells).errors == []
    assert standing() == [may(1, 2, "19.2")]


@pytest.mark.parametrize(
    "headings",
    [
        [f"{at:%H:%M}" for at in moments(1)],
        [f"{at + HALF_HOUR:%H:%M}" for at in moments(1)],
        [f"{at:%H:%M}-{at + HALF_HOUR:%H:%M}" for at in moments(1)],
        [f"{at + HALF_HOUR:%H%M}" for at in moments(1)],
        [f"HH{number}" for number in range(1, 49)],
        [str(number) for number in range(1, 51)],
    ],
)
def test_a_day_may_have_a_column_for_each_interval(load, headings):
    cells = ",".join(["0.2"] * 47 + ["3"] + [""] * (len(headings) - 48))
    lines = (f"1,2023-05-0{day},{cells}" for day in (1, 2))
    assert load("intervals", ",".join(["account,date", *headings]), *lines).errors == []
    assert standing() == [may(1, 2, "24.8")]
    assert Reading.objects.get().measures["demand"] == "6"


@pytest.mark.parametrize("heading", ["kwh", "Meter reading"])
def test_a_running_index_gives_its_differences_and_a_gap_loses_nothing(load, heading):
    stamps = [*moments(), FIRST + timedelta(days=2)]
    index = {at: 8000 + n * Decimal("0.2") for n, at in enumerate(stamps)}
    send(load, f"start,{heading}", lambda at: f"{at},{index[at]}", stamps)
    assert standing() == [may(1, 2, "19.2")]
    send(load, f"start,{heading}", lambda at: f"{at},{index[at]}", stamps[:5] + stamps[8:])
    assert standing() == [may(1, 2, "19.2", is_estimated=True)]


def test_figures_that_only_may_be_an_index_are_put_to_the_sender(load):
    def rising(at):
        return f"{at},{(at - FIRST) // HALF_HOUR}"

    with pytest.raises(Unusable, match="--values cumulative or --values separate"):
        send(load, "start,kwh", rising)
    send(load, "start,kwh", rising, values="separate")
    assert standing() == [may(1, 2, sum(range(96)))]


def test_months_cut_at_utc_midnight_complete_each_other(load):
    for first, days in ((FIRST - timedelta(days=30), 30), (FIRST, 31)):
        send(load, "start,kwh", lambda at: f"{at}Z,0.2", moments(days, first=first))
    assert standing()[1] == may(1, 31, "297.6")
    assert KeptIntervals.objects.count() == len(standing()) == 3


def test_intervals_sent_again_correct_only_themselves(load):
    send(load, "start,kwh", lambda at: f"{at},0.2")
    quarters = moments(1, step=timedelta(minutes=15))
    send(load, "start,kwh", lambda at: f"{at},0.5", quarters, replace_overlaps=True)
    assert standing() == [may(1, 2, "57.6")]


def test_two_meters_add_up_across_files(load):
    for meter in "AB":
        send(load, "start,kwh,meter", lambda at, meter=meter: f"{at},0.2,{meter}")
    assert standing() == [may(1, 2, "38.4")]


def test_a_few_days_never_replace_a_reading_whose_intervals_were_not_kept(load):
    send(load, "start,kwh", lambda at: f"{at},0.2")
    KeptIntervals.objects.all().delete()
    late = send(load, "start,kwh", lambda at: f"{at},0.3", moments(1), replace_overlaps=True)
    assert "whole period" in late.errors[0]
    assert standing() == [may(1, 2, "19.2")]


@pytest.mark.skipif(not STEEL.exists(), reason="needs ../shared/data")
def test_a_real_factory_export_gives_its_published_figures():
    factories.account("jo-medium-industry", number="2")
    outcome = imports.import_file(
        "intervals", STEEL, actor=None, options=imports.Options(account="2")
    )
    assert (outcome.errors, outcome.totals["sum"]) == ([], "126238.29")
    assert standing() == [(date(2018, 1, 1), date(2018, 1, 31), Decimal("126238.29"), False)]
    measures = Reading.objects.get().measures
    assert (measures["day"], measures["power_factor"]) == ("109444.96", "0.92")
