"""Running months, and amending the law under them."""

from datetime import date
from decimal import Decimal

from django.utils import timezone

from billing.models import Bill
from billing.runs import runs
from regulator.core.models import Jurisdiction
from tariffs.drafting import publishing
from tariffs.engine.periods import DAY, add_months
from tariffs.models import Article, Category, Parameter, ParameterValue, Version
from tests.billing import factories


def first_day(month):
    return date.fromisoformat(f"{month}-01")


def run(month="2022-05", jurisdiction="JO", **options):
    return runs.bill_month(
        jurisdiction=Jurisdiction.objects.get(code=jurisdiction),
        month=first_day(month),
        **{"actor": None, "issue": True, "accept_assumed": True} | options,
    )


def read_months(account, first_month, quantities):
    """A reading for each calendar month. A pair is what was imported and exported."""
    made = []
    for number, quantity in enumerate(quantities):
        start = add_months(first_day(first_month), number)
        imported, exported = quantity if isinstance(quantity, tuple) else (quantity, None)
        others = {} if exported is None else {"exported": exported}
        made.append(
            factories.reading(account, imported, start, add_months(start, 1) - DAY, **others)
        )
    return made


def run_months(first_month, count, jurisdiction="JO"):
    for number in range(count):
        run(f"{add_months(first_day(first_month), number):%Y-%m}", jurisdiction)


def standing(account, field="total"):
    bills = Bill.objects.standing().filter(account=account).order_by("end_date")
    return list(bills.values_list(field, flat=True))


def draft_blocks(category, start, limits, prices):
    """A version that is one scale of blocks, in minor units."""
    category = Category.objects.get(code=category)
    article = Article.objects.filter(decree__jurisdiction=category.jurisdiction).first()
    version = Version.objects.create(category=category, decree=article.decree, start_date=start)
    charge = version.charges.create(
        position=1,
        code="energy",
        kind="blocks",
        unit="minor",
        article=article,
        name_en="Energy",
        name_ar="الطاقة",
    )
    for position, (limit, price) in enumerate(zip([*limits, ""], prices, strict=True)):
        charge.tiers.create(position=position, limit=str(limit), price=str(price))
    return version


def publish(item):
    publishing.enact(item, actor=None, now=timezone.now())
    return item


def publish_value(code, month, value):
    parameter, start = Parameter.objects.get(code=code), first_day(month)
    return publish(
        ParameterValue.objects.create(
            parameter=parameter,
            article=parameter.article,
            start_date=start,
            end_date=add_months(start, 1) - DAY,
            value=Decimal(value),
        )
    )
