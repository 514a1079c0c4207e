"""A meter's file, read as an import would read it, but for nobody's account."""

from dataclasses import dataclass

import polars as pl
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from billing.columns.remarks import Remark, Remarks
from billing.comparisons import profiles
from billing.imports import layouts
from billing.imports.base import Options
from billing.imports.intervals import clock
from billing.imports.intervals.importer import LAST_START_DAY
from billing.imports.intervals.series import Series
from billing.metering import figures
from billing.models import ColumnMapping
from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.models import Jurisdiction
from tariffs.engine.results import exact
from tariffs.engine.usage import QUANTITY
from tariffs.models import Category
from tariffs.quotes import stated_units
from tariffs.register.register import Register

# Three years by the minute.
MOST_INTERVALS = 1_600_000
_MOST_SHOWN = 20


@dataclass(frozen=True)
class Meter:
    """Its use by billing month, in one jurisdiction's local time."""

    jurisdiction: Jurisdiction
    months: list[profiles.Profile]
    notes: list[str]


def read(
    source: files.Source,
    *,
    category: Category,
    options: Options,
    register: Register,
    mappings: QuerySet[ColumnMapping],
    most_intervals: int = MOST_INTERVALS,
) -> Meter:
    """In the time zone and unit of `category`, by any of the `mappings` that fits.

    Raises Unusable, or Refused if any row is faulty: a month priced without it would mislead.
    """
    _check(options)
    owner, remarks = category.jurisdiction, Remarks()
    series = Series(register=register, options=options, remarks=remarks)
    with _opened(source, series, options, mappings) as table:
        series.accept(table)
        if table.row_count * (len(series.slots.starts) if series.slots else 1) > most_intervals:
            cause = _("The file has more than %(limit)s intervals.")
            raise Unusable(cause % {"limit": most_intervals})
        batches = list(table.batches())
        frames = [series.prepare(_in_unit(each.valid, category, remarks)) for each in batches]
        if not frames or not table.row_count:
            raise Unusable(_("The file has no figure of use."))
        frame = pl.concat(frames)
        if frame["account"].drop_nulls().n_unique() > 1:
            raise Unusable(_("The file has several accounts. Give one meter's intervals."))
        values = series.values(frame, zone=owner.time_zone) if frame.height else frame
        said = remarks.take()
        _refuse_faulty_rows(batches, said.filter(kind=Remark.REFUSAL), series)
        notes = [*table.notes, *series.notes, *said["text"].unique(maintain_order=True)]
    whole = profiles.of(values, zone=owner.time_zone, parts=figures.band_parts(register, owner.pk))
    if options.expect_total is not None:
        _expect(whole, options.expect_total)
    months = list(whole.months(start_day=options.start_day or 1))
    return Meter(owner, months, notes[:_MOST_SHOWN])


def _check(options: Options) -> None:
    for name, limit in (("minutes", clock.LONGEST), ("start_day", LAST_START_DAY)):
        if (number := getattr(options, name)) is not None and not 1 <= number <= limit:
            cause = _("%(option)s must be from 1 to %(limit)s.")
            raise Unusable(cause % {"option": f"--{name.replace('_', '-')}", "limit": limit})


def _opened(
    source: files.Source, series: Series, options: Options, mappings: QuerySet[ColumnMapping]
) -> files.Table:
    meanings, known = files.Meanings(options.columns or {}, {}), []
    if options.mapping:
        meanings = layouts.by_code(options.mapping, among=mappings) | meanings
    else:
        ours = mappings.filter(kind="intervals")
        known = layouts.recognised(ours, actor=None, licensee=options.licensee)
    hints = {h: getattr(options, h) for h in ("decimal", "date_order", "encoding", "sheet")}
    return files.read_table(
        source, columns=series.columns(), meanings=meanings, known=known, **hints
    )


def _in_unit(frame: pl.DataFrame, category: Category, remarks: Remarks) -> pl.DataFrame:
    keyed = frame.with_columns(category_id=category.pk)
    for column, when, text, words in stated_units.objections(
        keyed, key="category_id", categories={category.pk: category}
    ):
        keyed = remarks.refuse(keyed, when, text, column=column, **words)
    return keyed.drop("category_id")


def _refuse_faulty_rows(batches: list[files.Batch], refusals: pl.DataFrame, series: Series) -> None:
    errors = {row: text for batch in batches for row, text in batch.errors.items()}
    count = len(errors.keys() | set(refusals["row"]))
    for row, _kind, column, cause in refusals.sort("row").head(_MOST_SHOWN).iter_rows():
        batch = next(each for each in batches if row <= each.frame["row"][-1])
        problem = batch.problem(row=row, cause=cause, column=series.heading_of(column))
        errors.setdefault(row, problem.message)
    if errors:
        summary = _("Faulty rows: %(count)s. Nothing was priced.") % {"count": count}
        raise Refused("\n".join([*(errors[row] for row in sorted(errors)[:_MOST_SHOWN]), summary]))


def _expect(whole: profiles.Profile, expected: str) -> None:
    found = exact(whole.totals[QUANTITY])
    if found != files.parse_decimal(expected):
        cause = _("The file adds up to %(found)s, not %(expected)s.")
        raise Unusable(cause % {"found": f"{found:f}", "expected": expected})
