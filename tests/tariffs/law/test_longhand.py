import random
from datetime import date, timedelta
from fractions import Fraction
from itertools import groupby
from math import ceil

import pytest

from tariffs.engine import Holding, Override, Period, Terms, Usage, price
from tariffs.register import register
from tests.tariffs import longhand
from tests.tariffs.engine.reference import months_between

LEVELS = {"demand": 500, "capacity": 60, "exempt_capacity": 15, "inverter_kw": 9, "power_factor": 1}
PARAMETERS = {
    "fuel_clause": 20,
    "NE": 2,
    "NC": 2,
    "water_social_discount": 50,
    "water_social_ceiling": 90,
}
ENTITLEMENTS = [
    "kahraba", "kahraba-refugee", "service-meter", "national-aid", "utility-staff",
    "citizen-account", "social-protection", "social-tariff",
]  # fmt: skip
# A slice ends where the tariff would charge otherwise for one of these.
PROBES = [
    dict.fromkeys([*LEVELS, *PARAMETERS], Fraction(1)) | {"day": size, "night": size, "exported": 0}
    for size in (Fraction(0), Fraction(90), Fraction(9000))
]


@pytest.mark.parametrize(
    ("prefix", "names", "tariff", "first_day"),
    [
        ("jo", longhand.JORDAN + ["household"] * 12, longhand.jordan, date(2022, 1, 1)),
        ("om", longhand.OMAN, longhand.oman, date(2021, 3, 1)),
        ("om", longhand.OMAN, longhand.oman, date(2023, 9, 1)),
        ("be", longhand.BELGIUM, longhand.belgium, date(2004, 1, 1)),
    ],
)
def test_the_law_files_agree_with_the_texts_written_out_in_code(
    law, prefix, names, tariff, first_day
):
    rng = random.Random(0)
    rows, expected = [], []
    for _ in range(150):
        name, held = rng.choice(names), set(rng.sample(ENTITLEMENTS, rng.randrange(5)))
        first = first_day + timedelta(rng.randrange(300))
        days = [first + timedelta(n) for n in range(rng.choice([9, 28, 30, 31, 45]))]
        reach = rng.choice([40, 400, 9000])
        flows = {n: Fraction(rng.randrange(reach * 100), 100) for n in ("day", "night", "exported")}
        flows["exported"] *= prefix == "jo" and rng.random() < 0.3
        fixed = {
            n: Fraction(rng.randrange(top * 1000), 1000) for n, top in (LEVELS | PARAMETERS).items()
        }
        period = Period(first, days[-1] + timedelta(1))
        months = months_between(period.start, period.stop)
        months = Fraction(ceil(months)) if prefix == "be" else months
        total = 0
        rules = {day: [tariff(name, day, held, p, Fraction(1)) for p in PROBES] for day in days}
        for _, run in groupby(days, rules.get):
            start, *rest = run
            share = Fraction(1 + len(rest), len(days))
            shared = {measure: value * share for measure, value in flows.items()}
            total += tariff(name, start, held, fixed | shared, months * share)
        overrides = tuple(Override(n, fixed[n]) for n in PARAMETERS)
        terms = Terms(f"{prefix}-{name}", period, tuple(map(Holding, held)), overrides)
        rows.append((terms, flows | {n: fixed[n] for n in LEVELS}))
        expected.append(total)
    totals = price(register.current().law, Usage.of(rows)).totals.tolist()
    assert [row for row, a, b in zip(rows, totals, expected, strict=True) if a != b] == []
