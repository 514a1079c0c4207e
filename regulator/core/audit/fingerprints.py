"""Fingerprints of rows that change, one by one or in bulk, for the trail to vouch for.

A model names what counts in `fingerprinted`: columns, and as `relation.column` those of rows that
belong to it. Whatever writes them passes `vouches=[fingerprints.of(rows)]` to `audit.record`, and
verification holds each row against its latest fingerprint. Changing `fingerprinted` changes every
fingerprint, so it needs a migration that vouches for all rows anew.
"""

import hashlib
import json
from base64 import b64decode, b64encode
from collections import defaultdict
from collections.abc import Iterator
from datetime import UTC, datetime
from decimal import Decimal
from typing import Any, TypedDict

import numpy as np
import polars as pl
from django.apps import apps
from django.db import models

from regulator.core.models import FingerprintLot

_LOT = 50_000
_MOST_IN_AN_ENTRY = 20
_PACKED = np.dtype([("id", "<i8"), ("print", "<u8")])
SCHEMA = {"id": pl.Int64, "print": pl.UInt64}


class Vouch(TypedDict):
    """`packed` holds a few fingerprints, and `lots` the id and SHA-256 of stored lots of them."""

    model: str
    is_new: bool
    packed: str
    lots: list[tuple[int, str]]


def covered() -> list[type[models.Model]]:
    every = apps.get_models()
    return [each for each in every if hasattr(each, "fingerprinted") and not each._meta.proxy]


def of(rows: models.QuerySet[Any], *, is_new: bool = False) -> Vouch:
    """These rows as they stand. The caller has written or locked them, unless they are new."""
    vouch = Vouch(model=rows.model._meta.label_lower, is_new=is_new, packed="", lots=[])
    for page in _pages(rows):
        if len(page) <= _MOST_IN_AN_ENTRY:
            vouch["packed"] = b64encode(page.tobytes()).decode()
        else:
            lot = FingerprintLot.objects.create(packed=page.tobytes())
            vouch["lots"].append((lot.pk, hashlib.sha256(page.tobytes()).hexdigest()))
    return vouch


def of_row(row: models.Model, *, is_new: bool = False) -> Vouch:
    return of(type(row)._base_manager.filter(pk=row.pk), is_new=is_new)


def last_id(model: type[models.Model]) -> int:
    return model._base_manager.aggregate(last=models.Max("pk"))["last"] or 0


def added(model: type[models.Model], *, after: int) -> Vouch:
    return of(model._base_manager.filter(pk__gt=after), is_new=True)


def present(rows: models.QuerySet[Any]) -> pl.DataFrame:
    return _frame([page.tobytes() for page in _pages(rows)])


def unpacked(vouch: Vouch) -> pl.DataFrame | None:
    """None if a stored lot is gone, or is not what the entry vouched for."""
    pieces = [b64decode(vouch["packed"])]
    for pk, digest in vouch["lots"]:
        lot = FingerprintLot.objects.filter(pk=pk).first()
        if lot is None or hashlib.sha256(lot.packed).hexdigest() != digest:
            return None
        pieces.append(bytes(lot.packed))
    return _frame(pieces)


def _frame(pieces: list[bytes]) -> pl.DataFrame:
    packed = np.frombuffer(b"".join(pieces), _PACKED)
    return pl.DataFrame({name: packed[name].copy() for name in SCHEMA}, schema=SCHEMA)


def _pages(rows: models.QuerySet[Any]) -> Iterator[np.ndarray]:
    own = [name for name in rows.model.fingerprinted if "." not in name]
    cells = rows.order_by("pk").values_list("pk", *own)
    page = list(cells[:_LOT])
    while page:
        parts = _parts(rows.filter(pk__range=(page[0][0], page[-1][0])))
        prints = [(row[0], _print([row, sorted(parts.get(row[0], ()))])) for row in page]
        yield np.array(prints, _PACKED)
        page = list(cells.filter(pk__gt=page[-1][0])[:_LOT]) if len(page) == _LOT else []


def _parts(owners: models.QuerySet[Any]) -> dict[int, list[str]]:
    columns = defaultdict(list)
    for relation, _dot, column in (name.rpartition(".") for name in owners.model.fingerprinted):
        if relation:
            columns[relation].append(column)
    parts = defaultdict(list)
    for relation, names in columns.items():
        link = owners.model._meta.get_field(relation).field
        rows = link.model._base_manager.filter(**{f"{link.name}__in": owners.values("pk")})
        for owner, *row in rows.values_list(link.attname, *names):
            parts[owner].append(_spelt([relation, row]))
    return parts


def _plain(value: object) -> str:
    """As both databases give it back."""
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat()
    return f"{value.normalize():f}" if isinstance(value, Decimal) else str(value)


_spelt = json.JSONEncoder(sort_keys=True, default=_plain).encode


def _print(content: object) -> int:
    return int.from_bytes(hashlib.sha256(_spelt(content).encode()).digest()[:8], "little")
