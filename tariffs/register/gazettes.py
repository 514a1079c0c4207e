"""The scanned or printed text that is attached to a decree."""

from pathlib import PurePath
from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

LARGEST_MIB = 50
# What each kind of file begins with: a name proves nothing.
SIGNATURES = {
    ".pdf": b"%PDF-",
    ".png": b"\x89PNG\r\n\x1a\n",
    ".jpg": b"\xff\xd8\xff",
    ".jpeg": b"\xff\xd8\xff",
}


def validate_gazette(upload: Any) -> None:
    if upload.size > LARGEST_MIB * 1024 * 1024:
        raise ValidationError(_("The file is larger than %(limit)s MB.") % {"limit": LARGEST_MIB})
    signature = SIGNATURES.get(PurePath(upload.name).suffix.lower())
    upload.seek(0)
    opening = upload.read(16)
    upload.seek(0)
    if signature is None or not opening.startswith(signature):
        raise ValidationError(_("The gazette must be a PDF, PNG or JPEG file."))
