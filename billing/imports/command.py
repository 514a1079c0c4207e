"""The base of the import commands."""

import errno
import json
from argparse import ArgumentParser, ArgumentTypeError
from contextlib import ExitStack
from dataclasses import asdict, fields
from typing import Any

from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from billing import imports
from billing.imports.outcome import Outcome, Verdict
from regulator.core import files
from regulator.core.errors import Refused
from regulator.core.files.problems import shown
from regulator.core.management.base import MizanCommand
from regulator.core.serving import memory


class ImportCommand(MizanCommand):
    help: StrOrPromise
    kind: str

    def add_arguments(self, parser: ArgumentParser) -> None:
        self.add_file_argument(parser)
        flag: dict[str, Any] = {"action": "store_true"}
        for name, how, text in [
            ("--dry-run", flag, _("Show what would happen, and save nothing.")),
            ("--skip-invalid", flag, _("Keep the good rows even if others are rejected.")),
            ("--again", flag, _("Apply a file that was imported before.")),
            ("--rejected", {"metavar": "PATH"}, _("Write the rejected rows here, with causes.")),
            ("--flagged", {"metavar": "PATH"}, _("Write every warning and change here.")),
            ("--reason", {"default": ""}, _("Why, for the audit trail.")),
            ("--format", {"choices": ["text", "json"]}, _("The format of the result.")),
        ]:
            parser.add_argument(name, help=text, **how)
        ways: dict[str, dict[str, Any]] = {
            "effective": {"type": _day, "metavar": "DATE"},
            "month": {"type": _month, "metavar": "MONTH"},
            "minutes": {"type": int, "metavar": "N"},
            "start_day": {"type": int, "metavar": "N"},
            "account": {"metavar": "NUMBER"},
            "replace_overlaps": flag,
            "refuse_missing": flag,
            "allow_repeats": flag,
            "stamps": {"choices": ["starts", "ends"]},
            "values": {"choices": ["cumulative", "separate"]},
        }
        for name in imports.KINDS[self.kind].takes:
            if name == "mapping":
                continue  # Every command that reads a file has it.
            parser.add_argument(
                f"--{name.replace('_', '-')}",
                help=str(imports.OPTION_HELP[name]),
                **ways.get(name, {"metavar": "CODE"}),
            )

    def handle(self, *args: Any, **options: Any) -> None:
        memory.reuse_between_batches()
        understood = {each.name: options.get(each.name) for each in fields(imports.Options)}
        understood["columns"] = dict(self.meanings(options).columns)
        outcome = None
        try:
            with ExitStack() as stack:
                outputs = {
                    name: stack.enter_context(self.open_output({"output": options[name]}))
                    for name in ("rejected", "flagged")
                    if options[name]
                }
                outcome = imports.import_file(
                    self.kind,
                    options["file"],
                    actor=None,
                    options=imports.Options(**understood),
                    progress=self.progress,
                    **{k: options[k] for k in ("dry_run", "skip_invalid", "again", "reason")},
                    **outputs,
                )
            self._show(outcome, options)
        except OSError as error:
            if not outcome or outcome.verdict != Verdict.IMPORTED or error.errno == errno.EPIPE:
                raise
            text = _("The file was imported, but its report could not be written: %(cause)s")
            self.note(text % {"cause": error.strerror or error})
        self.conclude(outcome)

    def conclude(self, outcome: Outcome) -> None:
        """Raises Refused unless all went well."""
        if outcome.verdict == Verdict.REFUSED:
            raise Refused(
                _("Correct the rejected rows, or give --skip-invalid to keep the others.")
            )
        if outcome.rejected:
            raise Refused(_("Some rows were rejected."))

    def _show(self, outcome: Outcome, options: dict[str, Any]) -> None:
        for message in (*outcome.notes, *outcome.changes, *outcome.warnings, *outcome.errors):
            self.note(message)
        if imports.MOST_MESSAGES in map(len, (outcome.changes, outcome.warnings, outcome.errors)):
            self.note(_("Only the first are listed. --rejected and --flagged write them all."))
        if options["format"] == "json":
            self.stdout.write(json.dumps(asdict(outcome), ensure_ascii=False))
            return
        for each in outcome.columns if outcome.verdict == Verdict.PREVIEWED else ():
            meaning = " ".join([each["meaning"] or _("(not read)"), each["unit"]]).strip()
            self.note(f"{shown(each['heading'])} -> {meaning}: {', '.join(each['samples'])}")
        if outcome.verdict == Verdict.PREVIEWED or self.kind == "intervals":
            for cells in outcome.sample:
                self.stdout.write("\t".join(map(shown, cells)))
        self.stdout.write(outcome.headline)
        for label, count in (*outcome.figures(), *outcome.control_totals()):
            self.stdout.write(f"{label}: {count}")


def _month(text: str) -> str:
    try:
        return f"{files.parse_month(text):%Y-%m}"
    except Refused as error:
        raise ArgumentTypeError(f"{text}: {error}") from error


def _day(text: str) -> str:
    try:
        return files.parse_date(text).isoformat()
    except Refused as error:
        raise ArgumentTypeError(f"{text}: {error}") from error
