"""One checkout's part in `benchmarks.engine`: it times its own engine, and prints JSON.

The release runs this file too, so Mizan's modules go by the names that they had there.
"""

import json
import os
import statistics
import sys
import time
import zlib
from collections.abc import Callable
from datetime import date

import django
import numpy as np
import polars as pl
from openfisca_core.entities import build_entity
from openfisca_core.parameters import ParameterNode
from openfisca_core.periods import DateUnit
from openfisca_core.simulations import SimulationBuilder
from openfisca_core.taxbenefitsystems import TaxBenefitSystem
from openfisca_core.variables import Variable

from tariffs import engine

MONTH = "2022-05"
TURNS = 9
CHUNK = 50_000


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


def households(law: engine.Law, size: int, *, per_kwh: int) -> dict:
    """One month's subsidised bills, in turns with OpenFisca."""
    may = engine.Period.inclusive(date(2022, 5, 1), date(2022, 5, 31))
    terms, system = (
        [engine.Terms("jo-household", may, (engine.Holding("kahraba"),))],
        openfisca_system(),
    )
    use = np.random.default_rng(0).integers(0, 1500 * per_kwh, size)
    kwh = (use / per_kwh).astype(np.float32)

    def mizan():
        measures = {"quantity": engine.Measure(engine.Column.over(use, per_kwh))}
        return engine.price(law, engine.Usage(terms, np.zeros(size, dtype=np.intp), measures))

    def openfisca():
        simulation = SimulationBuilder().build_default_simulation(system, count=size)
        simulation.set_input("kwh", MONTH, kwh)
        return simulation.calculate("total", MONTH)

    ours, theirs = _medians(mizan, openfisca)
    priced = mizan()
    apart = np.abs(priced.totals - np.rint(openfisca().astype(float) * 1000))
    differing = {"differ": int(np.count_nonzero(apart)), "at_most": int(apart.max())}
    return {"seconds": ours, "openfisca": theirs, "digest": _digest(priced)} | differing


def mixed(register, rows: pl.DataFrame) -> dict:
    from tariffs.frames import usage_of

    usage = usage_of(rows, register=register)
    (seconds,) = _medians(lambda: engine.price(register.law, usage))
    return {"seconds": seconds, "digest": _digest(engine.price(register.law, usage))}


def as_a_run(register, rows: pl.DataFrame) -> dict:
    """From text to what each bill stores, with a second pricing for its subsidy."""
    from billing.pricing import price
    from tariffs.frames import usage_of

    seconds, digest = 0.0, 0
    for chunk in rows.iter_slices(CHUNK):
        began = time.process_time()
        usage = usage_of(chunk, register=register)
        bills = price(usage, law=register.law, register=register, decimals=3).bills
        seconds += time.process_time() - began
        # Each installation numbers its own charges.
        stored = bills.select("total", "subsidy", pl.col("lines").str.replace_all(r"\[\d+,", "["))
        digest = zlib.crc32(stored.write_csv().encode(), digest)
    return {"seconds": seconds, "digest": digest}


def _digest(priced: engine.Priced) -> int:
    """Of each bill's lines in order, which must add up to its total."""
    assert not priced.refusals
    sums, hashes = np.zeros_like(priced.totals), np.zeros_like(priced.totals)
    for line in priced.lines():
        sums[line.rows] += line.amounts
        hashes[line.rows] = (hashes[line.rows] * 31 + line.quantities) * 31 + line.amounts
    assert (sums == priced.totals).all()
    return zlib.crc32(hashes.tobytes())


def _medians(*contenders: Callable[[], object]) -> list[float]:
    """In CPU time, and taking turns, so that a busy spell on the machine slows both."""
    times: list[list[float]] = [[] for _ in contenders]
    for _ in range(TURNS):
        for contender, own in zip(contenders, times, strict=True):
            began = time.process_time()
            contender()
            own.append(time.process_time() - began)
    return [statistics.median(own) for own in times]


def main(path: str) -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "regulator.settings"
    django.setup()
    from tariffs.register import current

    register, rows = current(), pl.read_parquet(path).rechunk()
    figures = {
        "Subsidised homes, whole kWh": households(register.law, rows.height, per_kwh=1),
        "Subsidised homes, kWh to three decimals": households(
            register.law, rows.height, per_kwh=1000
        ),
        "Mixed categories and dates": mixed(register, rows),
        "The same as a run prices them, from text to stored lines": as_a_run(register, rows),
    }
    print(json.dumps(figures))


if __name__ == "__main__":
    main(sys.argv[1])
