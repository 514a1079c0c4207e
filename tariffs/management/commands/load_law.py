from argparse import ArgumentParser
from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from regulator.core.management.base import MizanCommand
from tariffs.lawfiles import load_law


class Command(MizanCommand):
    help = gettext_lazy(
        "Add what is new in a law file to the register, as drafts unless --publish is given."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", metavar="FILE", help=_("A law file; - is standard input."))
        parser.add_argument(
            "--publish",
            action="store_true",
            help=_("Publish what is new without a second person's approval. This is logged."),
        )
        parser.add_argument(
            "--hide-later",
            action="store_true",
            help=_("Let new entries replace published ones that start after them."),
        )
        parser.add_argument("--encoding", help=_("The encoding of a text file, such as cp1256."))

    def handle(self, *args: Any, **options: Any) -> None:
        loaded = load_law(
            options["file"],
            now=timezone.now(),
            publish=options["publish"],
            hide_later=options["hide_later"],
            encoding=options["encoding"],
        )
        for note in loaded.notes:
            self.note(note)
        self.stdout.write(
            _(
                "Entries added: %(added)s (published: %(published)s; drafts: %(drafts)s). "
                "Already there: %(left_alone)s."
            )
            % vars(loaded)
        )
