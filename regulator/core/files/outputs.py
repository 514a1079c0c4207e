"""Places to write bytes to."""

import codecs
import io
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """A stream whose content takes the file's place only if the block ends well."""
    if path.exists() and not path.is_file():
        with path.open("wb") as device:
            yield device
        return
    target = path.resolve()
    try:
        folder = tempfile.TemporaryDirectory(dir=target.parent, prefix=".mizan-")
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    with folder:
        draft = Path(folder.name, target.name)
        with draft.open("wb") as stream:
            yield stream
        with suppress(FileNotFoundError):
            draft.chmod(target.stat().st_mode)
        draft.replace(target)


class TextSink(io.RawIOBase):
    """Takes bytes for a text stream, such as one that a caller of `call_command` passed."""

    def __init__(self, out: io.TextIOBase) -> None:
        self._out = out
        self._decoder = codecs.getincrementaldecoder("utf-8")("surrogateescape")

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self._out.write(self._decoder.decode(bytes(data)))
        return len(data)
