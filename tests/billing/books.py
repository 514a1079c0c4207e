"""Issued bills and payments for tests that take the `law` fixture. Days are ISO text."""

import itertools
from datetime import UTC, date, datetime
from decimal import Decimal

from billing import ledger
from billing.metering import readings
from billing.models import Bill
from billing.runs import corrections, runs
from tariffs.drafting.publishing import enact
from tariffs.engine.periods import DAY, add_months
from tariffs.models import Parameter, ParameterValue
from tests.billing import factories

day = date.fromisoformat
_references = itertools.count(1)


def noon(text):
    return datetime.fromisoformat(f"{text}T12:00").replace(tzinfo=UTC)


def bill(account, quantity, month="2022-05", *, issued=None, start=None, **measures):
    """Read and billed for a calendar month, or from `start`; issued the day after by default."""
    first = day(f"{month}-01")
    last = add_months(first, 1) - DAY
    reading = factories.reading(account, quantity, start or first, last, **measures)
    runs.bill_month(
        jurisdiction=account.licensee.jurisdiction,
        month=first,
        actor=None,
        now=noon(issued or last + DAY),
        issue=True,
        accept_assumed=True,
    )
    return Bill.objects.get(reading=reading)


def rebill(wrong, quantity, *, on):
    reading = readings.replace(wrong.reading, quantity=Decimal(quantity), actor=None)
    corrections.correct(wrong.account, actor=None, now=noon(on), accept_assumed=True)
    return Bill.objects.get(reading=reading)


def pay(account, amount, on, *, recorded=None, **options):
    options = {"reference": f"R{next(_references)}", "actor": None} | options
    return ledger.record_payment(
        account=account, amount=amount, paid_date=day(on), now=noon(recorded or on), **options
    )


def set_parameter(code, value, start, end=None, *, now=None, **citation):
    parameter = Parameter.objects.get(code=code)
    row = ParameterValue.objects.create(
        parameter=parameter,
        article=parameter.article,
        value=Decimal(value),
        start_date=day(str(start)),
        end_date=end and day(str(end)),
        **citation,
    )
    enact(row, actor=None, now=now or datetime.now(UTC))


def set_indices():
    """Both of Belgium's indices at 1, for bills made in January 2005."""
    for code, month in itertools.product(("NE", "NC"), range(1, 13)):
        first = date(2004, month, 1)
        set_parameter(code, 1, first, add_months(first, 1) - DAY)
