import random
from datetime import date

import pytest

from tariffs import engine
from tariffs.engine import Bill, Period, Terms, sweeps
from tariffs.engine.periods import add_months
from tariffs.register import register
from tests.support.law_files import HEAD, charge, law_file, load, version

SEASONS = [
    {"code": "hot", "name": {"en": "h", "ar": "h"}, "start": "05-01", "end": "09-15"},
    {"code": "cool", "name": {"en": "c", "ar": "c"}, "start": "09-16", "end": "04-30"},
]


def plainly(bill):
    return bill if isinstance(bill, Bill) else (bill.cause, bill.details)


def assert_same(law, rows):
    priced = engine.price(law, engine.Usage.of(rows))
    swept = sweeps.sweep(law, rows)
    assert list(map(plainly, swept.bills)) == list(map(plainly, priced.bills()))
    assert swept.taxes == priced.taxes.tolist()
    totals = [getattr(bill, "total", 0) for bill in sweeps.sweep(law, rows, itemised=False).bills]
    assert totals == priced.totals.tolist()
    return swept


def made_up(number, draw):
    def price():
        return draw.choice(["0", "-0.01", *(f"0.{draw.randrange(10**5):05}" for _ in range(6))])

    def energy(**keys):
        first = draw.choice([str(draw.randrange(1, 300)), "20 demand"])
        tiers = [{"up_to": first, "price": price()}, {"up_to": 500, "price": price()}]
        per = draw.choice(["month", "month", "day"])
        return charge(kind="blocks", tiers=[*tiers, {"price": price()}], per=per, **keys)

    seasonal = [energy(season="hot", provenance="assumed"), energy(season="cool")]
    charges = [
        charge("fixed", "fixed", role="fixed", price=draw.randrange(3)),
        *(seasonal if number % 2 else [energy()]),
        charge("least", "minimum", role="minimum", price=draw.randrange(40)),
        charge("tax", "percentage", role="tax", price=5),
    ]
    return version(*charges, key=f"v{number}", category=f"c{number}", seasons=SEASONS)


@pytest.mark.django_db
def test_tariffs_of_one_shape_are_priced_together_exactly_as_they_would_be_apart():
    draw, count = random.Random(1), 40
    categories = "".join(f"  - {{code: c{n}, name: *name}}\n" for n in range(count))
    text = law_file(*(made_up(number, draw) for number in range(count)))
    load(text.replace(HEAD, HEAD + categories))
    months = [add_months(date(2029, 12, 1), n) for n in range(13)]
    rows = [
        (Terms(f"c{n}", Period(first, add_months(first, 1))), measures)
        for n in range(count)
        for first in months
        for measures in ({"quantity": draw.randrange(900)}, {"quantity": 700, "demand": 4})
    ]
    swept = assert_same(register.current().law, rows)
    assert {type(bill) for bill in swept.bills} == {Bill, engine.Refusal}


def test_the_shipped_law_is_swept_as_it_is_priced(law):
    held = register.current().law
    measures = {"quantity": 900, "demand": 9, "capacity": 35, "kvarh": 700}
    bands = {"day": 600, "night": 300}
    rows = [
        (Terms(code, Period(date(year, 4, 1), date(year, 5, 1))), given)
        for code in held.categories
        for year in (2016, 2022)
        for given in (measures, measures | bands)
    ]
    assert sum(isinstance(bill, Bill) for bill in assert_same(held, rows).bills) > 50
