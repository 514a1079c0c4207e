"""Any report, made for each month or licensee in turn."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from itertools import product
from typing import Any

import polars as pl
from django.utils.translation import gettext_lazy as _

from billing.oversight.reports import base, months
from billing.oversight.reports.base import Report
from billing.oversight.reports.scopes import Scope
from regulator.core.errors import Unusable
from tariffs.engine.periods import add_months

_HEADINGS = {"month": base.code("month", _("Month")), "licensee": base.LICENSEE}
_MOST_MONTHS = 120


def split(whole: Report) -> Report:
    """A report that has the column already is left whole, and only shows it."""
    asked = [name for name in whole.scope.split if name != "licensee" or whole.is_by_licensee]
    own = {field.name for field in whole.fields}
    by = [name for name in asked if name not in own]
    parts = _parts(whole.scope, by)
    declared: Any = type(whole)

    class Split(declared):
        fields = [
            *(_HEADINGS[name] for name in by),
            *(replace(f, on_page=True) if f.name in asked else f for f in whole.fields),
        ]

        def frames(self) -> Iterator[pl.DataFrame]:
            for part in parts:
                headings = {name: pl.lit(part.filters()[name]) for name in by}
                yield from (frame.with_columns(**headings) for frame in declared(part).frames())

    return Split(whole.scope)


def _parts(scope: Scope, by: list[str]) -> list[Scope]:
    licensees = scope.licensees
    spans: list[dict[str, Any]] = [{}]
    if "month" in by:
        spans = [{"first_month": month, "last_month": month} for month in _months(scope)]
    owners = licensees if "licensee" in by else [scope.licensee]
    return [
        replace(scope, **span, licensee=owner, split=()) for span, owner in product(spans, owners)
    ]


def _months(scope: Scope) -> list[date]:
    if scope.first_month is None:
        return [month for month in months.billed(scope.licensees) if month in scope.period]
    span = (add_months(scope.first_month, step) for step in range(_MOST_MONTHS + 1))
    found = [month for month in span if month in scope.period]
    if len(found) > _MOST_MONTHS:
        raise Unusable(_("A report can be split into at most 120 months."))
    return found
