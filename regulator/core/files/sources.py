"""The bytes of a file, wherever it comes from."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import IO, Any

from django.core.files import File
from django.core.files.uploadedfile import UploadedFile
from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files import limits

Source = str | os.PathLike[str] | bytes | IO[bytes] | File


def name_of(source: Source) -> str:
    name = source if isinstance(source, str | os.PathLike) else getattr(source, "name", "")
    return Path(os.fsencode(name).decode(errors="replace")).name if _is_path(name) else ""


def chunks(source: Source, *, limit: int) -> Iterator[bytes]:
    """The whole content from its start, in pieces. A path of "-" is standard input."""
    if isinstance(source, UploadedFile):
        limit = min(limit, limits.MAX_UPLOAD_BYTES)
    if isinstance(source, bytes):
        check_size(len(source), limit=limit)
        yield source
        return
    try:
        with ExitStack() as stack:
            stream = _opened(source, stack)
            if stream.seekable():
                check_size(stream.seek(0, os.SEEK_END) or 0, limit=limit)
                stream.seek(0)
            size = 0
            while chunk := stream.read(limits.MIB):
                size += len(chunk)
                check_size(size, limit=limit)
                yield chunk.encode() if isinstance(chunk, str) else chunk
    except FileNotFoundError:
        raise Unusable(_("There is no file %(name)s.") % {"name": source}) from None
    except OSError as error:
        raise Unusable(
            _("%(name)s cannot be read: %(cause)s")
            % {"name": source, "cause": error.strerror or error}
        ) from error


def check_size(size: int, *, limit: int) -> None:
    if size > limit:
        raise Unusable(
            _("The file is larger than the limit of %(limit)s MB.") % {"limit": limit // limits.MIB}
        )


def _is_path(name: object) -> bool:
    return isinstance(name, str | os.PathLike)


def _opened(source: Any, stack: ExitStack) -> Any:
    if isinstance(source, str) and source == "-":
        return getattr(sys.stdin, "buffer", sys.stdin)
    if _is_path(source):
        return stack.enter_context(Path(source).open("rb"))
    if isinstance(source, File) and source.closed:
        return stack.enter_context(source.open("rb"))
    return source
