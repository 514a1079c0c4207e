"""Rows that add up the others. They are no data, but they prove that none was lost or misread."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.decimals import plain
from regulator.core.errors import Unusable
from regulator.core.files.cells import cell_at
from regulator.core.files.columns import DATES, NUMBERS, Kind
from regulator.core.files.header import Header
from regulator.core.files.problems import Problem
from regulator.core.files.rows import Batch
from regulator.core.files.totals import EXACT

_LABEL = (
    r"(?i)^\W*(?:(?:grand|sub|sous|net|page|eind)[ -]?)?"
    r"(?:totals?|totaux|totaal|totalen|sum|somme|som|(?:ال)?(?:مجموع|مجاميع|[اإ]جمالي?ى?|جملة))\b"
    r"|\btotal\W*$"
)
_MOST_WORDED = 200
# What a spreadsheet's binary fractions may leave in a long sum.
_NOISE = Decimal("0.000001")


class TotalsRows:
    def __init__(self, header: Header) -> None:
        self._header = header
        self.found: list[pl.DataFrame] = []
        # The first rows that have no figure and do not begin as records do.
        self.worded: dict[int, list[str]] = {}
        keys = [(at, c) for at, c in header.found if c.kind not in NUMBERS]
        self._keys = [at for at, c in keys if c.kind != Kind.TEXT and c.name != "currency"]
        self._dates = [at for at, c in keys if c.kind in DATES]
        self._figures = [at for at, c in header.found if c.measures]
        self._sums = [at for at, c in header.found if c.adds_up]

    def without(self, raw: pl.DataFrame, *, is_last: bool) -> pl.DataFrame:
        """The other rows. A last row of nothing but figures needs no label."""
        if not self._keys or raw.is_empty():
            return raw
        # Nearly every row begins its key and its date with a digit, and no label does.
        anchors = dict.fromkeys([self._keys[0], *self._dates[:1]])
        numbered = [cell_at(at).str.contains(r"^\x00?\d") for at in anchors]
        suspects = raw.filter(~pl.all_horizontal(numbered))
        if self._dates and self._sums and suspects.height:
            is_labelled = cell_at(self._keys[0]).str.contains(_LABEL)
            suspects = suspects.filter(~numbered[-1] | is_labelled)
        if suspects.is_empty():
            return raw
        figures = (cell_at(at).str.contains(r"^\W*\d") for at in self._figures)
        worded = suspects.filter(~pl.any_horizontal(not self._figures, *figures))
        self.worded.update(worded.head(_MOST_WORDED - len(self.worded)).iter_rows())
        totals = suspects.filter(self._is_total(last=raw["row"][-1] if is_last else 0))
        if totals.is_empty():
            return raw
        self.found.append(totals)
        return raw.join(totals, on="row", how="anti", maintain_order="left")

    def _is_total(self, *, last: int) -> pl.Expr:
        def is_label(at: int) -> pl.Expr:
            return cell_at(at).str.contains(_LABEL)

        def is_empty(at: int) -> pl.Expr:
            return cell_at(at).str.contains(r"^\W*$")

        def is_count(at: int) -> pl.Expr:
            return cell_at(at).str.contains(r"^\x00?\d+$")

        labelled = pl.any_horizontal(map(is_label, range(len(self._header.cells))))
        if not self._sums:
            others = (is_empty(at) | is_count(at) for at in self._keys[1:])
            counts = pl.col("cells").list.eval(pl.element().str.contains(r"^\x00?\d+$")).list.any()
            return is_label(self._keys[0]) & counts & pl.all_horizontal(True, *others)
        has_figure = pl.any_horizontal(~is_empty(at) for at in self._sums)
        is_bare = pl.all_horizontal(is_empty(at) | is_label(at) for at in self._keys)
        no_dates = pl.all_horizontal(
            True,
            *(
                is_empty(at) | is_label(at) | cell_at(at).str.contains(r"^\x00?\d{1,4}$")
                for at in self._dates
            ),
        )
        keyed = pl.any_horizontal(map(is_label, self._keys)) & no_dates & bool(self._dates)
        is_closing = (pl.col("row") == last) & (len(self._keys) > 1)
        return has_figure & (keyed | (is_bare & (labelled | is_closing)))

    def check(
        self,
        totals: Batch,
        batches: Iterable[Batch],
        *,
        starts: Sequence[int],
        place: Callable[[int], str],
    ) -> list[str]:
        """Notes, or Unusable. A total covers the rows from the start, a sheet's start or another
        total up to itself, or those from itself down to one of these."""
        names = [column.name for _at, column in self._header.found if column.adds_up]
        marks = sorted({0, *starts, *totals.frame["row"]})
        parts, unreadable = [], {problem.column for problem in totals.problems}
        for batch in batches:
            unreadable |= {problem.column for problem in batch.problems}
            section = pl.Series(marks).search_sorted(batch.frame["row"], side="left")
            figures = batch.frame.select(pl.col(names).cast(EXACT, strict=False), section=section)
            parts.append(figures.group_by("section").sum())
        rows = ", ".join(place(row) or str(row) for row in totals.frame["row"].head(10))
        checked = [name for name in names if name not in unreadable and parts]
        for name in checked:
            sums = dict(pl.concat(parts).group_by("section").agg(pl.sum(name)).iter_rows())
            before, running = {}, Decimal(0)
            for number, mark in enumerate(marks):
                before[mark] = running = running + sums.get(number, 0)
            whole = running + sums.get(len(marks), 0)
            reached = {each.quantize(_NOISE) for each in (*before.values(), whole)}
            for row, text in totals.frame.select("row", name).drop_nulls().iter_rows():
                here, figure = before[row], Decimal(text)
                ends = (here - figure, here + figure) if figure else ()
                own = here - before[marks[marks.index(row) - 1]] if not figure else None
                if own == 0 or any(end.quantize(_NOISE) in reached for end in ends):
                    continue
                raise Unusable(self._disagreement(totals, row, name, here or whole).message)
        if checked and not set(names) & unreadable:
            return [_("The totals in row %(rows)s agree with the rows.") % {"rows": rows}]
        return [_("Row %(rows)s was taken for totals, and could not be checked.") % {"rows": rows}]

    def _disagreement(self, totals: Batch, row: int, name: str, found: Decimal) -> Problem:
        cause = _(
            "This total disagrees with the rows, which add up to %(sum)s. A row may be missing, "
            "hidden or mistyped. Correct the rows or the total."
        ) % {"sum": plain(found)}
        return totals.problem(row=row, column=name, cause=cause)
