"""Shapes of real tariffs, entered as law files. Each total is worked out by hand beside it."""

from datetime import date

import pytest
from django.db import transaction

from regulator.core.errors import Refused, Unusable
from tariffs.drafting import checks
from tariffs.engine import Period, Terms
from tariffs.lawfiles import export_law
from tariffs.models import Version
from tariffs.public.calculator.needs import needs_of
from tariffs.quotes.curves import Curve
from tariffs.register import register
from tests.support.law_files import charge, law_file, load, priced, version

pytestmark = pytest.mark.django_db
NAME = {"en": "Made up", "ar": "متخيَّل"}
SEASONS = [
    {"code": "summer", "name": NAME, "start": "06-01", "end": "09-30"},
    {"code": "winter", "name": NAME, "start": "10-01", "end": "05-31"},
]
EDGE = {"start": "2030-05-17", "end": "2030-06-15"}
FACTS = """
    licensees:
      - {code: north, name: *name}
      - {code: south, name: *name}
    units: [{code: gj, name: {en: GJ, ar: غيغاجول}}]
    entitlements: [{code: aid, name: *name}]
    facts:
      - {code: residents, name: {en: Residents, ar: السكان}, of: account, kind: number}
      - {code: phases, name: *name, of: account, kind: number, default: 1}
      - {code: pensioner, name: *name, of: person, kind: yes_no, default: false}
    fact_values:
      - {fact: governorate, code: amman, name: {en: Amman, ar: عمّان}}
      - {fact: governorate, code: irbid, name: {en: Irbid, ar: إربد}}
    parameters: [{code: calorific, name: *name, article: a}]
    values: [{key: cv, parameter: calorific, value: 0.04, start: 2030-01-01, article: a}]
"""
ENERGY = charge(price="0.1")


def blocks(*tiers, code="energy", **keys):
    listed = [{"up_to": limit, "price": price} for limit, price in tiers]
    return charge(code, "blocks", tiers=listed, **keys)


def fee(code="fee", price="1", **keys):
    return charge(code, "fixed", price=price, **{"role": "fixed"} | keys)


def tariff(*charges, **keys):
    load(law_file(version(*charges, **keys), more=FACTS))


def outcome(**cells):
    answer = priced(**{name.replace("__", "."): value for name, value in cells.items()})
    return answer.get("total") or answer["error"]


SUMMER_PEAK = (
    charge("peak", price="0.40", measure="peak", season="summer"),
    charge("off", price="0.10", measure="off_peak"),
)
RESTARTING = (
    blocks((100, "0.1"), (None, "0.2"), when=[{"fact": "quantity", "at-most": 300}]),
    blocks((200, "0.3"), (None, "0.5"), when=[{"fact": "quantity", "above": 300}]),
)
RATCHET = charge(
    "demand", price="2", role="demand", measure="demand", ratchet={"share": "0.8", "months": 11}
)
TIERED_FEE = charge(
    "fee",
    "percentage",
    role="levy",
    tiers=[{"up_to": 10, "price": "0.5"}, {"up_to": 50, "price": 1}, {"price": 2}],
)
SURCHARGE = charge("peak", price="0.3", measure="peak")
IN_AMMAN = fee(when=[{"fact": "governorate", "is": "amman"}])
SHAPES = {
    "an amount by the day": ([ENERGY, fee(price="0.25", per="day")], {"quantity": 10}, "8.750"),
    # 31 days of 10 at 0.1, and 90 more at 0.2.
    "blocks by the day": (
        [blocks((10, "0.1"), (None, "0.2"), per="day")],
        {"quantity": 400},
        "49.000",
    ),
    "blocks for each kW": (
        [blocks(("200 demand", "0.1"), (None, "0.05"))],
        {"quantity": 5000, "demand": 10},
        "350.000",
    ),
    "a price that rises with capacity": (
        [ENERGY, fee(price="2 + 0.5 capacity")],
        {"quantity": 0, "capacity": 9},
        "6.500",
    ),
    "demand within a band": (
        [ENERGY, charge("demand", price="3", role="demand", measure="demand.peak")],
        {"quantity": 100, "demand": 50, "demand__peak": 20},
        "70.000",
    ),
    "export within a band": (
        [ENERGY, charge("sold", price="0.3", role="credit", measure="exported.peak")],
        {"quantity": 100, "exported__peak": 20},
        "4.000",
    ),
    "a ratchet that binds": (
        [ENERGY, RATCHET],
        {"quantity": 0, "demand": 50, "earlier_demand": 100},
        "160.000",
    ),
    "a ratchet that does not": (
        [ENERGY, RATCHET],
        {"quantity": 0, "demand": 90, "earlier_demand": 100},
        "180.000",
    ),
    "cash rounding": (
        [ENERGY, charge("cash", "rounding", price="0.05")],
        {"quantity": "12.75"},
        "1.300",
    ),
    # 1,000 m³ are 40 GJ: 30 at 2 and 10 at 3.
    "gas by calorific value": (
        [blocks((30, 2), (None, 3), times="calorific", billed_unit="gj")],
        {"quantity": 1000},
        "90.000",
    ),
    "a scale below its threshold": (RESTARTING, {"quantity": 300}, "50.000"),
    "a scale that starts again": (RESTARTING, {"quantity": 301}, "110.500"),
    "a small base": ([ENERGY, TIERED_FEE], {"quantity": 100}, "10.050"),
    "a large base": ([ENERGY, TIERED_FEE], {"quantity": 600}, "61.200"),
    "a fee in one place": (
        [ENERGY, IN_AMMAN],
        {"quantity": 10, "fact__governorate": "عمان"},
        "2.000",
    ),
    "no fee elsewhere": ([ENERGY, IN_AMMAN], {"quantity": 10, "governorate": "Irbid"}, "1.000"),
    "a price by licensee": (
        [
            charge(price=price, when=[{"fact": "licensee", "is": code}])
            for code, price in (("north", 1), ("south", 2))
        ],
        {"quantity": 10, "licensee": "south"},
        "20.000",
    ),
    "an allowance for each resident": (
        [blocks(("6 residents", 0), (None, 1))],
        {"quantity": 40, "fact__residents": 5},
        "10.000",
    ),
    "a default": ([ENERGY, fee(price="2 phases")], {"quantity": 0}, "2.000"),
    # Three phases from the 17th: 16 days at 31 and 15 at 93.
    "a fact that changes": (
        [ENERGY, fee(price="31 phases")],
        {"quantity": 0, "facts": "phases=3@2030-01-17.."},
        "61.000",
    ),
    "one failed clause, whatever else is unknown": (
        [ENERGY, fee(when=[{"fact": "residents", "above": 2}, {"fact": "pensioner", "is": True}])],
        {"quantity": 10},
        "1.000",
    ),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_a_shape_is_priced_as_worked_out_by_hand(shape):
    charges, cells, total = SHAPES[shape]
    tariff(*charges)
    assert outcome(**cells) == total


def test_every_shape_survives_a_round_trip():
    holiday = """
    holidays: [{key: h, code: feast, name: *name, date: 2030-03-01, article: a}]
    """
    hours = {"band": "demand.peak", "start": "09:00", "end": "12:00", "article": "a"}
    windows = [
        hours | {"holidays": ["feast"]},
        hours | {"holidays": "feast", "weekdays": "1234567"},
    ]
    versions = [version(*each[0], key=f"v{n}") for n, each in enumerate(SHAPES.values())]
    with transaction.atomic():
        load(law_file(*versions, version(ENERGY, windows=windows), more=FACTS + holiday))
        exported = export_law()
        transaction.set_rollback(True)
    assert "ratchet: {share: 0.8, months: 11}" in exported
    assert load(exported).notes == load(exported).notes == []
    assert export_law() == exported


@pytest.mark.parametrize("more", [{}, {"quantity": 600}], ids=["bands alone", "with their total"])
@pytest.mark.parametrize(
    ("extra", "total"),
    [((), "90.000"), ((charge("fuel", price="0.01"),), "96.000")],
    ids=["alone", "beside a price for all use"],
)
def test_a_band_priced_in_one_season_is_billed_whole_across_its_edge(extra, total, more):
    tariff(*SUMMER_PEAK, *extra, seasons=SEASONS)
    assert outcome(**EDGE, peak=100, off_peak=500, **more) == total


def test_a_bill_across_a_change_is_rounded_once():
    seasonal = [charge(price=p, season=s) for p, s in (("0.104", "winter"), ("0.124", "summer"))]
    tariff(*seasonal, charge("cash", "rounding", price="1"), seasons=SEASONS)
    # 10.4 and 12.4 would each round down.
    assert outcome(**EDGE, quantity=200) == "23.000"


def test_one_earlier_demand_cannot_serve_two_ratchets():
    tariff(ENERGY, RATCHET, RATCHET | {"code": "peak", "measure": "demand.peak"})
    cells = {"quantity": 0, "demand": 50, "demand__peak": 10, "earlier_demand": 100}
    assert "(earlier_demand.peak)" in outcome(**cells)
    assert outcome(**cells, earlier_demand__peak=20) == "192.000"


def test_a_ratchets_tariff_is_checked_and_the_calculator_asks_for_its_history():
    tariff(ENERGY, RATCHET)
    law = register.current().law
    (own,) = law.categories["xa-home"].versions
    curve = Curve(own, law.categories["xa-home"].jurisdiction, own.period.start)
    assert curve.totals("demand", [5]) == [10_000]
    terms = Terms("xa-home", Period.inclusive(date(2030, 1, 1), date(2030, 1, 31)))
    assert "earlier_demand" in needs_of(terms, law=law).measures


def test_a_file_that_bills_a_band_as_demand_loads_as_a_draft_that_cannot_be_published():
    mistaken = version(ENERGY, charge("kw", price=1, role="demand", measure="peak"))
    loaded = load(law_file(mistaken))
    assert (loaded.published, loaded.drafts) == (0, 1)
    assert "Use the measure demand.peak" in loaded.notes[0]
    with pytest.raises(Refused, match=r"Use the measure demand\.peak"):
        checks.refuse_blockers([Version.objects.get(key="xa-v1")])
    assert "total" not in priced(quantity=100, peak=50)


def test_a_tariff_with_a_peak_surcharge_still_has_a_curve():
    tariff(ENERGY, SURCHARGE)
    category = register.current().law.categories["xa-home"]
    curve = Curve(category.versions[0], category.jurisdiction, date(2030, 1, 1))
    assert curve.totals("quantity", [10]) == [4_000]


def test_a_demand_charge_whose_measure_was_forgotten_is_pointed_out():
    loaded = load(law_file(version(ENERGY, charge("kw", price=5, role="demand"))))
    assert "“kw” has the role demand, but is billed on consumption" in loaded.notes[0]


def test_a_percentages_base_is_shown_with_the_currencys_decimals(client):
    tariff(ENERGY, charge("vat", "percentage", role="tax", price=10))
    asked = {"category": "xa-home", "start": "2030-01-01", "end": "2030-01-31", "quantity": 453}
    page = client.get("/calculator/", asked, headers={"accept-language": "en"})
    assert "45.3 XTS" not in page.text
    assert "45.300 XTS" in page.text


def test_lines_name_their_blocks_in_the_unit_that_is_billed():
    tariff(blocks(("6 residents", 2), (None, 3), times="calorific", billed_unit="gj"))
    first = priced(**{"quantity": 100, "fact.residents": 2})["lines"][0]
    assert (first["label"], first["quantity"], first["unit"]) == (
        "energy (up to 6 × Residents GJ a month)",
        "4",
        "GJ",
    )


@pytest.mark.parametrize(
    ("charges", "cells", "cause"),
    [
        (SUMMER_PEAK, {"peak": 1, "off_peak": 5}, "no price for the time band"),
        ([fee(), charge(price=1, if_any="aid")], {"quantity": 5}, "would go unbilled"),
        (
            [fee(), charge(price=1, when={"fact": "phases", "is": 3})],
            {"quantity": 5},
            "would go unbilled",
        ),
        ([fee(), RESTARTING[0]], {"quantity": 301}, "would go unbilled"),
        ([ENERGY, IN_AMMAN], {"quantity": 5}, "has no value on 2030-01-01"),
        (
            [ENERGY, IN_AMMAN],
            {"quantity": 5, "fact__governorate": "ammam"},
            "“ammam” is not a value",
        ),
        (
            [ENERGY, fee(price="2 phases")],
            {"quantity": 5, "facts": "phases=3@soon"},
            "is not a value",
        ),
        (SHAPES["blocks for each kW"][0], {"quantity": 5}, "needs a value for: Maximum demand"),
        ([ENERGY, SURCHARGE], {"peak": 5}, "needs a value for: Consumption"),
        ([ENERGY, RATCHET], {"quantity": 5, "demand": 5}, "(earlier_demand)"),
        (SHAPES["demand within a band"][0], {"quantity": 5, "demand": 5}, "demand.peak"),
        (SHAPES["export within a band"][0], {"quantity": 5, "exported": 5}, "exported.peak"),
    ],
)
def test_what_would_be_billed_by_a_guess_is_refused(charges, cells, cause):
    tariff(*charges, seasons=SEASONS)
    assert cause in outcome(**cells)


@pytest.mark.parametrize(
    ("faulty", "fault"),
    [
        (charge("kw", price=1, measure="demand.noon"), "no measure or time band “demand.noon”"),
        (RATCHET | {"measure": "capacity"}, "Only a charge on demand"),
        (RATCHET | {"ratchet": {"share": 80, "months": 11}}, "at most 1"),
        (RATCHET | {"ratchet": "0.8"}, "Write a ratchet as"),
        (fee(when={"fact": "colour", "is": "red"}), "no fact “colour”"),
        (fee(when={"fact": "governorate", "is": "paris"}), "“paris” is not a value"),
        (fee(when={"fact": "licensee", "above": "north"}), "cannot be compared"),
        (fee(when={"fact": "phases", "is": "three"}), "not a number"),
        (fee(price="2 pensioner"), "“pensioner” is not a number"),
        (charge("cash", "rounding", price="0.0005"), "whole number of the currency"),
        (charge("tax", "percentage", price=1, base="energy.2"), "No line “energy.2”"),
        (charge(price=1, times="2", billed_unit="btu"), "no unit “btu”"),
    ],
)
def test_a_malformed_shape_is_not_loaded(faulty, fault):
    with pytest.raises(Unusable, match=fault):
        tariff(ENERGY, faulty)
