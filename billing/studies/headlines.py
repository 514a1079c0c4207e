"""What a study comes to, each change as a percentage and each subsidy against its yardstick."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction

from django.utils.translation import gettext as _

from billing.models import Study, SupplyCost
from billing.studies.impacts import RISE_PARTS, USE_PARTS
from regulator.core.display import display
from regulator.core.models import Jurisdiction


@dataclass(frozen=True)
class Headline:
    """Amounts are in minor units."""

    name: str
    label: str
    before: int
    after: int
    owner: Jurisdiction
    note: str = ""

    @property
    def change(self) -> int:
        return self.after - self.before

    @property
    def percent(self) -> str:
        if not self.before:
            return ""
        return display.percent(Fraction(self.change, abs(self.before)), signed=True)

    @property
    def text(self) -> str:
        amount = display.money(self.after, self.owner)
        return f"{amount} ({self.percent})" if self.percent else amount


def of(study: Study) -> list[Headline]:
    return list(_headlines(study)) if study.result["categories"] else []


def steepest_rise(study: Study) -> str:
    """Of any one bill. A study made by an earlier release does not know it."""
    rise = study.result.get("steepest")
    return "" if rise is None else display.percent(Fraction(rise, RISE_PARTS), signed=True)


def _headlines(study: Study) -> Iterator[Headline]:
    rows, owner = study.result["categories"], study.jurisdiction
    sums = {name: sum(row[name] for row in rows) for name in rows[0] if name != "category"}
    note = _("What the bills come to, with levies and before tax.")
    yield Headline("revenue", _("Revenue"), sums["before"], sums["after"], owner, note)
    subsidy = sums["subsidy_before"]
    if "held_after" in sums and (subsidy or sums["held_after"]):
        label = _("Subsidy, against today's unsubsidised prices")
        note = _("It changes only if subsidised customers pay more or less than they do today.")
        yield Headline("held", label, subsidy, sums["held_after"], owner, note)
    if sums["subsidy_after"] != sums.get("held_after", 0):
        label = _("Subsidy, against the draft's own unsubsidised prices")
        note = _("What licensees would claim. It also moves with the prices that others pay.")
        yield Headline("own", label, subsidy, sums["subsidy_after"], owner, note)
    if (costed := _cost(study)) is not None:
        year, cost = costed
        before, after = (cost - sums[side] + sums[f"levies_{side}"] for side in ("before", "after"))
        note = _("The cost of %(year)s, less what is billed before levies.") % {"year": year}
        yield Headline("cost", _("Subsidy, against the cost of supply"), before, after, owner, note)


def _cost(study: Study) -> tuple[int, int] | None:
    """Of the latest year, up to the drafts' first, that has a cost for every category studied."""
    rows = {row["category"]: row for row in study.result["categories"]}
    if any("used" not in row for row in rows.values()):
        return None
    costs = SupplyCost.objects.filter(category__code__in=rows)
    if starts := [each.start_date for each in (*study.versions_and_riders, *study.values.all())]:
        costs = costs.filter(year__lte=min(starts).year)
    known = list(costs.values_list("year", "category__code", "cost"))
    for year in sorted({each[0] for each in known}, reverse=True):
        if len(own := [each for each in known if each[0] == year]) == len(rows):
            cost = sum(Fraction(cost) * rows[code]["used"] for _year, code, cost in own)
            return year, round(cost * 10**study.jurisdiction.decimals / USE_PARTS)
    return None
