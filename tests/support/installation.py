"""A scratch installation, driven through manage.py as an operator would."""

import os
import signal
import socket
import subprocess
import sys
import textwrap
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


class Installation:
    """An empty data folder, on SQLite unless DATABASE_URL is given."""

    def __init__(self, folder, **environment):
        self.folder = Path(folder)
        self.environment = {
            name: value
            for name, value in os.environ.items()
            if not name.startswith(("MIZAN_", "DJANGO_", "DATABASE_URL"))
        } | {"MIZAN_DATA_DIR": str(self.folder), **environment}
        self._started = []

    def run(self, *arguments, **options):
        """The finished process, with `returncode`, `stdout` and `stderr` as text."""
        options = {"capture_output": True, "text": True, "timeout": 300} | options
        return subprocess.run(_command(arguments), env=self.environment, **options)

    def do(self, *arguments):
        """The standard output of a command that must succeed."""
        result = self.run(*arguments)
        assert result.returncode == 0, result.stdout + result.stderr
        return result.stdout

    def do_all(self, *commands):
        """Several commands that must succeed, in one process."""
        calls = [f"call_command(*{list(map(str, command))!r})" for command in commands]
        self.python("\n".join(["from django.core.management import call_command", *calls]))

    def python(self, source):
        return self.do("shell", "--verbosity", "0", "--command", textwrap.dedent(source))

    def start(self, *arguments, **options):
        """A running process in a group of its own, which `stop` ends."""
        process = subprocess.Popen(
            _command(arguments), env=self.environment, start_new_session=True, **options
        )
        self._started.append(process)
        return process

    def stop(self):
        while self._started:
            kill(self._started.pop())


def kill(process):
    """End a started process and its children at once, as a power cut would."""
    if process.returncode is None:
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_until(condition, *, seconds=90):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.02)
    return found


def _command(arguments):
    return [sys.executable, str(ROOT / "manage.py"), *map(str, arguments)]
