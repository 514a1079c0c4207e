"""SQL functions that Django lacks, or writes in a way that cannot be indexed."""

from typing import Any

from django.db import models


class MonthOf(models.Func):
    """The first day of a date's month."""

    arity = 1
    output_field = models.DateField()
    template = "DATE_TRUNC('month', %(expressions)s::timestamp)::date"

    def as_sqlite(self, compiler: Any, connection: Any, **extra: Any) -> Any:
        template = "(SUBSTR(%(expressions)s, 1, 8) || '01')"
        return self.as_sql(compiler, connection, template=template, **extra)
