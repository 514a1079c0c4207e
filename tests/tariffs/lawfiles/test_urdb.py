import json
import zipfile

import pytest

from tariffs.models import Version
from tests.support.law_files import load, priced, run

pytestmark = pytest.mark.django_db
ALL_DAY = [[0] * 24] * 12
SUMMER_PEAK = [[int(5 <= m <= 8 and 14 <= h < 19) for h in range(24)] for m in range(12)]


def tariff(label="a1", **fields):
    return {
        "label": label,
        "utility": "Made-up Power",
        "name": "Homes: #1",
        "startdate": 1514786400,
        "energyratestructure": [[{"rate": 0.1}]],
        "energyweekdayschedule": ALL_DAY,
        "energyweekendschedule": ALL_DAY,
    } | fields


def energy(*blocks):
    return {"energyratestructure": [list(blocks)]}


@pytest.fixture
def convert(tmp_path):
    def converted(*items, options=()):
        (source := tmp_path / "in.json").write_text(json.dumps({"items": items}))
        status, out, err = run("convert_urdb", source, *options)
        if out:
            load(out)
        return status, err

    return converted


def july(**measures):
    return priced("urdb-a1", "2018-07-01", "2018-07-31", **measures)["total"]


@pytest.mark.parametrize(
    ("fields", "measures", "total"),
    [
        ({"fixedmonthlycharge": 7.5}, {}, "107.50"),
        ({"fixedchargefirstmeter": 0.5, "fixedchargeunits": "$/day"}, {}, "115.50"),
        ({"minmonthlycharge": 120, "fixedmonthlycharge": 5}, {}, "120.00"),
        (energy({"rate": 0.1, "adj": 0.02, "max": 600}, {"rate": 0.2}), {}, "152.00"),
        (energy({"rate": 0.1, "max": 10, "unit": "kWh daily"}, {"rate": 0.2}), {}, "169.00"),
        (energy({"rate": 0.1, "max": 200, "unit": "kWh/kW"}, {"rate": 0}), {"demand": 3}, "60.00"),
        (energy({"rate": 0.1, "sell": 0.04}), {"exported": 100}, "96.00"),
        ({"usenetmetering": True}, {"exported": 100}, "90.00"),
        ({"fueladjustmentsmonthly": [0] * 6 + [0.01] * 6}, {}, "110.00"),
        (
            {
                "flatdemandstructure": [[{"rate": 1}], [{"rate": 5}]],
                "flatdemandmonths": [0] * 6 + [1] * 6,
                "demandratchetpercentage": [0.5] * 12,
            },
            {"demand": 3, "earlier_demand": 10},
            "125.00",
        ),
        (
            {
                "energyratestructure": [
                    [{"rate": 0.1, "max": 500}, {"rate": 0.2}],
                    [{"rate": 0.3, "max": 500}, {"rate": 0.5}],
                ],
                "energyweekdayschedule": SUMMER_PEAK,
                "demandratestructure": [[{"rate": 0}], [{"rate": 2}]],
                "demandweekdayschedule": SUMMER_PEAK,
                "demandweekendschedule": ALL_DAY,
            },
            {"p1": 800, "p2": 200, "demand.d2": 4},
            "208.00",
        ),
    ],
)
def test_each_shape_of_the_database_prices_as_it_should(convert, fields, measures, total):
    assert convert(tariff(**fields))[0] == 0
    assert july(quantity=1000, **measures) == total


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"energyratestructure": []}, "no price for energy"),
        (energy({"sell": 0.05}), "A block has no price"),
        (energy({"rate": 0.1}, {"rate": 0.2}), "needs an upper limit"),
        (energy({"rate": 0.1, "max": 5}), "last block has an upper limit"),
        (energy({"rate": 0.1, "max": 5, "unit": "kWh/hp"}, {"rate": 0.1}), "no unit “kWh/hp”"),
        (energy({"rate": float("nan")}), "energyratestructure › 0 › 0 › rate"),
        ({"energyweekdayschedule": SUMMER_PEAK}, "period 2: The schedule names it"),
        ({"energyweekendschedule": ALL_DAY[1:]}, "energyweekendschedule is missing or malformed"),
        ({"annualmincharge": 90}, "cannot be priced here: annualmincharge"),
        ({"mincharge": 90, "minchargeunits": "$/year"}, "cannot be priced here: mincharge"),
        ({"startdate": None}, "Give one with --start"),
        ({"enddate": 1400000000}, "last day is before the first"),
    ],
)
def test_a_tariff_that_cannot_be_priced_as_it_stands_is_left_out(convert, fields, cause):
    status, err = convert(tariff(), tariff("b2", **fields))
    assert status == 1 and "b2 is left out" in err and cause in err
    assert [each.category.code for each in Version.objects.all()] == ["urdb-a1"]


def test_a_reading_is_counted_and_stays_on_its_version(convert):
    options = ["--start", "1/1/2018", "--time-zone", "America/Denver"]
    status, err = convert(tariff(fixedattrs=[{"Meter": "$2"}], enddate=5), options=options)
    version = Version.objects.get()
    assert status == 0 and "in tariffs: 1." in err and "free text" in version.notes.get().text
    assert (version.end_date, version.category.jurisdiction.time_zone) == (None, "America/Denver")
    assert version.category.name == "Made-up Power: Homes: #1"


def test_a_zip_with_one_unreadable_file_gives_the_rest(tmp_path):
    with zipfile.ZipFile(source := tmp_path / "in.zip", "w") as archive:
        archive.writestr("a.json", json.dumps({"items": [tariff()]}))
        archive.writestr("b.json", "{")
    status, out, err = run("convert_urdb", source)
    assert status == 1 and "b.json is left out" in err and "urdb-a1" in out


@pytest.mark.parametrize("content", [b"", b"{", b"{}", b'{"items": []}', b"PK\x03\x04", b"\xff\0"])
def test_a_file_that_is_not_the_databases_is_unusable(tmp_path, content):
    (source := tmp_path / "in.json").write_bytes(content)
    assert run("convert_urdb", source, "-o", tmp_path / "out.yaml")[0] == 2
    assert not (tmp_path / "out.yaml").exists()
