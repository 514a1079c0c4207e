"""A report as a file. Each is made whole and logged before any of it leaves."""

import hashlib
import json
import shutil
import tempfile
import zipfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import IO, Any

from django.utils.translation import gettext as _

from billing.oversight.reports.base import Report
from billing.oversight.reports.scopes import Scope
from billing.oversight.reports.statements import Making
from regulator.core import files
from regulator.core.audit import audit
from regulator.core.display import display, pdf
from regulator.core.files import Column, Kind, Sheet

FORMATS = ("csv", "xlsx", "pdf", "json", "zip")


@dataclass(frozen=True)
class Export:
    """`statement` is for programs, and `text` says the same to a reader."""

    statement: dict[str, Any]
    text: str


def filename(stem: str, scope: Scope, *, format: str) -> str:
    asked = scope.filters()
    parts = (asked[name] for name in ("jurisdiction", "licensee", "month", "to_month"))
    return "-".join([stem, *dict.fromkeys(filter(None, parts))]) + f".{format}"


def export(
    report: Report, stream: IO[bytes], *, format: str, is_worded: bool, bom: bool = True
) -> Export:
    """Headings and codes are in the reader's language if `is_worded`, as a PDF's always are."""
    writers: dict[str, Callable[[Making, IO[bytes]], object]] = {
        "csv": lambda making, file: _csv(making, file, bom=bom),
        "xlsx": _xlsx,
        "pdf": _pdf,
        "json": _json,
        "zip": _zip,
    }
    making = Making(report, is_worded=is_worded or format == "pdf")
    with tempfile.TemporaryFile() as file:
        with making.as_known():
            writers[format](making, file)
        statement = making.statement() | {"format": format, "sha256": digest_of(file)}
        shows_numbers = any(field.is_national_number for field in report.fields)
        audit.record(
            "report.exported",
            actor=report.scope.actor,
            jurisdiction=report.scope.jurisdiction,
            after=statement | {"unmasked": shows_numbers and report.scope.shows_national_numbers},
            content_digest=statement["sha256"],
        )
        shutil.copyfileobj(file, stream)
    return Export(statement, text_of(making, digest=statement["sha256"]))


def digest_of(file: Any) -> str:
    """Leaves the file at its start."""
    file.seek(0)
    digest = hashlib.file_digest(file, "sha256").hexdigest()
    file.seek(0)
    return digest


def text_of(making: Making, *, digest: str = "") -> str:
    lines = [*making.facts(), *making.totals(), ("SHA-256", digest)]
    return "".join(f"{label}: {value}\n" for label, value in lines if value)


def _csv(making: Making, file: IO[bytes], *, bom: bool = True) -> None:
    files.write_csv(file, columns=making.columns, rows=making.rows(), bom=bom)


def _json(making: Making, file: IO[bytes]) -> None:
    file.write(b'{"rows": ')
    files.write_json(file, items=making.rows())
    file.write(f', "statement": {json.dumps(making.statement())}}}\n'.encode())


def _zip(making: Making, file: IO[bytes]) -> None:
    """The CSV, with its statement beside it."""
    name = filename(making.report.name, making.scope, format="csv")
    with (
        tempfile.TemporaryFile() as table,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as both,
    ):
        _csv(making, table)
        both.writestr(f"{name}.statement.txt", text_of(making, digest=digest_of(table)))
        with both.open(name, "w", force_zip64=True) as member:
            shutil.copyfileobj(table, member)


def _xlsx(making: Making, file: IO[bytes]) -> None:
    def sheets() -> Iterator[Sheet]:
        yield Sheet(making.report.title, making.columns, making.rows())
        # Reached only when the rows are written, and so the totals are known.
        columns = [
            Column("item", label=_("Item")),
            Column("value", label=_("Value")),
            Column("total", Kind.DECIMAL, label=_("Control total")),
        ]
        facts = [(label, value, None) for label, value in making.facts()]
        totals = [(label, None, figure) for label, figure in making.totals()]
        yield Sheet(_("About this report"), columns, [*facts, *totals])

    files.write_xlsx(file, sheets=sheets())


def _pdf(making: Making, file: IO[bytes]) -> None:
    overview = making.overview()
    for chart in overview["charts"]:
        chart["texts"] = [display.number(value) for value in chart["values"]]
    if not making.row_count:
        overview["notice"] = _("Nothing matches these filters.")
    elif not making.report.is_summary:
        overview |= {"rows": [], "notice": _("The rows themselves are in the CSV and XLSX files.")}
    file.write(
        pdf.render(
            "billing/oversight/reports/report.typ",
            overview | {"totals_title": _("Control totals")},
            jurisdiction=making.report.scope.jurisdiction,
        )
    )
