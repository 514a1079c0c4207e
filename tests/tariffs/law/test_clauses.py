"""Clauses of the shipped texts that are easily misread, each with the value that the text gives."""

from datetime import date
from decimal import Decimal

import pytest

from billing.accounts import eligibility
from tariffs.models import Article, Programme
from tariffs.register import register
from tests.support.law_files import priced

pytestmark = pytest.mark.usefixtures("law")
HOME = {
    "status": "jordanian",
    "head_of_family": True,
    "family_linked": True,
    "national_aid": False,
    "wives": 1,
    "registered_meters": 0,
    "subsidy_arrears": Decimal(0),
    "meter_category": "jo-household",
    "meter_temporary": False,
    "meter_disconnected": False,
    "meter_in_family_name": True,
    "other_governorate": True,
    "refugee_listed": True,
    "inverter_phases": 0,
    "inverter_amps": 0,
}


def assessed(programme, **facts):
    row = Programme.objects.get(code=programme)
    return eligibility.assess(row, HOME | facts, day=date(2022, 5, 1))


def reasons(programme, **facts):
    return [each.code for each in assessed(programme, **facts).reasons]


@pytest.mark.parametrize(
    ("status", "is_exempt"),
    [
        ("jordanian", True),
        ("jordanian-married-to-foreigner", True),
        ("gaza", False),
        ("temporary-passport", False),
    ],
)
def test_national_aid_exempts_only_jordanians_from_the_fee_and_the_inverter_limit(
    status, is_exempt
):
    facts = {"status": status, "national_aid": True, "inverter_phases": 3, "inverter_amps": 25}
    assert reasons("national-aid", **facts) == ([] if is_exempt else ["status"])
    for programme in ("kahraba", "kahraba-extra-meter"):
        assert reasons(programme, **facts) == ([] if is_exempt else ["inverter"])


@pytest.mark.parametrize(
    ("programme", "status"),
    [
        ("kahraba", "jordanian"),
        ("kahraba-extra-meter", "jordanian"),
        ("kahraba-refugee", "syrian-refugee"),
    ],
)
def test_a_known_service_meter_cannot_be_registered_and_an_unknown_one_holds_nothing_up(
    programme, status
):
    assert reasons(programme, status=status, meter_shared_services=True) == ["service-meter"]
    unknown = assessed(programme, status=status)
    assert (unknown.reasons, unknown.missing) == ([], [])


@pytest.mark.parametrize("month", ["2022-05", "2023-01"])
def test_a_service_meter_gets_no_cash_credit_whatever_else_it_holds(month):
    days = ("jo-household", f"{month}-01", f"{month}-31")
    assert priced(*days, quantity=100, entitlements="kahraba service-meter")["total"] == "5.100"


def test_the_fuel_clause_is_read_in_the_text_only_until_2016():
    held = register.current()
    jordan = held.categories["jo-household"].jurisdiction
    days = (date(2016, 12, 31), date(2017, 1, 1), date(2022, 3, 31))
    values = [held.value_on(jordan, "fuel_clause", day) for day in days]
    assert [each.provenance for each in values] == ["text", "assumed", "assumed"]


def test_the_fuel_clause_bears_its_prescribed_name_from_2022():
    charges = register.current().version_on("jo-bank", date(2022, 4, 1)).charges
    assert charges.get(code="fuel-clause").name_ar == "تعرفة بند فرق أسعار الوقود"


@pytest.mark.parametrize(
    ("month", "exported", "is_assumed"),
    [("2013-10", 50, True), ("2013-10", 0, False), ("2022-05", 50, False)],
)
def test_netting_before_2022_is_assumed(month, exported, is_assumed):
    answer = priced("jo-bank", f"{month}-01", f"{month}-31", quantity=300, exported=exported)
    assert any("exports" in each for each in answer["warnings"]) is is_assumed


def test_the_2013_readings_speak_of_nothing_that_came_in_2022():
    notes = register.current().version_on("jo-household", date(2014, 1, 1)).notes.all()
    words = " ".join(note.text_en for note in notes)
    assert "rural fils" in words
    assert not any(later in words for later in ("cash credit", "grid service", "nets them"))


@pytest.mark.parametrize(
    ("category", "programme", "facts", "cited"),
    [
        ("om-residential", "citizen-account", {"registered_meters": 2}, ("om-2020-6", "1")),
        ("om-water-residential", "citizen-account", {"registered_meters": 2}, ("om-2020-7", "2")),
        ("om-water-residential", "citizen-account", {"status": "foreign"}, ("om-2020-7", "2")),
        ("om-water-non-residential", "citizen-account", {}, ("om-2020-7", "2")),
        (None, "citizen-account", {"status": "foreign"}, ("om-2020-6", "1")),
        ("om-residential", "social-protection", {"citizen_account": False}, ("om-2020-6", "5")),
        (
            "om-water-residential",
            "social-protection",
            {"citizen_account": False},
            ("om-2020-7", "9"),
        ),
    ],
)
def test_an_omani_refusal_cites_the_decision_of_its_service(category, programme, facts, cited):
    (reason,) = assessed(programme, **{"status": "omani"} | facts, meter_category=category).reasons
    assert (reason.condition.article.decree.code, reason.condition.article.code) == cited


def test_omans_residential_prices_are_known_only_through_april_2021():
    assert priced("om-residential", "2021-04-01", "2021-04-30", quantity=1)["warnings"] == []
    (warning,) = priced("om-residential", "2021-05-01", "2021-05-31", quantity=1)["warnings"]
    assert "2021-04-30" in warning


def test_every_article_has_a_summary_that_is_more_than_a_title_and_no_copied_text():
    for article in Article.objects.all():
        assert not article.summary_en.startswith("Tariff:"), article
        assert len(article.summary_en.split()) > 2, article
        assert not article.text
