"""Turning remarks into messages, the file of rejected rows and the file of warnings."""

from collections import deque
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import IO

import polars as pl
from django.utils.translation import gettext as _

from billing.columns.remarks import Remark
from billing.imports.base import Importer
from billing.imports.outcome import Outcome
from billing.imports.spool import Spool
from regulator.core import files

MOST_MESSAGES = 200
_ROWS_A_RANGE = 50_000


class Report:
    """Keeps remarks on disk, to give them back in the order of the file."""

    def __init__(self, table: files.Table, importer: Importer, *, folder: Path) -> None:
        self._table, self._importer = table, importer
        limits = pl.int_range(0, table.row_count, _ROWS_A_RANGE, eager=True)
        self._refusals = Spool(folder, key="row", limits=limits)
        self._notices = Spool(folder, key="row", limits=limits)
        self.rejected = self.warned = 0

    def gather(self, frame: pl.DataFrame) -> pl.Series:
        """Take what the importer has just said about this frame. Returns the rows refused."""
        remarks = self._importer.remarks.take()
        refusals = remarks.filter(kind=Remark.REFUSAL)
        notices = remarks.join(refusals, on="row", how="anti", maintain_order="left")
        self.rejected += refusals["row"].n_unique()
        self.warned += notices.filter(kind=Remark.WARNING).height
        self._refusals.add(refusals.unique(maintain_order=True))
        if notices.height:
            keys = frame.select("row", key=self._importer.key)
            self._notices.add(notices.join(keys, on="row", maintain_order="left"))
        return refusals["row"]

    def write(
        self, outcome: Outcome, *, rejected: IO[bytes] | None, flagged: IO[bytes] | None
    ) -> None:
        headings = [*self._table.header, _("Row in the file"), _("Cause")]
        columns = [files.Column(str(at), label=text or " ") for at, text in enumerate(headings)]
        _write(rejected, columns, self._rejected_rows(outcome, whole=rejected is not None))
        columns = [
            files.Column("row", files.Kind.INTEGER),
            files.Column("key", label=self._importer.key),
            files.Column("kind"),
            files.Column("text"),
        ]
        _write(flagged, columns, self._flagged_rows(outcome))

    def _rejected_rows(self, outcome: Outcome, *, whole: bool) -> Iterator[list[str]]:
        if not self.rejected:
            return
        refusals = (
            each
            for frame in self._refusals
            if frame is not None
            for each in frame.sort("row", maintain_order=True).iter_rows(named=True)
        )
        pending, said = next(refusals, None), None
        for batch in self._table.batches():
            problems: dict[int, list[files.Problem]] = {}
            while pending and pending["row"] <= batch.frame["row"][-1]:
                column = self._importer.heading_of(pending["column"])
                problem = batch.problem(row=pending["row"], cause=pending["text"], column=column)
                problems.setdefault(problem.row, []).append(problem)
                gist = (problem.column, problem.value, problem.cause)
                is_repeat = self._importer.sums_rows and gist == said
                if not is_repeat and len(outcome.errors) < MOST_MESSAGES:
                    outcome.errors.append(problem.message)
                pending, said = next(refusals, None), gist
            for row, cells in batch.original(problems).items() if whole else ():
                causes = (replace(p, row=0, value="").message for p in problems[row])
                yield [*cells, self._table.place(row) or str(row), " ".join(causes)]
            if not pending or (not whole and len(outcome.errors) >= MOST_MESSAGES):
                return

    def _flagged_rows(self, outcome: Outcome) -> Iterator[pl.DataFrame]:
        lists = {Remark.WARNING: outcome.warnings, Remark.CHANGE: outcome.changes}
        for frame in self._notices:
            if frame is None:
                continue
            frame = frame.sort("row", maintain_order=True)
            for kind, messages in lists.items():
                first = frame.filter(kind=kind).head(MOST_MESSAGES - len(messages))
                wording = _("Row %(row)s (%(key)s): %(text)s")
                messages += [
                    wording % (each | {"row": self._table.place(each["row"]) or each["row"]})
                    for each in first.iter_rows(named=True)
                ]
            yield frame


def _write(stream: IO[bytes] | None, columns: list[files.Column], rows: files.Rows) -> None:
    if stream is None:
        deque(rows, maxlen=0)
    else:
        files.write_csv(stream, columns=columns, rows=rows)
        stream.flush()
