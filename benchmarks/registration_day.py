"""Many people at once use the calculator and apply for the subsidy, against `serve` on loopback.

Each signs in with a code sent to a stand-in SMS gateway, applies, and fetches the letter. Every
fifth sends the application twice. By default nobody stops to read a page. The first round of
users arrives one by one, so that they do not all march through the same page together.
"""

import argparse
import os
import re
import time
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from itertools import count, islice
from statistics import median, quantiles

import polars as pl
from django.db import connection, transaction

from benchmarks import meanwhile, scratch
from benchmarks.visitors import Gateway, Visitor
from tests.support.installation import Installation, free_port, wait_until
from tests.support.servers import is_listening

RAMP_SECONDS = 6
CALCULATOR = "/calculator/?category=jo-household"
USAGE = "&start=2022-05-01&end=2022-05-31&entitlements=kahraba&quantity=300"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="people, each with a meter")
    parser.add_argument("--users", type=int, default=50, help="at the same time")
    parser.add_argument("--applicants", type=int, default=1_000, help="in all")
    parser.add_argument("--pause", type=float, default=0, help="mean seconds spent on a page")
    parser.add_argument(
        "--during", choices=["import", "run"], help="start this once a third have applied"
    )
    options = parser.parse_args()
    folder = scratch.install()
    add_people(options.size)
    command = options.during and meanwhile.prepare(options.during, size=options.size, folder=folder)
    port, gateway = free_port(), Gateway()
    site = Installation(
        folder,
        DATABASE_URL=os.environ.get("DATABASE_URL", ""),
        MIZAN_SMS_URL=gateway.url,
        # Everyone here comes from one address, so its limits are raised, though still counted.
        MIZAN_CODES_PER_ADDRESS="1000000",
        MIZAN_REQUESTS_PER_MINUTE="100000",
    )
    timings: list[tuple[str, float]] = []

    def visit(turn: int, number: int) -> None:
        is_first_round = turn < options.users
        if is_first_round:
            time.sleep(RAMP_SECONDS * turn / options.users)
        kept = [] if is_first_round else timings
        with Visitor(port, kept, pause=options.pause, seed=number) as visitor:
            apply(visitor, gateway, number)

    step = options.size // (options.applicants + options.users)
    numbers = range(1, options.size + 1, step)[: options.applicants + options.users]
    site.start("serve", "--port", port)
    try:
        wait_until(lambda: is_listening(port))
        with ThreadPoolExecutor(options.users) as pool:
            visits = pool.map(visit, count(), numbers)
            next(visits)
            began = time.perf_counter()
            if command:
                list(islice(visits, len(numbers) // 3))
                usual = timings[:]
                with meanwhile.LockWatch() as locks:
                    scratch.manage(*command)
                during = timings[len(usual) :]
            list(visits)
            seconds = time.perf_counter() - began
    finally:
        site.stop()
    check(numbers)
    print(f"{connection.vendor}, {options.size:,} people, {options.users} users at once")
    print(f"  {options.applicants:,} applications in {seconds:.0f} s, after a round to warm up")
    print(f"  {len(timings) / seconds:.0f} pages a second; no error, none lost, none doubled")
    if command:
        print(f"  Before {command[0]}, {len(usual):,} pages")
        show(usual)
        print(f"  During it, {len(during):,} pages")
        show(during)
        if connection.vendor == "postgresql":
            print(f"  longest wait on a lock: {locks.longest_seconds * 1000:.0f} ms")
    else:
        show(timings)


def add_people(size: int) -> None:
    """Heads of family, each holding the meter that has their own id."""
    from benchmarks import population
    from billing.models import Account, Person
    from regulator.core.db import bulk
    from regulator.core.models import Licensee
    from tariffs.models import Category

    licensee = Licensee.objects.get(jurisdiction__code="JO", is_default=True)
    digits = pl.col("id").cast(pl.String).str.zfill(10)
    ids = pl.DataFrame({"id": range(1, size + 1)})
    shared = {"name": "Made-up person " + digits, "governorate": pl.lit("Amman")}
    people = ids.with_columns(
        **shared,
        jurisdiction_id=licensee.jurisdiction_id,
        national_number=digits,
        phone="+9627" + digits.str.tail(8),
        status=pl.lit("jordanian"),
        head_of_family=True,
        national_aid=False,
        wives=1,
    )
    accounts = ids.with_columns(
        **shared,
        number=digits,
        holder_id="id",
        licensee_id=licensee.pk,
        category_id=Category.objects.get(code="jo-household").pk,
        connected_date=date(2020, 1, 1),
        meter_temporary=False,
        meter_disconnected=False,
        inverter_phases=0,
    )
    for model, rows in ((Person, people), (Account, accounts)):
        with transaction.atomic():
            bulk.insert(model, population._with_defaults(model, rows))
    population.analyse()


def apply(visitor: Visitor, gateway: Gateway, number: int) -> None:
    digits = f"{number:010}"
    visitor.open("calculator", CALCULATOR)
    if "13.300" not in visitor.open("calculator's answer", CALCULATOR + USAGE):
        raise SystemExit("the calculator gave another total")
    visitor.open("start", "/apply/")
    visitor.open("national number", "/apply/sign-in/JO/")
    visitor.send("ask for a code", then="code", national_number=digits)
    visitor.send("give the code", then="home", code=gateway.code_sent_to(f"+9627{digits[-8:]}"))
    visitor.open("meters", "/apply/new/kahraba/")
    form = visitor.send("choose a meter", then="confirmation", meter=number)
    token, confirming = re.findall(r'name="token" value="(.+?)"', form)[0], visitor.address
    for _time in range(2 if number % 5 == 1 else 1):
        visitor.address = confirming
        visitor.send("apply", then="decision", token=token)
    visitor.open("letter", f"{visitor.address}letter.pdf")


def check(numbers: range) -> None:
    from billing.models import Holding
    from subsidies.models import Application, Registration

    for rows in (
        Application.objects.all(),
        Registration.objects.filter(programme__code="kahraba"),
        Holding.objects.filter(entitlement__code="kahraba"),
    ):
        if Counter(rows.values_list("account_id", flat=True)) != Counter(numbers):
            raise SystemExit(f"not exactly one {rows.model.__name__} for each applicant")


def show(timings: list[tuple[str, float]]) -> None:
    by_page = defaultdict(list)
    for page, seconds in [*timings, *(("all pages", seconds) for _page, seconds in timings)]:
        by_page[page].append(seconds * 1000)
    print(f"  {'milliseconds':22}{'median':>8}{'95%':>8}{'worst':>8}")
    for page, times in by_page.items():
        print(f"  {page:22}{median(times):8.0f}{quantiles(times, n=20)[-1]:8.0f}{max(times):8.0f}")


if __name__ == "__main__":
    main()
