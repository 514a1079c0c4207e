import io
import json
import subprocess
import sys
from datetime import date

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.utils.translation import gettext_lazy

from regulator.core.errors import Refused
from regulator.core.management.base import MizanCommand
from regulator.core.models import Jurisdiction
from tests.support.installation import ROOT
from tests.support.tables import CLEAN, COLUMNS, VALUES, values


class Echo(MizanCommand):
    help = gettext_lazy("The file is empty.")

    def add_arguments(self, parser):
        self.add_file_argument(parser)
        self.add_output_arguments(parser)

    def handle(self, **options):
        with self.open_table(options, columns=COLUMNS) as table:
            self.write_table(options, columns=COLUMNS, rows=self.checked(table))

    def checked(self, table):
        for row in table.rows():
            if row.error:
                raise Refused(row.error)
            yield row.values


class Doing(MizanCommand):
    def __init__(self, work):
        super().__init__()
        self.work = work

    def add_arguments(self, parser):
        self.add_month_argument(parser, required=False)
        self.add_jurisdiction_argument(parser, required=False)

    def handle(self, **options):
        self.result = self.work(self, options)


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "in.csv").write_text(CLEAN.replace("quantity", "quantity,colour"))
    return path


def test_results_go_to_standard_output_and_notes_to_standard_error(file):
    out, err = io.StringIO(), io.StringIO()
    call_command(Echo(), file, stdout=out, stderr=err)
    assert out.getvalue() == CLEAN.replace("\n", "\r\n")
    assert err.getvalue() == (
        "Ignored unknown columns: colour.\n"
        "Rows counted: 2; Sum: 1253.255; Smallest: 2.755; Largest: 1250.5; "
        "First date: 2022-04-01; Last date: 2022-05-31\n"
    )


def test_help_may_be_a_lazy_translation():
    assert str(Echo.help) in Echo().create_parser("mizan", "echo").format_help()


def test_a_refusal_before_the_first_row_prints_no_header(file):
    file.write_text("account,start\n1,never\n")
    with pytest.raises(CommandError):
        call_command(Echo(), file, stdout=(out := io.StringIO()))
    assert out.getvalue() == ""


def test_a_workbook_goes_to_a_binary_stream(file):
    call_command(Echo(), file, format="xlsx", stdout=(out := io.BytesIO()))
    assert values(out) == VALUES


def test_an_output_file_takes_its_format_from_its_name_and_csv_gets_a_mark(file, tmp_path):
    call_command(Echo(), file, output=tmp_path / "out.json")
    call_command(Echo(), file, output=tmp_path / "out.csv")
    assert json.loads((tmp_path / "out.json").read_text())[0]["account"] == "004"
    assert (tmp_path / "out.csv").read_bytes().startswith(b"\xef\xbb\xbfaccount")


def test_a_refusal_is_status_one_and_leaves_an_earlier_output_alone(file, tmp_path):
    file.write_text(CLEAN + "9,,never,\n")
    (output := tmp_path / "out.csv").write_text("earlier")
    with pytest.raises(CommandError, match="Row 4") as failure:
        call_command(Echo(), file, output=output)
    assert (failure.value.returncode, output.read_text()) == (1, "earlier")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.csv", "out.csv"]


def test_a_missing_folder_for_the_output_is_status_two(file, tmp_path):
    with pytest.raises(CommandError, match=r"absent/out\.csv") as failure:
        call_command(Echo(), file, output=tmp_path / "absent/out.csv")
    assert failure.value.returncode == 2


def test_a_missing_file_is_status_two_in_the_chosen_language(capsys):
    with pytest.raises(SystemExit) as ending:
        Echo().run_from_argv(["mizan", "echo", "absent.csv", "--language", "fr"])
    assert (ending.value.code, *capsys.readouterr()) == (
        2,
        "",
        "Le fichier absent.csv n’existe pas.\n",
    )


@pytest.mark.parametrize(
    ("error", "status", "message"),
    [(KeyboardInterrupt(), 130, "Interrupted."), (KeyError("x"), 2, "--traceback")],
)
def test_an_interrupt_or_a_fault_shows_no_traceback(capsys, error, status, message):
    def fail(_command, _options):
        raise error

    with pytest.raises(SystemExit) as ending:
        Doing(fail).run_from_argv(["mizan", "doing"])
    assert ending.value.code == status
    assert message in capsys.readouterr().err


def test_a_missing_table_says_to_run_bootstrap(db):
    def query(_command, _options):
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM absent_table")

    with pytest.raises(CommandError, match="bootstrap") as failure:
        call_command(Doing(query))
    assert failure.value.returncode == 2


def test_the_month_and_the_jurisdiction_are_read_and_checked(db):
    known = Jurisdiction.objects.create(code="XX", currency="EUR", decimals=2, time_zone="UTC")
    command = Doing(lambda self, options: (options["month"], self.jurisdiction(options)))
    call_command(command, month="2022-05", jurisdiction="xx")
    assert command.result == (date(2022, 5, 1), known)
    with pytest.raises(CommandError, match="The codes are: XX"):
        call_command(command, jurisdiction="YY")
    with pytest.raises(CommandError, match="not a month"):
        call_command(command, "--month", "2022-13")


def test_a_closed_pipe_ends_the_command_quietly():
    script = (
        "import django, sys; django.setup(); from tests.core.test_commands import Echo; "
        "Echo().run_from_argv(['mizan', 'echo', '-'])"
    )
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([sys.executable, "-c", script], cwd=ROOT, **pipes) as process:
        process.stdout.close()
        _out, err = process.communicate(CLEAN.encode())
    assert (process.returncode, err) == (141, b"")
