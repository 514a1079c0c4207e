"""The base of every command: results on standard output, all else on standard error."""

import io
import os
import sys
import time
from argparse import ArgumentParser, ArgumentTypeError
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import IO, Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import DatabaseError, InterfaceError
from django.utils import translation
from django.utils.functional import Promise
from django.utils.translation import gettext as _
from django_stubs_ext import StrOrPromise

from regulator.core import files
from regulator.core.errors import Refused, Unusable
from regulator.core.files import meanings, totals
from regulator.core.files.outputs import TextSink, replacing
from regulator.core.models import Jurisdiction
from regulator.core.startup import registrations

SOME_REFUSED = 1
UNUSABLE = 2
_INTERRUPTED = 130
_PIPE_CLOSED = 141
_SECONDS_BETWEEN_PROGRESS = 2

Options = Mapping[str, Any]


class MizanCommand(BaseCommand):
    """Raise Refused for exit status 1 and Unusable for 2.

    Under `call_command` either arrives as a CommandError with that `returncode`.
    """

    help: StrOrPromise  # type: ignore[assignment]
    needs = registrations.Needs.HOOKS
    requires_system_checks = []
    suppressed_base_arguments = {
        "--version", "--settings", "--pythonpath", "--no-color", "--force-color",
    }  # fmt: skip
    _called_from_command_line: bool
    _formats: Sequence[str] = ()
    _reported_at = 0.0
    _verbosity = 1

    def create_parser(self, prog_name: str, subcommand: str, **kwargs: Any) -> CommandParser:
        registrations.load(self.needs)
        parser = super().create_parser(prog_name, subcommand, **kwargs)
        parser.add_argument(
            "--language",
            type=str.lower,
            choices=[code for code, _name in settings.LANGUAGES],
            help=_("The language of labels and messages."),
        )
        # argparse cannot wrap a lazy translation.
        parser.description = str(parser.description or "")
        for action in parser._actions:
            if isinstance(action.help, Promise):
                action.help = str(action.help)
        return parser

    def add_file_argument(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "file",
            metavar="FILE",
            help=_("A CSV, TSV, XLSX, XLS or ODS file; - is standard input."),
        )
        parser.add_argument(
            "--decimal",
            type=lambda mark: {".": "point", "dot": "point", ",": "comma"}.get(mark, mark),
            choices=["point", "comma"],
            help=_("The decimal mark, where the file does not show it."),
        )
        parser.add_argument(
            "--date-order",
            choices=["dmy", "mdy", "ymd"],
            help=_("Whether the day, the month or the year comes first."),
        )
        parser.add_argument("--encoding", help=_("The encoding of a text file, such as cp1256."))
        parser.add_argument("--sheet", help=_("The name of the sheet to read."))
        parser.add_argument(
            "--mapping",
            metavar="CODE",
            help=_("The column mapping, for a file in a distributor's own layout."),
        )
        parser.add_argument(
            "--column",
            action="append",
            metavar="HEADING=NAME[:UNIT]",
            help=_("What a column of the file is, and its unit. May be repeated."),
        )
        parser.add_argument(
            "--ignore-column",
            action="append",
            metavar="HEADING",
            help=_("Leave out a column, named by its letter if it has no heading."),
        )
        parser.add_argument(
            "--expect-total",
            metavar="NUMBER",
            help=_("Refuse the file unless this is its sum, or its rows if it has no figures."),
        )

    def add_output_arguments(
        self, parser: ArgumentParser, *, formats: Sequence[str] = ("csv", "json", "xlsx")
    ) -> None:
        """With no --format, the ending of --output decides, and then the first of `formats`."""
        self._formats = formats
        if formats:
            parser.add_argument(
                "--format", type=str.lower, choices=formats, help=_("The format of the result.")
            )
        parser.add_argument(
            "-o", "--output", metavar="PATH", help=_("Write to this file, not to standard output.")
        )

    def add_month_argument(self, parser: ArgumentParser, *, required: bool = True) -> None:
        parser.add_argument(
            "--month", type=_month, required=required, help=_("A month, such as 2022-05.")
        )

    def add_jurisdiction_argument(self, parser: ArgumentParser, *, required: bool = True) -> None:
        parser.add_argument(
            "--jurisdiction", metavar="CODE", required=required, help=_("A jurisdiction's code.")
        )

    def jurisdiction(self, options: Options) -> Jurisdiction:
        code = str(options["jurisdiction"]).strip()
        known = {each.code.upper(): each for each in Jurisdiction.objects.order_by("code")}
        if not known:
            raise Unusable(_("The database is not set up. Run the bootstrap command first."))
        if code.upper() not in known:
            raise Unusable(
                _("There is no jurisdiction “%(code)s”. The codes are: %(codes)s.")
                % {"code": code, "codes": ", ".join(known)}
            )
        return known[code.upper()]

    def reading_options(self, options: Options) -> dict[str, Any]:
        """What the caller said about FILE, as keywords for `read_table`."""
        return {key: options.get(key) for key in ("decimal", "date_order", "encoding", "sheet")}

    def meanings(self, options: Options) -> files.Meanings:
        """What the caller said about FILE's columns, apart from naming a mapping."""
        columns, ignored = (
            [given] if isinstance(given := options.get(name), str) else given
            for name in ("column", "ignore_column")
        )
        return files.Meanings.from_options(columns=columns, ignored=ignored)

    @contextmanager
    def open_table(
        self, options: Options, *, columns: Sequence[files.Column | files.Family]
    ) -> Iterator[files.Table]:
        """A file of usage or bills has its control totals noted once it has been gone through."""
        said = meanings.saved(options.get("mapping")) | self.meanings(options)
        with files.read_table(
            options["file"], columns=columns, meanings=said, **self.reading_options(options)
        ) as table:
            for note in table.notes:
                self.note(note)
            figure = next((name for name in ("billed", "quantity") if name in table.columns), None)
            control = table.tally(figure)
            if options.get("expect_total") is not None:
                deque(table.batches(), maxlen=0)
                control.expect(options["expect_total"])
            yield table
            if control.first and self._verbosity:
                figures = totals.worded(control.as_json())
                self.note("; ".join(f"{label}: {value}" for label, value in figures))

    @contextmanager
    def open_output(self, options: Options) -> Iterator[IO[bytes]]:
        """A binary stream for the result. A file is replaced only once the block has ended well."""
        if path := _output_path(options):
            with replacing(path) as stream:
                yield stream
            return
        if options.get("format") in ("xlsx", "pdf", "zip") and self.stdout.isatty():
            raise Unusable(_("This format cannot be shown in a terminal. Give --output a file."))
        out: Any = self.stdout._out
        out.flush()
        if isinstance(out, io.TextIOBase):
            out = getattr(out, "buffer", None) or TextSink(out)
        yield out
        out.flush()

    def write_table(
        self,
        options: Options,
        *,
        columns: Sequence[files.Column],
        rows: files.Rows,
        title: str = "",
    ) -> None:
        with self.open_output(options) as stream:
            files.write_table(
                stream,
                format=options["format"],
                columns=columns,
                rows=rows,
                title=title,
                bom=_output_path(options) is not None,
            )

    def note(self, text: str) -> None:
        self.stderr.write(str(text), style_func=str)

    def progress(self, done: int, total: int) -> None:
        """Say how far the work is, now and then. Quick work says nothing."""
        if self._verbosity and time.monotonic() - self._reported_at >= _SECONDS_BETWEEN_PROGRESS:
            self._reported_at = time.monotonic()
            self.note(_("%(done)s of %(total)s done") % {"done": done, "total": total})

    def execute(self, *args: Any, **options: Any) -> Any:
        self._verbosity = options.get("verbosity", 1)
        self._reported_at = time.monotonic()
        with translation.override(options.get("language") or translation.get_language()):
            try:
                return super().execute(*args, **self._completed(options))
            except (CommandError, BrokenPipeError):
                raise
            except Refused as error:
                status = UNUSABLE if isinstance(error, Unusable) else SOME_REFUSED
                raise self._failure(str(error), status) from error
            except (DatabaseError, InterfaceError) as error:
                raise self._failure(_database_trouble(error), UNUSABLE) from error
            except OSError as error:
                cause = ": ".join(str(part) for part in (error.filename, error.strerror) if part)
                raise self._failure(cause or str(error), UNUSABLE) from error

    def run_from_argv(self, argv: list[str]) -> None:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        try:
            super().run_from_argv(argv)
            sys.stdout.flush()
        except _Failure as failure:
            if "--traceback" in argv:
                raise
            self.stderr.write(str(failure))
            sys.exit(failure.status)
        except BrokenPipeError:
            # Python flushes standard output again on its way out.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            sys.exit(_PIPE_CLOSED)
        except KeyboardInterrupt:
            self.note(_("Interrupted."))
            sys.exit(_INTERRUPTED)
        except Exception as error:
            if "--traceback" in argv:
                raise
            self.stderr.write(
                _("The command failed unexpectedly (%(error)s). --traceback shows where.")
                % {"error": f"{type(error).__name__}: {error}"}
            )
            sys.exit(UNUSABLE)

    def _failure(self, message: str, status: int) -> Exception:
        # Django would put the English word "CommandError" before a translated message.
        if self._called_from_command_line:
            return _Failure(message, status)
        return CommandError(message, returncode=status)

    def _completed(self, options: dict[str, Any]) -> dict[str, Any]:
        if self._formats and not options.get("format"):
            ending = Path(options.get("output") or "").suffix.lower().lstrip(".")
            options["format"] = ending if ending in self._formats else self._formats[0]
        # call_command passes keywords by without the parser's conversions.
        if isinstance(options.get("month"), str):
            try:
                options["month"] = files.parse_month(options["month"])
            except Refused as error:
                raise Unusable(f"--month: {error}") from error
        return options


class _Failure(Exception):
    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


def _month(text: str) -> date:
    try:
        return files.parse_month(text)
    except Refused as error:
        raise ArgumentTypeError(f"{text}: {error}") from error


def _output_path(options: Options) -> Path | None:
    output = options.get("output")
    return Path(output) if output and output != "-" else None


def _database_trouble(error: Exception) -> str:
    cause = str(error).strip().partition("\n")[0]
    undefined_table_or_column = getattr(error.__cause__, "sqlstate", "") in ("42P01", "42703")
    if undefined_table_or_column or cause.startswith(("no such table", "no such column")):
        return _("The database is not set up. Run the bootstrap command first.")
    if "connection" in cause or "unable to open" in cause or "resolve host" in cause:
        return _(
            "The database cannot be reached (%(cause)s). Check DATABASE_URL, "
            "and run the bootstrap command if the database is new."
        ) % {"cause": cause}
    return _("The database refused the work: %(cause)s") % {"cause": cause}
