"""What is wrong with a cell or a row, in words for the person who must fix it."""

from dataclasses import dataclass

from django.utils.translation import get_language_bidi
from django.utils.translation import gettext as _

from regulator.core.files import labels
from regulator.core.files.text import trim

_LONGEST_SHOWN = 60


def shown(value: str) -> str:
    """A user's value made fit for a message: short, on one line, with no control characters."""
    text = "".join(
        character if character.isprintable() else " "
        for character in trim(value[: 4 * _LONGEST_SHOWN])
    ).strip()
    return text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + "…"


@dataclass(frozen=True, slots=True)
class Problem:
    """`column` is empty when the whole row is at fault, and `row` is 0 outside a file.

    `place` names the row where its number would not, as among several sheets.
    """

    row: int
    column: str
    value: str
    cause: str
    place: str = ""

    @property
    def message(self) -> str:
        value = shown(self.value)
        if value and get_language_bidi():
            # Or a date or a minus sign would be reordered by the words around it.
            value = f"\u2068{value}\u2069"
        column, row = labels.of_column(self.column), self.place or self.row
        parts = {"row": row, "column": column, "value": value, "cause": self.cause}
        if not self.row:
            named = f"{column} “{value}”" if value else column
            return f"{named}: {self.cause}" if named else self.cause
        if not self.column:
            return _("Row %(row)s: %(cause)s") % parts
        if not value:
            return _("Row %(row)s, column %(column)s: %(cause)s") % parts
        return _("Row %(row)s, column %(column)s, value “%(value)s”: %(cause)s") % parts

    def __str__(self) -> str:
        return self.message
