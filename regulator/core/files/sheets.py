"""One table from the sheets of a workbook, such as one for each month."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace

import polars as pl
from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.files import spreadsheets, suspicions, units
from regulator.core.files.cells import cell_at
from regulator.core.files.columns import DATES, Kind
from regulator.core.files.header import Header, Layout
from regulator.core.files.keys import key
from regulator.core.files.meanings import addresses
from regulator.core.files.problems import shown
from regulator.core.files.spreadsheets import Tab
from regulator.core.unpacking.marks import SCALED, STRUCK

_MOST_LISTED = 10


class Sheets:
    """`header` has the columns of them all. Row numbers run on from one sheet to the next."""

    def __init__(self, headers: dict[Tab, Header], layout: Layout) -> None:
        self._headers, self._layout = headers, layout
        self.tabs = list(headers)
        self.starts = [0]
        for tab in self.tabs:
            self.starts.append(self.starts[-1] + tab.height)
        self.header = headers[self.tabs[0]]
        self._orders: dict[Tab, list[int]] = {}
        if len(headers) > 1:
            self._unite()
            self.header.titles.extend(tab.name for tab in self.tabs)
        self.header.titles.extend(title for tab in self.tabs for title in tab.titles)
        self._heed_formats()

    def frames(self) -> Iterator[pl.DataFrame]:
        for start, (tab, header) in zip(self.starts, self._headers.items(), strict=False):
            for frame in spreadsheets.split([tab], header=header):
                frame = frame.filter(pl.col("row") > header.row)
                if order := self._orders.get(tab):
                    rest = pl.col("cells").list.slice(len(header.cells))
                    cells = [cell_at(at) if at >= 0 else pl.lit("") for at in order]
                    frame = frame.with_columns(cells=pl.concat_list(*cells, rest))
                yield frame.with_columns(pl.col("row") + start)

    def place(self, row: int) -> str:
        """The row as its own sheet numbers it, where there are several."""
        if len(self.tabs) == 1:
            return ""
        at = self.number_of(row)
        return f"{row - self.starts[at]} ({self.tabs[at].name})"

    def number_of(self, row: int) -> int:
        return min(max(bisect_left(self.starts, row) - 1, 0), len(self.tabs) - 1)

    def notes(self) -> list[str]:
        notes = []
        if len(self.tabs) > 1:
            names = ", ".join(tab.name for tab in self.tabs)
            notes.append(_("These sheets were read as one table: %(names)s.") % {"names": names})
        hidden = [
            self.place(start + row) or str(row)
            for start, (tab, header) in zip(self.starts, self._headers.items(), strict=False)
            for row in tab.hidden_rows
            if row > header.row
        ]
        if hidden:
            rows = ", ".join(hidden[:_MOST_LISTED]) + ("…" if len(hidden) > _MOST_LISTED else "")
            notes.append(_("Hidden rows were read like the others: %(rows)s.") % {"rows": rows})
        return notes

    def refuse_copies(self, frames: Iterator[pl.DataFrame]) -> None:
        """Sheets that share a row's identity are versions of one table, not its parts."""
        found = self.header.found
        names = [c.name for _at, c in found if c.kind == Kind.IDENTIFIER][:1]
        names += [c.name for _at, c in found if c.kind in (*DATES, Kind.TIME)]
        identity = pl.struct(c.name for _at, c in found if not names or c.name in names).hash()
        limits = pl.Series(self.starts, dtype=pl.Int64)
        rows = pl.concat(
            frame.select(
                identity=identity, sheet=pl.lit(limits.search_sorted(frame["row"], side="left"))
            )
            for frame in frames
        ).unique()
        shared = rows.filter(pl.col("identity").is_duplicated())["sheet"].unique().sort()
        if len(shared):
            raise Unusable(
                _("The sheets %(names)s share some rows. Keep one, or name it with --sheet.")
                % {"names": ", ".join(self.tabs[number - 1].name for number in shared)}
            )

    def _heed_formats(self) -> None:
        """A unit that the cells show only through their format counts as the heading's would."""
        first: dict[str, units.Unit] = {}
        for tab, header in self._headers.items():
            scaled = self._scale_settled(tab, header)
            for at, sign in tab.signs:
                column, unit = dict(header.found).get(at), units.named(sign)
                if column and column.measures and sign == STRUCK:
                    raise Unusable(
                        _(
                            "Some numbers of “%(heading)s” are struck through. "
                            "Delete those rows, or remove the line if they count."
                        )
                        % {"heading": shown(header.cells[at])}
                    )
                if not column or at in scaled:
                    continue
                is_doubtful = column.name == "amount" and suspicions.tells(sign, "direction")
                if unit and column.takes(unit.dimension):
                    self.header.units.setdefault(column.name, unit)
                    is_doubtful = not first.setdefault(column.name, unit).agrees_with(unit)
                if is_doubtful:
                    raise Unusable(
                        _(
                            "Some numbers of “%(heading)s” are formatted to show “%(sign)s”. "
                            "Put such marks in a column of their own, or correct the format."
                        )
                        % {"heading": shown(header.cells[at]), "sign": shown(sign)}
                    )

    def _scale_settled(self, tab: Tab, header: Header) -> set[int]:
        """A heading's unit may be that of the number shown, so only the sender's word will do."""
        scaled = {at for at, sign in tab.signs if sign == SCALED}
        meant = header.meanings.for_cells(header.cells)
        for at, column in header.found:
            if at in scaled and column.measures and ":" not in meant.get(at, ""):
                raise Unusable(
                    _(
                        "The format of “%(heading)s” shows other numbers than its cells hold, such "
                        "as 13.300 for 13300. Give the unit of what they hold with --column, or "
                        "correct the format."
                    )
                    % {"heading": shown(header.cells[at])}
                )
        return scaled

    def _unite(self) -> None:
        roles = {tab: _roles(header) for tab, header in self._headers.items()}
        headings: dict[str, str] = {}
        for tab, header in self._headers.items():
            self._layout.check(header)
            for role, cell in zip(roles[tab], header.cells, strict=True):
                headings.setdefault(role, cell)
        united = self._layout.match(list(headings.values()), row=0)
        for tab, header in self._headers.items():
            scales = [
                {name: unit.exponent for name, unit in each.units.items() if unit.exponent}
                for each in (header, united)
            ]
            bases = (
                header.units[name].agrees_with(unit)
                for name, unit in united.units.items()
                if name in header.units
            )
            is_alike = (
                scales[0] == scales[1] and all(bases) and header.units.keys() <= united.units.keys()
            )
            if not is_alike or not set(roles[tab]) <= set(_roles(united)):
                raise Unusable(
                    _(
                        "The sheets %(names)s differ in their units or columns. "
                        "Make them alike, or send each with --sheet."
                    )
                    % {"names": ", ".join(each.name for each in self.tabs)}
                )
            order = [roles[tab].index(role) if role in roles[tab] else -1 for role in headings]
            if order != list(range(len(order))):
                self._orders[tab] = order
        lines = [line for header in self._headers.values() for line in header.lines]
        titles = [title for header in self._headers.values() for title in header.titles]
        self.header = replace(united, lines=lines, titles=titles)


def _roles(header: Header) -> list[str]:
    """What each column is, in terms that are the same on every sheet."""
    known = {at: column.name for at, column in header.found}
    known |= {at: name for name, at in header.aids.items()}
    return [
        known.get(at) or (f"?{key(name)}" if header.cells[at].strip() else f"#{at}")
        for at, name in enumerate(addresses(header.cells))
    ]
