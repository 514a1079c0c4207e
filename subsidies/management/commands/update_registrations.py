from argparse import ArgumentParser
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from regulator.core.management.base import MizanCommand
from subsidies.registrations import upkeep


class Command(MizanCommand):
    help = _("Enrol the accounts that need no application, and re-check every registration.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_jurisdiction_argument(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        counts = upkeep.update(
            self.jurisdiction(options), actor=None, now=timezone.now(), progress=self.progress
        )
        self.stdout.write(upkeep.summary(counts))
