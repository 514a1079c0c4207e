"""For each licensee and month: what is claimed, lawful and payable, approved, and paid.

An approved statement never changes. When its month's figures do, the difference is an adjustment
in the next month that is still open.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime

import polars as pl
from django.db import models
from django.db.models import Q, Sum
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext_lazy

from billing.models import Settlement
from billing.oversight import tallies
from billing.oversight.reports import months
from regulator.core.models import Jurisdiction, Licensee
from tariffs.engine import Period
from tariffs.engine.periods import add_months
from tariffs.models import Charge
from tariffs.register import register

SUBSIDY = ""


class State(models.TextChoices):
    OPEN = "open", gettext_lazy("Not yet approved")
    APPROVED = "approved", gettext_lazy("Approved")
    PAID = "paid", pgettext_lazy("state", "Paid")


@dataclass(frozen=True)
class Statement:
    """Amounts are in minor units. The first three are the month's as now known, even once it has
    been approved. `adjustments` are by the earlier month that each corrects."""

    licensee: Licensee
    levy: str
    month: date
    claimed: int = 0
    lawful: int = 0
    payable: int = 0
    adjustments: dict[date, int] = field(default_factory=dict)
    settlement: Settlement | None = None
    paid: int = 0

    @property
    def adjustment(self) -> int:
        return sum(self.adjustments.values())

    @property
    def amount(self) -> int:
        return self.settlement.amount if self.settlement else self.payable + self.adjustment

    @property
    def corrected(self) -> int:
        """What has changed since approval, and goes to later months."""
        return self.payable - self.settlement.payable if self.settlement else 0

    @property
    def outstanding(self) -> int:
        return self.settlement.amount - self.paid if self.settlement else 0

    @property
    def state(self) -> State:
        if self.settlement is None:
            return State.OPEN
        return State.APPROVED if self.outstanding else State.PAID


def levies(jurisdiction: Jurisdiction) -> dict[str, str]:
    """The name of each levy in the published law, by its line code."""
    return {
        charge.code: charge.name
        for charge in register.current().charges.values()
        if charge.role == Charge.Role.LEVY
        and charge.version.is_published
        and charge.version.decree.jurisdiction_id == jurisdiction.pk
    }


def name_of(levy: str, jurisdiction: Jurisdiction) -> str:
    return levies(jurisdiction).get(levy, levy) if levy else _("Subsidy")


def during(
    period: Period,
    *,
    licensees: Sequence[Licensee],
    of_levies: bool = False,
    known_at: datetime | None = None,
) -> list[Statement]:
    """The statements of one jurisdiction's licensees, for the subsidy or else for each levy."""
    if not licensees:
        return []
    approved = _approved(licensees, of_levies, known_at)
    billed = {licensee: months.billed([licensee]) for licensee in licensees}
    needed = {month for own in billed.values() for month in own if month in period}
    needed |= {each.month for each in approved if each.month < period.stop}
    figures = _figures(licensees[0].jurisdiction, sorted(needed), of_levies, known_at)
    found: list[Statement] = []
    for licensee in licensees:
        own = [each for each in approved if each.licensee_id == licensee.pk]
        codes = {levy for code, levy in figures if code == licensee.code} | {e.levy for e in own}
        for levy in sorted(codes):
            settled = {each.month: each for each in own if each.levy == levy}
            found += _of(licensee, levy, period, billed[licensee], settled, figures)
    return sorted(found, key=lambda each: (each.month, each.licensee.pk, each.levy))


def one(licensee: Licensee, levy: str, month: date) -> Statement | None:
    period = Period(month, add_months(month, 1))
    found = during(period, licensees=[licensee], of_levies=bool(levy))
    return next((each for each in found if each.levy == levy), None)


def as_approved(settlement: Settlement) -> Statement:
    figures = (settlement.claimed, settlement.lawful, settlement.payable)
    own = (settlement.licensee, settlement.levy, settlement.month)
    return Statement(*own, *figures, _adjustments(settlement), settlement)


Figures = dict[tuple[str, str], dict[date, tuple[int, int, int]]]


def _of(
    licensee: Licensee,
    levy: str,
    period: Period,
    billed: list[date],
    settled: dict[date, Settlement],
    figures: Figures,
) -> Iterator[Statement]:
    own = figures.get((licensee.code, levy), {})
    taken: Counter[date] = Counter()
    for each in settled.values():
        taken.update({each.month: each.payable})
        taken.update(_adjustments(each))
    pending: dict[date, dict[date, int]] = defaultdict(dict)
    for month in sorted(month for month in settled if month < period.stop):
        if change := own.get(month, (0, 0, 0))[2] - taken[month]:
            still_open = (later for later in billed if later > month and later not in settled)
            pending[next(still_open, add_months(max(settled), 1))][month] = change
    for month in {*billed, *settled, *pending}:
        if month in period:
            done = settled.get(month)
            yield Statement(
                licensee,
                levy,
                month,
                *own.get(month, (0, 0, 0)),
                adjustments=_adjustments(done) if done else pending.get(month, {}),
                settlement=done,
                paid=int(getattr(done, "paid", 0)),
            )


def _adjustments(settlement: Settlement) -> dict[date, int]:
    return {date.fromisoformat(month): n for month, n in settlement.adjustments.items()}


def _approved(
    licensees: Sequence[Licensee], of_levies: bool, known_at: datetime | None
) -> list[Settlement]:
    rows = Settlement.objects.filter(licensee__in=licensees)
    rows = rows.exclude(levy=SUBSIDY) if of_levies else rows.filter(levy=SUBSIDY)
    known = Q(remittances__recorded_at__lte=known_at) if known_at else None
    if known_at:
        rows = rows.filter(approved_at__lte=known_at)
    return list(rows.annotate(paid=Sum("remittances__amount", filter=known, default=0)))


def _figures(
    jurisdiction: Jurisdiction, needed: list[date], of_levies: bool, known_at: datetime | None
) -> Figures:
    """Claimed, lawful and payable, by licensee's code and levy, and then by month."""
    source = tallies.LEVIES if of_levies else tallies.BILLS
    cells = tallies.Tallies(jurisdiction).exact(source, needed, known_at=known_at)
    if of_levies:
        cells = cells.with_columns(claimed="billed", payable="billed")
    else:
        cells = cells.with_columns(levy=pl.lit(SUBSIDY), payable="subsidy")
    sums = cells.group_by("licensee", "levy", "month").agg(pl.sum("claimed", "due", "payable"))
    found: Figures = defaultdict(dict)
    for licensee, levy, month, claimed, due, payable in sums.iter_rows():
        found[licensee, levy][month] = (claimed, due, payable)
    return found
