"""Pictures that people send, drawn afresh so that nothing but their pixels is kept."""

import io
from typing import IO, Any

from django.utils.translation import gettext as _

from regulator.core.errors import Refused

_READ = ("JPEG", "PNG", "WEBP", "HEIF")
_MOST_PIXELS = 64_000_000


def redrawn(stream: IO[Any], *, format: str, longest_side: int) -> bytes:
    """Upright, no larger than asked, as JPEG or PNG, with no location or other metadata."""
    import pillow_heif
    from PIL import Image, ImageOps

    pillow_heif.register_heif_opener()
    stream.seek(0)
    try:
        picture: Image.Image = Image.open(stream, formats=_READ)
        # A JPEG can be read at a fraction of its size, which spares most of the memory.
        picture.draft(None, (longest_side, longest_side))
        if picture.width * picture.height > _MOST_PIXELS:
            raise Image.DecompressionBombError
        picture.thumbnail((longest_side, longest_side))
        picture = ImageOps.exif_transpose(picture).convert("RGBA")
    except Image.DecompressionBombError as error:
        raise Refused(_("This picture is too large. Send a smaller one.")) from error
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError) as error:
        raise Refused(_("This picture is damaged, or is not a JPEG, PNG, WebP or HEIC.")) from error
    clean = Image.new("RGB" if format == "JPEG" else "RGBA", picture.size, "white")
    clean.paste(picture, mask=picture if format == "JPEG" else None)
    written = io.BytesIO()
    clean.save(written, format, quality=85)
    return written.getvalue()
