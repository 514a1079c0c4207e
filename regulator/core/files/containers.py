"""A table inside a ZIP or gzip file is taken out. Formats that are not read are named."""

import gzip
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from typing import IO

from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files import limits, sources
from regulator.core.files.problems import shown

_GZIP, _ZIP = b"\x1f\x8b", b"PK\x03\x04"
_WORKBOOK_PARTS = {"[Content_Types].xml", "content.xml", "xl/workbook.xml"}
_TABLES = {".csv", ".tsv", ".xlsx", ".xls", ".xlsb", ".ods", ".gz", ".txt", ".dat", ".tab", ".prn"}
_MOST_LAYERS = 2
_OTHERS = {
    b"PAR1": "Parquet",
    b"ARROW1": "Arrow",
    b"SQLite format 3": "SQLite",
    b"Rar!\x1a": "RAR",
    b"7z\xbc\xaf": "7-Zip",
    b"\xfd7zXZ": "XZ",
    b"BZh91AY": "bzip2",
    b"\x89PNG": "PNG",
    b"\xff\xd8\xff": "JPEG",
}


def unwrap(path: Path) -> None:
    """Leave the table itself at `path`."""
    for _layer in range(_MOST_LAYERS):
        try:
            if not _take_out(path):
                break
        except (zipfile.BadZipFile, gzip.BadGzipFile, zlib.error, EOFError, NotImplementedError):
            raise Unusable(
                _("The file is damaged, or is not CSV, TSV, XLSX, XLS or ODS.")
            ) from None
    for start, name in _OTHERS.items():
        if _head(path).startswith(start):
            raise Unusable(
                _("This is a %(format)s file, which is not read. Save the table as CSV or XLSX.")
                % {"format": name}
            )


def _head(path: Path) -> bytes:
    with path.open("rb") as stream:
        return stream.read(16)


def _take_out(path: Path) -> bool:
    if _head(path).startswith(_GZIP):
        with gzip.open(path) as stream:
            inner = _copied(stream, beside=path)  # type: ignore[arg-type]
    elif _head(path).startswith(_ZIP) and zipfile.is_zipfile(path):
        with zipfile.ZipFile(path) as archive:
            if _WORKBOOK_PARTS & set(archive.namelist()):
                return False
            with archive.open(_only_table(archive)) as member:
                inner = _copied(member, beside=path)
    else:
        return False
    inner.replace(path)
    return True


def _only_table(archive: zipfile.ZipFile) -> zipfile.ZipInfo:
    members = [
        each
        for each in archive.infolist()
        if not each.is_dir()
        and not any(part.startswith((".", "__MACOSX")) for part in each.filename.split("/"))
        and not PurePosixPath(each.filename).name.lower().startswith("readme")
    ]
    names = {each: PurePosixPath(each.filename).suffix.lower() for each in members}
    tables = [each for each in members if names[each] in _TABLES] or members
    if len(tables) != 1:
        raise Unusable(
            _("A ZIP file must hold one table, and this holds: %(names)s. Send each by itself.")
            % {"names": ", ".join(shown(each.filename) for each in tables[:10]) or "–"}
        )
    if tables[0].flag_bits & 1:
        raise Unusable(_("The ZIP file is protected by a password. Send it without one."))
    return tables[0]


def _copied(stream: IO[bytes], *, beside: Path) -> Path:
    inner = beside.with_name("inner")
    with inner.open("wb") as copy:
        while chunk := stream.read(limits.MIB):
            copy.write(chunk)
            sources.check_size(copy.tell(), limit=limits.MAX_UNPACKED_BYTES)
    return inner
