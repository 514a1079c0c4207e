"""The engine against the reference, on tariffs with riders, facts, and bands of one season."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest

from tariffs.engine import Fact, Holding, Law, Linear, Period, Terms
from tariffs.engine import law as shapes
from tariffs.engine.facts import Clause, Definition
from tariffs.engine.law import Kind, Tier
from tests.tariffs.engine.test_pricing import FIRST_DAY, assert_agrees, made_up_charge, number, span

FACTS = {"zone": Definition(default="a"), "people": Definition(is_number=True, default="2")}
LEVELS = ("demand", "demand.day", "earlier_demand", "earlier_demand.day", "capacity")
SEASONS = (shapes.Season("winter", (12, 10), (2, 29)),)


def tiers(*figures):
    """Limits and prices in turn, ending with a price."""
    parsed = [*map(Linear.parse, figures)]
    return (*map(Tier, parsed[1::2], parsed[::2]), Tier(parsed[-1]))


def named(charge, **changes):
    """With its facts and measures listed, as the register would compile it."""
    charge = replace(charge, **changes)
    said = [*charge.names, *(c.fact for c in (*charge.when, *charge.formula.gates))]
    facts, reads = ([n for n in said if n in known] for known in (FACTS, (*LEVELS, "day")))
    return replace(charge, facts=tuple(facts), reads=tuple(reads))


def energy(rng):
    per = rng.choice(list(shapes.Per))

    def scale(measure="quantity", kind=Kind.BLOCKS, gates=(), **changes):
        made = made_up_charge(rng, "energy", kind, is_energy=True, measure=measure, gates=gates)
        return named(made, formula=replace(made.formula, per=per), **changes)

    below, above = (Clause("quantity", operator, ("700",)) for operator in ("at-most", "above"))
    return rng.choice(
        [
            [scale(tiers=tiers("20 demand", "1.5", "900", "2.25", "3"))],
            [scale(tiers=tiers("60 people + 5", "0", "300", "2", "3 + 0.01 capacity"))],
            [scale(times=Linear.parse("9.87 P + 1"))],
            [scale(gates=(below,)), scale(gates=(above,))],
            [scale("day"), scale("night", Kind.PER_UNIT, season="winter")],
        ]
    )


def extras(rng):
    def made(code, kind, formula=None, **changes):
        return named(made_up_charge(rng, code, kind, **formula or {}), **changes)

    ratchet = {"measure": rng.choice(["demand", "demand.day"]), "ratchet": Fraction(4, 5)}
    listed = [
        made("ratchet", Kind.PER_UNIT, ratchet),
        made("sold", Kind.PER_UNIT, {"measure": "exported.day", "is_credit": True}),
        made("rent", Kind.FIXED, tiers=tiers("1.5 people + 0.25 capacity")),
        made("city", Kind.FIXED, when=(Clause("zone", rng.choice(["is", "is-not"]), ("b",)),)),
        made("crowd", Kind.PER_UNIT, when=(Clause("people", "at-least", ("3",)),)),
        made("large", Kind.FIXED, {"gates": (Clause("demand", "below", ("30",)),)}),
        made("by-size", Kind.PERCENTAGE, tiers=tiers("500", "0.5", "90000", "1", "2")),
    ]
    return rng.sample(listed, 3)


def made_up_law(rng):
    scale = energy(rng)
    version = shapes.Version(0, Period(), (*scale, *extras(rng)), seasons=SEASONS)
    base = ("energy.1", "energy.3") if scale[0].formula.kind == Kind.BLOCKS else ()
    tax = made_up_charge(rng, "tax", Kind.PERCENTAGE, base=base, is_tax=True, is_credit=False)
    cash = made_up_charge(rng, "energy", Kind.ROUNDING)
    cash = replace(cash, formula=replace(cash.formula, code="cash"), tiers=tiers("5"))
    riders = [
        shapes.Rider(
            code, shapes.Version(key, period, tuple(charges), seasons=SEASONS), covers, rank
        )
        for key, (code, period, charges, covers, rank) in enumerate(
            [
                ("cash", rng.choice([Period(), span(rng, FIRST_DAY)]), [cash], True, (2,)),
                ("tax", Period(), [tax], True, (1,)),
                ("fees", span(rng, FIRST_DAY), extras(rng), True, (0,)),
                ("tax", span(rng, FIRST_DAY), [tax], False, (1,)),
            ],
            start=1,
        )
    ]
    values = [shapes.Value(0, Period(), number(rng, 3, 2))]
    owner = shapes.Jurisdiction(
        rng.choice([0, 2, 3]), {"P": shapes.Parameter(1, values)}, {}, FACTS
    )
    return Law({"c": shapes.Category(owner, [version], riders=riders)}, frozenset("ab"))


@pytest.mark.parametrize("seed", range(40))
def test_every_shape_equals_the_reference_line_by_line(seed):
    rng = random.Random(seed)
    law = made_up_law(rng)
    is_nightly = any(c.formula.measure == "night" for c in law.categories["c"].versions[0].charges)
    rows = []
    for _terms in range(6):
        period = span(rng, FIRST_DAY, 120)
        facts = [
            Fact(code, rng.choice(values), rng.choice([Period(), span(rng, period.start, 20)]))
            for code, values in rng.sample([("zone", "abc"), ("people", "137")], rng.randrange(3))
        ]
        terms = Terms("c", period, (Holding("a"),) * rng.randrange(2), facts=tuple(facts))
        has_winter = any(day in SEASONS[0] for day in (period.start, period.last))
        for _row in range(3):
            measures = {name: number(rng, 60) for name in (*LEVELS, "exported.day")}
            night = number(rng, 900) if has_winter or not is_nightly else 0
            rows.append((terms, measures | {"day": number(rng, 900), "night": night}))
    assert_agrees(law, rows)
