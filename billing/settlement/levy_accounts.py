"""A levy that recovers a cost, such as a fuel clause: what was billed, less that cost."""

from collections import Counter
from dataclasses import dataclass
from datetime import date, datetime

from django.db import transaction
from django.utils.translation import gettext as _

from billing.models import LevyCost
from billing.oversight import tallies
from billing.oversight.reports import months
from billing.settlement import statements
from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.errors import Refused
from regulator.core.models import Jurisdiction, User


@dataclass(frozen=True)
class Month:
    """A positive `balance` has been billed over and above the cost."""

    levy: str
    month: date
    billed: int
    cost: int
    balance: int


@transaction.atomic
def record_cost(
    jurisdiction: Jurisdiction,
    *,
    levy: str,
    month: date,
    amount: int,
    note: str,
    actor: User | None,
    now: datetime,
) -> LevyCost:
    access.require(actor, "billing.add_levycost", jurisdiction)
    if levy not in statements.levies(jurisdiction):
        raise Refused(_("The law of this jurisdiction has no such levy."))
    cost = LevyCost.objects.create(
        jurisdiction=jurisdiction,
        levy=levy,
        month=month,
        amount=amount,
        note=note,
        recorded_at=now,
        recorded_by=actor,
    )
    audit.record("billing.levycost.recorded", actor=actor, subject=cost, after=audit.snapshot(cost))
    return cost


def accounts(
    jurisdiction: Jurisdiction, *, before: date = date.max, known_at: datetime | None = None
) -> list[Month]:
    """Every month, from the first billed, of each levy against which a cost has been entered."""
    entered = LevyCost.objects.filter(jurisdiction=jurisdiction, month__lt=before)
    costs: Counter[tuple[str, date]] = Counter()
    for each in entered.filter(recorded_at__lte=known_at) if known_at else entered:
        costs[each.levy, each.month] += each.amount
    if not costs:
        return []
    wanted = [each for each in months.billed(list(jurisdiction.licensees.all())) if each < before]
    cells = tallies.Tallies(jurisdiction).exact(tallies.LEVIES, wanted, known_at=known_at)
    billed: Counter[tuple[str, date]] = Counter()
    for levy, month, amount in cells.select("levy", "month", "billed").iter_rows():
        billed[levy, month] += amount
    found, balances = [], dict.fromkeys((levy for levy, _month in costs), 0)
    for key in sorted({*billed, *costs}):
        if key[0] in balances:
            balances[key[0]] += billed[key] - costs[key]
            found.append(Month(*key, billed[key], costs[key], balances[key[0]]))
    return found
