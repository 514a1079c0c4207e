from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from regulator.core.management.base import MizanCommand
from regulator.core.serving import serving
from regulator.core.startup.registrations import Needs
from regulator.demo import guide, loading, logins, world
from tariffs.lawfiles import bootstrap

_LOOPBACK = "127.0.0.1"


class Command(MizanCommand):
    help = gettext_lazy("Bootstrap, add made-up customers with a year of history, and serve.")
    needs = Needs.EVERYTHING

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000, help=_("The port to listen on."))
        parser.add_argument(
            "--no-serve", action="store_true", help=_("Stop once the data is in place.")
        )

    def handle(self, *args: Any, port: int, no_serve: bool, **options: Any) -> None:
        if not no_serve:
            serving.require_free_port(host=_LOOPBACK, port=port)
        loading.refuse_real_data()
        self.note(_("Preparing the database and the law…"))
        bootstrap.migrate()
        bootstrap.prepare()
        settings.DEMO = True
        made_up = world.read()
        loading.load(made_up, now=timezone.now(), note=self.note)
        url = f"http://{_LOOPBACK}:{port}/"
        self.stdout.write(
            "\n".join(guide.lines(made_up, url=url, password=logins.renew_password()))
        )
        self.stdout.flush()
        if not no_serve:
            serving.serve(host=_LOOPBACK, port=port, demo=True)
