from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.sector import keeping
from regulator.core.management.base import MizanCommand
from regulator.core.models import Jurisdiction


class Command(MizanCommand):
    help = gettext_lazy("Bring the sector's figures up to date, as the server does by itself.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_jurisdiction_argument(parser, required=False)

    def handle(self, *args: Any, **options: Any) -> None:
        owners = (
            [self.jurisdiction(options)] if options["jurisdiction"] else Jurisdiction.objects.all()
        )
        count = sum(keeping.update(each, progress=self.progress) for each in owners)
        self.stdout.write(_("Monthly sums made: %(count)s.") % {"count": count})
