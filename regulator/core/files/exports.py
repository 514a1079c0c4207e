"""A table in the format that a user chose, and any file as a download."""

import re
import tempfile
from collections.abc import Callable, Sequence
from pathlib import PurePath
from typing import IO

from django.http import FileResponse
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from regulator.core.errors import Unusable
from regulator.core.files.columns import Column
from regulator.core.files.workbooks import Sheet, write_xlsx
from regulator.core.files.writers import Rows, named, write_csv, write_json

_CONTENT_TYPES = {
    ".csv": "text/csv; charset=utf-8",
    ".json": "application/json",
    ".pdf": "application/pdf",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".yaml": "application/yaml",
    ".zip": "application/zip",
}
_LONGEST_STEM = 100


def write_table(
    stream: IO[bytes],
    *,
    format: str,
    columns: Sequence[Column],
    rows: Rows,
    title: StrOrPromise = "",
    bom: bool = True,
) -> None:
    """`title` names the sheet of an XLSX file, and `bom` is for CSV."""
    if format == "csv":
        write_csv(stream, columns=columns, rows=rows, bom=bom)
    elif format == "json":
        write_json(stream, items=named(rows, columns))
    elif format == "xlsx":
        write_xlsx(stream, sheets=[Sheet(title or _("Table"), columns, rows)])
    else:
        raise Unusable(_("The format must be csv, json or xlsx."))


def download(*, filename: str, write: Callable[[IO[bytes]], object]) -> FileResponse:
    """Have `write` fill a temporary file, then send that.

    A failure is thus an error page and never half a file, and a slow client holds no query open.
    """
    stream = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    try:
        write(stream)
    except BaseException:
        stream.close()
        raise
    stream.seek(0)
    name = PurePath(re.sub(r"[^\w.-]+", "-", filename).strip(".-") or "download")
    response = FileResponse(
        stream,
        as_attachment=True,
        filename=name.stem[:_LONGEST_STEM] + name.suffix[:10],
        content_type=_CONTENT_TYPES.get(name.suffix.lower(), "application/octet-stream"),
    )
    response["Cache-Control"] = "private, no-store"
    return response
