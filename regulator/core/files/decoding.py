"""Telling which encoding a text file is in."""

import codecs
import re
from contextlib import suppress
from typing import IO

from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files.limits import MIB

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_NOT_FOR_FILES = re.compile("escape|idna|punycode|utf-7")
_SAMPLE_BYTES = 4096
# Arabic words are runs of high bytes; an accented letter stands among ASCII ones.
_ARABIC_WORD = re.compile(rb"(?<![A-Za-z\xc0-\xff])[\xc1-\xf6\xf8\xfa]{2,}(?![A-Za-z])")
_ACCENTED = re.compile(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]")


def detect_encoding(stream: IO[bytes], *, declared: str | None = None) -> str:
    """An encoding that decodes the whole stream, which is left at its start."""
    stream.seek(0)
    head = stream.read(_SAMPLE_BYTES)
    encoding = _marked(head) or _declared(declared) or _unmarked_utf16(head)
    if not _decodes(stream, encoding or "utf-8"):
        if encoding is None:
            encoding = _code_page(stream)
        if encoding == "utf-8" or not _decodes(stream, encoding):
            raise Unusable(
                _(
                    "Line %(line)s is not valid %(encoding)s text. Save the file again as UTF-8, "
                    "or name its encoding with --encoding."
                )
                % {"line": _first_bad_line(stream, encoding), "encoding": encoding}
            )
    stream.seek(0)
    return encoding or "utf-8"


def _marked(head: bytes) -> str | None:
    return next((encoding for mark, encoding in _MARKS if head.startswith(mark)), None)


def _declared(name: str | None) -> str | None:
    if not name:
        return None
    # Python also has codecs for escapes and host names, which can yield what is not text.
    with suppress(LookupError, ValueError):
        if "a".encode(name) and not _NOT_FOR_FILES.search(codecs.lookup(name).name):
            return name
    raise Unusable(_("There is no encoding called %(name)s.") % {"name": name})


def _unmarked_utf16(head: bytes) -> str | None:
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) < len(head) / 20 or min(even, odd) * 10 >= max(even, odd):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _decodes(stream: IO[bytes], encoding: str) -> bool:
    stream.seek(0)
    decoder = codecs.getincrementaldecoder(encoding)()
    try:
        while chunk := stream.read(MIB):
            decoder.decode(chunk)
        decoder.decode(b"", final=True)
    except UnicodeError:
        return False
    return True


def _code_page(stream: IO[bytes]) -> str:
    """The encoding of a file that is not wholly UTF-8; still UTF-8 if much of it is."""
    stream.seek(0)
    arabic = accented = well_formed = broken = 0
    while (chunk := stream.read(MIB)) and arabic + accented < 10_000:
        if not chunk.isascii():
            arabic += len(_ARABIC_WORD.findall(chunk))
            accented += len(_ACCENTED.findall(chunk))
            text = chunk.decode(errors="replace")
            broken += text.count("\ufffd")
            well_formed += len(text) - len(text.encode("ascii", "ignore")) - text.count("\ufffd")
    if well_formed > broken:
        return "utf-8"
    # Windows-1256 has the small French letters too, so a little Arabic outweighs much French.
    return "windows-1256" if arabic * 20 > accented else "windows-1252"


def _first_bad_line(stream: IO[bytes], encoding: str) -> int:
    stream.seek(0)
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    line = 1
    try:
        while chunk := stream.read(MIB):
            good, bad, _rest = decoder.decode(chunk).partition("\ufffd")
            line += good.count("\n")
            if bad:
                break
    except UnicodeError:
        pass
    return line
