"""Saying what each column of a file was taken for, so that its sender can check."""

from typing import Any

from django.utils.translation import gettext as _

from regulator.core.files import labels
from regulator.core.files.cells import as_written
from regulator.core.files.header import Header
from regulator.core.files.meanings import addresses
from regulator.core.files.problems import shown

SAMPLE_ROWS = 200
_SAMPLES = 3


def columns_of(header: Header, rows: list[list[str]], *, width: int) -> list[dict[str, Any]]:
    """For each column: its `heading`, `meaning` (empty if it is not read), `unit` and `samples`."""
    meanings = {at: column.name for at, column in header.found}
    meanings |= {at: name for name, at in header.aids.items()}
    cells = header.cells + [""] * (width - len(header.cells))
    described = []
    for at, heading in enumerate(addresses(cells)):
        given = (shown(as_written(row[at])) for row in rows if at < len(row))
        samples = list(dict.fromkeys(filter(None, given)))[:_SAMPLES]
        unit = header.units.get(meanings.get(at, ""))
        if samples or cells[at].strip():
            described.append(
                {
                    "heading": heading,
                    "meaning": meanings.get(at, "").removesuffix(".minor"),
                    "unit": unit.name if unit else "",
                    "samples": samples,
                }
            )
    return described


def notes(header: Header) -> list[str]:
    """What was made of the file that its sender might not expect."""
    said = []
    if name := header.meanings.name:
        said.append(_("Read with the column mapping “%(name)s”.") % {"name": name})
    for at, column in header.found:
        if (unit := header.units.get(column.name)) and unit.exponent:
            said.append(
                _("The column “%(heading)s” was read as %(name)s in %(unit)s, and converted.")
                % {
                    "heading": shown(header.cells[at]),
                    "name": labels.of_column(column.name),
                    "unit": unit.name,
                }
            )
    if "previous_date" in header.aids:
        said.append(_("Each period starts on the day after the previous reading."))
    return said[:5]


def attach(error: Exception, columns: list[dict[str, Any]]) -> None:
    error.described_columns = columns  # type: ignore[attr-defined]


def of_refusal(error: Exception) -> list[dict[str, Any]]:
    """The columns of the file that was refused, if it was read that far."""
    return getattr(error, "described_columns", [])
