"""Import a month of readings for a country, beside a bare insert of the same rows."""

import argparse
from datetime import date

from benchmarks import scratch


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=1_000_000, help="readings")
    options = parser.parse_args()
    folder = scratch.install()

    from django.db import connection

    from benchmarks import bare, population
    from billing.models import Reading

    def imported(month: date) -> scratch.Cost:
        path = folder / "readings.csv"
        with path.open("wb") as file:
            for number, batch in enumerate(population.readings(options.size, month)):
                batch.drop("id").write_csv(file, include_header=not number)
        return scratch.manage("import_readings", str(path))

    population.add_accounts(options.size)
    first = imported(date(2022, 7, 1))
    yardstick = bare.insert_seconds(Reading)
    population.analyse()
    second = imported(date(2022, 8, 1))
    if (stored := Reading.objects.count()) != 2 * options.size:
        raise SystemExit(f"{stored} readings from two files of {options.size}")
    print(f"{connection.vendor}, {options.size:,} readings")
    print(f"  bare insert, into an empty table  {yardstick:.1f} s")
    print(f"  import_readings, the first month  {first}, ratio {first.seconds / yardstick:.2f}")
    print(f"  import_readings, the next month   {second}, ratio {second.seconds / yardstick:.2f}")


if __name__ == "__main__":
    main()
