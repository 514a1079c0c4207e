"""One PDF from many that `pdf.render` made, written as they come so that memory stays flat.

The libraries that merge PDFs hold every page until the end. These files all come from one writer,
with a plain table of offsets, so it is enough to renumber each one's objects and to hang its tree
of pages under a common root.
"""

import re
from array import array
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import IO

_CATALOGUE, _ROOT = 1, 2
_REFERENCE = re.compile(rb"\b(\d+) 0 (R|obj)\b")
_TREE = re.compile(rb"/Type\s*/Pages\b")
_STREAM = re.compile(rb">>\s*stream\r?\n")


def join(documents: Iterable[bytes], stream: IO[bytes]) -> None:
    offsets, trees, pages = array("Q", [0, 0]), [], 0
    written = stream.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")
    for document in documents:
        shift = len(offsets)
        for head, rest in _objects(document):
            offsets.append(written)
            if _TREE.search(head):
                trees.append(len(offsets))
                pages += int(re.findall(rb"/Count\s+(\d+)", head)[0])
            head = _shifted(head, shift)
            head = _TREE.sub(b"/Type/Pages/Parent %d 0 R" % _ROOT, head)
            written += stream.write(head + rest)
    kids = b" ".join(b"%d 0 R" % number for number in trees)
    for number, content in (
        (_CATALOGUE, b"/Type/Catalog/Pages %d 0 R" % _ROOT),
        (_ROOT, b"/Type/Pages/Count %d/Kids[%s]" % (pages, kids)),
    ):
        offsets[number - 1] = written
        written += stream.write(b"%d 0 obj\n<<%s>>\nendobj\n" % (number, content))
    size = len(offsets) + 1
    stream.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
    for offset in offsets:
        stream.write(b"%010d 00000 n \n" % offset)
    trailer = b"trailer\n<</Size %d/Root %d 0 R>>\nstartxref\n%d\n%%%%EOF\n"
    stream.write(trailer % (size, _CATALOGUE, written))


def _shifted(head: bytes, shift: int) -> bytes:
    return _REFERENCE.sub(lambda found: b"%d 0 %s" % (int(found[1]) + shift, found[2]), head)


def _objects(document: bytes) -> Iterator[tuple[bytes, bytes]]:
    """In order of number, each cut where its stream begins, which must not be touched."""
    table = int(document.rpartition(b"startxref")[2].split()[0])
    rows = re.findall(rb"(\d{10}) \d{5} ([nf])", document[table:])[1:]
    if not rows or any(state != b"n" for _offset, state in rows):
        raise ValueError("This PDF has no plain table of offsets.")
    starts = [int(offset) for offset, _state in rows]
    ends = dict(pairwise([*sorted(starts), table]))
    for start in starts:
        whole = document[start : ends[start]]
        cut = found.start() if (found := _STREAM.search(whole)) else len(whole)
        yield whole[:cut], whole[cut:]
