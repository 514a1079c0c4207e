"""The evidence pack: a month's law, usage and bills, from which anyone can reproduce each total."""

import shutil
import tempfile
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import IO, Any

import polars as pl
from django.utils.translation import gettext as _

from billing.bills import recomputing, snapshots
from billing.models import Bill
from billing.oversight.reports import documents, exports
from billing.oversight.reports.bills import Bills
from billing.oversight.reports.scopes import Scope
from billing.oversight.reports.statements import Making
from regulator.core import files
from regulator.core.access.access import require
from regulator.core.audit import audit
from regulator.core.errors import Refused, Unusable
from regulator.core.files import Column, Kind
from tariffs import lawfiles
from tariffs.quotes import fact_cells, frames
from tariffs.register import register
from tariffs.register.register import Register

PERMISSION = "billing.view_bill"
_NEVER = datetime.max.replace(tzinfo=UTC)


def filename(scope: Scope) -> str:
    return exports.filename("evidence", scope, format="zip")


def write(scope: Scope, stream: IO[bytes]) -> str:
    """Write the ZIP and log it. Returns its statement. Raises Refused if there is no bill."""
    require(scope.actor, PERMISSION)
    if scope.first_month is None or scope.first_month != scope.last_month:
        raise Unusable(_("An evidence pack is for one month."))
    if not documents.in_scope(scope).exists():
        raise Refused(_("No bill has been issued for that month."))
    with tempfile.TemporaryDirectory(prefix="mizan-") as name, tempfile.TemporaryFile() as packed:
        folder, making = Path(name), Making(Bills(scope), is_worded=False)
        stages = _write_stages(scope, folder)
        with (folder / "bills.csv").open("wb") as file:
            files.write_csv(file, columns=making.columns, rows=making.rows())
        (folder / "README.txt").write_text(_instructions(making, stages), encoding="utf-8")
        _zip(folder, packed)
        digest = exports.digest_of(packed)
        audit.record(
            "report.evidence.exported",
            actor=scope.actor,
            jurisdiction=scope.jurisdiction,
            after=making.statement(),
            content_digest=digest,
        )
        shutil.copyfileobj(packed, stream)
    return exports.text_of(making, digest=digest)


def _write_stages(scope: Scope, folder: Path) -> list[str]:
    """Write the law and the usage, and return the prefix of each such pair of files.

    There is one pair, unless some bills were issued under law that was later superseded.
    """
    law = register.current()
    stage_of = _moments(scope, law)
    moments = sorted(set(stage_of.values()))
    prefixes = [*(f"earlier-{number}/" for number in range(1, len(moments))), ""]
    for moment, prefix in zip(moments, prefixes, strict=True):
        (folder / prefix).mkdir(exist_ok=True)
        text = lawfiles.export_law(jurisdiction=scope.jurisdiction, as_known=moment)
        (folder / prefix / "law.yaml").write_text(text, encoding="utf-8")
        bases = [pk for pk, own in stage_of.items() if own == moment]
        with (folder / prefix / "usage.csv").open("wb") as file:
            files.write_csv(file, columns=_columns(law), rows=_usage(scope, bases, law))
    return prefixes


def _moments(scope: Scope, law: Register) -> dict[int, datetime]:
    """For each basis, a moment as of which the law prices it as issued. They are as few, and as
    late, as can be."""
    items = [*law.with_riders, *law.values.values()]
    recorded = sorted({item.recorded_at for item in items if item.recorded_at})
    spans = {}
    for bills in documents.read(scope, {}):
        for pk, basis in recomputing.bases_of(bills).items():
            if pk not in spans:
                first, superseded = _span(basis.content, law)
                until = [m for m in recorded if m <= scope.known_at and m < superseded]
                spans[pk] = (max([first, *until]), first)
    moments: dict[int, datetime] = {}
    chosen = None
    for pk, (last, first) in sorted(spans.items(), key=lambda each: each[1]):
        if chosen is None or chosen < first:
            chosen = last
        moments[pk] = chosen
    return moments


def _span(content: Mapping[str, Any], law: Register) -> tuple[datetime, datetime]:
    """When the last of a bill's law was recorded, and when something next overrode any of it."""
    period = snapshots.terms_of(content).period
    versions = [law.versions[pk] for pk in content["versions"]]
    values = [law.values[pk] for pk in content["values"]]
    first = max(item.recorded_at for item in [*versions, *values] if item.recorded_at)
    categories = {each.category_id for each in versions if not each.is_rider}
    owner = versions[0].category.jurisdiction_id
    parameters = {each.parameter_id for each in values}
    rivals = [
        *(
            r
            for r in law.riders.values()
            if r.category.jurisdiction_id == owner and r.period.overlaps(period)
        ),
        *(
            v
            for v in law.versions.values()
            if v.category_id in categories and v.period.overlaps(period)
        ),
        *(
            v
            for v in law.values.values()
            if v.parameter_id in parameters
            and (
                v.start_date <= period.stop
                if v.parameter.mean_months
                else v.period.overlaps(period)
            )
        ),
    ]
    later = (each.recorded_at for each in rivals if each.recorded_at and each.recorded_at > first)
    return first, min(later, default=_NEVER)


def _columns(law: Register) -> list[Column]:
    return [
        Column("ref", Kind.IDENTIFIER),
        Column("category"),
        Column("start", Kind.DATE),
        Column("end", Kind.DATE),
        *(Column(name, Kind.DECIMAL) for name in frames.measure_names(law)),
        Column("entitlements"),
        Column("earlier_categories"),
        *([Column(fact_cells.CELL)] if law.facts_used else []),
        Column("billed", Kind.DECIMAL),
    ]


def _usage(scope: Scope, bases: Sequence[int], law: Register) -> Iterator[pl.DataFrame]:
    """The inputs that each bill holds. A reversal has no row: it is its bill, negated."""
    columns = {"kind": pl.String, "start_date": pl.Date, "end_date": pl.Date, "total": pl.Int64}
    for chunk in documents.read(scope, documents.NUMBER_COLUMNS | recomputing.INPUTS | columns):
        bills = chunk.filter(pl.col("basis_id").is_in(bases), kind=Bill.Kind.BILL.value)
        cells = [
            {"basis_id": pk, fact_cells.CELL: ""}
            | frames.cells_of(snapshots.terms_of(basis.content), register=law)
            for pk, basis in recomputing.bases_of(bills).items()
        ]
        if cells:
            billed = frames.text_of(bills["total"], places=scope.jurisdiction.decimals)
            yield (
                bills.with_columns(
                    *recomputing.measures_of(bills, register=law),
                    ref=snapshots.NUMBER,
                    start="start_date",
                    end="end_date",
                    billed=billed,
                ).join(pl.DataFrame(cells), on="basis_id", maintain_order="left")
            )


def _instructions(making: Making, stages: Sequence[str]) -> str:
    commands = ["sha256sum --check SHA256SUMS", "mizan migrate"]
    for prefix in stages:
        commands += [
            f"mizan load_law {prefix}law.yaml --publish",
            f"mizan price {prefix}usage.csv --decimal point",
        ]
    paragraphs = [
        _("Evidence pack"),
        exports.text_of(making).rstrip(),
        _("To reproduce the bills, run these commands in order on an empty installation:"),
        "\n".join(f"    {command}" for command in commands),
        _(
            "The total for each ref must equal the total of the bill of that number in bills.csv. "
            "A reversal is the negative of the bill that it names. Folders called earlier hold "
            "the bills that were issued under law since superseded."
        ),
    ]
    return "\n\n".join(paragraphs) + "\n"


def _zip(folder: Path, stream: IO[bytes]) -> None:
    sums = []
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for path in sorted(filter(Path.is_file, folder.rglob("*"))):
            name = path.relative_to(folder).as_posix()
            archive.write(path, name)
            with path.open("rb") as file:
                sums.append(f"{exports.digest_of(file)}  {name}\n")
        archive.writestr("SHA256SUMS", "".join(sums))
