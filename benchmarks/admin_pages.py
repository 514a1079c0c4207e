"""Open every list, search, filter and form of the admin, on a country's accounts and bills."""

import argparse
import html
import re
import statistics
import time
from collections.abc import Iterator
from datetime import date

from benchmarks import scratch

TARGET_MS = 500
_LINK = re.compile(r'href="([^"#]+)"')


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="accounts, people and bills")
    parser.add_argument("--repeats", type=int, default=3, help="timed requests for each page")
    parser.add_argument("--show", type=int, default=15, help="how many of the slowest to print")
    options = parser.parse_args()
    scratch.install()

    from django.db import connection
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    timings = []
    for user in _populate(options.size):
        client = Client(HTTP_HOST="localhost")
        client.force_login(user)
        for url in dict.fromkeys(_pages(client, user, options.size)):
            with CaptureQueriesContext(connection) as queries:
                status = client.get(url).status_code
            if status not in (200, 302, 403):
                raise SystemExit(f"{url} answered {status} to {user}")
            if status == 200:
                count = len(queries)
                median = statistics.median(_timed(client, url) for _ in range(options.repeats))
                timings.append((median, count, user.username, url))
    timings.sort(reverse=True)
    slow = sum(milliseconds >= TARGET_MS for milliseconds, *_ in timings)
    print(f"{connection.vendor}, {options.size:,} accounts and bills, {len(timings)} pages")
    median = statistics.median(timing[0] for timing in timings)
    print(f"  median {median:.0f} ms; {slow} at {TARGET_MS} ms or more")
    for milliseconds, count, name, url in timings[: max(options.show, slow)]:
        print(f"  {milliseconds:6.0f} ms {count:3} queries  {name:10} {url}")


def _populate(size: int) -> list:
    """Returns a user with every regulator's role in one country, a licensee's, and one abroad."""
    import polars as pl
    from django.contrib.auth.models import Group
    from django.db import transaction

    from benchmarks import population
    from billing.models import Person
    from regulator.core.access.access import Role
    from regulator.core.db import bulk
    from regulator.core.models import Jurisdiction, Licensee, User

    jordan, oman = (Jurisdiction.objects.get(code=code) for code in ("JO", "OM"))
    numbers = pl.int_range(1, size + 1).cast(pl.String).str.zfill(9)
    people = pl.select(national_number="9" + numbers, name="Made-up person " + numbers)
    with transaction.atomic():
        rows = people.with_columns(jurisdiction_id=jordan.pk)
        bulk.insert(Person, population._with_defaults(Person, rows))
    population.add_accounts(size)
    population.add_readings(size, date(2022, 8, 1))
    month = ("--jurisdiction", "JO", "--month", "2022-08")
    scratch.manage("run_bills", *month, "--issue", "--accept-assumed")
    population.analyse()
    users = [User.objects.create_user(name, is_staff=True) for name in ("regulator", "abroad")]
    for user, jurisdiction in zip(users, (jordan, oman), strict=True):
        user.groups.set(Group.objects.exclude(name=Role.LICENSEE))
        user.jurisdictions.add(jurisdiction)
    own = User.objects.create_user(
        "licensee", is_staff=True, licensee=Licensee.objects.get(code="edco")
    )
    own.groups.add(Group.objects.get(name=Role.LICENSEE))
    return [*users, own]


def _pages(client, user, size: int) -> Iterator[str]:
    """Each list with its searches, sortings and filters, and the pages of its first row."""
    from django.contrib import admin
    from django.urls import reverse

    yield "/admin/"
    for model, model_admin in admin.site._registry.items():
        url = reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")
        page = client.get(url)
        is_small = model._meta.app_label == "tariffs"
        if page.status_code != 200 or (is_small and user.username != "regulator"):
            continue
        yield from (url, f"{url}add/")
        if model_admin.search_fields:
            terms = (f"{size // 2:09d}", "Made-up", "no-such-thing")
            yield from (f"{url}?q={term}" for term in terms[: 1 if is_small else None])
        links = [html.unescape(link) for link in _LINK.findall(page.text)]
        queries = {}
        for link in links:
            if link.startswith("?") and not is_small and not link.startswith("?lang="):
                # The last choice of each filter, and every sorting.
                queries[link if link.startswith("?o=") else link.partition("=")[0]] = link
        yield from (url + link for link in queries.values())
        yield from (link for link in links if re.fullmatch(f"{url}[a-z-]+/", link))
        if row := next((link for link in links if re.fullmatch(rf"{url}\d+/change/", link)), None):
            yield row
            beside = _LINK.findall(client.get(row).text)
            yield from (link for link in beside if link.startswith(row.removesuffix("change/")))


def _timed(client, url: str) -> float:
    began = time.perf_counter()
    client.get(url)
    return (time.perf_counter() - began) * 1000


if __name__ == "__main__":
    main()
