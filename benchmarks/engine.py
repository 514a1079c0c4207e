"""Subsidised Jordanian household bills in memory: Mizan's engine beside OpenFisca."""

import argparse
import statistics
import time
from collections.abc import Callable
from datetime import date

import numpy as np
from openfisca_core.entities import build_entity
from openfisca_core.parameters import ParameterNode
from openfisca_core.periods import DateUnit
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

from benchmarks import scratch
from tariffs import engine

MONTH = "2022-05"
ROUNDS = 9


def _since_2022(value):
    return {"values": {"2022-04-01": {"value": value}}}


def _scale(field, brackets, **metadata):
    rows = [{"threshold": _since_2022(t), field: _since_2022(v)} for t, v in brackets]
    return {"brackets": rows, "metadata": metadata}


def openfisca_system() -> TaxBenefitSystem:
    """The same tariff, the way OpenFisca would have it: a variable a line, in dinars."""
    meter = build_entity(key="meter", plural="meters", label="Meter", is_person=True)
    system = TaxBenefitSystem([meter])
    figures = {
        "blocks": _scale("rate", [(0, 0.05), (300, 0.1), (600, 0.2)]),
        "credit": _scale("amount", [(0, 0), (50, 2.5), (200, 2), (600, 0)], type="single_amount"),
        "fuel": _since_2022(0),
        "minimum": _since_2022(1.75),
        "rural": _since_2022(0.001),
    }
    system.parameters = ParameterNode("", data=figures)
    formulas = {
        "kwh": None,
        "energy": lambda m, p, law: law(p).blocks.calc(m("kwh", p)),
        "fuel": lambda m, p, law: law(p).fuel * m("kwh", p),
        "credit": lambda m, p, law: law(p).credit.calc(m("kwh", p), right=True),
        "subtotal": lambda m, p, _: m("energy", p) + m("fuel", p) - m("credit", p),
        "top_up": lambda m, p, law: np.maximum(law(p).minimum - m("subtotal", p), 0),
        "rural": lambda m, p, law: law(p).rural * m("kwh", p),
        "total": lambda m, p, _: m("subtotal", p) + m("top_up", p) + m("rural", p),
    }
    for name, formula in formulas.items():
        body = {"value_type": float, "entity": meter, "definition_period": DateUnit.MONTH}
        system.add_variable(
            type(name, (Variable,), body | ({"formula": formula} if formula else {}))
        )
    return system


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="bills")
    size = parser.parse_args().size
    scratch.install()

    from tariffs.register import register

    law, system = register.current().law, openfisca_system()
    may = engine.Period.inclusive(date(2022, 5, 1), date(2022, 5, 31))
    terms = [engine.Terms("jo-household", may, (engine.Holding("kahraba"),))]

    def mizan(watt_hours, per_kwh):
        measures = {"quantity": engine.Measure(engine.Column.over(watt_hours, per_kwh))}
        priced = engine.price(law, engine.Usage(terms, np.zeros(size, dtype=np.intp), measures))
        # Every line's amounts are in hand before the clock stops, as OpenFisca's variables are.
        return priced.totals, [(b.rows, [line.amount for line in b.lines]) for b in priced.blocks]

    def openfisca(kwh):
        simulation = SimulationBuilder().build_default_simulation(system, count=size)
        simulation.set_input("kwh", MONTH, kwh)
        return simulation.calculate("total", MONTH)

    for label, per_kwh in (("whole kWh", 1), ("kWh to three decimals", 1000)):
        use = np.random.default_rng(0).integers(0, 1500 * per_kwh, size)
        kwh = (use / per_kwh).astype(np.float32)
        ours, theirs = _medians(lambda: mizan(use, per_kwh), lambda: openfisca(kwh))  # noqa: B023
        totals, blocks = mizan(use, per_kwh)
        for rows, amounts in blocks:
            assert (sum(each.numerators.astype(int) for each in amounts) == totals[rows]).all()
        apart = np.abs(totals - np.rint(openfisca(kwh).astype(float) * 1000))
        print(f"{size:,} bills, {label}")
        print(f"  Mizan      {size / ours / 1e6:5.1f} million a second")
        print(f"  OpenFisca  {size / theirs / 1e6:5.1f} million a second")
        print(f"  Mizan is {theirs / ours:.1f} times as fast")
        print(
            f"  totals that differ: {np.count_nonzero(apart):,}, by at most {apart.max():.0f} fils"
        )


def _medians(*contenders: Callable[[], object]) -> list[float]:
    """In CPU time, and taking turns, so that a busy spell on the machine slows both."""
    times: list[list[float]] = [[] for _ in contenders]
    for _ in range(ROUNDS):
        for contender, own in zip(contenders, times, strict=True):
            began = time.process_time()
            contender()
            own.append(time.process_time() - began)
    return [statistics.median(own) for own in times]


if __name__ == "__main__":
    main()
