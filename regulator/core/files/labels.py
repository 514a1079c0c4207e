"""Naming columns and options: by their codes for a command or a program, in words on a page."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from django_stubs_ext import StrOrPromise

from regulator.core.errors import Refused

COLUMNS: dict[str, StrOrPromise] = {
    "ref": _("Reference"),
    "reference": _("Reference"),
    "account": _("Account"),
    "category": _("Category"),
    "start": _("Start"),
    "end": _("End"),
    "start_time": _("Time of the start"),
    "end_time": _("Time of the end"),
    "date": _("Date"),
    "time": _("Time"),
    "month": _("Month"),
    "year": _("Year"),
    "previous_date": _("Date of the previous reading"),
    "current_date": _("Date of the current reading"),
    "quantity": _("Quantity"),
    "day": pgettext_lazy("time band", "Day"),
    "night": pgettext_lazy("time band", "Night"),
    "peak": pgettext_lazy("time band", "Peak"),
    "full": pgettext_lazy("time band", "Full hours"),
    "off_peak": pgettext_lazy("time band", "Off-peak"),
    "exported": _("Exported"),
    "demand": _("Maximum demand"),
    "capacity": _("Capacity"),
    "exempt_capacity": _("Exempt capacity"),
    "kvarh": _("Reactive energy"),
    "power_factor": _("Power factor"),
    "inverter_kw": _("Inverter's power"),
    "previous": _("Previous index"),
    "current": _("Current index"),
    "index": _("Meter index"),
    "power": _("Mean power"),
    "multiplier": _("Multiplier"),
    "digits": _("Digits on the meter"),
    "estimated": _("Estimated"),
    "meter": _("Meter"),
    "register": _("Meter register"),
    "unit": _("Unit"),
    "amount": _("Amount"),
    "debit": _("Debit"),
    "direction": _("Debit or credit"),
    "payment_status": _("Status of the payment"),
    "currency": _("Currency"),
    "note": _("Note"),
    "billed": _("Amount billed"),
    "billed_on": _("Date of the bill"),
    "entitlements": _("Entitlements"),
    "earlier_categories": _("Earlier categories"),
    "licensee": _("Licensee"),
    "jurisdiction": _("Jurisdiction"),
    "holder": _("Holder"),
    "national_number": _("National number"),
    "effective": _("First day of the change"),
}
_CORRECTION = _("Correct the columns")
_OPTIONS: dict[str, StrOrPromise] = {
    "--decimal": _("Decimal mark"),
    "--date-order": _("Order of dates"),
    "--encoding": _("Encoding"),
    "--sheet": _("Sheet"),
    "--column": _CORRECTION,
    "--ignore-column": _("Leave this column out"),
    "--mapping": _("Column mapping"),
    "--expect-total": _("Expected total"),
    "--licensee": _("Licensee"),
    "--jurisdiction": _("Jurisdiction"),
    "--effective": _("First day of the change"),
    "--account": _("Account number"),
    "--minutes": _("Minutes in an interval"),
    "--start-day": _("First day of a billing period"),
    "--stamps": _("What the times mark"),
    "--values": _("What the figures are"),
    "--replace-overlaps": _("Replace overlapping readings"),
    "--allow-repeats": _("Accept likely duplicates"),
    "--again": _("Apply a file that was imported before"),
}
_CHOICES: dict[str, StrOrPromise] = {
    "point": _("Point, as in 12.5"),
    "comma": _("Comma, as in 12,5"),
    "dmy": _("Day first"),
    "mdy": _("Month first"),
    "ymd": _("Year first"),
    "starts": _("The start of each interval"),
    "ends": _("The end of each interval"),
    "cumulative": _("A running meter index"),
    "separate": _("Each interval's own use"),
}
_FLAG = re.compile(rf"(?<![\w-])(--[a-z-]*[a-z])(?: ({'|'.join(_CHOICES)})\b)?")
_on_a_page: ContextVar[dict[str, StrOrPromise] | None] = ContextVar("on_a_page", default=None)


@contextmanager
def on_a_page(more: dict[str, StrOrPromise] | None = None) -> Iterator[None]:
    """Messages made in this block are for a person at a form. `more` labels further columns."""
    token = _on_a_page.set(COLUMNS | (more or {}))
    try:
        yield
    except Refused as refusal:
        refusal.args = (without_flags(str(refusal)),)
        raise
    finally:
        _on_a_page.reset(token)


def of_column(name: str) -> str:
    return str((_on_a_page.get() or {}).get(name, name))


def of_choice(value: str) -> StrOrPromise:
    return _CHOICES[value]


def without_flags(message: str) -> str:
    """Each option of a command becomes the field of the form that does the same."""

    def field(flag: re.Match[str]) -> str:
        if flag[1] not in _OPTIONS:
            return flag[0]
        choice = f": {_CHOICES[flag[2]]}" if flag[2] else ""
        return _("“%(field)s”") % {"field": f"{_OPTIONS[flag[1]]}{choice}"}

    return _FLAG.sub(field, message)
