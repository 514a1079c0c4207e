"""Digests of rows added in bulk, which have no entries of their own in the audit trail."""

import hashlib
import zlib
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import polars as pl
from django.db import models

from regulator.core.db import bulk

_BLOCK = 1_000
_PAGE = 50 * _BLOCK
_DIGITS = 24


class Seal:
    """Make one before adding rows, and put `close()` in the entry's `after`, under "sealed"."""

    def __init__(self, *tables: type[models.Model]) -> None:
        self._last_ids = {
            model: model._base_manager.aggregate(last=models.Max("pk"))["last"] or 0
            for model in tables
        }

    def close(self) -> dict[str, Any]:
        """Of each model with new rows: columns, and `[first, last, digest, *checksums]` blocks."""
        sealed = {}
        for model, last_id in self._last_ids.items():
            columns = columns_of(model)
            if blocks := list(_blocks(model, columns, after=last_id)):
                sealed[model._meta.label_lower] = {"columns": columns, "blocks": blocks}
        return sealed


def columns_of(model: type[models.Model]) -> list[str]:
    """The columns that both databases spell alike."""
    return [
        field.attname
        for field in model._meta.concrete_fields
        if not isinstance(field, models.DateTimeField | models.JSONField | models.BinaryField)
    ]


def texts_of(rows: models.QuerySet[Any], columns: Sequence[str]) -> pl.DataFrame:
    """The rows' cells as text, with nothing for null."""
    dtypes = {name: _dtype(rows.model._meta.get_field(name)) for name in columns}
    return bulk.select(rows, dtypes).cast(pl.String).fill_null("")


def digest_of(texts: pl.DataFrame) -> str:
    return _digest(_lines(texts))


def odd_row(texts: pl.DataFrame, *, checksums: Sequence[int]) -> int | None:
    """The place of the changed row in a block that fails its digest, if there is only one.

    That row moves the weighted checksum by its place times what it moves the plain one by.
    """
    found = _checksums(_lines(texts))
    plain, weighted = (now - then for now, then in zip(found, checksums, strict=True))
    is_one = plain and not weighted % plain and 0 <= weighted // plain < texts.height
    return weighted // plain if is_one else None


def _digest(lines: list[bytes]) -> str:
    return hashlib.sha256(b"\x1e".join(lines)).hexdigest()[:_DIGITS]


def _checksums(lines: list[bytes]) -> tuple[int, int]:
    each = [zlib.crc32(line) for line in lines]
    return sum(each), sum(place * checksum for place, checksum in enumerate(each))


def _lines(texts: pl.DataFrame) -> list[bytes]:
    line = pl.concat_str(pl.all(), separator="\x1f").cast(pl.Binary)
    return texts.select(line).to_series().to_list()


def _dtype(field: Any) -> Any:
    if isinstance(field, models.BooleanField):
        return pl.Boolean
    return pl.Int64 if field.is_relation or isinstance(field, models.IntegerField) else pl.String


def _blocks(model: type[models.Model], columns: list[str], *, after: int) -> Iterator[list[Any]]:
    rows = model._base_manager.order_by("pk")
    while not (page := texts_of(rows.filter(pk__gt=after)[:_PAGE], columns)).is_empty():
        ids = page["id"].cast(pl.Int64)
        # A gap may be filled by a transaction that is still open, so no block spans one.
        starts = (ids.diff().fill_null(0) != 1) | (ids % _BLOCK == 0)
        bounds, lines = [*starts.arg_true(), page.height], _lines(page)
        for start, stop in pairwise(bounds):
            block = lines[start:stop]
            yield [ids[start], ids[stop - 1], _digest(block), *_checksums(block)]
        after = ids[-1]
