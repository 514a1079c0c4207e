"""The parts of a zipped workbook."""

import zipfile
from collections.abc import Iterator
from pathlib import Path

_CHUNK_BYTES = 1 << 20


def pieces(path: Path, name: str) -> Iterator[bytes]:
    """A zipped part in overlapping pieces, so that each cell is whole in one of them."""
    with zipfile.ZipFile(path) as archive, archive.open(name) as part:
        tail = b""
        while chunk := part.read(_CHUNK_BYTES):
            yield tail + chunk
            tail = chunk[-10_000:]
