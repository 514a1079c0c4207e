"""Whether law is well formed. What is not cannot be published, and mostly cannot be loaded."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from fractions import Fraction
from itertools import pairwise

from django.utils.translation import gettext as _

from tariffs.conditions import rulebooks
from tariffs.drafting import sound_shapes
from tariffs.engine import law
from tariffs.engine.law import Kind
from tariffs.engine.usage import POWER_FACTOR, is_band
from tariffs.models import ParameterValue, Publishable, Rulebook, Version
from tariffs.register import compiling

_TIERED = (Kind.PERCENTAGE, Kind.BLOCKS, Kind.VOLUME, Kind.BANDED, Kind.POWER_FACTOR)
_LEAP_YEAR = 2000


@dataclass(frozen=True)
class _Known:
    measures: set[str]
    parameters: set[str]
    entitlements: set[str]
    seasons: set[str]
    options: set[str]


def faults(item: Publishable) -> list[str]:
    """What is wrong with its structure. Empty prices are no fault in a draft: see `unpriced`."""
    return malformations(item) + mismeasures(item)


def mismeasures(item: Publishable) -> list[str]:
    """The faults that the first release let pass. Its files must still load, if only as drafts."""
    charges = item.charges.all() if isinstance(item, Version) else ()
    return [_of_charge(row.code, f) for row in charges for f in sound_shapes.energy_as_demand(row)]


def malformations(item: Publishable) -> list[str]:
    """The faults that keep a law file from loading."""
    if isinstance(item, Version):
        return _faults_of(item)
    if isinstance(item, Rulebook):
        return rulebooks.faults(item)
    if isinstance(item, ParameterValue) and (
        item.article.decree.jurisdiction_id != item.parameter.jurisdiction_id
    ):
        return [_("The decree belongs to another jurisdiction.")]
    return []


def empty_prices(item: Publishable) -> list[str]:
    names = _(", ").join(unpriced(item)) if isinstance(item, Version) else ""
    return [_("These charges have an empty price: %(names)s.") % {"names": names}] if names else []


def _faults_of(version: Version) -> list[str]:
    jurisdiction = version.category.jurisdiction
    compiled = compiling.version(version)
    names = compiling.Names(version)
    read = {*compiled.export_order, *(option.measure for option in compiled.options)}
    read |= {n for c in compiled.charges for n in (c.formula.measure, c.formula.less_measure)}
    asks = any(each.if_any or each.if_all or each.unless for each in compiled.charges)
    known = _Known(
        measures={name for name in read if names.is_measure(name)} - {POWER_FACTOR},
        parameters=names.parameters,
        entitlements=set(jurisdiction.entitlements.values_list("code", flat=True) if asks else ()),
        seasons={season.code for season in compiled.seasons},
        options={option.code for option in compiled.options},
    )
    found = list(_version_faults(version, compiled, known))
    found += sound_shapes.of_version(version, compiled, names)
    above = sound_shapes.lines_before(version)
    for charge, row in zip(compiled.charges, version.charges.all(), strict=True):
        found += [
            _of_charge(row.code, fault)
            for fault in (
                *_tier_faults(charge),
                *_charge_faults(charge, above, known),
                *sound_shapes.of_charge(row, charge, names),
            )
        ]
        above |= sound_shapes.line_names(charge.formula.code, len(charge.tiers))
    return found


def _of_charge(code: str, fault: str) -> str:
    return _("Charge “%(code)s”: %(fault)s") % {"code": code, "fault": fault}


def unpriced(version: Version) -> list[str]:
    """The names of the charges that have an empty price."""
    prices = {
        charge: [tier.price for tier in charge.listed_tiers] for charge in version.charges.all()
    }
    return [charge.name for charge, own in prices.items() if not (own and all(own))]


def _version_faults(row: Version, version: law.Version, known: _Known) -> Iterator[str]:
    if not version.charges:
        yield _("A version needs at least one charge.")
    if row.decree.jurisdiction_id != row.category.jurisdiction_id:
        yield _("The decree and the category belong to different jurisdictions.")
    if version.options and all(option.measure for option in version.options):
        yield _("One cheaper-of option must be open to everyone.")
    named = {*version.export_order, *(option.measure for option in version.options)} - {""}
    for name in sorted(named - known.measures):
        yield _("There is no measure or time band “%(name)s”.") % {"name": name}
    for season in version.seasons:
        try:
            date(_LEAP_YEAR, *season.first), date(_LEAP_YEAR, *season.last)
        except ValueError:
            yield _("Season “%(code)s” names a day that does not exist.") % {"code": season.code}


def _tier_faults(charge: law.Charge) -> Iterator[str]:
    *bounded, last = charge.tiers
    if bounded and charge.formula.kind not in _TIERED:
        yield _("This kind of charge has a single price.")
    if last.limit:
        yield _("The last block has an upper limit, so use above it would have no price.")
    if not all(tier.limit for tier in bounded):
        yield _("Every block but the last needs an upper limit.")
    limits = [t.limit.evaluate(Fraction) for t in bounded if t.limit and not t.limit.parameters]
    if any(lower >= upper for lower, upper in pairwise([Fraction(0), *limits])):
        yield _("Each limit must be above zero and above the one before it.")


def _charge_faults(charge: law.Charge, above: set[str], known: _Known) -> Iterator[str]:
    formula = charge.formula
    for names, allowed, message in (
        (
            {formula.measure, formula.less_measure},
            known.measures,
            _("There is no measure or time band “%(name)s”."),
        ),
        (set(charge.parameters), known.parameters, _("There is no parameter “%(name)s”.")),
        (
            charge.if_any | charge.if_all | charge.unless,
            known.entitlements,
            _("There is no entitlement “%(name)s”."),
        ),
        ({charge.season}, known.seasons, _("The version has no season “%(name)s”.")),
        ({formula.option}, known.options, _("The version has no option “%(name)s”.")),
        (set(formula.base), above, _("No line “%(name)s” comes before it.")),
    ):
        yield from (message % {"name": name} for name in sorted(names - allowed - {""}))
    if formula.threshold < 0 or formula.floor < 0:
        yield _("A threshold or least quantity cannot be negative.")
    if formula.kind == Kind.POWER_FACTOR and not 0 < formula.threshold <= 1:
        yield _("A power-factor penalty needs a threshold above 0 and at most 1.")
    if formula.limits_on_total and not is_band(formula.measure):
        yield _("Only a time band can share its blocks with others.")
    if charge.ceiling and formula.kind != Kind.PERCENTAGE:
        yield _("Only a percentage can stop at a ceiling of consumption.")
