from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.accounts import follow_ups
from billing.management.commands import run_bills
from billing.runs import rebilling, runs
from regulator.core.models import Jurisdiction

_MOST_NAMED = 100


class Command(run_bills.Command):
    help = gettext_lazy("Correct every issued bill that has become wrong, in whatever month.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_jurisdiction_argument(parser)
        self.add_issuing_arguments(parser)
        parser.add_argument(
            "--all",
            action="store_true",
            help=_("Price every issued bill again, not only those on which something changed."),
        )

    def handle(self, *args: Any, **options: Any) -> None:
        jurisdiction = self.jurisdiction(options)
        follow_ups.catch_up()
        rebilling.survey(jurisdiction, whole=options["all"], progress=self.progress)
        if rebilling.queued(jurisdiction).exists():
            self._correct(jurisdiction, options)
        elif not rebilling.unpriced(jurisdiction).exists():
            self.stdout.write(_("No issued bill is known to be wrong."))
        unpriced = rebilling.unpriced(jurisdiction).select_related("account")
        for row in unpriced.order_by("account", "month")[:_MOST_NAMED]:
            self.stderr.write(
                f"{row.account.number} {row.month:%Y-%m}: {rebilling.why_unpriced(row)}"
            )
        if count := unpriced.count():
            raise CommandError(rebilling.unpriced_in_words(count), returncode=1)

    def _correct(self, jurisdiction: Jurisdiction, options: dict[str, Any]) -> None:
        with self.hinting():
            run = rebilling.start(jurisdiction, actor=None, now=timezone.now())
            runs.carry_out(
                run,
                actor=None,
                issue=options["issue"],
                accept_assumed=options["accept_assumed"],
                progress=self.progress,
            )
        self.report(run)
