"""The staff's search box, over a registry of made-up Arabic names."""

import argparse
import statistics
import time
from random import Random

from benchmarks import scratch

_GIVEN = (
    "محمد", "محمد", "محمد", "أحمد", "أحمد", "خالد", "عمر", "يوسف", "إبراهيم", "عبدالله",
    "فاطمة", "ليلى", "مريم", "هدى",
)  # fmt: skip
_LETTERS = "بتجحخدرزسشصطعغفقكلمنهوي"
_TYPED = (
    "محمد", "احمد", "الصباغ", "صباغ احمد", "عبد الله", "فاطمه ابراهيم", "م", "لاأحد", "9900000042",
)  # fmt: skip


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="people")
    options = parser.parse_args()
    scratch.install()

    from django.contrib.auth.models import Group
    from django.db import connection
    from django.test import Client

    from benchmarks import population
    from regulator.core.access.access import Role
    from regulator.core.models import Jurisdiction, User

    jurisdiction = Jurisdiction.objects.get(code="JO")
    began = time.perf_counter()
    _add_people(options.size, jurisdiction.pk)
    seconds = time.perf_counter() - began
    print(f"{connection.vendor}, {options.size:,} people, written in {seconds:.1f} s")
    population.analyse()
    officer = User.objects.create_user("officer", is_staff=True)
    officer.groups.add(Group.objects.get(name=Role.SUBSIDY_OFFICER))
    officer.jurisdictions.add(jurisdiction)
    client = Client(HTTP_HOST="localhost")
    client.force_login(officer)
    for typed in _TYPED:
        times, used = [], time.process_time()
        for _again in range(5):
            start = time.perf_counter()
            page = client.get("/admin/search/", {"q": typed})
            times.append(1000 * (time.perf_counter() - start))
        shown = page.text.count("/admin/billing/person/") - 1
        used = 1000 * (time.process_time() - used) / len(times)
        print(f"  {statistics.median(times):5.0f} ms ({used:.0f} here)  {shown:2} links  {typed}")


def _add_people(size: int, jurisdiction_id: int) -> None:
    import polars as pl
    from django.db import transaction

    from billing.models import Person
    from regulator.core.db import bulk

    chance = Random(17)
    families = ["الصباغ", *("ال" + "".join(chance.choices(_LETTERS, k=5)) for _ in range(5000))]
    names = [" ".join([*chance.choices(_GIVEN, k=3), chance.choice(families)]) for _ in range(size)]
    texts = [f for f in Person._meta.concrete_fields if f.empty_strings_allowed and not f.null]
    people = pl.DataFrame({"name": names}).with_columns(
        national_number=(pl.int_range(size) + 9_900_000_000).cast(pl.String),
        jurisdiction_id=jurisdiction_id,
    )
    blanks = [pl.lit("").alias(each.name) for each in texts if each.name not in people.columns]
    with transaction.atomic():
        bulk.insert(Person, people.with_columns(blanks))


if __name__ == "__main__":
    main()
