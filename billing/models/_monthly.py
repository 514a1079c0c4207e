from datetime import date
from typing import Any, Self, TypeVar

from django.db import models

from tariffs.engine.periods import add_months

Row = TypeVar("Row", bound=models.Model)
_MOST_MONTHS_NAMED = 120


class MonthlyQuerySet(models.QuerySet[Row]):
    """For a table with an index on its `month` and then its account."""

    month: Any

    def in_months(self, first: date, last: date | None = None) -> Self:
        """From one day's month to another's, or on to the latest.

        Each month is named, so that a range of accounts is found without passing its other years.
        """
        rows, first = self.alias(its_month=self.month), first.replace(day=1)
        if last is None:
            months = self.model._base_manager.values_list(self.month, flat=True)
            last = months.order_by(self.month.desc()).first() or date.min
        count = 12 * (last.year - first.year) + last.month - first.month + 1
        if count > _MOST_MONTHS_NAMED:
            return rows.filter(its_month__range=(first, last))
        return rows.filter(its_month__in=[add_months(first, n) for n in range(count)])
