from argparse import ArgumentParser
from itertools import islice
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from regulator.core.errors import Refused, Unusable
from regulator.core.management.base import MizanCommand
from regulator.core.serving import memory
from regulator.core.startup.registrations import Needs
from tariffs.quotes import priced_files, usage_files
from tariffs.register import known_on, register

_MOST_ERRORS_SHOWN = 20


class Command(MizanCommand):
    help = gettext_lazy("Price a usage file against the register, storing nothing.")
    needs = Needs.MODELS

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_file_argument(parser)
        self.add_output_arguments(parser)
        known_on.add_as_known_argument(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        as_known, held = known_on.as_known_option(options), register.for_one_file()
        if not held.categories:
            raise Unusable(_("The database is not set up. Run the bootstrap command first."))
        self._done = self._refused = 0
        memory.reuse_between_batches()
        with (
            self.open_table(options, columns=usage_files.columns(held)) as table,
            self.open_output(options) as stream,
        ):
            priced_files.write_priced(
                table,
                stream,
                format=options["format"],
                register=held,
                law=held.as_known(as_known) if as_known else held.law,
                on_batch=lambda batch: self._report(batch, total=table.row_count),
                bom=options["output"] not in (None, "-"),
            )
        if self._refused:
            raise Refused(
                _("Rows refused: %(refused)s of %(total)s. The result gives the cause of each.")
                % {"refused": self._refused, "total": self._done}
            )

    def _report(self, batch: usage_files.PricedBatch, *, total: int) -> None:
        for error in islice(batch.errors.values(), max(_MOST_ERRORS_SHOWN - self._refused, 0)):
            self.note(error)
        self._refused += len(batch.errors)
        self._done += batch.batch.frame.height
        self.progress(self._done, total)
