"""What a command loads can be seen only in a process of its own."""

import json
import os
import subprocess
import sys

import pytest
from django.conf import settings

HEAVY = {
    "celery", "cryptography", "openpyxl", "phonenumbers", "PIL", "pydantic", "typst", "xlsxwriter",
}  # fmt: skip
ADMINS = {f"{app}.admin" for app in ("regulator.core", "tariffs", "billing", "subsidies")}
LOOK = """
import contextlib, io, json, sys
from regulator import cli

with contextlib.suppress(SystemExit), contextlib.redirect_stdout(io.StringIO()):
    cli.main()
modules = list(sys.modules)

from django.contrib import admin
from django.dispatch import Signal
from django.urls import reverse
from billing import imports
from billing.accounts import hooks
from billing.oversight.reports import catalogue
from billing.papers import printing
from regulator.core.approvals import actions
from regulator.core.audit import subjects
from regulator.core.files import meanings
from regulator.core.jobs import chores

def registered():
    ours = ("regulator", "tariffs", "billing", "subsidies")
    found = {
        f"{module}.{name}": len(value.receivers)
        for module in list(sys.modules)
        if module.startswith((*ours, "django.db.models.signals"))
        for name, value in vars(sys.modules[module]).items()
        if type(value).__name__.endswith("Signal") and isinstance(value, Signal)
        and value.receivers and (module == "django.db.models.signals" or name.islower())
        and not (module.startswith(ours) and name.startswith(("pre_", "post_", "m2m_")))
    }
    return found | {
        "approvals": sorted(actions.ACTIONS),
        "hooks": [len(h) for h in vars(hooks).values() if isinstance(h, hooks.Hooks)],
        "imports": sorted(imports.KINDS),
        "mappings": len(meanings.finders),
        "notifiers": len(printing.notifiers),
        "wordings": sorted(subjects.wordings),
        "reports": sorted(catalogue.reports()),
    }

seen = {"modules": modules, "chores": len(chores._chores), "registered": registered()}
seen["page"] = reverse("admin:billing_bill_changelist")
print(json.dumps(seen | {"all chores": len(chores._chores), "all": registered()}))
"""


@pytest.fixture
def started(tmp_path):
    def start(command):
        done = subprocess.run(
            [sys.executable, "-c", LOOK, command, "--help"],
            cwd=settings.BASE_DIR,
            env=os.environ | {"MIZAN_DATA_DIR": str(tmp_path)},
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return start


def test_price_loads_neither_the_admin_nor_the_hooks_nor_their_libraries(started):
    seen = started("price")
    unwanted = HEAVY | ADMINS | {"billing.imports", "billing.runs", "regulator.urls"}
    assert not unwanted & set(seen["modules"])
    assert seen["registered"]["mappings"] == 1
    assert seen["page"] == "/admin/billing/bill/"


def test_a_command_that_writes_has_every_hook_without_the_admin(started):
    seen = started("import_readings")
    assert not (HEAVY | ADMINS) & set(seen["modules"])
    assert seen["registered"] == seen["all"]
    assert seen["registered"]["billing.runs.runs.drafted"]


@pytest.mark.parametrize("command", ["serve", "worker", "shell"])
def test_a_process_that_may_do_anything_starts_with_everything(started, command):
    seen = started(command)
    assert set(seen["modules"]) >= ADMINS
    assert (seen["chores"], seen["registered"]) == (seen["all chores"], seen["all"])
