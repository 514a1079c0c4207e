"""A price ten times its predecessor, or a tenth of it: the mark of a wrong unit or a lost point."""

from collections.abc import Iterator
from fractions import Fraction

from django.utils.translation import gettext as _

from regulator.core.display import display
from tariffs.drafting import comparing, figures
from tariffs.drafting.checks.findings import Finding
from tariffs.engine import Linear
from tariffs.engine.usage import is_level
from tariffs.models import Charge, ParameterValue, Tier, Version

_SUSPECT_RATIO = 10
_MONTHS = {
    Charge.Per.DAY.value: Fraction(12, 365),
    Charge.Per.QUARTER.value: Fraction(3),
    Charge.Per.YEAR.value: Fraction(12),
}
_BY_THE_UNIT = (Charge.Kind.BLOCKS, Charge.Kind.VOLUME, Charge.Kind.PER_UNIT, Charge.Kind.REACTIVE)


def of_version(version: Version, before: Version) -> Iterator[Finding]:
    for old, new in comparing.paired_charges(before, version):
        if new is None:
            continue
        tiers = new.listed_tiers
        kin = [old] if old else [c for c in before.charges.all() if c.role == new.role]
        kin = [each for each in kin if _dimension(each) == _dimension(new)]
        earlier = [tier for each in kin for tier in each.listed_tiers]
        for number, tier in enumerate(tiers):
            # With other blocks or bands than before, a price is held against the whole old range.
            against = [earlier[number]] if old and len(earlier) == len(tiers) else earlier
            if suspect := _far_from(tier, against):
                yield _finding(
                    version,
                    new.name,
                    figures.price_in_words(new, tier.price),
                    figures.price_in_words(suspect.charge, suspect.price),
                )


def of_value(value: ParameterValue, before: ParameterValue) -> Iterator[Finding]:
    if value.value and before.value and _is_far(Fraction(value.value), [Fraction(before.value)]):
        new, old = display.number(value.value), display.number(before.value)
        yield _finding(value, value.parameter.name, new, old)


def _finding(about: Version | ParameterValue, name: str, new: str, old: str) -> Finding:
    message = _(
        "“%(name)s” is %(new)s where it was %(old)s: ten times as much or more, or a tenth or "
        "less. Check the unit and the decimal point."
    )
    return Finding("tenfold", about, message % {"name": name, "new": new, "old": old})


def _far_from(tier: Tier, earlier: list[Tier]) -> Tier | None:
    for name, rate in _rates(tier).items():
        known = {_rates(each)[name]: each for each in earlier if name in _rates(each)}
        if known and _is_far(rate, list(known)):
            return known[min(known, key=lambda other: abs(other - rate))]
    return None


def _is_far(number: Fraction, others: list[Fraction]) -> bool:
    ratios = [abs(number / other) for other in others]
    return min(ratios) >= _SUSPECT_RATIO or max(ratios) * _SUSPECT_RATIO <= 1


def _dimension(charge: Charge) -> str:
    if figures.is_percentage(charge):
        return "percentage"
    if charge.kind not in _BY_THE_UNIT:
        return "amount"
    return "level" if is_level(charge.measure) else "flow"


def _rates(tier: Tier) -> dict[str, Fraction]:
    """Each term that is not zero, in the main unit and by the month."""
    charge, scale = tier.charge, Fraction(1)
    if charge.unit == Charge.Unit.MINOR and not figures.is_percentage(charge):
        scale /= 10**charge.version.category.jurisdiction.decimals
    if _dimension(charge) in ("amount", "level"):
        scale /= _MONTHS.get(charge.per, 1)
    terms = Linear.parse(tier.price).terms if tier.price else ()
    return {name: Fraction(number) * scale for number, name in terms if number}
