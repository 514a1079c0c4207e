from datetime import date
from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.forms import TextInput
from django.forms.renderers import DjangoTemplates
from django.utils import translation
from django.utils.translation import gettext_lazy

from regulator.core import forms
from regulator.core.display.presentation import FormRenderer
from regulator.core.files import limits


@pytest.mark.parametrize(
    ("field", "typed", "expected"),
    [
        (forms.DecimalField(), "١٢٫٥", Decimal("12.5")),
        (forms.DecimalField(), "12,5", Decimal("12.5")),
        (forms.DecimalField(required=False), " \u200f", None),
        (forms.IntegerField(), "٣", 3),
        (forms.DateField(), "١/٤/٢٠٢٢", date(2022, 4, 1)),
        (forms.MonthField(), "2022-05", date(2022, 5, 1)),
        (forms.IdentifierField(), " ٠٠٤", "004"),
        (forms.IdentifierField(required=False), "", ""),
    ],
)
def test_a_field_reads_what_people_type(field, typed, expected):
    assert field.clean(typed) == expected


@pytest.mark.parametrize(
    ("field", "typed", "cause"),
    [
        (forms.DecimalField(), "1,250", "1.25 or 1250"),
        (forms.DecimalField(min_value=0), "-1", "greater than or equal to 0"),
        (forms.DateField(), "31/2/2022", "no day 31"),
        (forms.IdentifierField(), "", "required"),
    ],
)
def test_a_field_says_why_it_refuses(field, typed, cause):
    with pytest.raises(ValidationError, match=cause):
        field.clean(typed)


def test_a_number_is_shown_unlocalised_in_a_box_that_takes_arabic_digits():
    field = forms.DecimalField()
    with translation.override("fr"):
        html = field.widget.render("price", field.prepare_value(Decimal("1.250")))
    assert 'type="text"' in html
    assert 'value="1.250"' in html


def test_an_upload_past_the_limit_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_UPLOAD_BYTES", 1)
    with pytest.raises(ValidationError, match="larger than"):
        forms.TableFileField().clean(SimpleUploadedFile("a.csv", b"abc"))


def test_reading_options_become_the_readers_keywords():
    form = forms.ReadingOptionsForm({"decimal": "comma"})
    assert form.is_valid()
    assert form.reading_options == {"decimal": "comma", "date_order": None}


def test_a_widget_writes_its_attributes_as_djangos_own_template_does():
    attrs = {"title": '"><b>&', "hint": gettext_lazy("Yes"), "max": 12000, "on": True, "off": False}
    written = TextInput(attrs).render("name", "<value>", renderer=FormRenderer())
    assert written == TextInput(attrs).render("name", "<value>", renderer=DjangoTemplates())
    assert "&quot;&gt;&lt;b&gt;&amp;" in written
