"""Importing users' files. docs/imports.md gives each file's columns and rules."""

from billing.imports.base import Options
from billing.imports.kinds import KINDS, OPTION_HELP, import_file, write_template
from billing.imports.outcome import Outcome, Verdict
from billing.imports.reporting import MOST_MESSAGES

__all__ = [
    "KINDS", "MOST_MESSAGES", "OPTION_HELP", "Options", "Outcome", "Verdict", "import_file",
    "write_template",
]  # fmt: skip
