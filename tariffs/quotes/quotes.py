"""A priced bill in words: each line with its label and the article behind it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from regulator.core import money
from regulator.core.db.prefetching import listed
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction
from tariffs import engine
from tariffs.engine.column import Exact
from tariffs.engine.usage import KVARH, is_level
from tariffs.models import Category, Charge, Note
from tariffs.quotes import wording
from tariffs.register.register import Register


@dataclass(frozen=True)
class QuoteLine:
    """`amount` is in minor units. `rate` is in the currency's main unit for each `unit`."""

    code: str
    label: str
    quantity: Decimal
    unit: str
    rate: Decimal
    amount: int
    period: engine.Period
    charge: Charge

    @property
    def source(self) -> str:
        return str(self.charge.article)


@dataclass(frozen=True)
class Quote:
    """`notes` are our readings of the law on which the bill rests."""

    jurisdiction: Jurisdiction
    total: int
    lines: list[QuoteLine]
    warnings: list[str]
    notes: list[Note]

    @property
    def tax(self) -> int:
        return sum(line.amount for line in self.lines if line.charge.role == Charge.Role.TAX)

    @property
    def net(self) -> int:
        return self.total - self.tax

    @property
    def is_taxed(self) -> bool:
        return any(line.charge.role == Charge.Role.TAX for line in self.lines)

    @property
    def is_sliced(self) -> bool:
        return len({line.period for line in self.lines}) > 1

    def as_json(self) -> dict[str, Any]:
        decimals = self.jurisdiction.decimals
        return {
            "currency": self.jurisdiction.currency,
            "net": money.to_text(self.net, decimals=decimals),
            "tax": money.to_text(self.tax, decimals=decimals),
            "total": money.to_text(self.total, decimals=decimals),
            "lines": [
                {
                    "code": line.code,
                    "label": line.label,
                    "start": line.period.start.isoformat(),
                    "end": line.period.last.isoformat(),
                    "quantity": f"{line.quantity:f}",
                    "unit": line.unit,
                    "rate": f"{line.rate:f}",
                    "amount": money.to_text(line.amount, decimals=decimals),
                    "source": line.source,
                    "provenance": line.charge.provenance,
                }
                for line in self.lines
            ],
            "warnings": self.warnings,
        }


def quote(
    terms: engine.Terms,
    measures: Mapping[str, Exact],
    *,
    register: Register,
    law: engine.Law | None = None,
) -> Quote:
    """Price one bill, under `law` or else the law as known now. Raises Refused."""
    (bill,) = engine.price(law or register.law, engine.Usage.of([(terms, measures)])).bills()
    if isinstance(bill, engine.Refusal):
        raise Refused(wording.refusal_text(bill, register=register)) from bill
    return explain(bill, register=register)


def explain(bill: engine.Bill, *, register: Register) -> Quote:
    versions = [register.versions[key] for key in bill.versions]
    category = [each for each in versions if not each.is_rider][-1].category
    lines = [_line(line, register.charges[line.charge], category) for line in bill.lines]
    warnings = wording.warnings(bill.notices, register=register)
    notes = [line.charge.note for line in lines if line.charge.note]
    return Quote(
        jurisdiction=versions[0].category.jurisdiction,
        total=bill.total,
        lines=lines,
        warnings=list(dict.fromkeys([*_options_billed(lines), *warnings])),
        notes=list(dict.fromkeys(notes + [n for v in versions for n in v.notes.all()])),
    )


def label(charge: Charge, tier: int, *, category: Category | None = None) -> str:
    """The charge's name, with the block's limits as the decree states them.

    Here and below, `category` is that of the bill, whose units a rider takes.
    """
    tiers = charge.listed_tiers
    if len(tiers) < 2:
        return charge.name
    lower, upper = tiers[tier - 1].limit if tier else "", tiers[tier].limit
    if charge.kind == Charge.Kind.POWER_FACTOR:
        upper = upper or str(charge.threshold)
        span = _("from %(lower)s to below %(upper)s") if lower else _("below %(upper)s")
        return f"{charge.name} ({span % {'lower': lower, 'upper': upper}})"
    span = _("up to %(upper)s")
    if lower:
        span = _("above %(lower)s up to %(upper)s") if upper else _("above %(lower)s")
    limits = {"lower": _limit(lower, charge), "upper": _limit(upper, charge)}
    return f"{charge.name} ({span % limits} {limit_unit(charge, category=category)})"


def limit_unit(charge: Charge, *, category: Category | None = None) -> str:
    unit = billed_unit(charge, category=category)
    if charge.kind == Charge.Kind.PERCENTAGE and not charge.ceiling:
        owner = charge.version.category.jurisdiction
        unit = owner.minor_unit if charge.unit == Charge.Unit.MINOR else owner.major_unit
    return unit if is_level(charge.measure) else f"{unit} {charge.get_per_display()}"


def billed_unit(charge: Charge, *, category: Category | None = None) -> str:
    own = category if category and charge.version.is_rider else charge.version.category
    return (
        own.unit_name(charge.billed_unit)
        if charge.billed_unit
        else measure_unit(charge.measure, own)
    )


def _limit(figure: str, charge: Charge) -> str:
    """With each fact or measure by its name: “200 × Maximum demand”."""
    terms = engine.Linear.parse(figure).terms if figure else ()
    names = {name: wording.figure_name(name, charge) for _number, name in terms if name}
    if not any(names.values()):
        return figure
    parts = (f"{n:f} × {names[name] or name}" if name else f"{n:f}" for n, name in terms)
    return " + ".join(parts).replace("+ -", "- ")


def measure_unit(measure: str, category: Category) -> str:
    if measure == KVARH:
        return _("kvarh")
    if not is_level(measure):
        return str(category.get_unit_display())
    if measure == "power_factor":
        return ""
    if category.service != Category.Service.ELECTRICITY:
        return _("%(unit)s an hour") % {"unit": category.get_unit_display()}
    return _("kVA") if category.capacity_in_kva and "capacity" in measure else _("kW")


def unit_of(charge: Charge, *, several: bool = False, category: Category | None = None) -> str:
    own = charge.version.category
    period, periods = {
        Charge.Per.DAY: (pgettext("unit", "day"), pgettext("unit", "days")),
        Charge.Per.MONTH: (pgettext("unit", "month"), pgettext("unit", "months")),
        Charge.Per.QUARTER: (pgettext("unit", "quarter"), pgettext("unit", "quarters")),
        Charge.Per.YEAR: (pgettext("unit", "year"), pgettext("unit", "years")),
        Charge.Per.BILL: ("", ""),
    }[Charge.Per(charge.per)]
    match charge.kind:
        case Charge.Kind.FIXED | Charge.Kind.BANDED:
            return periods if several else period
        case Charge.Kind.MINIMUM | Charge.Kind.ROUNDING:
            return ""
        case Charge.Kind.PERCENTAGE | Charge.Kind.POWER_FACTOR:
            return own.jurisdiction.currency
        case Charge.Kind.REACTIVE:
            return measure_unit(KVARH, own)
    unit = billed_unit(charge, category=category)
    return f"{unit}·{period}" if is_level(charge.measure) and period else unit


def _line(line: engine.Line, charge: Charge, category: Category) -> QuoteLine:
    return QuoteLine(
        code=charge.code,
        label=label(charge, line.tier, category=category),
        quantity=line.quantity,
        unit=unit_of(charge, several=line.quantity > 1, category=category),
        rate=line.rate,
        amount=line.amount,
        period=line.period,
        charge=charge,
    )


def _options_billed(lines: list[QuoteLine]) -> Iterator[str]:
    for line in lines:
        for option in listed(line.charge.version, "options") if line.charge.option else ():
            if option.code == line.charge.option:
                yield _("Billed on the cheapest tariff open to this customer: %(name)s.") % {
                    "name": option.name
                }
