"""The `mizan` command, which manage.py also is."""

import gc
import os
import sys

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands, load_command_class

from regulator.core.startup import registrations

_UNUSABLE = 2
_ALLOCATIONS_BETWEEN_COLLECTIONS = 50_000


def main() -> None:
    # At its usual pace the collector walks the law over and over.
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "regulator.settings")
    try:
        _set_up()
    except (ImproperlyConfigured, OSError, ValueError) as error:
        if "--traceback" in sys.argv:
            raise
        print(f"The settings cannot be used: {error}", file=sys.stderr)
        sys.exit(_UNUSABLE)
    try:
        execute_from_command_line()
    except SystemExit as end:
        # Django says 1 for an unknown command, which here means that some rows were refused.
        if end.code == 1 and not set(sys.argv[1:3]) & set(get_commands()):
            sys.exit(_UNUSABLE)
        raise


def _set_up() -> None:
    """Load what the command needs. Django's own commands get everything."""
    # Modules and classes last as long as the process, so the collector need never look at them.
    gc.disable()
    with registrations.postponed():
        django.setup()
    name = "".join(sys.argv[1:2])
    command = load_command_class(app, name) if (app := get_commands().get(name)) else None
    registrations.load(getattr(command, "needs", registrations.Needs.EVERYTHING))
    gc.freeze()
    gc.enable()
