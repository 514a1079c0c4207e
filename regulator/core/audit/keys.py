"""The key that signs for the trail. It is kept outside the database, so whoever can rewrite the
database still cannot sign."""

import hashlib
import os
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from django.conf import settings
from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.models import AuditEntry

if TYPE_CHECKING:
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

# The one action whose entries carry a signature.
REDACTED = "audit.entries.redacted"


def sign(text: str) -> dict[str, str]:
    """The public `key` and the `signature`, in hexadecimal. Makes the key if there is none."""
    key = _own() or _make()
    return {"key": _public(key), "signature": key.sign(text.encode()).hex()}


def is_signed(text: str, *, key: str, signature: str) -> bool:
    from cryptography.exceptions import InvalidSignature
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PublicKey

    try:
        public = Ed25519PublicKey.from_public_bytes(bytes.fromhex(key))
        public.verify(bytes.fromhex(signature), text.encode())
    except (InvalidSignature, TypeError, ValueError):
        return False
    return True


def trusted() -> set[str]:
    """This installation's key and its forerunners. Empty if it has never signed."""
    own, earlier = _own(), folder() / "earlier-keys.txt"
    listed = set(earlier.read_text().split()) if earlier.exists() else set()
    return listed | ({_public(own)} if own else set())


def short(key: str) -> str:
    """For people to compare."""
    digest = hashlib.sha256(key.encode()).hexdigest()
    return "-".join(digest[start : start + 4] for start in range(0, 24, 4))


def folder() -> Path:
    return Path(settings.PROOF_DIR)


def _public(key: "Ed25519PrivateKey") -> str:
    return key.public_key().public_bytes_raw().hex()


def _own() -> "Ed25519PrivateKey | None":
    from cryptography.hazmat.primitives import serialization
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

    path = folder() / "signing-key.pem"
    if not path.exists():
        return None
    with suppress(OSError, TypeError, ValueError):
        key = serialization.load_pem_private_key(path.read_bytes(), password=None)
        if isinstance(key, Ed25519PrivateKey):
            return key
    raise Unusable(_("%(path)s cannot be read as an Ed25519 key.") % {"path": path})


def _make() -> "Ed25519PrivateKey":
    from cryptography.hazmat.primitives import serialization
    from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

    folder().mkdir(mode=0o700, parents=True, exist_ok=True)
    # A restored database may hold what its first home signed.
    signers = AuditEntry.objects.filter(action=REDACTED).values_list("after__key", flat=True)
    with (folder() / "earlier-keys.txt").open("a") as file:
        file.writelines(f"{each}\n" for each in set(signers))
    pem = Ed25519PrivateKey.generate().private_bytes(
        serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    # Linked into place whole, so that processes starting together agree on one key.
    with tempfile.NamedTemporaryFile(dir=folder()) as draft, suppress(FileExistsError):
        draft.write(pem)
        draft.flush()
        os.fsync(draft.fileno())
        os.link(draft.name, folder() / "signing-key.pem")
    key = _own()
    assert key
    return key
