"""Rows for tests that take the `law` fixture. They write directly: no checks, no audit entry."""

import itertools
from datetime import date
from decimal import Decimal

from billing.accounts.holdings import BEGINNING
from billing.models import Account, Holding, Person, Reading
from regulator.core.models import Jurisdiction, Licensee
from tariffs.models import Category, Entitlement

_numbers = itertools.count(1)


def _row(model, given):
    return model.objects.get(code=given) if isinstance(given, str) else given


def _day(given):
    return date.fromisoformat(given) if isinstance(given, str) else given


def person(jurisdiction="JO", **facts):
    facts.setdefault("national_number", f"99{next(_numbers):08d}")
    return Person.objects.create(jurisdiction=_row(Jurisdiction, jurisdiction), **facts)


def licensee(code, jurisdiction="JO"):
    names = {"name_en": code, "name_ar": code, "jurisdiction": _row(Jurisdiction, jurisdiction)}
    return Licensee.objects.get_or_create(code=code, defaults=names)[0]


def account(category="jo-household", *, licensee=None, entitlements="", **facts):
    category = _row(Category, category)
    facts.setdefault("number", f"A{next(_numbers):07d}")
    made = Account.objects.create(
        category=category,
        licensee=_row(Licensee, licensee) or category.jurisdiction.licensees.get(is_default=True),
        **facts,
    )
    for code in entitlements.split():
        holding(made, code)
    return made


def holding(account, entitlement, start=BEGINNING, end=None, **terms):
    return Holding.objects.create(
        account=account,
        entitlement=_row(Entitlement, entitlement),
        start_date=_day(start),
        end_date=_day(end),
        **terms,
    )


def reading(account, quantity, start="2022-05-01", end="2022-05-31", estimated=False, **measures):
    return Reading.objects.create(
        account=account,
        start_date=_day(start),
        end_date=_day(end),
        quantity=Decimal(quantity),
        measures={name: str(value) for name, value in measures.items()} or None,
        is_estimated=estimated,
    )
