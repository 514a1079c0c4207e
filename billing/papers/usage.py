"""The parts of a bill that say what was used."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal

from django.utils.translation import gettext as _

from billing.bills import snapshots
from billing.models import Bill, Reading
from billing.papers import layout, life
from billing.papers.layout import Bar, Section
from regulator.core.display import display
from tariffs.engine.periods import Period, add_months
from tariffs.engine.usage import EXPORTED, QUANTITY, family
from tariffs.quotes import quotes, wording
from tariffs.register import register
from tariffs.register.register import Register

_MONTHS_SHOWN, _YEARS_SHOWN = 12, 5
_LONGEST_CYCLE_BY_MONTH = 6


def meter(bill: Bill, *, law: Register | None = None) -> Section:
    law = law or register.current()
    # The bill's own figure for exports includes the surplus brought forward.
    measures = snapshots.measures_of(bill)
    measures[EXPORTED] = life.exported(bill, law)
    others = [
        (
            wording.measure_name(name, register=law),
            layout.measured(value, quotes.measure_unit(name, bill.basis.category)),
        )
        for name, value in measures.items()
        if name != QUANTITY and (value or family(name) != EXPORTED)
    ]
    return Section(
        _("Meter"), facts=[(str(label), text) for label, text in life.meters(bill) + others]
    )


def history(
    bill: Bill, *, since: date | None, readings: Iterable[Reading] | None = None
) -> Iterator[Section]:
    """Use by the month in which each reading ends; by year where the meter is read so seldom."""
    if bill.kind == Bill.Kind.REVERSAL:
        return
    is_yearly = Period.inclusive(bill.start_date, bill.end_date).months > _LONGEST_CYCLE_BY_MONTH
    step, count = (12, _YEARS_SHOWN) if is_yearly else (1, _MONTHS_SHOWN)

    def slot(day: date) -> date:
        return date(day.year, 1 if is_yearly else day.month, 1)

    slots = [add_months(slot(bill.end_date), -step * back) for back in reversed(range(count))]
    earliest = max(slots[0], since or date.min)
    used: dict[date, Decimal] = defaultdict(Decimal, {slots[-1]: bill.quantity})
    for each in bill.account.readings.filter(replaced_at=None) if readings is None else readings:
        if earliest <= each.end_date < bill.start_date:
            used[slot(each.end_date)] += each.quantity
    yield Section(
        _("Use by year") if is_yearly else _("Twelve months' use"),
        unit=bill.basis.category.get_unit_display(),
        bars=[
            Bar(
                label=f"{first:%Y}" if is_yearly else f"{first:%m/%y}",
                value=used.get(first),
                text=display.number(round(used[first], 1)) if first in used else "",
                is_current=first == slots[-1],
            )
            for first in slots
        ],
    )
