from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from regulator.core.errors import Unusable
from regulator.core.management.base import MizanCommand
from regulator.core.serving import serving
from regulator.core.startup.registrations import Needs


class Command(MizanCommand):
    help = _("Serve the site. With no broker set, run background jobs too.")
    needs = Needs.EVERYTHING

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1", help=_("The address to listen on."))
        parser.add_argument("--port", type=int, default=8000, help=_("The port to listen on."))
        parser.add_argument(
            "--processes",
            type=int,
            default=serving.USUAL_PROCESSES,
            help=_("How many processes serve pages."),
        )
        parser.add_argument(
            "--threads",
            type=int,
            default=serving.USUAL_THREADS,
            help=_("How many requests each process answers at once."),
        )
        parser.add_argument(
            "--jobs",
            type=int,
            default=serving.USUAL_JOBS,
            help=_("How many jobs run at once; 0 leaves them to the worker command."),
        )

    def handle(self, *args: Any, **options: Any) -> None:
        for name in ("processes", "threads"):
            if options[name] < 1:
                raise Unusable(_("%(option)s must be at least 1.") % {"option": f"--{name}"})
        names = ("host", "port", "processes", "threads", "jobs")
        serving.serve(**{name: options[name] for name in names})
