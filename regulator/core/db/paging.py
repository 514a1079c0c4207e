"""Going through a table of any size in order of key. No query stays open between two steps."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

import polars as pl
from django.db import models

from regulator.core.db import bulk

Row = TypeVar("Row", bound=models.Model)


def pages(
    rows: models.QuerySet[Any], columns: Mapping[str, Any], *, size: int = 20_000
) -> Iterator[pl.DataFrame]:
    """Frames with `pk` and these columns of `bulk.select`."""
    remaining = ordered = rows.order_by("pk")
    while not (page := bulk.select(remaining[:size], {"pk": pl.Int64, **columns})).is_empty():
        yield page
        remaining = ordered.filter(pk__gt=page["pk"][-1])


def lots(rows: models.QuerySet[Row], *, size: int = 2_000) -> Iterator[list[Row]]:
    remaining = ordered = rows.order_by("pk")
    while lot := list(remaining[:size]):
        yield lot
        remaining = ordered.filter(pk__gt=lot[-1].pk)
