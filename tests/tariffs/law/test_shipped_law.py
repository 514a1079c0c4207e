from datetime import date

import pytest
from django.apps import apps

from regulator.core.models import Jurisdiction
from tariffs.drafting import checks
from tariffs.models import Charge, Condition, Note, Parameter, ParameterValue, Status, Version
from tariffs.register import register
from tests.support.law_files import priced

pytestmark = pytest.mark.usefixtures("law")


def test_every_published_version_passes_its_worked_examples_and_checks():
    published = Version.objects.filter(status=Status.PUBLISHED)
    assert published.filter(examples__isnull=False).distinct().count() > 70
    checks.refuse_blockers(published)


def test_everything_worded_in_english_is_worded_in_arabic_and_french():
    for model in (Jurisdiction, *apps.get_app_config("tariffs").get_models()):
        for name in (f.name[:-3] for f in model._meta.fields if f.name.endswith("_en")):
            for language in ("ar", "fr"):
                rows = model.objects.exclude(**{f"{name}_en": ""})
                assert not rows.filter(**{f"{name}_{language}": ""}), (model, name)


def test_every_reading_is_attached_to_a_rule():
    citing = (Charge, Condition, Parameter, ParameterValue)
    cited = {pk for m in citing for pk in m.objects.values_list("note")}
    cited |= set(Version.objects.values_list("notes"))
    assert [note.code for note in Note.objects.all() if (note.pk,) not in cited] == []


def test_every_secondary_figure_names_its_source():
    for model in apps.get_app_config("tariffs").get_models():
        if hasattr(model, "provenance"):
            assert not model.objects.filter(provenance="secondary", source="")


def test_every_jurisdiction_has_a_default_licensee():
    owners = Jurisdiction.objects.filter(licensees__is_default=True)
    assert [each.code for each in owners] == ["JO", "OM", "BE", "DZ"]


@pytest.mark.parametrize("year", [1999, 2015])
def test_an_algerian_bill_under_the_illegible_decree_names_the_missing_prices(year):
    answer = priced("dz-54m", f"{year}-01-01", f"{year}-01-31", quantity=100, capacity=6)
    assert "missing prices: Capacity made available, Energy" in answer["error"]


@pytest.mark.parametrize("category", ["jo-ev", "om-cost-reflective", "om-water-bulk", "be-normal"])
def test_a_figure_that_no_text_gives_is_not_shipped(category):
    answer = priced(category, "2022-05-01", "2022-05-31", quantity=1, capacity=1)
    assert "parameter" in answer["error"]


def test_bulk_supply_outlives_the_2022_text_but_harranas_tariff_does_not():
    held, day = register.current(), date(2022, 4, 1)
    assert held.version_on("jo-bulk-jepco", day).decree.code == "jo-2013"
    assert held.version_on("jo-bulk-harrana", day) is None


def test_citizens_water_is_known_for_a_shorter_time_than_other_water():
    month = ("om-water-residential", "2023-03-01", "2023-03-31")
    assert priced(*month, quantity=10)["warnings"] == []
    citizen = priced(*month, quantity=10, entitlements="citizen-account")
    assert citizen["total"] == "5.500"
    assert "only through 2021-12-31" in citizen["warnings"][0]


def test_a_conservation_discount_comes_off_demand_and_energy():
    cells = {"day": 1000, "night": 1000, "demand": 10, "power_factor": 1}
    month = ("jo-medium-industry", "2013-09-01", "2013-09-30")
    answer = priced(*month, entitlements="conservation-discount=10", **cells)
    assert {n["code"]: n["amount"] for n in answer["lines"]}["conservation-discount"] == "-17.090"
