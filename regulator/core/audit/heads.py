"""Signed statements of where the trail ended. They are kept, and sent, outside the database."""

import json
import os
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import IO

from django.utils.translation import gettext as _

from regulator.core.audit import keys
from regulator.core.errors import Unusable
from regulator.core.models import AuditEntry

_LARGEST_FILE = 16 * 1024 * 1024


@dataclass(frozen=True)
class SignedHead:
    sequence: int
    digest: str
    signed_at: str
    key: str
    signature: str

    @property
    def is_genuine(self) -> bool:
        text = _text(self.sequence, self.digest, self.signed_at)
        return keys.is_signed(text, key=self.key, signature=self.signature)

    @property
    def moment(self) -> datetime:
        return datetime.fromisoformat(self.signed_at)

    def as_line(self) -> str:
        return f"{json.dumps(asdict(self))}\n"


def sign(head: AuditEntry, *, now: datetime) -> SignedHead:
    signed_at = now.astimezone(UTC).isoformat(timespec="seconds")
    signature = keys.sign(_text(head.sequence, head.digest, signed_at))
    signed = SignedHead(head.sequence, head.digest, signed_at, **signature)
    with _kept_file().open("a") as file:
        file.write(signed.as_line())
        file.flush()
        os.fsync(file.fileno())
    return signed


def kept() -> list[SignedHead]:
    """All that this installation has signed, the oldest first."""
    path = _kept_file()
    return read(path) if path.exists() and path.stat().st_size else []


def read(path: Path) -> list[SignedHead]:
    try:
        with path.open("rb") as file:
            return from_file(file, name=path.name)
    except OSError as error:
        raise Unusable(f"{path}: {error.strerror}") from error


def from_file(file: IO[bytes], *, name: str) -> list[SignedHead]:
    return parsed(file.read(_LARGEST_FILE + 1), name=name)


def parsed(content: bytes, *, name: str) -> list[SignedHead]:
    """One or more, in JSON. Raises Unusable, so that a damaged copy is not taken for tampering."""
    decoder, found = json.JSONDecoder(), []
    try:
        text = content.decode(json.detect_encoding(content)).strip()
        while text and len(content) <= _LARGEST_FILE:
            fields, end = decoder.raw_decode(text)
            found.append(SignedHead(**fields))
            text = text[end:].lstrip()
    except (RecursionError, TypeError, ValueError):
        found = []
    if not found or not all(type(each.sequence) is int and each.is_genuine for each in found):
        cause = _("%(name)s is not a signed head of the trail, or was changed after it was signed.")
        raise Unusable(cause % {"name": name})
    return found


def _kept_file() -> Path:
    return keys.folder() / "signed-heads.jsonl"


def _text(sequence: int, digest: str, signed_at: str) -> str:
    return f"Mizan audit trail\n{sequence}\n{digest}\n{signed_at}\n"
