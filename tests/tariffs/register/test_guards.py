from datetime import date

import pytest
from django.db import IntegrityError, connection
from django.utils import timezone

from regulator.core.models import Jurisdiction
from tariffs.models import (
    Amendment,
    Article,
    Band,
    Category,
    Charge,
    Clause,
    Decree,
    Entitlement,
    Note,
    Parameter,
    ParameterValue,
    Programme,
    Tier,
    Version,
    Window,
)
from tariffs.register import guards

pytestmark = pytest.mark.usefixtures("law")
HOUSEHOLD = {"version__key": "jo-household-2022"}
NAMES = {"name_en": "Made up", "name_ar": "مختلق"}


@pytest.mark.parametrize(
    ("model", "where", "change"),
    [
        (Version, {"key": "jo-household-2022"}, {"end_date": None}),
        (Charge, HOUSEHOLD, {"unit": "major"}),
        (Tier, {"charge__version__key": "jo-household-2022"}, {"price": "1"}),
        (Window, {"version__key": "jo-medium-industry-2022"}, {"band": "peak"}),
        (ParameterValue, {"parameter__code": "fuel_clause"}, {"value": 1}),
        (Clause, {"fact": "head_of_family"}, {"value": "9"}),
        (Decree, {"versions__key": "jo-household-2022"}, {"effective_date": date(2000, 1, 1)}),
        (Decree, {"versions__key": "jo-household-2022"}, {"name_en": "Another"}),
        (Amendment, {"decree__jurisdiction__code": "JO"}, {"name_en": "Another"}),
        (Article, {"code": "I.3"}, {"name_ar": "أخرى"}),
        (Note, {"code": "jo-power-factor"}, {"text_en": "Another reading."}),
        (Category, {"code": "jo-household"}, {"code": "other"}),
        (Category, {"code": "om-residential"}, {"jurisdiction": 1}),
        (Band, {"code": "off_peak", "jurisdiction__code": "DZ"}, {"parts": "night"}),
        (Parameter, {"code": "NE"}, {"mean_months": 6}),
        (Parameter, {"code": "NC"}, {"code": "NX"}),
        (Parameter, {"code": "water_social_ceiling"}, {"code": "other"}),
        (Entitlement, {"code": "kahraba"}, {"is_subsidy": False}),
        (Entitlement, {"code": "kahraba"}, {"freezes_when_vacant": False}),
        (Programme, {"code": "kahraba"}, {"code": "other"}),
        (Jurisdiction, {"code": "JO"}, {"decimals": 2}),
        (Jurisdiction, {"code": "BE"}, {"currency": "XXX"}),
    ],
)
def test_the_database_refuses_to_change_what_published_law_rests_on(model, where, change):
    rows = model.objects.filter(**where)
    assert rows.exists()
    with pytest.raises(IntegrityError, match="final"):
        rows.update(**change)


@pytest.mark.parametrize(
    ("table", "code"), [("parameter", "NE"), ("entitlement", "utility-staff"), ("band", "off_peak")]
)
def test_what_law_names_only_by_its_code_cannot_be_deleted(table, code):
    with pytest.raises(IntegrityError, match="final"), connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM tariffs_{table} WHERE code = %s", [code])


def test_a_priced_band_cannot_become_a_sum_through_a_new_row():
    version = Version.objects.get(key="dz-54m-1998-09")
    version.charges.update(measure="off_peak")
    oman = Jurisdiction.objects.get(code="OM")
    category = Category.objects.create(jurisdiction=oman, code="made-up", **NAMES)
    Version.objects.filter(pk=version.pk).update(
        category=category, status="published", recorded_at=timezone.now()
    )
    Band.objects.create(jurisdiction=oman, code="day", parts="peak full", **NAMES)
    with pytest.raises(IntegrityError, match="final"):
        Band.objects.create(jurisdiction=oman, code="off_peak", parts="full night", **NAMES)


def test_a_missing_gazette_can_be_attached_once():
    decree = Decree.objects.filter(versions__key="jo-household-2022")
    assert "gazette" not in guards.settled_fields(decree.get())
    decree.update(gazette="gazettes/one.pdf")
    assert "gazette" in guards.settled_fields(decree.get())
    with pytest.raises(IntegrityError, match="final"):
        decree.update(gazette="gazettes/another.pdf")


def test_a_name_that_prices_nothing_can_be_mended():
    assert Category.objects.filter(code="jo-household").update(name_en="Homes") == 1


def test_rows_that_no_published_law_uses_stay_free():
    belgium = Jurisdiction.objects.get(code="BE")
    article = Article.objects.create(decree=belgium.decrees.first(), code="made-up", **NAMES)
    # Its code is the start of one that is used.
    parameter = Parameter.objects.create(jurisdiction=belgium, code="N", article=article, **NAMES)
    assert guards.settled_fields(parameter) == guards.settled_fields(article) == []
    parameter.delete()
    assert Article.objects.filter(pk=article.pk).update(name_en="Changed") == 1
