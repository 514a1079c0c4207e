from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.oversight.verification import Verification, noted_head
from regulator.core import files
from regulator.core.audit import heads
from regulator.core.errors import Refused
from regulator.core.management.base import MizanCommand


class Command(MizanCommand):
    help = gettext_lazy("Check the audit trail and published law, and recompute every issued bill.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--head", metavar="DIGEST", default="", help=_("A digest that you noted earlier")
        )
        parser.add_argument(
            "--signed",
            metavar="FILE",
            type=Path,
            nargs="+",
            default=[],
            help=_("A signed head that you were sent"),
        )
        self.add_output_arguments(parser, formats=["text", "json"])

    def handle(self, *args: Any, **options: Any) -> None:
        signed = [head for path in options["signed"] for head in heads.read(Path(path))]
        verification = Verification(head=noted_head(options["head"]), signed=signed)
        faults = verification.faults(progress=self.progress)
        is_text = options["format"] == "text"
        with self.open_output(options) as stream:
            if is_text:
                stream.writelines(f"{fault}\n".encode() for fault in faults)
            else:
                files.write_json(stream, items=(fault.as_json() for fault in faults))
            if is_text and verification.is_clean:
                stream.write(f"{verification.conclusion()}\n".encode())
        if not verification.is_clean:
            raise Refused(verification.conclusion())
        if not is_text:
            self.note(verification.conclusion())
