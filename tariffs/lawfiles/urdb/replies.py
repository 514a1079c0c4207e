"""The items of the database's replies: one JSON file, or a ZIP of them."""

import io
import json
import zipfile
import zlib
from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.files import limits, sources
from regulator.core.files.decoding import detect_encoding
from regulator.core.files.problems import shown

_MOST_BYTES = 256 * limits.MIB
_DAMAGED = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)


def items(source: files.Source) -> Iterator[tuple[str, Any]]:
    """Each item with its place. A ZIP's unreadable file gives a Refused. Raises Unusable."""
    content = b"".join(sources.chunks(source, limit=_MOST_BYTES))
    if not content.startswith(b"PK"):
        yield from _numbered(sources.name_of(source), _items_of(content))
        return
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except _DAMAGED as error:
        raise Unusable(_("The ZIP file is damaged, or locked by a password.")) from error
    sources.check_size(sum(each.file_size for each in archive.infolist()), limit=_MOST_BYTES)
    for member in archive.infolist():
        if member.is_dir() or "__MACOSX" in member.filename:
            continue
        try:
            yield from _numbered(member.filename, _items_of(archive.read(member)))
        except Unusable as refusal:
            yield shown(member.filename), refusal
        except _DAMAGED:
            cause = _("The ZIP file is damaged, or locked by a password.")
            yield shown(member.filename), Refused(cause)


def _numbered(name: str, found: list[Any]) -> Iterator[tuple[str, Any]]:
    return ((f"{shown(name)} #{number}", item) for number, item in enumerate(found, start=1))


def _items_of(content: bytes) -> list[Any]:
    if not content.strip():
        raise Unusable(_("The file is empty."))
    try:
        text = content.decode(detect_encoding(io.BytesIO(content), declared=None))
        reply = json.loads(text.removeprefix("\ufeff"), parse_float=Decimal, parse_constant=Decimal)
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise Unusable(_("This is not JSON: %(cause)s") % {"cause": error}) from error
    found = reply.get("items") if isinstance(reply, dict) else reply
    if not isinstance(found, list):
        raise Unusable(_("This is not a reply of the Utility Rate Database: it has no “items”."))
    return found
