"""A meter's readings as a chain, in which each index follows on from the one before.

A lone index takes its first day and previous index from the chain. An actual index after
estimates gives the true use since the last actual one, which is spread over their periods. What
was worked out so is worked out again when an earlier link changes. No database is used here.
"""

from dataclasses import dataclass, field
from datetime import date
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import Any

from django.utils.translation import gettext as _

from billing.metering.figures import DIALS_PER_ROLL_OVER, FLOW_DIGITS
from billing.metering.periods import SHARE_DECIMALS, portion
from billing.models import Reading
from tariffs.engine.periods import DAY, Period

Method = Reading.Method


class Broken(Exception):
    """The account's new rows cannot be fitted in. `row` is the one at fault, if it is new."""

    def __init__(self, row: int | None, column: str, text: str) -> None:
        self.row, self.column, self.text = row, column, text


@dataclass(eq=False)
class Link:
    """A stored reading, a new `row`, or the index at which a meter opened, on the day `end`."""

    end: date
    start: date | None = None
    meter: str = ""
    quantity: Fraction | None = None
    previous: Fraction | None = None
    current: Fraction | None = None
    multiplier: Fraction | None = None
    digits: int | None = None
    estimated: bool = False
    method: str = ""
    row: int | None = None
    opening_id: int | None = None
    is_opening: bool = False
    has_bands: bool = False
    settles: bool = False  # it takes the place of a link that did
    is_changed: bool = False
    others: dict[str, Any] = field(default_factory=dict)

    @property
    def first(self) -> date:
        return self.start or self.end

    @property
    def is_lone(self) -> bool:
        return self.current is not None and self.previous is None and not self.is_opening

    @property
    def is_provisional(self) -> bool:
        """Nobody read the meter on its last day."""
        return self.estimated or self.method == Method.SPREAD

    @property
    def is_actual_index(self) -> bool:
        return self.current is not None and not self.is_provisional


def follow(links: list[Link], *, since: date) -> None:
    """Work out the links that end on or after a day, and mark those that are to be stored."""
    chains: dict[str, _Chain] = {}
    latest = ""
    for link in sorted(links, key=lambda each: (each.end, each.is_opening)):
        serial = link.meter or latest
        if serial not in chains:
            # Readings that named no meter were of the first one to be named.
            unnamed = None if link.is_opening else chains.pop("", None)
            chains[serial] = unnamed or _Chain(since)
        chains[serial].add(link)
        if link.meter:
            chains.pop("", None)
        latest = serial
    for chain in chains.values():
        chain.let_go()


@dataclass
class _Chain:
    """`base` is the last actual index, read on the day `based_on`. `pending` are the links since,
    and `index` is where they reach."""

    since: date
    reach: date | None = None
    base: Fraction | None = None
    index: Fraction | None = None
    multiplier: Fraction | None = None
    pending: list[Link] = field(default_factory=list)
    based_on: date | None = None
    has_just_opened: bool = False
    has_had_an_index: bool = False

    def add(self, link: Link) -> None:
        if link.is_opening and self.has_just_opened:
            # An earlier index has come, so this one is no longer the first.
            link.is_opening, link.is_changed = False, True
        is_open = link.end >= self.since
        follows = link.is_lone or (is_open and link.method == Method.INDEX)
        if follows and self.reach and self.index is not None:
            self._follow_on(link)
        elif link.is_lone:
            self._open(link)
        elif link.start is None and not link.is_opening:
            raise Broken(link.row, "start", _("Give the first day, or the meter's index."))
        # Days missing before an estimate lose nothing: the next index counts them too.
        bridges = link.is_provisional and link.previous is None and self.base is not None
        if link.is_opening or not (self._adjoins(link) or self._covers(link) or bridges):
            self.let_go()
            self.base = self.index = None
        if link.is_actual_index:
            if is_open and self._is_settled_by(link, follows=follows):
                self._spread(link)
            elif self._covers(link):
                raise Broken(link.row, "previous", _not_from_the_base())
            self.let_go()
            self.base = self.index = link.current
        else:
            self._carry(link)
        self.reach = link.end
        self.has_had_an_index |= link.current is not None
        self.multiplier = link.multiplier if link.current is not None else self.multiplier

    def let_go(self) -> None:
        """A share that no actual index closes any more is an estimate again."""
        for link in self.pending:
            if link.method == Method.SPREAD and not link.estimated:
                link.estimated = link.is_changed = True
        self.pending = []

    def _adjoins(self, link: Link) -> bool:
        return self.reach is not None and link.start == self.reach + DAY

    def _covers(self, link: Link) -> bool:
        """Whether it runs from the last actual index, over the estimates since."""
        return bool(self.pending and link.start and link.start <= self.pending[-1].end)

    def _follow_on(self, link: Link) -> None:
        assert self.reach
        assert self.index is not None
        starts = (None, self.reach + DAY, *(each.start for each in self.pending[:1]))
        if link.row is not None and link.start not in starts:
            text = _("The meter's last reading ends on %(day)s. Give the previous index.")
            raise Broken(link.row, "start", text % {"day": self.reach})
        if (link.start, link.previous) != (self.reach + DAY, self.index):
            link.start, link.previous, link.is_changed = self.reach + DAY, self.index, True
            link.quantity = link.quantity if link.row is not None else None
        link.multiplier = link.multiplier or self.multiplier
        link.method = link.method if link.estimated else Method.INDEX

    def _open(self, link: Link) -> None:
        is_bare = not (link.estimated or link.start or link.others) and link.quantity is None
        if self.has_had_an_index or not is_bare:
            raise Broken(link.row, "previous", _("Give both the previous and the current index."))
        link.is_opening = link.is_changed = self.has_just_opened = True

    def _carry(self, link: Link) -> None:
        """Past an estimate, or a quantity that came with no index."""
        if not self.pending:
            self.based_on = link.first - DAY if self.index is None else self.reach
            if self.index is None:
                self.base = self.index = link.previous
        if link.current is not None:
            self.index = link.current
        elif link.quantity is None:
            self.base = self.index = None
        elif self.index is not None:
            self.index += self._turns(link)
        if self.pending or link.is_provisional:
            self.pending.append(link)
        else:
            self.base = self.index

    def _turns(self, link: Link) -> Fraction:
        if link.current is not None and link.previous is not None:
            return link.current - link.previous
        return round((link.quantity or Fraction(0)) / (self.multiplier or 1), SHARE_DECIMALS)

    def _is_settled_by(self, link: Link, *, follows: bool) -> bool:
        """Not if it starts from an index that the chain has never shown, as a new meter's would."""
        if not self.pending or any(each.has_bands for each in (*self.pending, link)):
            return False
        assert link.previous is not None
        if self._covers(link):
            self.base = link.previous if self.base is None else self.base
            return link.start == self.pending[0].start and (
                link.settles or link.previous == self.base
            )
        self.multiplier = self.multiplier or link.multiplier
        if self.base is None:
            reached = link.previous if self.index is None else self.index
            self.base, self.index = reached - sum(map(self._turns, self.pending)), reached
        is_known = follows or link.settles or link.previous in (self.base, self.index)
        return is_known and self.base >= 0

    def _spread(self, closing: Link) -> None:
        assert self.base is not None
        assert self.based_on
        links = [*self.pending, closing]
        for link, eve in zip(links, [self.based_on, *(x.end for x in self.pending)], strict=True):
            link.start = eve + DAY
        dial = _dial(self.base, closing)
        assert closing.current is not None
        given = {x: self._turns(x) for x in self.pending if not x.is_provisional}
        turned = (closing.current - self.base) % dial if dial else closing.current - self.base
        if (left := turned - sum(given.values())) < 0:
            raise Broken(closing.row, "current", _below_the_previous())
        months = [
            Fraction(0) if x in given else Period.inclusive(x.start, x.end).months for x in links
        ]
        marks = pairwise(mark / sum(months) for mark in accumulate(months, initial=Fraction(0)))
        index, multiplier = self.base, closing.multiplier or self.multiplier
        for link, (before, through) in zip(links, marks, strict=True):
            began, index = index, index + given.get(link, portion(left, before, through))
            if link not in given:
                link.previous, link.current = (i % dial if dial else i for i in (began, index))
                link.digits = len(str(dial)) - 1 if dial else None
                link.quantity, link.multiplier, link.estimated = None, multiplier, False
                link.method = Method.INDEX if link is closing else Method.SPREAD
                link.is_changed = True
        self.pending = []


def _dial(base: Fraction, closing: Link) -> int | None:
    """The count at which the meter starts again, if it has rolled over since the base."""
    assert closing.current is not None
    if closing.current >= base:
        return None
    dial: int = 10 ** max(min(closing.digits or len(str(int(base))), FLOW_DIGITS), 1)
    is_plausible = (dial - base + closing.current) * DIALS_PER_ROLL_OVER <= dial
    if base >= dial or not (closing.digits or is_plausible):
        raise Broken(closing.row, "current", _below_the_previous())
    return dial


def _below_the_previous() -> str:
    return _(
        "The current index is below the previous one. If the meter rolled over, give "
        "its number of digits in the column “digits”."
    )


def _not_from_the_base() -> str:
    return _("To replace estimates, a reading must start from the last actual index and its day.")
