"""The register's rows as the engine's values."""

from collections.abc import Iterable
from fractions import Fraction

from tariffs import models
from tariffs.engine import Linear, law


def version(row: models.Version) -> law.Version:
    return law.Version(
        key=row.pk,
        period=row.period,
        charges=tuple(_charge(charge) for charge in row.charges.all()),
        options=tuple(
            law.Option(option.code, option.measure, Fraction(option.at_least or 0))
            for option in row.options.all()
        ),
        seasons=tuple(season(each) for each in row.seasons.all()),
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


def _charge(row: models.Charge) -> law.Charge:
    tiers = tuple(law.Tier(_figure(tier.price), _figure(tier.limit)) for tier in row.tiers.all())
    return law.Charge(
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
    )


def _figure(text: str) -> Linear | None:
    return Linear.parse(text) if text else None
