"""Frames set aside on disk by ranges of a key, so that memory does not grow with a file."""

import io
import tempfile
from collections.abc import Iterable, Iterator
from pathlib import Path

import polars as pl

_SAMPLE_EVERY = 100
_LENGTH_BYTES = 8


class Spool:
    """Range n holds the rows whose key is at least `limits[n - 1]` and below `limits[n]`."""

    def __init__(self, folder: Path, *, key: str, limits: pl.Series) -> None:
        self._folder = Path(tempfile.mkdtemp(dir=folder))
        self._key, self._limits = key, limits

    def add(self, frame: pl.DataFrame) -> None:
        places = self._limits.search_sorted(frame[self._key], side="right")
        pieces = frame.with_columns(places.alias("#")).partition_by("#", as_dict=True)
        for (place,), piece in pieces.items():
            _append(self._folder / str(place), piece.drop("#"))

    def __iter__(self) -> Iterator[pl.DataFrame | None]:
        """Each range in order, or None for one that is empty."""
        for place in range(len(self._limits) + 1):
            path = self._folder / str(place)
            yield pl.concat(_frames(path)) if path.exists() else None


def regrouped(
    frames: Iterable[pl.DataFrame], *, key: str, size: int, folder: Path
) -> Iterator[pl.DataFrame]:
    """The same rows in frames of about `size`, with all the rows of one key in the same frame.

    `frames` are used up before this returns.
    """
    waiting = Path(tempfile.mkdtemp(dir=folder), "waiting")
    waiting.touch()
    samples = [pl.Series(dtype=pl.String)]
    for frame in frames:
        _append(waiting, frame)
        samples.append(pl.Series(frame[key].gather_every(_SAMPLE_EVERY).to_list(), dtype=pl.String))
    step = max(size // _SAMPLE_EVERY, 1)
    spool = Spool(folder, key=key, limits=pl.concat(samples).sort().gather_every(step, step))
    for frame in _frames(waiting):
        spool.add(frame)
    waiting.unlink()
    return (frame for frame in spool if frame is not None)


def _append(path: Path, frame: pl.DataFrame) -> None:
    content = io.BytesIO()
    frame.write_ipc(content, compression="lz4")
    with path.open("ab") as file:
        file.write(content.tell().to_bytes(_LENGTH_BYTES))
        file.write(content.getbuffer())


def _frames(path: Path) -> Iterator[pl.DataFrame]:
    with path.open("rb") as file:
        while length := int.from_bytes(file.read(_LENGTH_BYTES)):
            yield pl.read_ipc(file.read(length))
