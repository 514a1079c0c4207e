"""A version's prices in words, as they stand on one day, and two such lists side by side."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from fractions import Fraction

from django.utils.dateformat import format as date_format
from django.utils.dates import WEEKDAYS
from django.utils.translation import gettext as _

from regulator.core.display import display
from tariffs.drafting import clauses, figures
from tariffs.engine import Linear
from tariffs.engine.results import exact
from tariffs.models import (
    Charge,
    Holiday,
    Parameter,
    ParameterValue,
    Provenance,
    Season,
    Version,
    Window,
)
from tariffs.public.catalogue import Catalogue, in_force
from tariffs.quotes import quotes, wording
from tariffs.register import holidays

Kind = Charge.Kind
_LEAP_YEAR = 2000


@dataclass(frozen=True)
class Price:
    """One price of a charge. Prices that stand for the same thing have the same `identity`."""

    identity: tuple[str, ...]
    label: str
    text: str


@dataclass(frozen=True)
class Item:
    charge: Charge
    terms: list[str]
    prices: list[Price]
    doubtful_values: list[ParameterValue]

    @property
    def is_for_all(self) -> bool:
        charge = self.charge
        return not (
            charge.if_any
            or charge.if_all
            or charge.unless
            or charge.option
            or charge.listed_clauses
        )


@dataclass(frozen=True)
class Change:
    label: str
    terms: list[str]
    first: str | None
    second: str | None

    @property
    def differs(self) -> bool:
        return self.first != self.second


class PriceList:
    def __init__(self, version: Version, day: date, *, catalogue: Catalogue) -> None:
        self.version, self.day = version, day
        self._register = catalogue.register
        self.parameters: list[tuple[Parameter, ParameterValue | None]] = [
            (each, None if each.mean_months else in_force(catalogue.values[each.pk], day))
            for each in catalogue.parameters_of(version)
        ]
        self.values = {each.code: Fraction(v.value) for each, v in self.parameters if v}
        self.windows = [(self._hours(window), window) for window in catalogue.windows[version.pk]]
        self.items = [
            Item(
                charge,
                list(self._terms(charge)),
                list(self._prices(charge)),
                self._doubtful_values(charge),
            )
            for charge in version.charges.all()
        ]
        riding = [] if version.is_rider else catalogue.riders_on(version.category.code, day)
        self.riders = [PriceList(each, day, catalogue=catalogue) for each in riding]

    @property
    def holidays(self) -> list[Holiday]:
        """Those of the day's year that its hours name."""
        named = {code for _name, window in self.windows for code in window.holidays.split()}
        owner = self.version.category.jurisdiction_id
        days = holidays.days(named, owner, register=self._register)
        found = (holiday for (_code, day), holiday in days.items() if day.year == self.day.year)
        return sorted(set(found), key=lambda holiday: holiday.start_date)

    @property
    def options(self) -> Iterator[str]:
        for option in self.version.options.all():
            if not option.measure:
                yield option.name
                continue
            unit = quotes.measure_unit(option.measure, self.version.category)
            least = f"{display.number(option.at_least or 0)} {unit}"
            yield _("%(name)s, open from %(amount)s") % {"name": option.name, "amount": least}

    def _hours(self, window: Window) -> str:
        """The band's name, with the days, season and licensee to which these hours are limited."""
        wanted = (self.version.category.jurisdiction_id, window.band)
        named = (b.name for b in self._register.bands if (b.jurisdiction_id, b.code) == wanted)
        parts = [next(named, "") or wording.measure_name(window.band, register=self._register)]
        if len(days := sorted(set(window.weekdays))) < len(WEEKDAYS):
            parts += [str(WEEKDAYS[int(day) - 1]) for day in days]
        parts += [_("public holidays")] if window.holidays else []
        parts += [each.name for each in self.version.seasons.all() if each.code == window.season]
        return _(", ").join([*parts, *([window.licensee.name] if window.licensee else [])])

    def _prices(self, charge: Charge) -> Iterator[Price]:
        lower = ""
        for number, tier in enumerate(charge.listed_tiers):
            if not (charge.kind == Kind.BANDED and tier.price == "0"):
                held = (" ".join(sorted(c.split())) for c in (charge.if_any, charge.if_all))
                identity = (
                    charge.code,
                    *held,
                    charge.season,
                    charge.option,
                    lower,
                    tier.limit,
                    *map(str, charge.listed_clauses),
                )
                text = self._unset(tier.price) or _priced(charge, self._figure(tier.price))
                yield Price(identity, quotes.label(charge, number), text)
            lower = tier.limit

    def _unset(self, price: str) -> str:
        """Words in place of a price that is just a parameter with no value."""
        if price in self.values or not any(price == each.code for each, _v in self.parameters):
            return ""
        owner = self.version.category.jurisdiction_id
        held = self._register.entitlements.values()
        if any((each.jurisdiction_id, each.parameter) == (owner, price) for each in held):
            return _("Set for each account")
        return _("Not set")

    def _doubtful_values(self, charge: Charge) -> list[ParameterValue]:
        """The values in its prices that do not come from the legal text."""
        written = [charge.ceiling, *(tier.price for tier in charge.listed_tiers)]
        used = {name for text in written if text for name in Linear.parse(text).parameters}
        values = (value for each, value in self.parameters if value and each.code in used)
        return [value for value in values if value.provenance != Provenance.TEXT]

    def _figure(self, text: str) -> str:
        figure = Linear.parse(text)
        if figures.as_number(text) is not None:
            return display.number(text)
        if set(figure.parameters) <= set(self.values):
            return display.number(exact(figure.evaluate(self.values.__getitem__)))
        owner = self.version.category.jurisdiction_id
        facts = self._register.facts.on_record(owner)
        names = {
            code: str(facts[code].label)
            if code in facts
            else wording.measure_name(code, register=self._register)
            for code in figure.parameters
        }
        names |= {each.code: each.name for each, _value in self.parameters}
        # A symbol that its name gives is the text's own, and a formula reads best with it.
        if all(code in names[code] and code not in facts for code in figure.parameters):
            return display.left_to_right(f"({text})")
        parts = (
            " × ".join(filter(None, [display.number(number), names.get(code, code)]))
            for number, code in figure.terms
        )
        return f"({' + '.join(parts)})"

    def _terms(self, charge: Charge) -> Iterator[str]:
        yield from self._who(charge)
        unit = figures.limit_unit(charge)
        if charge.kind == Kind.VOLUME:
            yield _("The whole consumption is priced at the block that it reaches.")
        if charge.limits_on_total:
            yield _("The blocks fill with the total of all time bands.")
        if charge.share:
            yield _("On %(share)s of the consumption.") % {"share": wording.isolated(charge.share)}
        if charge.threshold and charge.kind not in (Kind.POWER_FACTOR, Kind.REACTIVE):
            yield _("The first %(amount)s are free.") % {
                "amount": f"{display.number(charge.threshold)} {unit}"
            }
        if charge.floor:
            yield _("At least %(amount)s are billed.") % {
                "amount": f"{display.number(charge.floor)} {unit}"
            }
        if charge.less_measure:
            less = wording.measure_name(charge.less_measure, register=self._register)
            yield _("Less: %(measure)s.") % {"measure": less}
        if charge.ceiling:
            yield _("On consumption up to %(amount)s.") % {
                "amount": f"{self._figure(charge.ceiling)} {unit}"
            }
        if charge.base:
            yield _("Computed on: %(names)s.") % {"names": clauses.base_of(charge, self._register)}
        yield from clauses.terms_of(charge, self._register)

    def _who(self, charge: Charge) -> Iterator[str]:
        for option in self.version.options.all():
            if option.code == charge.option:
                yield _("In the option: %(name)s.") % {"name": option.name}
        for season in self.version.seasons.all():
            if season.code == charge.season:
                yield _season(season)
        for codes, sentence, separator in (
            (charge.if_any, _("Only with: %(names)s."), " / "),
            (charge.if_all, _("Only with: %(names)s."), " + "),
            (charge.unless, _("Not with: %(names)s."), _(", ")),
        ):
            if names := [self._register.entitlements[code].name for code in codes.split()]:
                yield sentence % {"names": separator.join(names)}


def on(category: str, day: date, *, catalogue: Catalogue) -> PriceList | None:
    version = in_force(catalogue.versions[category], day)
    return PriceList(version, day, catalogue=catalogue) if version else None


def compare(first: PriceList | None, second: PriceList | None) -> list[Change]:
    """Every price of either list, with those of one line code kept together."""
    old, new = (
        {
            p.identity: (item, p)
            for part in (sheet, *sheet.riders)
            for item in part.items
            for p in item.prices
        }
        if sheet
        else {}
        for sheet in (first, second)
    )
    both = old | new
    codes = list(dict.fromkeys(identity[0] for identity in (*new, *old)))
    return [
        Change(
            label=both[identity][1].label,
            terms=both[identity][0].terms,
            first=_stated(*old[identity], beside=both[identity][0]) if identity in old else None,
            second=new[identity][1].text if identity in new else None,
        )
        for identity in sorted(both, key=lambda identity: codes.index(identity[0]))
    ]


def _stated(item: Item, price: Price, *, beside: Item) -> str:
    """An earlier price, with its own terms if the figures in them have changed too."""
    columns = (
        "share",
        "threshold",
        "floor",
        "less_measure",
        "ceiling",
        "base",
        "limits_on_total",
        "times",
        "ratchet_share",
        "ratchet_months",
    )
    if all(getattr(item.charge, name) == getattr(beside.charge, name) for name in columns):
        return price.text
    return " ".join([f"{price.text}.", *item.terms])


def _priced(charge: Charge, figure: str) -> str:
    text = f"{figure}{'' if figures.is_percentage(charge) else ' '}{figures.price_unit(charge)}"
    return _("%(price)s off") % {"price": text} if charge.role == Charge.Role.CREDIT else text


def _season(season: Season) -> str:
    first = date(_LEAP_YEAR, season.first_month, season.first_day)
    last = date(_LEAP_YEAR, season.last_month, season.last_day)
    return _("From %(first)s to %(last)s.") % {
        "first": date_format(first, "j F"),
        "last": date_format(last, "j F"),
    }
