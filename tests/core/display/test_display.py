import re
from datetime import date
from decimal import Decimal

import pytest
from django.template import Context, Template
from django.utils import translation

from regulator.core.display import display
from regulator.core.display.charts import Series, bar_chart, line_chart
from regulator.core.models import Jurisdiction

LAND = Jurisdiction(currency="XTS", decimals=3, major_unit_ar="وحدة")


@pytest.mark.parametrize(
    ("language", "minor", "written"),
    [
        ("en", 1234500, "1,234.500\xa0XTS"),
        ("fr", 1234500, "1\xa0234,500\xa0XTS"),
        ("ar", 2000, "2.000\xa0وحدة"),
        ("ar", -5, "\u2066-0.005\u2069\xa0وحدة"),
        ("en", 10**30 + 1, "1,000,000,000,000,000,000,000,000,000.001\xa0XTS"),
    ],
)
def test_money_keeps_every_digit_in_the_readers_marks(language, minor, written):
    with translation.override(language):
        assert display.money(minor, LAND) == written


def render(source, **context):
    return re.sub("</?bdi.*?>", "", Template(source).render(Context(context)))


def test_a_rate_is_shown_whole():
    assert (
        render("{{ a|number }} {{ b|number }}", a=Decimal("0.073260"), b="2.500") == "0.07326 2.500"
    )


def test_arabic_pages_keep_the_decimal_point_and_leave_years_alone():
    with translation.override("ar"):
        assert render("{{ a }} {{ b }}", a=Decimal("2.000"), b=2022) == "2.000 2022"


def test_filters_escape_text_and_show_nothing_for_nothing():
    source = "{{ a|identifier }}{{ a|number }}{{ b|number }}{{ b|day }} {{ c|day }}"
    assert render(source, a="<i>", b=None, c=date(2022, 4, 1)) == "&lt;i&gt;&lt;i&gt; 1 April 2022"


def test_bars_stand_on_and_hang_from_zero_in_any_language():
    with translation.override("fr"):
        chart = bar_chart(title="T", labels=["a", "b", "c"], series=[Series("s", [30, -10, None])])
    bars = re.findall(r'<rect[^>]* y="([\d.]+)%"[^>]* height="([\d.]+)%"', chart)
    assert bars == [("0.00", "75.00"), ("75.00", "25.00")]


def test_a_line_breaks_at_a_gap():
    chart = line_chart(title="T", x=[0, 1, 2, 5], series=[Series("s", [0, 5, None, 10])])
    assert 'd="M0.00 100.00L20.00 50.00M100.00 0.00"' in chart


@pytest.mark.parametrize("horizontal", [False, True])
def test_a_chart_escapes_its_words_and_lists_its_figures(horizontal):
    series = [Series("<b>", [Decimal("1234.500")])]
    chart = bar_chart(title="<b>", labels=["<b>"], series=series, horizontal=horizontal)
    assert "<b>" not in chart
    assert "1,234.500" in chart.partition("<table")[2]


@pytest.mark.parametrize("values", [[], [0], [None]])
def test_a_chart_of_nothing_still_has_an_axis(values):
    series = [Series("s", values)]
    assert "rule zero" in bar_chart(title="T", labels=["a"] * len(values), series=series)
    assert "rule zero" in line_chart(title="T", x=[0] * len(values), series=series)
