from argparse import ArgumentParser
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.management.commands import run_bills
from billing.runs import rebilling, runs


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
        rebilling.survey(jurisdiction, whole=options["all"], progress=self.progress)
        if not rebilling.queued(jurisdiction).exists():
            self.stdout.write(_("No issued bill is known to be wrong."))
            return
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
