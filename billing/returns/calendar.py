"""When returns and replies are due, and whose return is late."""

from dataclasses import dataclass
from datetime import date, timedelta

from django.db.models import Min

from billing.models import Bill, Return
from regulator.core.models import Jurisdiction, Licensee
from tariffs.engine.periods import DAY, add_months
from tariffs.register import register

# Parameters of the register. Where a jurisdiction has none, this is the office's own custom.
RETURN_DAYS, REPLY_DAYS = "return_days", "reply_days"
_USUAL_DAYS = 30


@dataclass(frozen=True)
class Missing:
    licensee: Licensee
    month: date
    due_date: date
    is_late: bool


def due_date(jurisdiction: Jurisdiction, parameter: str, *, after: date) -> date:
    value = register.current().value_on(jurisdiction, parameter, after)
    return after + timedelta(days=int(value.value) if value else _USUAL_DAYS)


def missing(licensee: Licensee, *, today: date) -> list[Missing]:
    """The ended months, since its first return, for which we hold neither a return nor bills of
    our own. One that has accounts and has sent nothing owes the last two, unless we bill for it."""
    own = Bill.objects.filter(licensee=licensee)
    returns = Return.objects.standing().filter(licensee=licensee)
    sent, this_month = set(returns.values_list("month", flat=True)), today.replace(day=1)
    month = returns.aggregate(first=Min("month"))["first"]
    if month is None:
        if own.exists() or not licensee.accounts.exists():
            return []
        month = add_months(this_month, -2)
    found = []
    while month < this_month:
        if month not in sent and not own.filter(month=month).exists():
            due = due_date(licensee.jurisdiction, RETURN_DAYS, after=add_months(month, 1) - DAY)
            found.append(Missing(licensee, month, due, is_late=due < today))
        month = add_months(month, 1)
    return found
