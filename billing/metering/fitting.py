"""Placing an account's new rows among the links that stand, before the chain is followed."""

from fractions import Fraction

from django.utils.translation import gettext as _

from billing.metering.chains import Broken, Link, Method
from billing.metering.periods import portion
from tariffs.engine.periods import DAY


def fit(standing: list[Link], new: list[Link], *, replace_overlaps: bool) -> list[Link]:
    """The links that there are afterwards. Raises Broken."""
    links = list(standing)
    for link in sorted(new, key=lambda each: (each.end, not each.estimated, each.row)):
        if link.is_lone and not link.meter:
            link.meter = _meter_in_place(links, link)
        met = [each for each in links if _meets(each, link)]
        if any(not each.is_opening for each in met):
            met = [each for each in met if not each.is_opening]
        for other in met:
            _lend_first_index(other, link, links)
            is_cut = other.is_provisional and other.first <= link.end < other.end
            if _gives_way(other, link, replace_overlaps=replace_overlaps):
                links.remove(other)
            elif is_cut and not _runs_beside_another(other, links):
                # A meter read mid-period may have been taken out: the rest is of whichever follows.
                other.meter = ""
        links.append(link)
    return links


def _meter_in_place(links: list[Link], lone: Link) -> str:
    serials = {x.meter for x in links if not x.is_opening and x.first <= lone.end <= x.end}
    if not serials and (earlier := [each for each in links if each.end <= lone.end]):
        last = max((each.end, each.is_opening) for each in earlier)
        serials = {each.meter for each in earlier if (each.end, each.is_opening) == last}
    if len(serials) > 1:
        raise Broken(lone.row, "meter", _("The account has several meters. Say which was read."))
    return next(iter(serials), "")


def _lend_first_index(estimate: Link, new: Link, links: list[Link]) -> None:
    """The index at which an estimate begins may be the only one to follow on from."""
    if not (new.is_lone and new.is_actual_index and estimate.is_provisional):
        return
    before = (x for x in links if x.end == estimate.first - DAY and _may_share_a_meter(x, estimate))
    is_linked = any(each.current is not None or each.is_provisional for each in before)
    if estimate.previous is not None and not is_linked and new.start in (None, estimate.start):
        new.start, new.previous = estimate.start, estimate.previous
        new.multiplier = new.multiplier or estimate.multiplier


def _runs_beside_another(link: Link, links: list[Link]) -> bool:
    others = (x for x in links if not (x.is_opening or _may_share_a_meter(x, link)))
    return any(each.first <= link.end and link.first <= each.end for each in others)


def _may_share_a_meter(one: Link, other: Link) -> bool:
    return one.meter == other.meter or not (one.meter and other.meter)


def _meets(other: Link, new: Link) -> bool:
    if other.is_opening:
        return new.is_lone and (other.meter, other.end) == (new.meter, new.end)
    if not _may_share_a_meter(other, new):
        return False
    return other.first <= new.end and new.first <= other.end


def _gives_way(other: Link, new: Link, *, replace_overlaps: bool) -> bool:
    """Whether the other link goes. If it stays, it is made to leave the new one its days."""
    if other.is_opening:
        new.is_opening, new.opening_id = True, other.opening_id
        new.multiplier = new.multiplier or other.multiplier
        new.is_changed = (new.current, new.multiplier) != (other.current, other.multiplier)
        return True
    if other.is_provisional and new.is_actual_index and (new.is_lone or other.first >= new.first):
        if other.end > new.end:
            _keep_the_rest(other, new)
        new.settles |= other.method == Method.SPREAD
        return other.end == new.end
    if other.row is not None:
        if _figures(other) == _figures(new):
            return True
        text = _("The period overlaps that of row %(other)s, for the same account.")
        raise Broken(new.row, "start", text % {"other": other.row})
    if other.end == new.end and new.estimated and other.method == Method.INDEX:
        raise Broken(new.row, "estimated", _("The meter was read on this day."))
    if other.end == new.end and new.is_lone:
        if other.method != Method.INDEX and other.previous is not None:
            new.start, new.previous = other.start, other.previous
        new.multiplier = new.multiplier or other.multiplier
        new.settles = True
        return True
    if other.end == new.end and (other.start == new.start or new.settles):
        new.settles |= other.method == Method.INDEX
        return True
    if other.method != Method.INDEX and _divides(other, new):
        new.start, new.previous, new.multiplier = other.start, other.previous, other.multiplier
        other.method = Method.INDEX
    if other.method == Method.INDEX and other.end > new.end and new.is_actual_index:
        # It will follow on from the new index.
        other.start, other.is_changed = new.end + DAY, True
        return False
    if not replace_overlaps:
        text = _(
            "The period overlaps the reading from %(first)s to %(last)s. If that one's dates "
            "were wrong, replace it, or import with --replace-overlaps."
        )
        raise Broken(new.row, "start", text % {"first": other.first, "last": other.end})
    return True


def _divides(read: Link, new: Link) -> bool:
    """Whether a lone index, as of a handover, lies between the two of a plain reading."""
    if read.previous is None or read.current is None or new.current is None or read.others:
        return False
    is_bare = new.is_lone and new.is_actual_index and new.start is None
    is_between = read.end > new.end and read.previous <= new.current <= read.current
    return is_bare and is_between and new.multiplier in (None, read.multiplier)


def _keep_the_rest(estimate: Link, actual: Link) -> None:
    """The meter was read part of the way through: the days after that stay estimated."""
    used = estimate.quantity
    if used is None or estimate.others:
        raise Broken(actual.row, "end", _("This day is inside an estimate. Withdraw that first."))
    days = (estimate.end - estimate.first).days + 1
    gone = Fraction((actual.end - estimate.first).days + 1, days)
    estimate.start, estimate.quantity = actual.end + DAY, portion(used, gone, Fraction(1))
    estimate.previous = estimate.current = estimate.multiplier = None
    estimate.is_changed = True


def _figures(link: Link) -> tuple[object, ...]:
    indices = (link.previous, link.current, link.multiplier)
    return link.start, link.end, link.quantity, *indices, link.estimated, link.others
