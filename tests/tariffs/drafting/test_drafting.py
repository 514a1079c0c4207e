import io
from datetime import date
from decimal import Decimal
from fractions import Fraction

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import translation
from hypothesis import given
from hypothesis import strategies as st

from regulator.core.access.access import Role
from regulator.core.errors import Refused
from tariffs.drafting import agenda, drafting, figures, sheets
from tariffs.models import Article, Category, Charge, Deadline, Decree, Tier, Version
from tariffs.register import register
from tests.support.drafts import draft_of, prices_of, publish, series


@pytest.fixture
def officer(law, staff):
    return staff(Role.TARIFF_OFFICER, "JO", "BE")


@pytest.fixture
def article(officer):
    names = {"name_en": "Made up", "name_ar": "مختلق"}
    jordan = Category.objects.get(code="jo-household").jurisdiction
    decree = Decree.objects.create(
        jurisdiction=jordan, code="made-up", effective_date=date(2024, 7, 1), **names
    )
    return Article.objects.create(decree=decree, code="1", **names)


def figures_of(version):
    tiers = Tier.objects.filter(charge__version=version).order_by("charge__position", "position")
    return list(tiers.values_list("charge__code", "limit", "price"))


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("٥٩", "59"),
        ("٠٫٠٧٣٢٦", "0.07326"),
        ("12,5", "12.5"),
        ("2.50", "2.50"),
        ("٨٫٢١٤ ne + 1,5×NC", "8.214 NE + 1.5 NC"),
    ],
)
def test_a_figure_is_read_as_people_type_it(typed, stored):
    assert figures.read(typed, parameters=["NE", "NC"]) == stored


@pytest.mark.parametrize("typed", ["1,250", "3 NX", "NE NC", "1" * 30, "خمسون", "1e400"])
def test_a_doubtful_figure_is_refused(typed):
    with pytest.raises(Refused):
        figures.read(typed, parameters=["NE", "NC"])


@given(st.decimals(0, 10**14, places=9), st.decimals(-100, 1000, places=6))
def test_a_raise_is_exact(price, percent):
    raised = figures.raised(f"{price:f}", percent=percent)
    assert Fraction(raised) == Fraction(price) * (100 + Fraction(percent)) / 100


def test_a_raise_scales_each_term_and_rounds_only_when_asked():
    ten = Decimal(10)
    assert figures.raised("8.214 NE + 1.698 NC", percent=ten) == "9.0354 NE + 1.8678 NC"
    assert figures.raised("15", percent=ten, decimals=0) == "17"
    assert figures.raised("fuel_clause", percent=ten) == "fuel_clause"


def test_a_new_version_copies_the_one_in_force_on_its_first_day(officer, article):
    categories = [Category.objects.get(code="jo-household")]
    for day, key, last in [
        (date(2015, 1, 1), "jo-household-2013", date(2022, 3, 31)),
        (date(2024, 7, 1), "jo-household-2022-10", None),
    ]:
        (draft,) = drafting.start_versions(
            categories, actor=officer, decree=article.decree, start_date=day
        )
        assert figures_of(draft) == figures_of(Version.objects.get(key=key))
        assert (draft.is_draft, draft.known_through_date) == (True, None)
        assert draft.end_date == last


def test_an_officer_drafts_only_in_their_jurisdictions(officer):
    with pytest.raises(PermissionDenied):
        draft_of("dz-31-2016", officer)


def test_raising_prices_cites_the_new_decree_on_just_what_changed(officer, article):
    draft = draft_of("jo-medium-industry-2022", officer, decree=article.decree)
    roles = [Charge.Role.ENERGY, Charge.Role.PENALTY]
    changed = drafting.raise_prices(
        [draft], percent=Decimal("7.5"), roles=roles, article=article, actor=officer
    )
    assert (changed, prices_of(draft, "energy-day")) == (2, ["73.1"])
    assert [c.code for c in draft.charges.filter(article=article)] == ["energy-day", "energy-night"]


@pytest.mark.parametrize("key", ["jo-household-2022", "be-day-night-2004"])
@pytest.mark.parametrize("format", ["xlsx", "csv"])
def test_prices_exported_in_one_language_import_unchanged_in_another(officer, key, format):
    draft, stream = draft_of(key, officer), io.BytesIO()
    with translation.override("ar"):
        sheets.write_prices(stream, [draft], format=format)
    changes, _notes = sheets.read_prices(stream.getvalue(), [draft], decimal="point")
    citation = drafting.Citation(draft.decree.articles.first())
    assert len(changes) == len(figures_of(draft))
    assert drafting.set_figures([draft], changes, citation=citation, actor=officer) == 0


def test_each_bad_row_of_a_price_sheet_is_named(officer):
    draft = draft_of("jo-medium-industry-2022", officer)
    sheet = "category,charge,block,price\njo-medium-industry,2,1,70\njo-medium-industry,2,9,1\njo-medium-industry,3,1,abc\njo-medium-industry,2,1,71\n"  # noqa: E501
    with pytest.raises(
        Refused, match=r"Row 3: .*no such price.*\nRow 4, column price.*\nRow 5: An earlier"
    ):
        sheets.read_prices(sheet.encode(), [draft])


def test_a_series_is_read_with_months_in_any_spelling():
    sheet = "الشهر;القيمة\n2004-01;١٫٥\n2/2004;1,25\n2004-03-01;2\n".encode()
    months, _notes = sheets.read_series(sheet)
    assert months == {date(2004, m, 1): Decimal(v) for m, v in [(1, "1.5"), (2, "1.25"), (3, "2")]}


def test_entering_a_series_again_drafts_only_what_differs(officer, staff):
    first = series("NE", officer, m2004_01="1.1", m2004_02="1.2")
    publish(first, officer, staff(Role.APPROVER, "BE"))
    (mended,) = series("NE", officer, m2004_01="1.10", m2004_02="1.3")
    assert (mended.start_date, mended.end_date) == (date(2004, 2, 1), date(2004, 2, 29))
    assert series("NE", officer, m2004_02="1.4") == [mended]


def test_a_monthly_value_is_missing_until_that_months_own_is_published(officer, staff):
    jordan, today = Category.objects.get(code="jo-household").jurisdiction, date(2024, 3, 9)

    def missing():
        found = agenda.missing_values(jordan, register=register.current(), today=today)
        return {parameter.code: months for parameter, months in found}

    assert missing() == {
        "fuel_clause": [date(2024, 3, 1)],
        "ev_price": [date(2024, 3, 1)],
        "temporary_price": [],
    }
    publish(series("fuel_clause", officer, m2024_03="0"), officer, staff(Role.APPROVER, "JO"))
    assert "fuel_clause" not in missing()


@pytest.mark.parametrize(
    ("day", "month", "today", "due"),
    [
        (1, 12, date(2024, 12, 1), date(2024, 12, 1)),
        (1, 12, date(2024, 12, 2), date(2025, 12, 1)),
        (29, 2, date(2025, 1, 1), date(2025, 2, 28)),
    ],
)
def test_a_yearly_deadline_comes_round(day, month, today, due):
    assert agenda.due_date(Deadline(day=day, month=month), today=today) == due
