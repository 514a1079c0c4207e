"""A fingerprint of each issued bill, so that an auditor can name the one that was touched.

A chunk keeps its bills' seals end to end, ordered by licensee and number, and the audit entry
`billing.chunk.issued` holds their digest and the ranges of numbers.
"""

import hashlib

import polars as pl

from regulator.core.db import bulk

SEAL_BYTES = 16
# Released bills were sealed over these columns in this order, so neither can change.
COLUMNS = {
    "licensee_id": pl.Int64,
    "year": pl.Int64,
    "sequence": pl.Int64,
    "kind": pl.String,
    "chunk_id": pl.Int64,
    "account_id": pl.Int64,
    "reading_id": pl.Int64,
    "revision": pl.Int64,
    "reverses_id": pl.Int64,
    "basis_id": pl.Int64,
    "issued_at": bulk.MOMENT,
    "month": pl.Date,
    "start_date": pl.Date,
    "end_date": pl.Date,
    "name": pl.String,
    "governorate": pl.String,
    "quantity": pl.String,
    "total": pl.Int64,
    "subsidy": pl.Int64,
    "surplus": pl.String,
    "is_vacant": pl.Boolean,
    "measures": pl.String,
    "lines": pl.String,
}
# Sealed after those, with their names, and only where they have a value.
LATER_COLUMNS = {"holder_id": pl.Int64, "sources": pl.String}


def seals_of(bills: pl.DataFrame) -> bytes:
    """`bills` has COLUMNS, `basis__digest` and any LATER_COLUMNS. Dates and moments are sealed
    as Unix counts."""
    cells = [
        (pl.col(name) if dtype == pl.String else pl.col(name).to_physical().cast(pl.Int64))
        .cast(pl.String)
        .fill_null("")
        for name, dtype in (COLUMNS | {"basis__digest": pl.String}).items()
    ]
    cells += [f"{n}=" + pl.col(n).cast(pl.String) for n in LATER_COLUMNS if n in bills.columns]
    line = pl.concat_str(cells, separator="\x1f", ignore_nulls=True)
    rows = bills.select(line.cast(pl.Binary)).to_series()
    return b"".join([hashlib.sha256(row).digest()[:SEAL_BYTES] for row in rows.to_list()])


def digest_of(seals: bytes) -> str:
    return hashlib.sha256(seals).hexdigest()
