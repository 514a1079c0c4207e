"""Sending returns, and approving what comes of them."""

import csv
import io
from datetime import date

from django.utils import timezone

from billing import imports
from billing.models import Return
from billing.oversight.reports import catalogue, exports, scopes
from billing.settlement import settling
from regulator.core import approvals
from regulator.core.models import Jurisdiction, Licensee
from tariffs.engine.periods import DAY, add_months
from tests.billing import factories
from tests.billing.months import first_day

MAY = date(2022, 5, 1)
# A Jordanian household's 300 kWh in a month of 2022, with the subsidy and without it.
SUBSIDISED, ORDINARY, SUBSIDY = "13.300", "36.300", 23_000


def jepco():
    return Licensee.objects.get(code="jepco")


def household(number, entitlements="kahraba", **facts):
    facts.setdefault("licensee", "jepco")
    return factories.account(number=number, entitlements=entitlements, **facts)


def bill(account, billed, quantity=300, **more):
    return {"account": account, "quantity": quantity, "billed": billed, **more}


def as_csv(bills, month="2022-05"):
    start = first_day(month)
    rows = [{"start": start, "end": add_months(start, 1) - DAY} | each for each in bills]
    text = io.StringIO()
    writer = csv.DictWriter(text, list(dict.fromkeys(name for row in rows for name in row)))
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()


def send(*bills, month="2022-05", licensee="jepco", actor=None, **how):
    options = imports.Options(licensee=licensee, month=month, decimal="point")
    return imports.import_file("returns", as_csv(bills, month), actor=actor, options=options, **how)


def kept(*columns, month="2022-05"):
    filing = Return.objects.standing().get(month=first_day(month), licensee__code="jepco")
    return list(filing.bills.order_by("row").values_list(*columns, flat=len(columns) == 1))


def report(name, month="2022-05", jurisdiction="JO", **filters):
    scope = scopes.scope_for(
        None,
        jurisdiction=Jurisdiction.objects.get(code=jurisdiction),
        month=month and first_day(month),
        now=timezone.now(),
        **filters,
    )
    file = io.BytesIO()
    exports.export(catalogue.opened(name, scope), file, format="csv", is_worded=False, bom=False)
    return list(csv.DictReader(io.StringIO(file.getvalue().decode())))


def total(rows, column):
    """In minor units."""
    return sum(int(row[column].replace(".", "") or 0) for row in rows)


def settle(month, *, by, levy="", licensee=None):
    now = timezone.now()
    proposal = settling.propose(
        licensee or jepco(), month=first_day(month), levy=levy, actor=None, now=now
    )
    return approvals.approve(proposal, actor=by, now=now)
