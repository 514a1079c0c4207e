"""PDFs from Typst templates. Data goes in as JSON, so nobody's text is ever read as markup."""

import json
from collections.abc import Mapping
from dataclasses import is_dataclass
from functools import cache
from importlib.resources import files
from typing import Any

from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import get_language_bidi

from regulator.core.display import dialects, offices
from regulator.core.models import Jurisdiction


def render(
    template: str,
    data: Mapping[str, Any],
    *,
    jurisdiction: Jurisdiction | None = None,
    is_tagged: bool = True,
) -> bytes:
    """`template` is a .typ file under templates/ that imports `data` from /pdf/page.typ.

    Its `sheet` is headed by the regulator of that jurisdiction. Tags serve screen readers, and
    are wasted on a printer.
    """
    import typst

    root = settings.BASE_DIR / "templates"
    reader = {
        "language": dialects.language(),
        "rtl": get_language_bidi(),
        "office": offices.letterhead(jurisdiction),
    }
    inputs = {"data": json.dumps(data, cls=_Encoder), "reader": json.dumps(reader)}
    return typst.compile(
        str(root / template),
        root=str(root),
        font_paths=_fonts(),
        sys_inputs=inputs,
        pdf_tags=is_tagged,
    )


def response(
    template: str,
    data: Mapping[str, Any],
    *,
    filename: str,
    jurisdiction: Jurisdiction | None = None,
) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(False, filename)}
    content = render(template, data, jurisdiction=jurisdiction)
    return HttpResponse(content, content_type="application/pdf", headers=headers)


class _Encoder(DjangoJSONEncoder):
    def default(self, value: Any) -> Any:
        return vars(value) if is_dataclass(value) else super().default(value)


@cache
def _fonts() -> Any:
    """Typst falls back on the others for a letter that the template's own font lacks."""
    import typst

    folders = [files("fontpkg_ibm_plex_sans_arabic") / "files", files(__package__) / "fonts"]
    return typst.Fonts(include_system_fonts=False, font_paths=[str(each) for each in folders])
