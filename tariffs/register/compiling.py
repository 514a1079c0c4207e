"""The register's rows as the engine's values."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, lru_cache

from regulator.core.db.prefetching import listed
from regulator.core.errors import Refused
from tariffs import models
from tariffs.engine import Linear, law
from tariffs.engine.facts import Clause
from tariffs.engine.usage import DEMAND, EARLIER_DEMAND, EXPORTED, MEASURES, STANDARD_BANDS
from tariffs.models.recorded import Recorded
from tariffs.register import facts

_MEASURED = (law.Kind.BLOCKS, law.Kind.VOLUME, law.Kind.PER_UNIT)


class Names:
    """What the names in a version's charges mean. Each list is fetched only if it is needed."""

    def __init__(self, row: models.Version) -> None:
        self._row = row

    @cached_property
    def parameters(self) -> set[str]:
        return {each.code for each in self._row.category.jurisdiction.parameters.all()}

    @cached_property
    def facts(self) -> dict[str, Recorded]:
        return facts.on_record(self._row.category.jurisdiction)

    @cached_property
    def bands(self) -> set[str]:
        return {*STANDARD_BANDS, *(b.code for b in self._row.category.jurisdiction.bands.all())}

    def is_measure(self, name: str) -> bool:
        whole, dot, band = name.partition(".")
        if dot:
            return whole in (DEMAND, EXPORTED, EARLIER_DEMAND) and band in self.bands
        if name in (*MEASURES, EARLIER_DEMAND):
            return True
        return name not in self.facts and name in self.bands

    def clause(self, row: models.ChargeClause) -> Clause:
        """A value that is not of its fact's kind stays as written, for the checks to find."""
        values = tuple(row.value.split())
        if fact := self.facts.get(row.fact):
            with suppress(Refused):
                values = tuple(map(fact.spelt, values))
        return Clause(row.fact, row.operator, values, row.other_fact)


def version(row: models.Version) -> law.Version:
    names = Names(row)
    return law.Version(
        key=row.pk,
        period=row.period,
        charges=tuple(_charge(charge, names) for charge in row.charges.all()),
        options=tuple(
            law.Option(option.code, option.measure, Fraction(option.at_least or 0))
            for option in listed(row, "options")
        ),
        seasons=tuple(season(each) for each in listed(row, "seasons")),
        started_months=row.started_months,
        nets_export=row.nets_export,
        netting_is_assumed=row.netting_is_assumed,
        export_order=tuple(row.export_order.split()),
        known_through_date=row.known_through_date,
    )


def season(row: models.Season) -> law.Season:
    return law.Season(row.code, (row.first_month, row.first_day), (row.last_month, row.last_day))


def parameter(row: models.Parameter, values: Iterable[models.ParameterValue]) -> law.Parameter:
    mean = law.Mean(
        row.mean_months, row.mean_decimals, row.mean_ties_down, law.Provenance(row.provenance)
    )
    return law.Parameter(
        key=row.pk,
        values=[
            law.Value(each.pk, each.period, Fraction(each.value), law.Provenance(each.provenance))
            for each in values
        ],
        mean=mean if row.mean_months else None,
    )


def is_demand(row: models.Charge) -> bool:
    """Whether it prices its measure as kilowatts."""
    return row.role == row.Role.DEMAND and law.Kind(row.kind) in _MEASURED


def _charge(row: models.Charge, names: Names) -> law.Charge:
    tiers = tuple(law.Tier(_figure(tier.price), _figure(tier.limit)) for tier in row.listed_tiers)
    clauses = [names.clause(each) for each in row.listed_clauses]
    gates = tuple(each for each in clauses if names.is_measure(each.fact))
    when = tuple(each for each in clauses if each not in gates)
    charge = law.Charge(
        key=row.pk,
        formula=law.Formula(
            code=row.code,
            kind=law.Kind(row.kind),
            measure=row.measure,
            per=law.Per(row.per),
            is_credit=row.role == row.Role.CREDIT,
            is_energy=row.role == row.Role.ENERGY,
            share=Fraction(row.share or 1),
            threshold=Fraction(row.threshold or 0),
            floor=Fraction(row.floor or 0),
            less_measure=row.less_measure,
            limits_on_total=row.limits_on_total,
            base=tuple(row.base.split()),
            option=row.option,
            is_tax=row.role == row.Role.TAX,
            is_demand=is_demand(row),
            ratchet=Fraction(row.ratchet_share or 0),
            ratchet_months=row.ratchet_months or 0,
            gates=gates,
        ),
        tiers=tiers or (law.Tier(None),),
        in_minor_units=row.unit == row.Unit.MINOR,
        ceiling=_figure(row.ceiling),
        season=row.season,
        if_any=frozenset(row.if_any.split()),
        if_all=frozenset(row.if_all.split()),
        unless=frozenset(row.unless.split()),
        provenance=law.Provenance(row.provenance),
        known_through_date=row.known_through_date,
        times=_figure(row.times),
        when=when,
    )
    others = [name for name in charge.names if name not in names.parameters]
    if not others and not clauses:
        return charge
    asked = [
        *(name for each in when for name in each.facts),
        *(n for n in others if n in names.facts),
    ]
    reads = [*(gate.fact for gate in gates), *filter(names.is_measure, others)]
    return replace(charge, facts=tuple(dict.fromkeys(asked)), reads=tuple(dict.fromkeys(reads)))


@lru_cache(maxsize=4096)
def _figure(text: str) -> Linear | None:
    return Linear.parse(text) if text else None
