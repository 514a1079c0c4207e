"""What the sender of a file says that its headings and codes mean."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self

from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files.keys import key
from regulator.core.files.text import trim

IGNORED = ""
# A heading that is part of a layout, but is read or doubted as it would be without one.
UNDECIDED = "?"


@dataclass(frozen=True)
class Meanings:
    """`columns` has, by heading, a column's name, `name:unit` or IGNORED. A column with no heading
    goes by its letter. `codes` has, by column, our code for each of the sender's. A saved layout
    has a `code` and a `name`, and if it `is_partial` it names only the columns that it reads."""

    columns: Mapping[str, str] = field(default_factory=dict)
    codes: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    code: str = ""
    name: str = ""
    is_partial: bool = False
    decimal: str = ""
    date_order: str = ""

    @classmethod
    def from_options(
        cls, *, columns: Iterable[str] | None = None, ignored: Iterable[str] | None = None
    ) -> Self:
        """From the values of --column and --ignore-column."""
        meant = dict.fromkeys(ignored or (), IGNORED)
        for text in columns or ():
            heading, equals, meaning = text.rpartition("=")
            if not equals:
                raise Unusable(_("Write --column as HEADING=NAME, or HEADING=NAME:UNIT."))
            meant[heading] = meaning.strip()
        return cls(meant)

    def __or__(self, other: "Meanings") -> "Meanings":
        """The other's word counts where they differ."""
        said = {spelt(heading) for heading in other.columns}
        kept = {h: meaning for h, meaning in self.columns.items() if spelt(h) not in said}
        codes = {
            column: {**self.codes.get(column, {}), **other.codes.get(column, {})}
            for column in (*self.codes, *other.codes)
        }
        saved = other if other.code else self
        return replace(saved, columns=kept | dict(other.columns), codes=codes)

    def for_cells(self, cells: Iterable[str]) -> dict[int, str]:
        """The meaning given to each position of a header."""
        given = {spelt(heading): meaning for heading, meaning in self.columns.items()}
        names = [spelt(name) for name in addresses(cells)] if given else []
        return {at: given[name] for at, name in enumerate(names) if name in given}

    def fits(self, cells: Iterable[str]) -> bool:
        """Whether these are the very headings that it was made for."""
        cells = list(cells)
        headed = {at for at, cell in enumerate(cells) if trim(cell)}
        meant = self.for_cells(cells)
        is_whole = self.is_partial or headed <= meant.keys()
        return bool(meant) and is_whole and not self.absent_from(cells)

    def absent_from(self, cells: Iterable[str]) -> list[str]:
        """The headings that are to be read, but that a header lacks."""
        present = set(map(spelt, addresses(cells))) if self.columns else set()
        return [
            h
            for h, meaning in self.columns.items()
            if meaning not in (IGNORED, UNDECIDED) and spelt(h) not in present
        ]


def addresses(cells: Iterable[str]) -> list[str]:
    """What each column is called: its heading, or its letter if that is empty or repeated."""
    headings = [trim(cell) for cell in cells]
    keys = [spelt(heading) for heading in headings]
    return [
        heading if heading and keys.index(keys[at]) == at else letter(at)
        for at, heading in enumerate(headings)
    ]


def letter(position: int) -> str:
    rest, last = divmod(position, 26)
    return (letter(rest - 1) if rest else "") + chr(ord("A") + last)


def spelt(text: str) -> str:
    return key(text) or text.strip()


# Saved layouts are rows of an app above this one, which says here how to find one by its code.
finders: list[Callable[[str], Meanings]] = []


def saved(code: Any) -> Meanings:
    return finders[-1](str(code)) if code and finders else Meanings()
