from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.metering import estimates
from billing.models import Run, RunItem
from billing.runs import draft_bills, estimating, reviews, runs
from billing.runs.summaries import BARRED_AMOUNT
from regulator.core import money
from regulator.core.decimals import plain
from regulator.core.errors import Refused
from regulator.core.management.base import MizanCommand
from regulator.core.serving import memory

_ITEMS_SHOWN = 100


class Command(MizanCommand):
    help = gettext_lazy("Bill the readings that end in a month, and correct its changed bills.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_jurisdiction_argument(parser)
        self.add_month_argument(parser)
        self.add_issuing_arguments(parser)
        parser.add_argument(
            "--estimate",
            choices=[method.value for method in estimates.METHODS],
            help=_("First estimate the missing readings, by this method."),
        )
        parser.add_argument(
            "--hold-flagged",
            action="store_true",
            help=_("Keep back the bills that are flagged or far from their account's past."),
        )
        parser.add_argument(
            "--release",
            action="append",
            metavar="ACCOUNT",
            help=_("Release this account's held bill. May be repeated. This is logged."),
        )

    def add_issuing_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--issue", action="store_true", help=_("Issue the bills, rather than leave a draft.")
        )
        parser.add_argument(
            "--accept-assumed",
            action="store_true",
            help=_("Accept the assumed figures that the bills use. This is logged."),
        )

    def handle(self, *args: Any, **options: Any) -> None:
        memory.reuse_between_batches()
        jurisdiction = self.jurisdiction(options)
        if method := options["estimate"]:
            counts = estimates.estimate(
                jurisdiction=jurisdiction, month=options["month"], method=method, actor=None
            )
            self.note(estimating.in_words(counts))
        if numbers := options["release"]:
            draft_bills.release_accounts(
                numbers, jurisdiction=jurisdiction, month=options["month"], now=timezone.now()
            )
        with self.hinting():
            run = runs.bill_month(
                jurisdiction=jurisdiction,
                month=options["month"],
                actor=None,
                issue=options["issue"],
                accept_assumed=options["accept_assumed"],
                hold_flagged=options["hold_flagged"],
                progress=self.progress,
            )
        self.report(run)

    @contextmanager
    def hinting(self) -> Iterator[None]:
        try:
            yield
        except runs.AssumedFigures as refusal:
            hint = _("To accept them, add --accept-assumed.")
            raise Refused(f"{refusal}\n{hint}") from refusal

    def report(self, run: Run) -> None:
        review = reviews.review(run)
        self._print_totals(run, review)
        self._print_items(run)
        self._print_doubtful(run)
        if run.state != Run.State.ISSUED:
            for assumption in review.assumptions:
                self.note(assumption)
            self.note(_("Nothing has been issued. To issue this draft, add --issue."))
        if refused := review.counts[RunItem.Kind.REFUSED]:
            raise Refused(_("Readings refused: %(count)s.") % {"count": refused})

    def _print_totals(self, run: Run, review: reviews.Review) -> None:
        name = str(run).strip("\u2066\u2069")
        self.stdout.write(f"{name}: {run.get_state_display()}")
        for label, count in reviews.counted(review):
            self.stdout.write(f"{label}: {count}")
        for row in review.categories:
            self.stdout.write(f"  {row.code:<28}{row.bills:>10}{_amount(row.total, run):>26}")
        self.stdout.write(f"{_('Total')}: {_amount(review.overall.total, run)}")
        for month in review.months if len(review.months) > 1 else ():
            self.stdout.write(
                f"  {month.month:%Y-%m}{month.bills:>31}{_amount(month.difference, run):>26}"
            )
        if barred := review.counts[BARRED_AMOUNT]:
            self.stdout.write(f"{_('Beyond the limit on back-billing')}: {_amount(-barred, run)}")

    def _print_items(self, run: Run) -> None:
        for item in reviews.items(run, RunItem.Kind.CORRECTED)[:_ITEMS_SHOWN]:
            change = " -> ".join(_amount(t or 0, run) for t in (item.old_total, item.new_total))
            difference = _amount(item.difference, run)
            self.stdout.write(f"{item.account} {item.end_date}: {change} ({difference})")
        refused = reviews.items(run, RunItem.Kind.REFUSED)[:_ITEMS_SHOWN]
        for item, cause in reviews.with_causes(refused):
            self.note(f"{item.account} {item.end_date}: {cause}")
        misplaced = run.findings.select_related("account", "condition__article__decree")
        for each in misplaced.order_by("pk")[:_ITEMS_SHOWN]:
            self.note(f"{each.account}: {each.condition.text} ({each.condition.article})")

    def _print_doubtful(self, run: Run) -> None:
        rows = draft_bills.doubtful(run)
        if count := rows.count():
            self.stdout.write(f"{_('Bills to look at')}: {count}")
        for bill in rows[:_ITEMS_SHOWN]:
            said = [f"{plain(bill.reading.quantity)} -> {_amount(bill.total, run)}", *bill.warnings]
            if bill.usual:
                said.append(f"{_('Usual for these days')}: {_amount(bill.usual, run)}")
            held = f" [{_('Held')}]" if bill.is_held else ""
            self.stdout.write(f"  {bill.account} {bill.end_date}{held}: {'; '.join(said)}")
        if waiting := draft_bills.waiting(run).count():
            text = _("Bills held: %(count)s. Replace their readings, or give --release ACCOUNT.")
            self.note(text % {"count": waiting})
        elif count and run.state != Run.State.ISSUED and not run.holds_flagged:
            self.note(_("To issue the others and keep these back, add --hold-flagged."))


def _amount(minor: int, run: Run) -> str:
    jurisdiction = run.jurisdiction
    return f"{money.to_text(minor, decimals=jurisdiction.decimals)} {jurisdiction.currency}"
