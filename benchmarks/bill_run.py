"""Draft and issue a month for a country, beside a bare insert of the same bills."""

import argparse
from datetime import date

from benchmarks import scratch


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="accounts")
    parser.add_argument("--history", type=int, default=3, help="earlier months of readings")
    parser.add_argument("--draft-first", action="store_true", help="as when a run is reviewed")
    options = parser.parse_args()
    scratch.install()

    from django.db import connection

    from benchmarks import bare, population
    from billing.models import Bill
    from tariffs.engine.periods import add_months

    month = date(2022, 8, 1)
    population.add_accounts(options.size)
    for back in range(options.history, -1, -1):
        population.add_readings(options.size, add_months(month, -back))
    arguments = ("--jurisdiction", "JO", "--month", "2022-08")
    draft = scratch.manage("run_bills", *arguments) if options.draft_first else scratch.Cost(0, 0)
    run = scratch.manage("run_bills", *arguments, "--issue", "--accept-assumed")
    if (issued := Bill.objects.count()) != options.size:
        raise SystemExit(f"{issued} bills for {options.size} readings")
    yardstick = bare.insert_seconds(Bill)
    print(f"{connection.vendor}, {options.size:,} accounts")
    if options.draft_first:
        print(f"  run_bills          {draft}")
    print(f"  run_bills --issue  {run}")
    print(f"  bare insert        {yardstick:.1f} s")
    print(f"  ratio              {(draft.seconds + run.seconds) / yardstick:.2f}")


if __name__ == "__main__":
    main()
