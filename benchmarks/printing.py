"""Print a month's bills at two sizes, to show the rate and that memory does not grow."""

import argparse
import os
import resource
from datetime import date

from benchmarks import scratch


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=10_000, help="bills")
    parser.add_argument("--format", choices=("pdf", "zip"), default="pdf")
    options = parser.parse_args()
    # With an address in it, as in service, the QR code is larger and slower.
    os.environ.setdefault("MIZAN_URL", "http://mizan.example.org")
    folder = scratch.install()

    from benchmarks import population
    from billing.models import Bill
    from regulator.core.models import Licensee
    from tariffs.engine.periods import add_months

    month = date(2022, 8, 1)
    population.add_accounts(options.size)
    for back in range(11, -1, -1):
        population.add_readings(options.size, add_months(month, -back))
    scope = ("--jurisdiction", "JO", "--month", "2022-08")
    scratch.manage("run_bills", *scope, "--issue", "--accept-assumed")
    one = Licensee.objects.get(pk=Bill.objects.latest("pk").licensee_id)
    for only, bills in (
        (("--licensee", one.code), Bill.objects.filter(licensee=one)),
        ((), Bill.objects.all()),
    ):
        before = _processor_seconds()
        output = folder / f"bills.{options.format}"
        cost = scratch.manage("print_bills", *scope, *only, "-o", str(output))
        count, seconds = bills.count(), _processor_seconds() - before
        size = output.stat().st_size // count // 1000
        print(f"{count:7,} bills  {cost}, {count / seconds:.0f} a processor second, {size} kB each")


def _processor_seconds() -> float:
    used = resource.getrusage(resource.RUSAGE_CHILDREN)
    return used.ru_utime + used.ru_stime


if __name__ == "__main__":
    main()
