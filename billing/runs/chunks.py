"""One chunk of a run: worked out from what is on record, and then kept as a draft or issued."""

import hashlib
from dataclasses import dataclass
from datetime import datetime

import polars as pl

from billing.ledger.recording import local_date
from billing.models import Chunk, Rebill, Run, RunItem
from billing.runs import back_billing, documents_owed, inputs, issuing, screening
from billing.runs.documents_owed import Owed
from billing.runs.summaries import BARRED_AMOUNT, Summary
from regulator.core.db import bulk
from tariffs.register import register

# Kept in a chunk's summary.
_ITEMS = "items_digest"


@dataclass(frozen=True)
class Draft:
    digest: str
    summary: Summary
    doubtful: pl.DataFrame


@dataclass(frozen=True)
class Worked:
    """`draft` is None for a chunk that still comes to its draft."""

    owed: Owed
    draft: Draft | None = None


def work(chunk: Chunk, *, now: datetime) -> None:
    """Draft a pending chunk, or issue a drafted one if it still comes to what was reviewed. A
    pending chunk of a run that is already approved is drafted and issued at once."""
    write(chunk, work_out(chunk), now=now)


def work_out(chunk: Chunk) -> Worked:
    """Only reads."""
    ids = (chunk.first_account, chunk.last_account)
    accounts = inputs.Accounts(chunk.run.jurisdiction, ids, register.current())
    owed = _owed(chunk.run, accounts)
    if _needs_no_new_draft(chunk, owed, accounts):
        return Worked(owed)
    owed, doubtful = screening.screened(owed, accounts, chunk)
    digest = _digest(owed.documents)
    if chunk.state == Chunk.State.DRAFTED and digest == chunk.draft_digest:
        return Worked(owed)
    return Worked(owed, Draft(digest, Summary.of(owed), doubtful))


def write(chunk: Chunk, worked: Worked, *, now: datetime) -> None:
    run, owed, is_first_draft = chunk.run, worked.owed, chunk.state == Chunk.State.PENDING
    if worked.draft:
        _note(chunk, owed, worked.draft, now=now)
        chunk.state = Chunk.State.DRAFTED if is_first_draft else Chunk.State.CHANGED
    if worked.draft is None or (is_first_draft and run.state == Run.State.ISSUING):
        issuing.issue(chunk, owed, now=now)
    else:
        chunk.save()
        # Workers that issue would otherwise wait for whichever of them first added a basis.
        issuing.keep_bases(owed)


def _owed(run: Run, accounts: inputs.Accounts) -> Owed:
    if run.account_id:
        return documents_owed.for_corrections(accounts)
    if run.is_rebilling:
        queued = accounts.select(Rebill.objects.all(), {})["account_id"]
        return documents_owed.for_corrections(accounts.narrowed(queued), since=run.month)
    return documents_owed.for_month(accounts, run.month)


def _needs_no_new_draft(chunk: Chunk, owed: Owed, accounts: inputs.Accounts) -> bool:
    """Screening and summing the same documents again would tell nobody anything."""
    is_cleared = chunk.run.state == Run.State.ISSUING and (
        chunk.state == Chunk.State.DRAFTED or chunk.summary.get(_ITEMS) == _digest(owed.items)
    )
    return (
        is_cleared
        and not screening.may_hold(accounts, chunk.run)
        and chunk.draft_digest == _digest(owed.documents)
    )


def _digest(rows: pl.DataFrame) -> str:
    digest = hashlib.sha256()
    for column in rows:
        digest.update(column.is_null().to_numpy().tobytes())
        figures = column.drop_nulls()
        if column.dtype == pl.String:
            digest.update(figures.str.join("").cast(pl.Binary).item())
            figures = figures.str.len_bytes()
        digest.update(figures.to_physical().cast(pl.Int64).to_numpy().tobytes())
    return digest.hexdigest()


def _note(chunk: Chunk, owed: Owed, draft: Draft, *, now: datetime) -> None:
    screening.record(chunk, draft.doubtful)
    chunk.items.all().delete()
    bulk.insert(RunItem, owed.items.with_columns(chunk_id=pl.lit(chunk.pk)))
    jurisdiction = chunk.run.jurisdiction
    today = local_date(now, jurisdiction)
    relief = back_billing.relief(owed.documents, jurisdiction=jurisdiction, today=today)
    if relief.height:
        draft.summary.counts[BARRED_AMOUNT] = -int(relief["amount"].sum())
    chunk.summary = draft.summary.as_json() | {_ITEMS: _digest(owed.items)}
    chunk.draft_digest = draft.digest
