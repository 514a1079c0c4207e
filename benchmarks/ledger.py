"""The ledger's admin pages and the arrears, over so many bills, payments, charges and discounts."""

import argparse
import statistics
import time
from datetime import UTC, date, datetime

import polars as pl

from benchmarks import scratch

MONTHS = 20
FIRST_MONTH = date(2022, 5, 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="rows in each table")
    size = parser.parse_args().size
    scratch.install()

    from django.db import connection

    from billing import ledger
    from billing.models import Account

    fill(size // MONTHS)
    print(f"{connection.vendor}, {size:,} rows a table, {size // MONTHS:,} accounts")
    print("  slowest of three users, median of three requests")
    time_pages()
    jurisdiction = Account.objects.earliest("pk").licensee.jurisdiction
    began = time.perf_counter()
    frames = ledger.arrears(
        accounts=Account.objects.all(), jurisdiction=jurisdiction, as_of=date(2024, 6, 30)
    )
    owing = sum(frame.height for frame in frames)
    print(f"  arrears of {owing:,} accounts: {time.perf_counter() - began:.1f} s")


def fill(accounts: int) -> None:
    """One month is billed by a run. The rest are copies of its bills, a month later each."""
    from django.db import transaction

    from benchmarks import population
    from billing.bills import seals
    from billing.models import Account, Bill, Discount, OneOffCharge, Payment
    from billing.runs import runs
    from regulator.core.db import bulk
    from regulator.core.models import Jurisdiction
    from tariffs.models import Entitlement

    population.add_accounts(accounts)
    population.add_readings(accounts, FIRST_MONTH)
    Account.objects.filter(pk__lte=accounts // 100).update(bears_late_interest=True)
    now = datetime(2022, 6, 1, 12, tzinfo=UTC)
    terms = {"month": FIRST_MONTH, "actor": None, "now": now, "accept_assumed": True}
    runs.bill_month(jurisdiction=Jurisdiction.objects.get(code="JO"), issue=True, **terms)
    first = bulk.select(Bill.objects.all(), seals.COLUMNS)
    discount = Entitlement.objects.get(code="conservation-discount").pk
    for month in range(MONTHS):
        bills = first.with_columns(
            pl.col("issued_at", "month", "start_date", "end_date").dt.offset_by(f"{month}mo"),
            sequence=pl.col("sequence") + month * accounts,
            revision=2 * month,
        )
        day = pl.col("issued_at").dt.date()
        entry = {"account_id": "account_id", "recorded_at": "issued_at"}
        reference = pl.format("{}/{}", "account_id", "month")
        payments = bills.select(
            "licensee_id", **entry, reference=reference, paid_date=day, amount=pl.col("total") + 1
        )
        charges = bills.select(**entry, kind=pl.lit("cost"), charged_date=day, amount=500)
        discounts = bills.select(
            "account_id",
            "start_date",
            entitlement_id=discount,
            percent=pl.lit("5"),
            state=pl.lit("rejected"),
            grounds=pl.lit("Made up"),
            reason=pl.lit("Made up"),
            proposed_at="issued_at",
        )
        with transaction.atomic():
            bulk.insert(Bill, bills if month else bills.clear())
            bulk.insert(Payment, payments)
            bulk.insert(OneOffCharge, charges)
            bulk.insert(Discount, discounts)
    population.analyse()


def time_pages() -> None:
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    from billing.models import Bill

    bill = Bill.objects.earliest("pk")
    account = bill.account
    lists = {
        "bill": [
            f"q={bill.number}",
            "month=2022-05",
            "month=2023-03",
            f"licensee__id__exact={bill.licensee_id}",
            "corrections=reversals",
            "corrections=reversed",
        ],
        "payment": [f"q={account.pk}/2022-05-01"],
        "oneoffcharge": ["kind__exact=interest", "kind__exact=cost"],
        "discount": ["state__exact=proposed", "state__exact=rejected"],
    }
    urls = [
        f"/admin/billing/{model}/?{query}"
        for model, queries in lists.items()
        for query in ("", f"q={account.number}", *queries)
    ]
    urls += [
        f"/admin/billing/bill/{bill.pk}/change/",
        f"/admin/bills/{bill.pk}.pdf",
        f"/admin/statements/{account.pk}/",
    ]
    clients = _clients(bill.licensee)
    for url in urls:
        medians, counts = [], []
        for client in clients:
            times = []
            for _request in range(3):
                with CaptureQueriesContext(connection) as queries:
                    began = time.perf_counter()
                    status = client.get(url).status_code
                    times.append(time.perf_counter() - began)
            if status != 200 and (client is not clients[-1] or status != 404):
                raise SystemExit(f"{url} answered {status}")
            medians.append(statistics.median(times))
            counts.append(len(queries))
        print(f"  {max(medians) * 1000:5.0f} ms  {max(counts):3} queries  {url}", flush=True)


def _clients(licensee):
    """An operator, a licensee, and an operator of a country with no rows, who finds none soon."""
    from django.contrib.auth.models import Group
    from django.test import Client

    from regulator.core.access.access import Role
    from regulator.core.models import Jurisdiction, User

    clients = []
    for code, own in (("JO", None), ("JO", licensee), ("OM", None)):
        user = User.objects.create_user(f"user-{len(clients)}", is_staff=True, licensee=own)
        user.groups.add(Group.objects.get(name=Role.LICENSEE if own else Role.BILLING_OPERATOR))
        user.jurisdictions.add(Jurisdiction.objects.get(code=code))
        clients.append(Client(headers={"host": "localhost"}))
        clients[-1].force_login(user)
    return clients


if __name__ == "__main__":
    main()
