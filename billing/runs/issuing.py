"""Numbering, writing and sealing one chunk's documents, inside the caller's transaction."""

from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import polars as pl

from billing.bills import seals
from billing.columns.batches import among
from billing.ledger.recording import local_date
from billing.models import Basis, Bill, Chunk, Doubt, Rebill
from billing.runs import back_billing, numbering
from billing.runs.documents_owed import Owed
from regulator.core.audit import audit
from regulator.core.db import bulk

_DIGESTS_A_QUERY = 10_000
_WORTH_A_THREAD = 1_000


def issue(chunk: Chunk, owed: Owed, *, now: datetime) -> None:
    run = chunk.run
    today = local_date(now, run.jurisdiction)
    unnumbered = owed.documents.join(keep_bases(owed), on="basis__digest", maintain_order="left")

    def write(numbers: list[numbering.Numbers]) -> pl.DataFrame:
        sequences = (pl.int_range(each.first, each.last + 1, eager=True) for each in numbers)
        documents = unnumbered.with_columns(
            sequence=pl.concat([pl.Series(dtype=pl.Int64), *sequences]),
            year=today.year,
            chunk_id=chunk.pk,
            issued_at=pl.lit(now.astimezone(UTC), dtype=bulk.MOMENT),
        )
        chunk.seals, chunk.state = _stored_and_sealed(documents), Chunk.State.ISSUED
        chunk.save()
        return documents

    numbers, documents = numbering.numbered(
        dict(unnumbered.group_by("licensee_id").len().iter_rows()),
        year=today.year,
        write=write,
        alone=run.account_id is not None,
    )
    _leave_the_queue(documents)
    relief = back_billing.relief(documents, jurisdiction=run.jurisdiction, today=today)
    back_billing.grant(relief, run=run, today=today, now=now)
    if numbers:
        audit.record(
            "billing.chunk.issued",
            actor=run.issued_by,
            subject=run,
            after={
                "chunk": chunk.pk,
                "numbers": [each.as_json() for each in numbers],
                "total": documents["total"].cast(pl.Int128).sum(),
            },
            content_digest=seals.digest_of(bytes(chunk.seals)),
        )


def _stored_and_sealed(documents: pl.DataFrame) -> bytes:
    rows = documents.select(*seals.COLUMNS, *seals.LATER_COLUMNS)
    if documents.height < _WORTH_A_THREAD:
        bulk.insert(Bill, rows)
        return seals.seals_of(documents)
    with ThreadPoolExecutor(1) as pool:
        sealing = pool.submit(seals.seals_of, documents)
        bulk.insert(Bill, rows)
    return sealing.result()


def _leave_the_queue(documents: pl.DataFrame) -> None:
    """The months corrected go at once, and the accounts' other months are looked at again."""
    corrected = documents.filter(pl.col("reverses_id").is_not_null())
    for (month,), rows in corrected.group_by("month"):
        Rebill.objects.filter(month=month, account__in=among(rows["account_id"])).delete()
    bulk.insert(Doubt, corrected.select("account_id", cause=pl.lit("")).unique())


def keep_bases(owed: Owed) -> pl.DataFrame:
    """Store those that are new. Returns the `basis_id` of each `basis__digest`."""
    # Sorted, so that two workers adding the same bases queue rather than deadlock.
    digests = owed.documents.select("basis__digest").unique().sort("basis__digest")
    columns = {"digest": pl.String, "id": pl.Int64}
    found = [pl.DataFrame(schema=columns)]
    for lot in digests.iter_slices(_DIGESTS_A_QUERY):
        wanted = lot.to_series().to_list()
        stored = Basis.objects.filter(digest__in=wanted)
        known = set(stored.values_list("digest", flat=True))
        new = [owed.bases[digest] for digest in wanted if digest not in known]
        Basis.objects.bulk_create(new, ignore_conflicts=True)
        found.append(bulk.select(stored, columns))
    return pl.concat(found).rename({"digest": "basis__digest", "id": "basis_id"})
