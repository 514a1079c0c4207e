import csv
import io
import json
import random
from datetime import datetime, timedelta
from decimal import Decimal
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from billing import imports
from billing.models import Reading
from tests.billing import factories
from tests.billing.months import run_months
from tests.support.law_files import charge, law_file, load, priced, run, version

FLUVIUS = Path(__file__).parents[4] / "shared/data/fluvius_be_15min_2023-10.csv"
NAME = {"en": "n", "ar": "n"}


def intervals(first, days, minutes=60, use=lambda stamp: 1, header="start,quantity"):
    start = datetime.fromisoformat(first)
    stamps = (start + timedelta(minutes=n) for n in range(0, days * 1440, minutes))
    return "".join([f"{header}\n", *(f"{stamp},{use(stamp)}\n" for stamp in stamps)])


@pytest.fixture
def bills(tmp_path):
    def price(text, *options, status=0):
        (path := tmp_path / "meter.csv").write_text(text)
        code, out, err = run("price_intervals", path, "--format", "json", *options)
        assert code == status, err
        return json.loads(out) if out else err

    return price


def window(band, start, end, **keys):
    return {"band": band, "start": start, "end": end, "article": "a"} | keys


def test_bills_come_by_category_and_then_month_as_price_would_give_them(law, bills):
    found = bills(intervals("2022-05-01", 61), "--category", "jo-commercial", "jo-household")
    assert [(each["category"], each["start"], each["end"]) for each in found] == [
        (code, *days)
        for code in ("jo-commercial", "jo-household")
        for days in (("2022-05-01", "2022-05-31"), ("2022-06-01", "2022-06-30"))
    ]
    alone = priced("jo-household", "2022-06-01", "2022-06-30", quantity=720)
    assert found[3] | alone | {"ref": found[3]["ref"]} == found[3]


def test_a_month_comes_to_what_its_imported_reading_would(law, bills):
    draw = random.Random(1)

    def use(_stamp):
        return f"{draw.randrange(90_000) / 1000},{draw.randrange(70_000) / 1000}"

    text = intervals("2022-05-01", 31, 20, use, header="start,quantity,kvarh")
    text = text.replace("2022-05", "2021-05")
    account = factories.account(category="jo-medium-industry")
    options = imports.Options(account=account.number)
    imports.import_file("intervals", text.encode(), actor=None, options=options)
    reading = Reading.objects.get()
    stored = priced("jo-medium-industry", "2021-05-01", "2021-05-31", **reading.measures)
    (bill,) = bills(text, "--category", "jo-medium-industry")
    assert {line["code"] for line in bill["lines"]} >= {"demand", "power-factor", "energy-night"}
    assert bill["total"] == stored["total"]


def test_a_surplus_is_carried_forward_as_a_run_carries_it(law, bills):
    def use(stamp):
        return f"1,{2.25 if stamp.month == 5 else 0}"

    text = intervals("2022-05-01", 123, use=use, header="start,quantity,exported")
    found = bills(text, "--category", "jo-household")
    account = factories.account()
    options = imports.Options(account=account.number)
    imports.import_file("intervals", text.encode(), actor=None, options=options)
    run_months("2022-05", 4)
    issued = account.bills.order_by("end_date").values_list("total", flat=True)
    assert [Decimal(each["total"]) * 1000 for each in found] == list(issued)
    # May leaves 930 kWh, of which June uses 720.
    july = priced("jo-household", "2022-07-01", "2022-07-31", quantity=744, exported=210)
    assert found[2]["total"] == july["total"] != found[3]["total"]
    assert "A surplus of 210 kWh from earlier bills" in found[2]["warnings"][0]


@pytest.mark.django_db
def test_holidays_banded_demand_and_a_ratchet_are_measured(bills):
    hours = [
        window("peak", "17:30", "20:00", weekdays="12345"),
        window("off_peak", "20:00", "17:30", weekdays="12345"),
        window("off_peak", "00:00", "00:00", weekdays="67", holidays=["feast"]),
    ]
    ratchet = {"share": "0.8", "months": 1}
    charges = [
        charge("peak", measure="peak", price="1"),
        charge("rest", measure="off_peak", price="0"),
        charge("demand", role="demand", measure="demand.peak", price="1", ratchet=ratchet),
    ]
    feast = "holidays: [{key: h, code: feast, name: *name, article: a, start: 2030-01-01}]\n"
    load(law_file(version(*charges, windows=hours), more=feast))
    spikes = {"01-01 18": 99, "01-02 18": 50, "01-02 00": 70}
    text = intervals("2030-01-01", 90, use=lambda stamp: spikes.get(f"{stamp:%m-%d %H}", 2))
    lines = [
        {n["code"]: n["quantity"] for n in b["lines"]} for b in bills(text, "--category=xa-home")
    ]
    assert lines[0]["peak"] == str(22 * 5 + 48)
    assert [each["demand"] for each in lines] == ["50", "40", "2"]
    # What came before the file binds only while the ratchet reaches back to it.
    stated = bills(text, "--category=xa-home", "--set=earlier_demand=100")
    assert [each["lines"][-1]["quantity"] for each in stated] == ["80", "40", "2"]


@pytest.mark.django_db
def test_a_band_that_exists_only_in_a_season_is_billed_whole(bills):
    seasons = [{"code": "hot", "name": NAME, "start": "01-16", "end": "06-30"}]
    hours = [window("peak", "17:00", "18:00", season="hot")]
    surcharge = charge("peak", measure="peak", price="1", season="hot")
    load(law_file(version(charge(price="0.1"), surcharge, seasons=seasons, windows=hours)))
    found = bills(intervals("2030-01-01", 31), "--jurisdiction", "XA")
    assert [each["total"] for each in found] == ["36.000", "54.400"]


def test_gaps_are_warned_of_and_a_month_with_nothing_is_refused(law, bills):
    text = intervals("2022-05-01", 30) + intervals("2022-07-01", 31).partition("\n")[2]
    may, june, july = bills(text, "--category", "jo-commercial", "--minutes", 60, status=1)
    assert "24 intervals of 60 minutes are missing" in may["warnings"][0]
    assert "no interval" in june["error"] and july["total"]


def test_what_a_file_cannot_say_is_set_beside_it(law, bills):
    text = intervals("2022-05-01", 31, use=lambda _stamp: "0.25")
    assert "ev_price" in bills(text, "--category", "jo-ev", status=1)[0]["error"]
    given = ["--set", "param.ev_price=100", "--set", "entitlements=kahraba"]
    found = bills(text, "--category", "jo-ev,jo-household", *given)
    assert [each["total"] for each in found] == ["18.786", "6.986"]


@pytest.mark.parametrize(
    ("text", "options", "status", "words"),
    [
        (intervals("2022-05-01", 1) + "2022-05-02,lots\n", [], 1, "Row 26"),
        (intervals("2022-05-01", 1) + "2022-05-01 03:00:00,7\n", [], 1, "overlaps"),
        ("start,quantity\n", [], 2, ""),
        ("account,start,quantity\n1,2022-05-01,1\n2,2022-05-01,1\n", [], 2, "several accounts"),
        (intervals("2022-05-01", 1, header="start,quantity (m3)"), [], 1, "measured in kWh"),
        (intervals("2022-05-01", 1), ["--set", "quantity=5"], 2, "NAME=VALUE"),
        (intervals("2022-05-01", 1), ["--category", "jo-none"], 2, "no category “jo-none”"),
        (intervals("2022-05-01", 1), ["--jurisdiction", "JO"], 2, "either"),
        (intervals("2022-05-01", 1), ["--expect-total", "25"], 2, "adds up to 24"),
    ],
    ids=lambda given: given if isinstance(given, str) and "\n" not in given else "",
)
def test_a_faulty_file_or_call_prices_nothing(law, bills, text, options, status, words):
    assert words in bills(text, "--category", "jo-commercial", *options, status=status)


@pytest.mark.skipif(not FLUVIUS.exists(), reason="needs the Fluvius sample")
def test_a_meters_own_registers_win_over_the_tariffs_hours(law):
    given = [f"--set={each}" for each in ("capacity=9", "param.NE=1", "param.NC=1")]
    status, out, _err = run(
        "price_intervals", FLUVIUS, "--category=be-day-night", *given, "--format=json"
    )
    quantities = {line["quantity"] for line in json.loads(out)[0]["lines"]}
    assert status == 0 and quantities >= {"99.942", "111.016"}


def test_the_csv_has_a_row_for_each_bill(law, tmp_path):
    (path := tmp_path / "meter.csv").write_text(intervals("2022-05-15", 31))
    _status, out, _err = run("price_intervals", path, "--category=jo-commercial", "--start-day=15")
    (row,) = csv.DictReader(io.StringIO(out))
    assert [row[n] for n in ("start", "end", "total")] == ["2022-05-15", "2022-06-14", "90.024"]


def upload(client, text, **answers):
    url = reverse("billing:compare_tariffs") + "?jurisdiction=JO"
    return client.post(url, {"file": SimpleUploadedFile("meter.csv", text.encode()), **answers})


def test_a_business_sees_which_tariffs_are_open_to_it(law, client):
    answers = {"activity": "bakery", "voltage_kv": "0.4", "load_kw": "90"}
    page = upload(client, intervals("2022-05-01", 31), **answers).context
    assert [offer.category.code for offer, _notes in page["open"]["rows"]] == ["jo-small-industry"]
    closed = {offer.category.code for offer in page["closed"]}
    assert closed >= {"jo-medium-industry", "jo-hotel", "jo-mining"}
    totals = [offer.total for offer, _notes in page["doubtful"]["rows"]]
    assert totals == sorted(totals)


def test_the_page_gives_a_spreadsheet_names_faults_and_shows_no_draft(law, client):
    sheet = upload(client, intervals("2022-05-01", 2), download="")
    assert b"".join(sheet).startswith(b"PK")
    assert "Row 2" in upload(client, "start,quantity\n2022-05-01,lots\n").text
    assert "before commission" not in upload(client, intervals("2024-08-01", 2)).text


def test_a_stranger_cannot_keep_the_server_pricing(law, client, monkeypatch):
    monkeypatch.setattr("billing.comparisons.views._FILES_AN_HOUR", 1)
    assert [upload(client, intervals("2022-05-01", 1)).status_code for _ in range(2)] == [200, 429]
