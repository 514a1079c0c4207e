"""An impact study of a draft for every category in use, over a month of stored readings."""

import argparse
import resource
import time
from datetime import date
from decimal import Decimal

from benchmarks import scratch


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="readings in the month")
    parser.add_argument("--history", type=int, default=3, help="earlier months of readings")
    options = parser.parse_args()
    scratch.install()

    from django.conf import settings
    from django.db import connection

    from benchmarks import population
    from billing.studies import studies
    from regulator.core.models import User
    from tariffs.drafting import drafting
    from tariffs.engine.periods import add_months
    from tariffs.models import Category, Charge, Version

    days = (date(2022, 8, 1), date(2022, 8, 31))
    population.add_accounts(options.size)
    for back in range(options.history, -1, -1):
        population.add_readings(options.size, add_months(days[0], -back))
    officer = User.objects.create_superuser("benchmark")
    decree = Version.objects.get(key="jo-household-2022").decree
    categories = Category.objects.filter(code__in=population.MIX)
    drafts = drafting.start_versions(
        categories, actor=officer, decree=decree, start_date=date(2025, 1, 1)
    )
    drafting.raise_prices(
        drafts,
        percent=Decimal("7.5"),
        roles=[Charge.Role.ENERGY],
        article=decree.articles.first(),
        actor=officer,
    )
    settings.JOBS_INLINE = True
    began, began_cpu = time.perf_counter(), time.process_time()
    study = studies.start(versions=drafts, days=days, actor=officer)
    seconds, cpu = time.perf_counter() - began, time.process_time() - began_cpu
    compared = sum(row["bills"] for row in study.result.get("categories", []))
    if compared != options.size:
        raise SystemExit(f"{compared} of {options.size} readings compared: {study.job.message}")
    print(f"{connection.vendor}, {options.size:,} readings, {len(drafts)} drafts")
    print(f"  study  {seconds:.1f} s ({cpu:.1f} s of this process's CPU)")
    print(
        f"  peak   {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024} MB, set-up included"
    )


if __name__ == "__main__":
    main()
