"""The reference on a bill's paper, by which /verify/ confirms it.

Bills are numbered in order, so a number alone would let anyone read every total. The digits that
follow it come from what only the register knows, and from no key that could be lost.
"""

import hashlib
import re
from datetime import UTC

from django.utils.crypto import constant_time_compare
from django.utils.translation import gettext as _

from billing.ledger.recording import local_date
from billing.models import Bill
from regulator.core.display import dialects, display, verifying
from regulator.core.models import Licensee

_REFERENCE = re.compile(r"(.+)-([0-9]{4})-([0-9]{1,15})-([0-9]{8})")


def of(bill: Bill) -> str:
    return f"{bill.number}-{_check_digits(bill)}"


@verifying.finder
def confirm(reference: str) -> verifying.Confirmed | None:
    if not (parts := _REFERENCE.fullmatch(reference)):
        return None
    code, year, sequence, digits = parts.groups()
    licensees = list(Licensee.objects.filter(code__iexact=code))
    for bill in Bill.objects.filter(licensee__in=licensees, year=year, sequence=sequence):
        if constant_time_compare(digits, _check_digits(bill)):
            with dialects.of(bill.licensee.jurisdiction):
                return _confirmed(bill)
    return None


def _confirmed(bill: Bill) -> verifying.Confirmed:
    jurisdiction = bill.licensee.jurisdiction
    facts = [
        (_("Issued by"), bill.licensee.name),
        (_("Issued on"), display.day(local_date(bill.issued_at, jurisdiction))),
        (_("Total of this bill"), display.money(bill.total, jurisdiction)),
    ]
    warning = ""
    if reversal := bill.reversals.first():
        warning = _("Do not pay this bill: reversal %(number)s has cancelled it.") % {
            "number": display.left_to_right(reversal.number)
        }
    title = f"{bill.get_kind_display()} {display.left_to_right(bill.number)}"
    return verifying.Confirmed(jurisdiction, title, facts, warning)


def _check_digits(bill: Bill) -> str:
    known = f"{bill.issued_at.astimezone(UTC)} {bill.account_id} {bill.reading_id} {bill.lines}"
    return f"{int.from_bytes(hashlib.sha256(known.encode()).digest()[:8]) % 10**8:08d}"
