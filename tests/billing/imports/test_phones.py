from importlib import import_module
from random import Random

import polars as pl
import pytest
from django.apps import apps

from billing.columns import phones
from billing.models import Person
from tests.billing import factories

WHOLE = "+962791234567"
SPELLINGS = [
    "0791234567", "+962 79 123 4567", "00962791234567", "791234567.0", "٠٧٩١٢٣٤٥٦٧", "791234567",
    "962791234567", "(+962) 79-123-4567", "+962 (0)79 1234567", '="0791234567"',
    "\u202a+962\u00a079 123 4567\u202c",
]  # fmt: skip
NOT_ONE = ["0791234567/0781234567", "9.62791E+11", "07912", "079123456789", "0791234567 x12"]


@pytest.mark.parametrize("typed", SPELLINGS)
def test_every_spelling_gives_the_same_number(typed):
    assert phones.international(typed, jurisdiction_code="JO") == WHOLE


@pytest.mark.parametrize("typed", NOT_ONE)
def test_what_is_not_one_whole_number_is_not_guessed(typed):
    assert phones.international(typed, jurisdiction_code="JO") is None


def test_the_jurisdiction_gives_the_country_unless_the_number_does():
    assert phones.international("0470 12 34 56", jurisdiction_code="BE-BRU") == "+32470123456"
    assert phones.international(WHOLE, jurisdiction_code="OM") == WHOLE
    assert phones.international("00962791234567", jurisdiction_code="NOWHERE") == WHOLE
    assert phones.international("0791234567", jurisdiction_code="NOWHERE") is None


@pytest.mark.parametrize("code", ["JO", "OM", "BE", "DZ", "US"])
def test_a_column_is_read_as_each_of_its_cells_would_be(code):
    random = Random(1)
    typed = (
        SPELLINGS
        + NOT_ONE
        + [
            random.choice(["", "0", "07", "04", "9", "+962", "00968", "213"])
            + "".join(random.choices("0123456789", k=random.randint(5, 10)))
            for _ in range(300)
        ]
    )
    assert phones.all_international(
        pl.Series([*typed, None]), jurisdiction_code=code
    ).to_list() == [
        *(phones.international(each, jurisdiction_code=code) for each in typed),
        None,
    ]


def test_phones_on_record_are_rewritten_and_none_is_lost(law):
    for typed in ("0791234567", NOT_ONE[0], ""):
        factories.person(phone=typed)
    import_module("billing.migrations.0003_international_phones").rewrite(apps, None)
    assert list(Person.objects.order_by("pk").values_list("phone", flat=True)) == [
        WHOLE,
        NOT_ONE[0],
        "",
    ]


def test_an_import_stores_whole_numbers_and_flags_the_rest(load):
    typed = SPELLINGS[:6] + NOT_ONE[:2]
    factories.person(national_number="7", phone="+962780000000")
    rows = [f"{number},{each}" for number, each in enumerate(typed)]
    outcome = load("people", "national_number,phone", *rows, jurisdiction="JO")
    stored = Person.objects.order_by("national_number").values_list("phone", flat=True)
    assert list(stored) == [WHOLE] * 6 + ["", "+962780000000"]
    assert all(each in text for each, text in zip(NOT_ONE[:2], outcome.warnings, strict=True))
    assert not load("people", "national_number,phone", *rows, jurisdiction="JO").changed
