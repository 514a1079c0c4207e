"""The months for which there are bills, ours or returned, found without reading the bills."""

from collections.abc import Iterator, Sequence
from datetime import date

from django.db.models import Max

from billing.models import Bill, Return
from regulator.core.models import Licensee


def billed(licensees: Sequence[Licensee]) -> list[date]:
    return sorted({*_issued(licensees), *_returned(licensees)})


def latest(licensees: Sequence[Licensee]) -> date | None:
    return max(filter(None, [next(_issued(licensees), None), *_returned(licensees)]), default=None)


def _returned(licensees: Sequence[Licensee]) -> list[date]:
    returns = Return.objects.standing().filter(licensee__in=licensees)
    return list(returns.values_list("month", flat=True))


def _issued(licensees: Sequence[Licensee]) -> Iterator[date]:
    """Latest first, a step down the index at a time."""
    month = date.max
    while month := Bill.objects.filter(month__lt=month).aggregate(last=Max("month"))["last"]:
        if Bill.objects.filter(month=month, licensee__in=licensees).exists():
            yield month
