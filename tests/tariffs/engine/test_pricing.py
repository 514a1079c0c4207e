"""The engine against the reference, on tariffs of every shape and on the shipped law."""

import random
from datetime import date, timedelta
from fractions import Fraction

import numpy as np
import pytest

from tariffs.engine import (
    Bill,
    Cause,
    Column,
    Holding,
    Law,
    Linear,
    Measure,
    Override,
    Period,
    Terms,
    Usage,
    grouping,
    packing,
    price,
    rules,
)
from tariffs.engine import law as shapes
from tariffs.engine.column import ONE
from tariffs.engine.law import Kind, Per
from tariffs.engine.meters import Meter, power_factor_hundredths
from tariffs.engine.usage import ZERO_WHEN_ABSENT
from tariffs.register import register
from tests.tariffs.engine import reference

FIRST_DAY = date(2023, 11, 1)


def number(rng, below, places=None):
    places = rng.choice([0, 0, 1, 3]) if places is None else places
    return Fraction(rng.randrange(below * 10**places), 10**places)


def span(rng, around, reach=200):
    first = around + timedelta(rng.randrange(reach))
    return Period(first, first + timedelta(rng.choice([1, 15, 28, 30, 31, 33, 61, 92])))


def made_up_charge(rng, code, kind, **formula):
    def figure():
        digits = f"{rng.randrange(300)}.{rng.randrange(1000)}"
        return Linear.parse(rng.choice([digits, digits, f"{digits} P + 2"]))

    limits = []
    if kind in (Kind.BLOCKS, Kind.VOLUME, Kind.BANDED):
        limits = sorted(rng.sample(range(1, 2000), rng.randrange(4)))
    elif kind == Kind.POWER_FACTOR:
        limits = ["0.5", "0.7"]
    tiers = [shapes.Tier(figure(), Linear.parse(str(limit))) for limit in limits]
    conditions = {}
    if code != "energy":
        held = frozenset(rng.sample(["a", "b"], rng.randint(1, 2)))
        conditions = rng.choice([{}, {}, {"if_any": held}, {"if_all": held}, {"unless": held}])
        conditions["season"] = rng.choice(["", "", "winter"])
    formula.setdefault(
        "is_credit", code != "energy" and kind != Kind.MINIMUM and rng.random() < 0.3
    )
    return shapes.Charge(
        key=rng.randrange(10**9),
        formula=shapes.Formula(code, kind, per=rng.choice(list(Per)), **formula),
        tiers=(*tiers, shapes.Tier(figure())),
        in_minor_units=rng.random() < 0.5,
        ceiling=Linear.parse("400") if code == "capped" else None,
        **conditions,
    )


def made_up_version(rng, key, period):
    scale = rng.choice([Kind.BLOCKS, Kind.VOLUME, Kind.PER_UNIT])
    extras = [
        ("fixed", Kind.FIXED, {}),
        ("banded", Kind.BANDED, {}),
        ("part", Kind.PER_UNIT, {"share": Fraction(2, 3), "threshold": Fraction(10)}),
        ("day", Kind.BLOCKS, {"measure": "day", "limits_on_total": True}),
        ("night", Kind.VOLUME, {"measure": "night", "limits_on_total": rng.random() < 0.5}),
        ("demand", Kind.PER_UNIT, {"measure": "demand", "floor": Fraction(30)}),
        ("kva", Kind.PER_UNIT, {"measure": "capacity", "less_measure": "exempt_capacity"}),
        ("inverter", Kind.PER_UNIT, {"measure": "inverter_kw"}),
        ("factor", Kind.POWER_FACTOR, {"threshold": Fraction("0.88")}),
        ("reactive", Kind.REACTIVE, {"threshold": Fraction(1, 2)}),
        ("percent", Kind.PERCENTAGE, {}),
        ("minimum", Kind.MINIMUM, {}),
    ]
    charges = [made_up_charge(rng, "energy", scale, is_energy=True)]
    if scale != Kind.VOLUME and rng.random() < 0.4:
        charges.append(made_up_charge(rng, "capped", Kind.PERCENTAGE, base=("energy",)))
    options = rng.choice(
        [(), (shapes.Option("big", "capacity", Fraction(30)), shapes.Option("any"))]
    )
    charges += [made_up_charge(rng, "energy", Kind.FIXED, option=o.code) for o in options]
    charges += [made_up_charge(rng, c, kind, **f) for c, kind, f in rng.sample(extras, 6)]
    return shapes.Version(
        key=key,
        period=period,
        charges=tuple(charges),
        options=options,
        seasons=(shapes.Season("winter", (12, 10), (2, 29)),),
        started_months=rng.random() < 0.3,
        nets_export=rng.random() < 0.5,
        export_order=("day",),
    )


def made_up_law(rng):
    values = [shapes.Value(0, Period(), number(rng, 3))]
    values += [shapes.Value(n, span(rng, FIRST_DAY), number(rng, 3, 4)) for n in (1, 2)]
    jurisdiction = shapes.Jurisdiction(rng.choice([0, 2, 3]), {"P": shapes.Parameter(1, values)})
    versions = [made_up_version(rng, 0, Period()), made_up_version(rng, 1, span(rng, FIRST_DAY))]
    return Law({"c": shapes.Category(jurisdiction, versions)}, frozenset("ab"))


def made_up_measures(rng, names, below):
    measures = {name: number(rng, rng.choice([below, below // 10 + 1, 1])) for name in names}
    for name in {"capacity", "demand", "exempt_capacity", "inverter_kw"} & set(names):
        measures[name] = number(rng, 60)
    for name in sorted(set(ZERO_WHEN_ABSENT) & set(names)):
        if rng.random() < 0.6:
            del measures[name]
    if "power_factor" in names:
        measures["power_factor"] = number(rng, 1, 3)
        if rng.random() < 0.5:
            del measures["power_factor"]
    return measures


def assert_agrees(law, rows):
    bills = list(price(law, Usage.of(rows)).bills())
    for bill, (terms, measures) in zip(bills, rows, strict=True):
        assert isinstance(bill, Bill), (bill, terms)
        expected = reference.amounts(law, terms, measures)
        assert [line.amount for line in bill.lines if line.amount] == expected, (terms, measures)
        assert bill.total == sum(line.amount for line in bill.lines) == sum(expected)


@pytest.mark.parametrize("below", [3000, 10**12], ids=["ordinary", "up to 10^12"])
@pytest.mark.parametrize("seed", range(25))
def test_tariffs_of_every_shape_equal_the_reference_line_by_line(seed, below, monkeypatch):
    monkeypatch.setattr(packing, "_WORTH_PACKING", 1)
    if seed % 2:  # as for a very long column of very many kinds
        monkeypatch.setattr(grouping, "_STRIDE", 2)
        monkeypatch.setattr(grouping, "_MOST_KEYS", 16)
    rng = random.Random(seed)
    law = made_up_law(rng)
    names = ["day", "night", "demand", "capacity", "kvarh", "power_factor", *ZERO_WHEN_ABSENT]
    terms = [
        Terms(
            "c",
            span(rng, FIRST_DAY),
            tuple(Holding(c, rng.choice([Period(), span(rng, FIRST_DAY)])) for c in "ab"[:count]),
        )
        for count in (0, 1, 1, 2, 2, 2)
    ]
    assert_agrees(
        law, [(rng.choice(terms), made_up_measures(rng, names, below)) for _ in range(15)]
    )


@pytest.mark.parametrize("below", [3000, 10**12], ids=["ordinary", "up to 10^12"])
def test_every_shipped_version_equals_the_reference_line_by_line(law, below):
    rng, shipped = random.Random(below), register.current().law
    rows = []
    for code, category in shipped.categories.items():
        for version in category.versions:
            names = {m for c in version.charges for m in rules.measures_of(c.formula)} | {
                "exported"
            }
            if names - reference.NOT_BANDS:
                names.discard("quantity")
            codes = sorted({e for c in version.charges for e in c.if_any | c.if_all | c.unless})
            given = [Override(name, 1 + number(rng, 20, 4)) for name in version.parameters]
            for _ in range(4):
                period = span(rng, min(version.period.stop, date(2025, 1, 1)) - timedelta(40), 45)
                if not (category.on(period.start) and category.on(period.last)):
                    period = span(rng, version.period.start, 30)
                held = tuple(map(Holding, rng.sample(codes, rng.randint(0, len(codes)))))
                terms = Terms(code, period, held, tuple(given))
                rows.append((terms, made_up_measures(rng, sorted(names), below)))
    assert any(len(plan.slices) > 1 for plan in price(shipped, Usage.of(rows)).plans)
    assert_agrees(shipped, rows)


def test_a_long_column_prices_each_row_as_it_would_alone(law):
    shipped = register.current().law
    terms = [
        Terms("jo-household", Period.inclusive(date(2022, 3, day), date(2022, 4, 16)), held)
        for day, held in [(17, (Holding("kahraba"),)), (17, ()), (18, (Holding("kahraba"),))]
    ]
    rng = np.random.default_rng(0)
    watt_hours, index = rng.integers(0, 900_000, 120_000), rng.integers(0, 3, 120_000)
    usage = Usage(terms, index, {"quantity": Measure(Column.over(watt_hours, 1000))})
    totals = price(shipped, usage).totals
    for row in range(0, 120_000, 2999):
        measures = {"quantity": Fraction(int(watt_hours[row]), 1000)}
        assert totals[row] == sum(reference.amounts(shipped, terms[index[row]], measures))


MAY = Period.inclusive(date(2022, 5, 1), date(2022, 5, 31))
JUNE_2016 = Period.inclusive(date(2016, 6, 1), date(2016, 6, 30))
HOME, FACTORY = Terms("jo-household", MAY), Terms("jo-medium-industry", MAY)


@pytest.mark.parametrize(
    ("terms", "measures", "cause"),
    [
        (HOME, {}, Cause.MISSING_MEASURE),
        (HOME, {"quantity": -1}, Cause.NEGATIVE_MEASURE),
        (HOME, {"quantity": -(10**25)}, Cause.NEGATIVE_MEASURE),
        (HOME, {"quantity": 9, "day": 5, "night": 5}, Cause.BANDS_DISAGREE),
        (FACTORY, {"quantity": 9, "power_factor": 1}, Cause.MISSING_MEASURE),
        (FACTORY, {"day": 1, "night": 1}, Cause.MISSING_POWER_FACTOR),
        (FACTORY, {"day": 1, "night": 1, "power_factor": 2}, Cause.POWER_FACTOR_ABOVE_ONE),
        (FACTORY, {"day": 1, "night": 1, "peak": 1, "power_factor": 1}, Cause.BAND_NOT_PRICED),
        (Terms("jo-ev", MAY), {"quantity": 1}, Cause.MISSING_PARAMETER),
        (Terms("be-night-only", MAY), {"quantity": 1}, Cause.MISSING_MONTHS),
        (Terms("om-residential", JUNE_2016), {"quantity": 1}, Cause.NO_VERSION),
        (Terms("nowhere", MAY), {"quantity": 1}, Cause.UNKNOWN_CATEGORY),
        (Terms("jo-household", MAY, (Holding("x"),)), {"quantity": 1}, Cause.UNKNOWN_ENTITLEMENT),
        (Terms("jo-household", Period(MAY.stop, MAY.start)), {}, Cause.BACKWARDS_PERIOD),
        (Terms("jo-household", Period(MAY.start, date(2099, 1, 1))), {}, Cause.PERIOD_TOO_LONG),
        (Terms("jo-household", Period.inclusive(MAY.start, date.max)), {}, Cause.DATE_OUT_OF_RANGE),
        (Terms("jo-household", Period(date.min, date.min)), {}, Cause.DATE_OUT_OF_RANGE),
        (Terms("dz-54m", JUNE_2016), {"day": 1, "off_peak": 1}, Cause.OVERLAPPING_BANDS),
    ],
)
def test_a_row_that_cannot_be_priced_is_refused_and_its_neighbour_priced(
    law, terms, measures, cause
):
    priced = price(register.current().law, Usage.of([(terms, measures), (HOME, {"quantity": 300})]))
    refusal, bill = priced.bills()
    assert refusal.cause == cause
    assert (priced.totals.tolist(), bill.total) == ([0, 36_300], 36_300)


def test_bands_add_up_to_the_wider_band_that_a_tariff_prices(law):
    terms, common = Terms("dz-52", JUNE_2016), {"peak": 4000, "capacity": 12}
    rows = [(terms, common | {"off_peak": 5000}), (terms, common | {"full": 2000, "night": 3000})]
    assert price(register.current().law, Usage.of(rows)).totals.tolist() == [4_178_690] * 2


@pytest.mark.parametrize(
    ("category", "first", "last", "entitlement", "slices"),
    [
        ("jo-household", date(2022, 9, 16), date(2022, 10, 15), "kahraba", 1),
        ("jo-household", date(2022, 9, 16), date(2022, 10, 15), "kahraba-refugee", 2),
        ("om-water-residential", date(2021, 12, 17), date(2022, 1, 16), "citizen-account", 1),
        ("om-water-residential", date(2021, 12, 17), date(2022, 1, 16), "kahraba", 2),
        ("om-non-residential", date(2021, 12, 17), date(2022, 1, 16), "kahraba", 1),
        ("om-non-residential", date(2021, 4, 17), date(2021, 10, 16), "kahraba", 3),
    ],
)
def test_a_period_is_cut_only_where_this_bill_changes(
    law, category, first, last, entitlement, slices
):
    terms = Terms(category, Period.inclusive(first, last), (Holding(entitlement),))
    (plan,) = price(register.current().law, Usage.of([(terms, {"quantity": 100})])).plans
    assert len(plan.slices) == slices


def test_no_rows_give_no_bills():
    assert list(price(Law({}), Usage.of([])).bills()) == []


def test_slices_that_each_fit_64_bits_add_up_beyond_them(law):
    over_a_change = Terms("jo-bank", Period.inclusive(date(2022, 3, 17), date(2022, 4, 15)))
    rows = [(HOME, {"quantity": 1}), (over_a_change, {"quantity": 4 * 10**16})]
    assert price(register.current().law, Usage.of(rows)).totals[1] > 2**63
    assert_agrees(register.current().law, rows)


@pytest.mark.parametrize("scale", [1, Fraction(1, 1000), 10**12])
def test_a_column_of_power_factors_is_rounded_as_each_is_alone(law, scale):
    pairs = [(p * scale, q * scale) for p in (0, 1, 3, 20, 99) for q in range(300)]
    active, reactive = (Column.of(side).narrowed() for side in zip(*pairs, strict=True))
    (found,) = price(register.current().law, Usage.of([(HOME, {"quantity": 1})])).plans
    meter = Meter(found.slices[0].rules, {"quantity": active, "kvarh": reactive}, ONE, ONE)
    factors = meter.power_factor.numerators.tolist()
    assert factors == [power_factor_hundredths(*pair) for pair in pairs]
    assert set(factors) == set(range(101))
