"""What a bill says of a move, a closure, a second meter or an estimate."""

import json
from collections.abc import Iterator
from decimal import Decimal

from django.utils.text import capfirst
from django.utils.translation import gettext as _

from billing.metering import exports, periods
from billing.models import Bill, Reading
from billing.papers import layout
from billing.papers.circumstances import Circumstances
from billing.papers.layout import Facts, Notice
from regulator.core.display import display
from tariffs.engine.periods import DAY
from tariffs.engine.usage import QUANTITY
from tariffs.register.register import Register


def readings_of(bill: Bill) -> list[Reading]:
    if not bill.sources:
        return [bill.reading]
    ids = periods.Sources.parse(bill.sources).readings
    return list(Reading.objects.filter(pk__in=ids).order_by("start_date", "end_date"))


def exported(bill: Bill, law: Register) -> Decimal:
    """As it was read, without the surplus that the bill's own figure includes."""
    if not bill.measures:
        return Decimal(0)
    each = [
        periods.measures_of({QUANTITY: str(r.quantity), "measures": json.dumps(r.measures or {})})
        for r in readings_of(bill)
    ]
    read = periods.added_up(each)
    if bill.sources:
        read = periods.Sources.parse(bill.sources).share(read, bill.start_date, bill.end_date)
    parts = law.band_parts(bill.basis.category.jurisdiction_id)
    return Decimal(periods.text_of(exports.of(read, parts)))


def meters(bill: Bill) -> Facts:
    """Each meter's serial number and indices."""
    readings, unit, facts = readings_of(bill), bill.basis.category.get_unit_display(), []
    for reading in readings:
        if reading.meter:
            facts.append((capfirst(_("meter")), display.left_to_right(reading.meter)))
        facts += [
            (str(capfirst(getattr(Reading, name).field.verbose_name)), display.number(value))
            for name in ("previous", "current", "multiplier")
            if (value := getattr(reading, name)) is not None
        ]
        if bill.sources:
            days = layout.days(reading.start_date, reading.end_date)
            facts.append((days, layout.measured(reading.quantity, unit)))
    return facts


def notices(bill: Bill, around: Circumstances) -> Iterator[Notice]:
    if bill.kind == Bill.Kind.REVERSAL:
        return
    readings = readings_of(bill)
    methods = {each.get_method_display() for each in readings if each.is_estimated and each.method}
    for method in sorted(methods):
        yield Notice(_("Method of the estimate: %(method)s.") % {"method": method})
    if any(each.method == Reading.Method.SPREAD and not each.is_estimated for each in readings):
        yield Notice(
            _(
                "The meter has since been read. This bill replaces the estimate with a share of "
                "the true use, in proportion to its months."
            )
        )
    if around.is_final:
        yield Notice(_("This is your final bill for this account."))
    if around.is_first:
        yield Notice(_("This is your first bill. You owe nothing from before its first day."))
    if bill.sources:
        yield from _reshaped(bill, readings)


def _reshaped(bill: Bill, readings: list[Reading]) -> Iterator[Notice]:
    sources = periods.Sources.parse(bill.sources or "")
    supplied = (sources.first_date, sources.last_date)
    if len(readings) > 1:
        yield Notice(_("The use of the account's meters is added up in one bill."))
    if supplied != (readings[0].start_date, max(each.end_date for each in readings)):
        text = _("The reading runs past the time of supply. It is billed over the days of supply.")
        yield Notice(text, is_warning=True)
    if supplied != (bill.start_date, bill.end_date):
        text = _("The account changed hands, so the reading is shared by days: %(own)s of %(all)s.")
        own, whole = bill.end_date + DAY - bill.start_date, supplied[1] + DAY - supplied[0]
        yield Notice(text % {"own": own.days, "all": whole.days})
