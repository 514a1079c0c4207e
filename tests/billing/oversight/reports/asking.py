"""Asking for reports as the operator does."""

import csv
import io
import json
import time
from decimal import Decimal

from django.core.management import call_command
from django.utils import timezone


def output(name, **options):
    out, err = io.StringIO(), io.StringIO()
    call_command("report", name, **{"jurisdiction": "JO"} | options, stdout=out, stderr=err)
    return out.getvalue(), err.getvalue()


def rows(name, *columns, **options):
    found = list(csv.DictReader(io.StringIO(output(name, **options)[0].removeprefix("\ufeff"))))
    return [tuple(row[column] for column in columns) for row in found] if columns else found


def totals(name, **options):
    """The control totals, once they are seen to be the sums of the rows."""
    made = json.loads(output(name, format="json", **options)[0])
    stated = {key: Decimal(figure) for key, figure in made["statement"]["totals"].items()}
    assert stated == {key: sum(Decimal(row[key]) for row in made["rows"]) for key in stated}
    assert made["statement"]["rows"] == len(made["rows"])
    return stated


def moment():
    """Now, apart from all that comes before and after. SQLite's clock counts milliseconds."""
    time.sleep(0.003)
    now = timezone.now()
    time.sleep(0.003)
    return now
