"""One version's bill for a month, as one measure rises and all else stands still."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from fractions import Fraction
from itertools import combinations

from tariffs import engine
from tariffs.engine import law
from tariffs.engine.facts import OnDay
from tariffs.engine.rules import measures_of
from tariffs.engine.usage import MEASURES, PEAK, POWER_FACTOR, QUANTITY, earlier, is_band

_ANY_MONTH = engine.Period(date(2001, 1, 1), date(2001, 2, 1))
_STAND_IN = Fraction(1)
_MOST_COMBINED = 3


@dataclass(frozen=True)
class Curve:
    """Parameters keep the values that they have on `day`, and 1 stands in for a missing one."""

    version: law.Version
    jurisdiction: law.Jurisdiction
    day: date
    held: frozenset[str] = frozenset()
    seasons: frozenset[str] = frozenset()
    facts: tuple[engine.Fact, ...] = ()

    @property
    def charges(self) -> tuple[law.Charge, ...]:
        """Those that need a fact which is neither given nor has a default are left out."""
        return tuple(
            charge
            for charge in self.version.charges
            if charge.applies(self.held, self.seasons) and self._meets(charge)
        )

    @property
    def stand_ins(self) -> list[str]:
        names = dict.fromkeys(name for charge in self.charges for name in charge.parameters)
        return [name for name in names if self._value(name) is None]

    @property
    def bands(self) -> list[str]:
        named = (name for charge in self.charges for name in measures_of(charge.formula))
        return list(dict.fromkeys(filter(is_band, named)))

    def value_of(self, name: str) -> Fraction:
        with suppress(engine.Refusal):
            if name in self.version.facts:
                return self._known.number(name)
        value = self._value(name)
        return _STAND_IN if value is None else value

    def totals(
        self, measure: str, amounts: Sequence[Fraction], *, others: Mapping[str, int] | None = None
    ) -> list[int | None]:
        """In minor units, and None where the engine refuses.

        Other measures are zero unless given. A banded tariff takes consumption in its first band.
        """
        all_year = tuple(law.Season(code, (1, 1), (12, 31)) for code in self.seasons)
        version = replace(self.version, period=engine.Period(), seasons=all_year)
        version = replace(version, charges=self.charges) if version.facts else version
        alone = engine.Law({"": law.Category(self.jurisdiction, [version])}, self.held)
        terms = engine.Terms(
            category="",
            period=_ANY_MONTH,
            holdings=tuple(map(engine.Holding, sorted(self.held))),
            overrides=tuple(engine.Override(n, self.value_of(n)) for n in version.parameters),
            facts=self.facts,
        )
        use = [*self.bands, QUANTITY][0]
        names = [use, *self.bands, *(m for m in MEASURES if m != QUANTITY and not is_band(m))]
        names += [n for c in self.charges for n in (c.formula.measure, *c.reads) if "." in n]
        names += [earlier(c.formula.measure) for c in self.charges if c.formula.ratchet]
        still = dict.fromkeys(names, 0) | {POWER_FACTOR: 1}
        still |= {use if name == QUANTITY else name: n for name, n in (others or {}).items()}
        varied = use if measure == QUANTITY else measure
        rows: list[dict[str, Fraction | int]] = [{**still, varied: each} for each in amounts]
        if self.bands == [PEAK]:
            rows = [row | {QUANTITY: row[PEAK]} for row in rows]
        priced = engine.price(alone, engine.Usage.of([(terms, row) for row in rows]))
        return [None if row in priced.refusals else int(t) for row, t in enumerate(priced.totals)]

    @property
    def _known(self) -> OnDay:
        terms = engine.Terms("", _ANY_MONTH, facts=self.facts)
        return OnDay(terms, _ANY_MONTH.start, self.jurisdiction.facts)

    def _meets(self, charge: law.Charge) -> bool:
        try:
            return self._known.meet(charge.when)
        except engine.Refusal:
            return False

    def _value(self, name: str) -> Fraction | None:
        parameter = self.jurisdiction.parameters.get(name)
        value = parameter.on(self.day) if parameter else None
        return value.amount if value else None


def entitlement_sets(version: law.Version) -> list[frozenset[str]]:
    """The smallest set of entitlements behind each different list of charges, fewest first."""
    named = sorted({code for c in version.charges for code in c.if_any | c.if_all | c.unless})
    sets = [
        frozenset(chosen)
        for count in range(_MOST_COMBINED + 1)
        for chosen in combinations(named, count)
    ] + [charge.if_all for charge in version.charges]
    seasons = frozenset(season.code for season in version.seasons)
    distinct: dict[tuple[bool, ...], frozenset[str]] = {}
    for held in sets:
        distinct.setdefault(tuple(c.applies(held, seasons) for c in version.charges), held)
    return list(distinct.values())
