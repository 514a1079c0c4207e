"""The one way in for every imported file.

A preview does all the work and rolls it back, so it cannot disagree with the import.
"""

import tempfile
from collections.abc import Callable, Iterator
from contextlib import closing
from pathlib import Path
from typing import IO, Any

import polars as pl
from django.db import IntegrityError, connection, transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from billing.accounts import follow_ups
from billing.columns.batches import among
from billing.columns.remarks import SCHEMA, Remark
from billing.imports.base import Importer
from billing.imports.outcome import Outcome, Verdict
from billing.imports.reporting import Report
from billing.imports.spool import regrouped
from regulator.core import files
from regulator.core.access.access import require
from regulator.core.audit import audit, fingerprints, sealing
from regulator.core.db import ahead
from regulator.core.errors import Refused, Unusable
from regulator.core.files import describing
from regulator.core.files.writers import as_text
from regulator.core.models import AuditEntry

CHUNK_ROWS = 50_000
_SAMPLE_ROWS = 10
_MOST_CODES = 100
_ACTION = "billing.file.imported"
_IMPORT_LOCK = 0x696D706F7274

Progress = Callable[[int, int], None]


def run(
    importer: Importer,
    source: files.Source,
    *,
    dry_run: bool = False,
    skip_invalid: bool = False,
    again: bool = False,
    reason: str = "",
    rejected: IO[bytes] | None = None,
    flagged: IO[bytes] | None = None,
    progress: Progress = lambda _done, _total: None,
    keep: Callable[[Outcome], None] = lambda _outcome: None,
) -> Outcome:
    """Raises Unusable if the whole file is at fault. `rejected` and `flagged` receive CSV.

    A file that was once imported whole is passed over unless `again`, since it might undo the
    corrections made since. The reports are written, and `keep` is given the outcome, before an
    import commits, so that it is never stored and then reported to have failed.
    """
    require(importer.actor, importer.permission())
    with (
        tempfile.TemporaryDirectory(prefix="mizan-") as name,
        importer.open(source, folder=(folder := Path(name))) as table,
    ):
        verdict = Verdict.PREVIEWED if dry_run else Verdict.IMPORTED
        outcome = Outcome(verdict, table.sha256, table.row_count, notes=list(table.notes))
        outcome.columns = table.described()
        report = Report(table, importer, folder=folder)

        is_told = False

        def tell() -> None:
            report.write(outcome, rejected=rejected, flagged=flagged)
            keep(outcome)

        if not again and (earlier := _earlier_import(importer, table)):
            outcome.unchanged = table.row_count
            outcome.notes.append(
                _(
                    "This very file was imported on %(date)s. To apply it once more, tick the "
                    "box under “More options”, or give --again."
                )
                % {"date": earlier.recorded_at.date()}
            )
        else:
            frames = _readable(table, importer, report, outcome)
            chunks = regrouped(
                frames, key=importer.key, size=importer.chunk_rows or CHUNK_ROWS, folder=folder
            )
            loads = ahead.each(lambda chunk: (chunk, importer.work_out(chunk)), chunks)
            with audit.long_transaction(), closing(loads):
                _take_turn()
                seal = sealing.Seal(*importer.sealed)
                last_id = _last_id(importer)
                _load(loads, importer, report, outcome, progress)
                if report.rejected and not skip_invalid and not dry_run:
                    outcome.verdict = Verdict.REFUSED
                elif skip_invalid or not report.rejected:
                    _expect(importer, outcome)
                if outcome.verdict != Verdict.IMPORTED:
                    transaction.set_rollback(True)
                elif outcome.added or outcome.changed:
                    sealed = seal.close()
                    added = range(last_id + 1, _last_id(importer) + 1)
                    _follow_up(importer, outcome, added=added)
                    vouches = _vouches(importer, after_id=last_id)
                    _record(importer, table, outcome, reason, added, sealed=sealed, vouches=vouches)
                    tell()
                    is_told = True
        if not is_told:
            tell()
    if outcome.verdict == Verdict.IMPORTED:
        _catch_up(outcome)
        if outcome.added or outcome.changed:
            importer.afterwards()
    return outcome


def _expect(importer: Importer, outcome: Outcome) -> None:
    try:
        importer.totals.expect(importer.options.expect_total)
    except Unusable as error:
        describing.attach(error, outcome.columns)
        raise


def _readable(
    table: files.Table, importer: Importer, report: Report, outcome: Outcome
) -> Iterator[pl.DataFrame]:
    coded = {name: list(ours) for name, ours in importer.coded().items() if name in table.columns}
    for batch in table.batches(each=ahead.each):
        problems = [(p.row, Remark.REFUSAL.value, p.column, p.cause) for p in batch.problems]
        importer.remarks.add(pl.DataFrame(problems, schema=SCHEMA, orient="row"))
        if importer.sample.is_empty():
            importer.sample = batch.valid.select(table.columns).head(_SAMPLE_ROWS)
        for name, ours in coded.items():
            strange = batch.frame[name].filter(~batch.frame[name].is_in(ours)).unique()
            listed = {*outcome.codes.get(name, ()), *strange.sort().head(_MOST_CODES)}
            outcome.codes |= {name: sorted(listed)[:_MOST_CODES]} if listed else {}
        frame = importer.prepare(batch.valid)
        report.gather(frame)
        yield frame


def _take_turn() -> None:
    """One import at a time, or two copies of a file would each find its rows new."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_IMPORT_LOCK])


def _load(
    loads: Iterator[tuple[pl.DataFrame, Callable[[], None]]],
    importer: Importer,
    report: Report,
    outcome: Outcome,
    progress: Progress,
) -> None:
    done = report.rejected
    for chunk, load in loads:
        try:
            load()
        except IntegrityError as error:
            raise Refused(
                _("Someone changed these records meanwhile. Nothing was imported; try again.")
            ) from error
        refused = report.gather(chunk)
        if not importer.keeps_totals:
            accepted = chunk.filter(~pl.col("row").is_in(refused.implode()))
            importer.totals.add(accepted, figure=importer.summed)
        done += chunk.height
        progress(done, outcome.rows)
    importer.finish()
    for name in ("added", "changed", "unchanged", "left_out"):
        setattr(outcome, name, importer.counts[name])
    outcome.rejected, outcome.warned = report.rejected, report.warned
    outcome.notes += importer.notes
    outcome.link = importer.link
    outcome.totals = importer.totals.as_json()
    if (sample := importer.sample.head(_SAMPLE_ROWS)).height:
        outcome.sample = [sample.columns, *([as_text(c) or "" for c in r] for r in sample.rows())]


def _last_id(importer: Importer) -> int:
    return importer.model._default_manager.aggregate(last=Max("pk"))["last"] or 0


def _follow_up(importer: Importer, outcome: Outcome, *, added: range) -> None:
    if connection.vendor == "postgresql" and outcome.added >= CHUNK_ROWS:
        # The next command would otherwise plan its queries for a table that is still empty.
        with connection.cursor() as cursor:
            cursor.execute(f"ANALYZE {connection.ops.quote_name(importer.model._meta.db_table)}")
    follow_ups.owe(importer.hooks, importer.model, added=added, changed=importer.changed_ids)


def _vouches(importer: Importer, *, after_id: int) -> list[fingerprints.Vouch]:
    model = importer.model
    if not hasattr(model, "fingerprinted"):
        return []
    rows = model._default_manager.select_for_update(no_key=True)
    changed = (rows.filter(pk__in=among(ids)) for ids in importer.changed_ids if len(ids))
    return [fingerprints.added(model, after=after_id), *map(fingerprints.of, changed)]


def _catch_up(outcome: Outcome) -> None:
    try:
        follow_ups.catch_up()
    except follow_ups.Behind as behind:
        outcome.notes.append(str(behind))


def _record(
    importer: Importer,
    table: files.Table,
    outcome: Outcome,
    reason: str,
    added: range,
    *,
    sealed: dict[str, Any],
    vouches: list[fingerprints.Vouch],
) -> None:
    after: dict[str, Any] = {
        "kind": importer.kind,
        "file": table.name,
        "options": _circumstances(importer),
    }
    if added:
        after["ids"] = {importer.model._meta.label_lower: [added[0], added[-1]]}
    for place, jurisdiction in enumerate(sorted(importer.scope.reached)):
        audit.record(
            _ACTION,
            actor=importer.actor,
            jurisdiction=importer.scope.jurisdictions[jurisdiction],
            after=after | outcome.counts() | ({"sealed": sealed} if sealed and not place else {}),
            reason=reason,
            content_digest=table.sha256,
            vouches=[] if place else vouches,
        )


def _earlier_import(importer: Importer, table: files.Table) -> AuditEntry | None:
    entries = AuditEntry.objects.filter(action=_ACTION, content_digest=table.sha256)
    return next(
        (
            entry
            for entry in entries.order_by("-sequence")
            if entry.jurisdiction_id in importer.scope.jurisdictions
            and entry.after["kind"] == importer.kind
            and entry.after["options"] == _circumstances(importer)
            and not entry.after["rejected"]
        ),
        None,
    )


def _circumstances(importer: Importer) -> dict[str, Any]:
    """All that could make the same bytes mean something else."""
    own = importer.actor and importer.actor.licensee
    given = {k: v for k, v in importer.options.given().items() if k != "expect_total"}
    return given | ({"licensee": own.code} if own else {})
