from argparse import ArgumentParser
from typing import Any

from django.utils.translation import gettext as _

from regulator.core.identity import signing_in
from regulator.core.management.base import MizanCommand


class Command(MizanCommand):
    help = _("Let a user who is locked out sign in again.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument(
            "--forget-authenticator",
            action="store_true",
            help=_("Also forget the authenticator app, because the phone is lost"),
        )

    def handle(self, *args: Any, **options: Any) -> None:
        user = signing_in.user_named(options["username"])
        signing_in.unlock(user=user, forget_authenticator=options["forget_authenticator"])
        self.note(_("This user can sign in again."))
