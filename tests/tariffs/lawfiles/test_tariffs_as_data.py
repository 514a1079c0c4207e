"""New shapes of tariff, and faults known from other billing engines, through law files alone."""

from datetime import UTC, datetime

import pytest

from regulator.core.errors import Unusable
from tariffs.lawfiles import bootstrap
from tests.support.law_files import charge, law_file, load, priced, priced_file, version

pytestmark = pytest.mark.django_db
SCALE = [{"up_to": "100", "price": "0.1"}, {"price": "0.2"}]


def amounts(answer):
    return [line["amount"] for line in answer["lines"]]


def test_a_currency_of_three_decimals_keeps_all_three(law):
    answer = priced("jo-household", "2022-05-01", "2022-05-31", quantity="22.768")
    assert (answer["total"], answer["currency"]) == ("2.755", "JOD")


def test_a_scale_whose_last_block_has_a_limit_is_refused_on_load():
    closed = charge(kind="blocks", tiers=[SCALE[0], {"up_to": "200", "price": "0.2"}])
    with pytest.raises(Unusable, match="last block has an upper limit"):
        load(law_file(version(closed)), publish=False)


def test_two_price_changes_in_one_period_make_three_slices():
    steps = [("01", "1"), ("11", "2"), ("21", "3")]
    load(law_file(*(version(charge(price=p), key=d, start=f"2030-04-{d}") for d, p in steps)))
    answer = priced(start="2030-04-01", end="2030-04-30", quantity=30)
    assert amounts(answer) == ["10.000", "20.000", "30.000"]
    assert [line["end"] for line in answer["lines"]] == ["2030-04-10", "2030-04-20", "2030-04-30"]


def test_a_missing_quantity_is_refused_and_not_billed_as_zero(law):
    month = ("jo-household", "2022-05-01", "2022-05-31")
    assert "needs a value for: Consumption (quantity)" in priced(*month, quantity="")["error"]
    assert priced(*month, quantity=0)["total"] == "1.750"


def test_a_rate_of_five_decimals_is_shown_whole(law):
    cells = {"day": 1000, "night": 0, "demand": 0, "power_factor": 1}
    line = priced("jo-bulk-jepco", "2013-09-01", "2013-09-30", **cells)["lines"][0]
    assert (line["rate"], line["amount"]) == ("0.07326", "73.260")


def test_a_three_band_time_of_use_tariff_needs_only_data():
    prices = {"sun": "59", "shoulder": "69", "peak": "79"}
    charges = [charge(band, measure=band, unit="minor", price=p) for band, p in prices.items()]
    bands = "bands: [{code: sun, name: *name}, {code: shoulder, name: *name}]\n"
    load(law_file(version(*charges), more=bands))
    assert amounts(priced(sun=100, shoulder=200, peak=300)) == ["5.900", "13.800", "23.700"]
    assert "sun" in priced(quantity=600)["error"]


def test_a_whole_volume_scale_needs_only_data():
    load(law_file(version(charge(kind="volume", tiers=SCALE))))
    assert [priced(quantity=used)["total"] for used in (100, 101)] == ["10.000", "20.200"]


def test_blocks_shared_across_time_bands_need_only_data():
    night = [{"up_to": "100", "price": "0.05"}, {"price": "0.08"}]
    charges = [
        charge(band, "blocks", measure=band, limits_on_total=True, tiers=tiers)
        for band, tiers in (("day", SCALE), ("night", night))
    ]
    load(law_file(version(*charges)))
    assert amounts(priced(day=150, night=50)) == ["7.500", "15.000", "1.250", "2.000"]


def test_a_backdated_amendment_changes_an_august_bill_today_but_not_as_known_in_september(tmp_path):
    original = (bootstrap.SHIPPED_LAW / "06-belgium-2004.yaml").read_text()
    load(original, now=datetime(2004, 6, 9, tzinfo=UTC))
    cited = {"article": "be-2004/annex.2"}
    amended = version(
        charge("fixed", "fixed", per="year", price="9.72 NE + 18.51 NE", **cited),
        charge("day", measure="day", unit="minor", price="8.214 NE + 1.698 NC", **cited),
        charge("night", measure="night", unit="minor", price="3.581 NE + 1.396 NC", **cited),
        key="be-day-night-2004-07",
        start="2004-07-01",
        category="be-day-night",
        jurisdiction="BE",
        decree="be-2004",
    )
    load(law_file(amended), now=datetime(2004, 12, 15, tzinfo=UTC))
    (usage := tmp_path / "usage.csv").write_text(
        "category,start,end,day,night,capacity,param.NE,param.NC\n"
        "be-day-night,2004-08-01,2004-08-31,100,100,9,1,1\n"
        "be-day-night,2004-06-01,2004-06-30,100,100,9,1,1\n"
    )

    def totals(*options):
        return [bill["total"] for bill in priced_file(usage, *options)[1]]

    # Energy is 9.91 + 4.98; the fixed term is a twelfth of 28.23, or of 35.72.
    assert totals() == ["17.24", "17.87"]
    assert totals("--as-known", "2004-09-30") == ["17.87", "17.87"]
