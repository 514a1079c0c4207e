"""The rules of pricing once more, slowly: one bill, one day at a time, in fractions.

It shares the engine's description of the law, and none of its arithmetic, cutting or grouping.
"""

from calendar import monthrange
from datetime import date, timedelta
from fractions import Fraction
from itertools import groupby
from math import ceil, floor

LEVELS = {"demand", "capacity", "exempt_capacity", "inverter_kw", "power_factor"}
NOT_BANDS = LEVELS | {"quantity", "exported", "kvarh"}


def rounded(amount):
    whole = floor(abs(amount) + Fraction(1, 2))
    return whole if amount >= 0 else -whole


def anniversary(first, count):
    year, month = divmod(first.year * 12 + first.month - 1 + count, 12)
    return date(year, month + 1, min(first.day, monthrange(year, month + 1)[1]))


def months_between(first, stop):
    count = 0
    while anniversary(first, count + 1) <= stop:
        count += 1
    reached = anniversary(first, count)
    return count + Fraction((stop - reached).days, (anniversary(first, count + 1) - reached).days)


def amounts(law, terms, measures):
    """The amounts of the bill's lines that are not zero, in minor units."""
    measures = {name: Fraction(value) for name, value in measures.items()}
    period = terms.period
    days = [period.start + timedelta(n) for n in range((period.stop - period.start).days)]
    months = months_between(period.start, period.stop)
    lines = []
    for tariff, run in groupby(days, lambda day: _tariff_on(law, terms, measures, day)):
        length = len(list(run))
        share = Fraction(length, len(days))
        counted = ceil(months) if tariff["started_months"] else months
        lines += _Slice(tariff, measures, share, counted * share, length).cheapest()
    return [amount for _, amount in lines if amount]


def _tariff_on(law, terms, measures, day):
    code = next((c for last, c in terms.earlier_categories if day <= last), terms.category)
    category = law.categories[code]
    version = [v for v in category.versions if v.period.start <= day < v.period.stop][-1]
    held = {h.entitlement for h in terms.holdings if h.period.start <= day < h.period.stop}
    seasons = {s.code for s in version.seasons if _in_season(s, day)} | {""}

    def value(name):
        given = [o.value for o in terms.overrides if o.parameter == name and day in o.period]
        if given:
            return given[-1]
        values = category.jurisdiction.parameters[name].values
        return [v.amount for v in values if v.period.start <= day < v.period.stop][-1]

    def figure(linear):
        if linear is None:
            return None
        return sum(Fraction(n) * (value(name) if name else 1) for n, name in linear.terms)

    minor = 10**category.jurisdiction.decimals
    charges = [
        {
            "formula": c.formula,
            "unit": 1 if c.in_minor_units else minor,
            "tiers": [(figure(t.limit), figure(t.price)) for t in c.tiers],
            "ceiling": figure(c.ceiling),
        }
        for c in version.charges
        if c.season in seasons
        and (not c.if_any or c.if_any & held)
        and c.if_all <= held
        and not c.unless & held
        and (c.formula.measure != "inverter_kw" or measures.get("inverter_kw"))
    ]
    return {
        "charges": charges,
        "options": [
            o for o in version.options if any(c["formula"].option == o.code for c in charges)
        ],
        "started_months": version.started_months,
        "export_order": version.export_order if measures.get("exported") else (),
        "nets_export": version.nets_export and bool(measures.get("exported")),
    }


def _in_season(season, day):
    now = (day.month, day.day)
    if season.first <= season.last:
        return season.first <= now <= season.last
    return not season.last < now < season.first


class _Slice:
    def __init__(self, tariff, measures, share, months, days):
        self.tariff, self.share, self.months, self.days = tariff, share, months, days
        self.given = {n: v if n in LEVELS else v * share for n, v in measures.items()}
        bands = [name for name in self.given if name not in NOT_BANDS]
        self.imported = self.given.get("quantity", sum(self.given[band] for band in bands))
        self.net = self.given | {"quantity": self.imported}
        if tariff["nets_export"]:
            left = self.given["exported"]
            self.net["quantity"] = max(self.imported - left, 0)
            charged = [c["formula"].measure for c in tariff["charges"]]
            for band in dict.fromkeys([*tariff["export_order"], *charged]):
                if band in bands and band in charged:
                    taken = min(left, self.net[band])
                    self.net[band], left = self.net[band] - taken, left - taken

    def cheapest(self):
        open_to_it = [
            o.code
            for o in self.tariff["options"]
            if not o.measure or self.given[o.measure] >= o.at_least
        ]
        bills = [self.lines(code) for code in open_to_it or [""]]
        return min(bills, key=lambda lines: sum(amount for _, amount in lines))

    def lines(self, option):
        lines = []
        for charge in self.tariff["charges"]:
            formula = charge["formula"]
            if formula.option in ("", option):
                sign = -1 if formula.is_credit else 1
                lines += [(charge, rounded(sign * a)) for a in self.unrounded(charge, lines)]
        return lines

    def unrounded(self, charge, above, cap=None):
        formula, tiers, unit = charge["formula"], charge["tiers"], charge["unit"]
        per = {"month": 1, "quarter": 3, "year": 12}.get(formula.per)
        periods = self.months / per if per else self.days if formula.per == "day" else self.share
        price = tiers[0][1]
        base = [(c, a) for c, a in above if not formula.base or c["formula"].code in formula.base]
        subtotal = sum(amount for _, amount in base)
        match formula.kind:
            case "fixed":
                return [price * unit * periods]
            case "minimum":
                return [max(price * unit * periods - subtotal, 0)]
            case "percentage":
                if charge["ceiling"] is not None:
                    (scale,) = {id(c): c for c, _ in base}.values()
                    capped = self.unrounded(scale, [], charge["ceiling"] * periods)
                    subtotal = sum(map(rounded, capped))
                return [subtotal * price / 100]
            case "power_factor":
                factor = self.power_factor()
                percent = next(p for limit, p in tiers if limit is None or factor < limit)
                return [subtotal * max(formula.threshold - factor, 0) * percent]
            case "reactive":
                excess = self.net["kvarh"] - self.net["quantity"] * formula.threshold
                return [max(-excess if formula.is_credit else excess, 0) * price * unit]
        quantity = self.quantity(formula, periods, cap)
        deciding = self.net["quantity"] if formula.limits_on_total else quantity
        if formula.kind == "blocks":
            part = quantity / deciding if deciding else 0
            found, lower = [], 0
            for limit, price in tiers:
                upper = deciding if limit is None else min(deciding, limit * periods)
                found.append(max(upper - lower, 0) * part * price * unit)
                lower = upper
            return found
        price = next(p for limit, p in tiers if limit is None or deciding <= limit * periods)
        return [price * unit * (periods if formula.kind == "banded" else quantity)]

    def quantity(self, formula, periods, cap):
        measured = self.net.get(formula.measure, 0)
        less = self.net.get(formula.less_measure, 0)
        if formula.measure in LEVELS:
            level = max(max(measured, formula.floor) - formula.threshold - less, 0)
            return level * periods * formula.share
        measured = max(measured if cap is None else min(measured, cap), formula.floor * periods)
        return max(measured - formula.threshold * periods, 0) * formula.share

    def power_factor(self):
        if "power_factor" in self.given:
            return Fraction(rounded(self.given["power_factor"] * 100), 100)
        active, reactive = self.imported, self.given["kvarh"]
        reached = [
            n
            for n in range(1, 101)
            if Fraction(2 * n - 1, 200) ** 2 * (active**2 + reactive**2) <= active**2
        ]
        return Fraction(max(reached, default=0), 100)
