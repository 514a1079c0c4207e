from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from regulator.core.identity import signing_in, tokens
from regulator.core.management.base import MizanCommand


class Command(MizanCommand):
    help = _("Issue an API token for a user, and print it once.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--name", default="API", help=_("What it is for"))
        parser.add_argument(
            "--days", type=int, default=tokens.USUAL_DAYS, help=_("Days until it expires")
        )

    def handle(self, *args: Any, **options: Any) -> None:
        user = signing_in.user_named(options["username"])
        self.stdout.write(tokens.issue(user=user, name=options["name"], days=options["days"]))
