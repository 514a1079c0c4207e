"""What a reviewer sees of a run before issuing it."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from billing.models import Bill, Run, RunItem
from billing.runs import runs
from billing.runs.summaries import Month, Summary
from tariffs.engine import Column
from tariffs.engine.periods import add_months
from tariffs.quotes import quotes, wording
from tariffs.register import register


@dataclass(frozen=True)
class CategoryTotal:
    """`bills`, `total` and `subsidy` are this run's, net of reversals. `month_total` is all that
    the run's month comes to with it, and `last_month` what the month before came to. A
    correction of several months has them all in `month_total`, and no month before."""

    name: str
    code: str
    bills: int
    total: int
    subsidy: int
    month_total: int
    last_month: int

    @property
    def change(self) -> Decimal | None:
        """Per cent, to one decimal."""
        if self.last_month <= 0:
            return None
        tenths = Fraction(1000 * (self.month_total - self.last_month), self.last_month)
        return Decimal(int(Column.of([tenths]).rounded().at(0))).scaleb(-1)


@dataclass(frozen=True)
class Review:
    counts: Counter[str]
    categories: list[CategoryTotal]
    overall: CategoryTotal
    lines: list[tuple[str, int]]
    assumptions: list[str]
    months: list[Month] = field(default_factory=list)

    @property
    def all_months(self) -> Month:
        return Month.overall(self.months)


def review(run: Run) -> Review:
    law = register.current()
    summary = Summary.from_json([run.summary])
    others = Run.objects.filter(jurisdiction=run.jurisdiction_id, state=Run.State.ISSUED)
    before = others.filter(issued_at__lt=run.issued_at) if run.issued_at else others
    months = Summary.from_json([run.summary, *before.values_list("summary", flat=True)]).categories
    shown = run.months if run.is_correction else [run.month]
    own: Counter[tuple[int, str]] = Counter()
    for (_month, category, name), figure in summary.categories.items():
        own[category, name] += figure
    figures = {
        category: (
            *(own[category.pk, name] for name in ("bills", "total", "subsidy")),
            sum(months[str(month), category.pk, "total"] for month in shown),
            0 if len(shown) > 1 else months[str(add_months(shown[0], -1)), category.pk, "total"],
        )
        for category in law.categories.values()
    }
    lines: Counter[str] = Counter()
    charges = [(law.charges[key], tier, amount) for (key, tier), amount in summary.lines.items()]
    for charge, tier, amount in sorted(charges, key=lambda c: (c[0].position, c[0].pk, c[1])):
        lines[quotes.label(charge, tier)] += amount
    return Review(
        counts=summary.counts,
        categories=[CategoryTotal(c.name, c.code, *row) for c, row in figures.items() if any(row)],
        overall=CategoryTotal("", "", *map(sum, zip((0,) * 5, *figures.values(), strict=True))),
        lines=list(lines.items()),
        assumptions=runs.assumptions(summary),
        months=summary.by_month,
    )


def items(run: Run, kind: str) -> QuerySet[RunItem]:
    return (
        RunItem.objects.filter(chunk__run=run, kind=kind).select_related("account").order_by("pk")
    )


def with_causes(rows: Iterable[RunItem]) -> Iterator[tuple[RunItem, str]]:
    """Each item, with why it was refused, if it was."""
    law = register.current()
    for item in rows:
        yield item, wording.refusal_text(item.refusal, register=law) if item.refusal else ""


def counted(review: Review) -> list[tuple[str, int]]:
    return [
        (_("Bills"), review.counts[Bill.Kind.BILL]),
        (_("Reversals"), review.counts[Bill.Kind.REVERSAL]),
        (_("Readings refused"), review.counts[RunItem.Kind.REFUSED]),
        (_("Accounts with no reading"), review.counts[RunItem.Kind.UNREAD]),
    ]
