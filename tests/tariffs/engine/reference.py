"""The rules of pricing once more, slowly: one bill, one day at a time, in fractions.

It shares the engine's description of the law, and none of its arithmetic, cutting or grouping.
"""

from calendar import monthrange
from datetime import date, timedelta
from fractions import Fraction
from itertools import groupby, takewhile
from math import ceil, floor

LEVELS = {"demand", "capacity", "exempt_capacity", "inverter_kw", "power_factor"}
LEVELS |= {"demand.day", "earlier_demand", "earlier_demand.day"}
SCALES = ("blocks", "volume", "per_unit")
NOT_BANDS = LEVELS | {"quantity", "exported", "exported.day", "kvarh"}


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
    tariffs = [_tariff_on(law, terms, measures, day) for day in days]
    runs = [(tariff, len(list(run))) for tariff, run in groupby(tariffs)]
    lines, unrounded = [], 0
    for number, (tariff, length) in enumerate(runs):
        share = Fraction(length, len(days))
        counted = ceil(months) if tariff["started_months"] else months
        shares = {
            band: Fraction(length * (band in tariff["bands"]), priced)
            for band in measures
            if all(each["bands"] for each in tariffs)
            and (priced := sum(band in each["bands"] for each in tariffs))
        }
        piece = _Slice(tariff, measures, share, counted * share, length, shares)
        # Cash rounding is done once, by the last slice that has it, on all that came before.
        is_last = not any(_rounds(later) for later, _ in runs[number + 1 :])
        piece.brought_forward = unrounded if is_last else None
        own = piece.cheapest()
        above = takewhile(lambda line: line[0]["formula"].kind != "rounding", own)
        unrounded += sum(amount for _, _, amount in above)
        lines += own
    return [amount for _, _, amount in lines if amount]


def _rounds(tariff):
    return any(charge["formula"].kind == "rounding" for charge in tariff["charges"])


def _tariff_on(law, terms, measures, day):
    code = next((c for last, c in terms.earlier_categories if day <= last), terms.category)
    category = law.categories[code]
    version = [v for v in category.versions if day in v.period][-1]
    riders = {rider.code: rider for rider in category.riders if day in rider.version.period}
    riding = [r.version for r in sorted(riders.values(), key=lambda r: r.rank) if r.covers]
    held = {h.entitlement for h in terms.holdings if day in h.period}
    facts = {name: each.default for name, each in category.jurisdiction.facts.items()}
    facts |= {fact.code: fact.value for fact in terms.facts if day in fact.period}

    def value(name):
        given = [o.value for o in terms.overrides if o.parameter == name and day in o.period]
        if given or name in facts:
            return given[-1] if given else Fraction(facts[name])
        values = category.jurisdiction.parameters[name].values
        return [v.amount for v in values if day in v.period][-1]

    def figure(linear):
        """A constant, and so much for each unit of some measures."""
        if linear is None:
            return None
        slopes = [(Fraction(n), name) for n, name in linear.terms if name in measures]
        steady = [(n, name) for n, name in linear.terms if name not in measures]
        return sum(Fraction(n) * (value(name) if name else 1) for n, name in steady), slopes

    def holds(clause):
        read = Fraction if category.jurisdiction.facts[clause.fact].is_number else str
        return _compares(read(facts[clause.fact]), clause.operator, list(map(read, clause.values)))

    minor = 10**category.jurisdiction.decimals
    charges = [
        {
            "formula": c.formula,
            "unit": 1 if c.in_minor_units else minor,
            "tiers": [(figure(t.limit), figure(t.price)) for t in c.tiers],
            "ceiling": c.ceiling and figure(c.ceiling)[0],
            "times": figure(c.times)[0] if c.times else 1,
        }
        for each in (version, *riding)
        for c in each.charges
        if (not c.season or any(s.code == c.season and _in_season(s, day) for s in each.seasons))
        and (not c.if_any or c.if_any & held)
        and c.if_all <= held
        and not c.unless & held
        and all(map(holds, c.when))
        and (c.formula.measure != "inverter_kw" or measures.get("inverter_kw"))
    ]
    used = {
        c["formula"].measure
        for c in charges
        if c["formula"].is_energy and c["formula"].kind in SCALES
    }
    return {
        "charges": charges,
        "bands": set() if "quantity" in used else used,
        "options": [
            o for o in version.options if any(c["formula"].option == o.code for c in charges)
        ],
        "started_months": version.started_months,
        "export_order": version.export_order if measures.get("exported") else (),
        "nets_export": version.nets_export and bool(measures.get("exported")),
    }


def _compares(given, operator, values):
    return {
        "is": lambda: given in values,
        "is-not": lambda: given not in values,
        "below": lambda: given < values[0],
        "at-most": lambda: given <= values[0],
        "at-least": lambda: given >= values[0],
        "above": lambda: given > values[0],
    }[operator]()


def _in_season(season, day):
    now = (day.month, day.day)
    if season.first <= season.last:
        return season.first <= now <= season.last
    return not season.last < now < season.first


class _Slice:
    def __init__(self, tariff, measures, share, months, days, shares):
        self.tariff, self.share, self.months, self.days = tariff, share, months, days
        self.whole, self.brought_forward = measures, 0
        self.given = {
            n: v if n in LEVELS else v * shares.get(n.removeprefix("exported."), share)
            for n, v in measures.items()
        }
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
        return min(bills, key=lambda lines: sum(amount for _, _, amount in lines))

    def lines(self, option):
        lines = []
        for charge in self.tariff["charges"]:
            formula = charge["formula"]
            if formula.option in ("", option):
                sign = -1 if formula.is_credit else 1
                found = self.unrounded(charge, lines) if self.is_open(formula) else []
                lines += [(charge, block, rounded(sign * a)) for block, a in enumerate(found, 1)]
        return lines

    def periods(self, formula):
        if months := {"month": 1, "quarter": 3, "year": 12}.get(formula.per):
            return self.months / months
        return self.days if formula.per == "day" else self.share

    def is_open(self, formula):
        return all(
            _compares(
                self.net[gate.fact],
                gate.operator,
                [
                    Fraction(v) * (1 if gate.fact in LEVELS else self.periods(formula))
                    for v in gate.values
                ],
            )
            for gate in formula.gates
        )

    def tiers(self, charge):
        """Each limit as it stands in this slice, and each price."""
        formula, found, reached = charge["formula"], [], 0
        periods = 1 if formula.kind == "power_factor" else self.periods(formula)
        for limit, (price, slopes) in charge["tiers"]:
            if limit is not None:
                moving = (k * self.net[n] * (periods if n in LEVELS else 1) for k, n in limit[1])
                reached = max(reached, limit[0] * periods + sum(moving))
            price += sum(k * self.whole[name] for k, name in slopes)
            found.append((None if limit is None else reached, price))
        return found

    def unrounded(self, charge, above, cap=None):
        formula, tiers, unit = charge["formula"], self.tiers(charge), charge["unit"]
        periods, price = self.periods(formula), tiers[0][1]
        base = [
            (c, amount)
            for c, block, amount in above
            if not formula.base
            or {c["formula"].code, f"{c['formula'].code}.{block}"} & set(formula.base)
        ]
        subtotal = sum(amount for _, amount in base)
        match formula.kind:
            case "fixed":
                return [price * unit * periods]
            case "rounding":
                if self.brought_forward is None:
                    return [0]
                subtotal += self.brought_forward
                return [rounded(subtotal / (price * unit)) * price * unit - subtotal]
            case "minimum":
                return [max(price * unit * periods - subtotal, 0)]
            case "percentage":
                if charge["ceiling"] is not None:
                    (scale,) = {id(c): c for c, _ in base}.values()
                    capped = self.unrounded(scale, [], charge["ceiling"] * periods)
                    subtotal = sum(map(rounded, capped))
                rate = next(p for limit, p in tiers if limit is None or subtotal <= limit * unit)
                return [subtotal * rate / 100]
            case "power_factor":
                factor = self.power_factor()
                percent = next(p for limit, p in tiers if limit is None or factor < limit)
                return [subtotal * max(formula.threshold - factor, 0) * percent]
            case "reactive":
                excess = self.net["kvarh"] - self.net["quantity"] * formula.threshold
                return [max(-excess if formula.is_credit else excess, 0) * price * unit]
        quantity = self.quantity(formula, periods, cap, charge["times"])
        deciding = self.net["quantity"] if formula.limits_on_total else quantity
        if formula.kind == "blocks":
            part = quantity / deciding if deciding else 0
            found, lower = [], 0
            for limit, price in tiers:
                upper = deciding if limit is None else min(deciding, limit)
                found.append(max(upper - lower, 0) * part * price * unit)
                lower = upper
            return found
        price = next(p for limit, p in tiers if limit is None or deciding <= limit)
        return [price * unit * (periods if formula.kind == "banded" else quantity)]

    def quantity(self, formula, periods, cap, times):
        measured = self.net.get(formula.measure, 0) * times
        measured = max(measured, formula.ratchet * self.net.get(f"earlier_{formula.measure}", 0))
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
