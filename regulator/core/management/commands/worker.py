from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.jobs import broker, polling
from regulator.core.management.base import MizanCommand
from regulator.core.serving import health
from regulator.core.startup.registrations import Needs


class Command(MizanCommand):
    help = _("Run background jobs, from the broker if one is set and else from the database.")
    needs = Needs.EVERYTHING

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--jobs", type=int, default=1, help=_("How many jobs run at once."))

    def handle(self, *args: Any, **options: Any) -> None:
        if options["jobs"] < 1:
            raise Unusable(_("%(option)s must be at least 1.") % {"option": "--jobs"})
        health.require_current_tables()
        health.require_guards()
        (broker if settings.CELERY_BROKER_URL else polling).work(jobs=options["jobs"])
