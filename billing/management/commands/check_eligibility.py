from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from billing.accounts import eligibility
from regulator.core import files
from regulator.core.errors import Refused
from regulator.core.management.base import MizanCommand


class Command(MizanCommand):
    help = gettext_lazy("Decide each row of a facts file, storing nothing.")

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_file_argument(parser)
        self.add_output_arguments(parser)

    def handle(self, *args: Any, **options: Any) -> None:
        self._refused = 0
        with self.open_table(options, columns=eligibility.columns()) as table:
            answers = self._noting_errors(eligibility.answers(table))
            if options["format"] == "json":
                with self.open_output(options) as stream:
                    files.write_json(stream, items=answers)
            else:
                rows = map(eligibility.flattened, answers)
                self.write_table(options, columns=eligibility.RESULT_COLUMNS, rows=rows)
        if self._refused:
            counts = {"refused": self._refused, "total": table.row_count}
            raise Refused(_("Rows refused: %(refused)s of %(total)s.") % counts)

    def _noting_errors(self, answers: Iterator[dict[str, Any]]) -> Iterator[dict[str, Any]]:
        for answer in answers:
            if "error" in answer:
                self._refused += 1
                self.note(answer["error"])
            yield answer
