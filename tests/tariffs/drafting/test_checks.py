import io
import json
from datetime import date, time
from decimal import Decimal

import pytest
from django.core.management import CommandError, call_command
from django.utils import timezone

from regulator.core.access.access import Role
from tariffs.drafting import publishing
from tariffs.models import Band, Charge, Version
from tests.support.drafts import draft_of, findings, reprice, series


@pytest.fixture
def officer(law, staff):
    return staff(Role.TARIFF_OFFICER, "JO", "OM", "BE", "DZ")


@pytest.fixture
def household(officer):
    return draft_of("jo-household-2022-10", officer)


@pytest.fixture
def industry(officer):
    return draft_of("jo-medium-industry-2022", officer)


def check_law(*arguments):
    out = io.StringIO()
    call_command("check_law", *arguments, stdout=out, stderr=io.StringIO())
    return out.getvalue()


def move(window, **changes):
    for name, value in changes.items():
        setattr(window, name, value)
    window.save()


def test_check_law_finds_where_the_subsidised_bill_falls_and_jumps(law):
    found = json.loads(check_law("--format", "json", "--jurisdiction", "JO"))
    cliffs = [
        (each["code"], each["at"], each["entitlements"], each["total_before"], each["total_after"])
        for each in found
        if each.get("key") == "jo-household-2022"
    ]
    assert cliffs == [
        ("fall", "50", ["kahraba"], "2.550", "1.801"),
        ("jump", "200", ["kahraba"], "7.700", "8.251"),
        ("jump", "600", ["kahraba"], "43.600", "45.801"),
    ]
    assert not any(each["blocks_publication"] for each in found)
    assert "ev_price" in {each.get("parameter") for each in found}


def test_check_law_lists_empty_prices_of_drafts_without_failing(law):
    text = check_law("--jurisdiction", "dz")
    assert "DZ dz-54m 1998-09-01 draft\n  Blocks publication [empty-price]" in text


def test_check_law_fails_when_published_law_is_at_fault(industry):
    industry.windows.filter(band="night").delete()
    publishing.enact(industry, actor=None, now=timezone.now())
    with pytest.raises(CommandError) as raised:
        check_law("--jurisdiction", "JO")
    assert raised.value.returncode == 1


def test_cliffs_follow_the_limits_in_the_data(household):
    credit = household.charges.get(kind=Charge.Kind.BANDED)
    move(credit.tiers.get(limit="200"), limit="237.5")
    assert [each.details["at"] for each in findings(household, "jump")] == ["237.5", "600"]


def test_a_whole_volume_scale_jumps_at_each_limit_and_marginal_blocks_do_not(officer):
    draft = draft_of("dz-54nm-2016", officer)
    assert findings(draft, "jump") == []
    move(draft.charges.get(kind=Charge.Kind.BLOCKS), kind=Charge.Kind.VOLUME)
    assert [each.details["at"] for each in findings(draft, "jump")] == ["83.333", "333.333"]


def test_a_negative_price_makes_the_bill_fall_all_along_its_block(officer):
    draft = draft_of("dz-54nm-2016", officer)
    reprice(draft, "energy", "400", "-100")
    (fall,) = findings(draft, "fall")
    assert "steadily above 83.333 kWh" in fall.message


def test_a_cheaper_option_that_opens_at_a_capacity_is_a_fall(law):
    (fall,) = findings(Version.objects.get(key="be-normal-2004"), "fall")
    assert (fall.details["measure"], fall.details["at"]) == ("capacity", "30")


@pytest.mark.parametrize(("price", "count"), [("680", 1), ("679", 0), ("6.8", 1), ("6.9", 0)])
def test_a_price_ten_times_its_predecessor_or_a_tenth_is_flagged(industry, price, count):
    reprice(industry, "energy-day", price)
    assert [each.blocks for each in findings(industry, "tenfold")] == [False] * count


def test_the_same_price_in_another_unit_is_no_slip_but_the_wrong_unit_is(industry):
    move(reprice(industry, "energy-day", "0.068"), unit="major")
    assert findings(industry, "tenfold") == []
    move(reprice(industry, "energy-day", "79"), measure="peak")
    assert len(findings(industry, "tenfold")) == 1


def test_a_parameter_value_ten_times_the_last_is_flagged(officer):
    (first,) = series("NE", officer, m2004_01="1.2")
    publishing.enact(first, actor=None, now=timezone.now())
    assert findings(series("NE", officer, m2004_02="12.1")[0], "tenfold")


@pytest.mark.parametrize(
    ("change", "code", "words"),
    [
        ({"end_time": time(22)}, "hours-gap", "22:00–23:00"),
        ({"start_time": time(6, 30)}, "hours-overlap", "06:30–07:00"),
        ({"weekdays": "123456"}, "hours-gap", "07:00–23:00 (Sunday)"),
        ({"band": "peak"}, "band-without-hours", "Daytime"),
        ({"band": "peak"}, "band-without-price", "Peak"),
    ],
)
def test_bands_must_cover_the_day_once(industry, change, code, words):
    assert not any(each.blocks for each in findings(industry))
    move(industry.windows.get(band="day"), **change)
    (found,) = findings(industry, code)
    assert found.blocks
    assert words in found.message


def test_a_band_may_share_hours_with_its_parts(officer):
    draft = draft_of("dz-42-2016", officer)
    assert Band.objects.get(jurisdiction__code="DZ", code="off_peak").parts
    assert not any(each.blocks for each in findings(draft))


def test_seasons_that_leave_days_unpriced_block(officer):
    seasonal = Version.objects.filter(seasons__isnull=False).first()
    draft = draft_of(seasonal.key, officer)
    season = draft.seasons.first()
    move(season, first_day=season.first_day + 1)
    assert [each.blocks for each in findings(draft, "season-gap")] == [True]


def test_a_draft_that_would_hide_a_later_version_is_warned_of(officer):
    draft = draft_of("jo-household-2013", officer, start="2020-01-01")
    hidden = [each.details["other"] for each in findings(draft, "hides-later")]
    assert hidden == ["jo-household-2022", "jo-household-2022-10"]
    move(draft, end_date=date(2022, 3, 31))
    assert findings(draft, "hides-later") == []


def test_ordinary_succession_is_no_overlap_but_the_same_first_day_is(household, officer):
    assert findings(household, "overlap") == []
    assert findings(draft_of("jo-household-2022-10", officer, start="2022-10-01"), "overlap")


def test_a_gap_names_its_days(law):
    (gap,) = findings(Version.objects.get(key="dz-54m-1998-09"), "gap")
    assert gap.details == {"first_day": date(1999, 3, 1), "last_day": date(2015, 12, 31)}


def test_a_worked_example_must_come_out_right(household):
    example = household.examples.create(
        start_date=date(2024, 7, 1),
        end_date=date(2024, 7, 31),
        usage="quantity=300",
        entitlements="kahraba",
        expected=Decimal("13.3"),
    )
    assert findings(household, "example-fails") == []
    move(example, expected=Decimal("13.301"))
    (failed,) = findings(household, "example-fails")
    assert failed.blocks
    assert "13.301 comes to 13.3" in failed.message
    move(example, usage="quantty=300")
    assert "quantty" in findings(household, "example-fails")[0].message


def test_a_new_consumption_line_left_out_of_the_penalty_is_warned_of(industry):
    night = industry.charges.get(code="energy-night")
    night.pk = None
    move(night, code="energy-extra")
    night.tiers.create(position=1, price="1")
    assert any("Power-factor" in each.message for each in findings(industry, "partial-base"))
