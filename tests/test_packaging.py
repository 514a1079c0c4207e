"""requirements.txt is the one list of dependencies, and the translations are whole and current."""

import ast
import os
import re
import shutil
import subprocess
import sys
import tomllib
from importlib.metadata import packages_distributions

import polib
import pytest

from tests.support.installation import ROOT

PACKAGES = ["regulator", "tariffs", "billing", "subsidies"]
CATALOGUES = "regulator/core/locale/{}/LC_MESSAGES/django.po"


def canonical(requirement):
    return re.match(r"[\w.-]+", requirement)[0].lower().replace("_", "-")


def imported():
    for package in PACKAGES:
        for source in (ROOT / package).rglob("*.py"):
            for node in ast.walk(ast.parse(source.read_text())):
                if isinstance(node, ast.Import):
                    yield from (alias.name.split(".")[0] for alias in node.names)
                elif isinstance(node, ast.ImportFrom):
                    yield node.module.split(".")[0]


def test_the_package_takes_its_dependencies_from_the_requirements_file():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    assert "dependencies" not in project["project"]
    assert project["tool"]["setuptools"]["dynamic"]["dependencies"] == {
        "file": ["requirements.txt"]
    }


def test_every_library_that_the_source_imports_is_required():
    required = set(map(canonical, (ROOT / "requirements.txt").read_text().splitlines()))
    providers = packages_distributions()
    foreign = set(imported()) - set(PACKAGES) - sys.stdlib_module_names
    assert {
        name for name in foreign if not required & set(map(canonical, providers[name]))
    } == set()


def wording(catalogue):
    return {(e.msgctxt, e.msgid): e.msgstr or dict(e.msgstr_plural) for e in catalogue}


@pytest.mark.parametrize("language", ["ar", "fr"])
def test_every_string_is_translated_and_compiled(language):
    source = ROOT / CATALOGUES.format(language)
    catalogue = polib.pofile(source)
    assert [entry.msgid for entry in catalogue if not entry.translated()] == []
    assert wording(polib.mofile(source.with_suffix(".mo"))) == wording(catalogue)


@pytest.mark.skipif(not shutil.which("xgettext"), reason="needs gettext")
def test_the_catalogues_hold_exactly_the_strings_in_the_source(tmp_path):
    for folder in [*PACKAGES, "templates"]:
        unwanted = shutil.ignore_patterns("locale", "static", "__pycache__")
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=unwanted)
    (tmp_path / "locale").mkdir()
    command = [sys.executable, "-m", "django", "makemessages", "--locale", "ar"]
    subprocess.run(command, cwd=tmp_path, env={"PATH": os.environ["PATH"]}, check=True)
    found = wording(polib.pofile(tmp_path / "locale/ar/LC_MESSAGES/django.po"))
    for language in ["ar", "fr"]:
        assert set(wording(polib.pofile(ROOT / CATALOGUES.format(language)))) == set(found)
