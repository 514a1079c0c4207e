"""A made-up jurisdiction as a law file, and the commands that take one."""

import io
import json
from datetime import UTC, datetime
from pathlib import Path
from textwrap import dedent, indent

from django.core.management import CommandError, call_command

from tariffs.lawfiles import load_law
from tariffs.quotes import usage_files
from tariffs.register import register

CASES = Path(__file__).parents[1] / "tariffs" / "cases" / "bills.csv"
RECORDED_AT = datetime(2030, 1, 1, tzinfo=UTC)
HEAD = """\
format: 1
jurisdiction: XA
decree: xa-1
shared: [&name {en: Made up, ar: متخيَّل}]
jurisdictions:
  - {code: XA, name: *name, currency: XTS, decimals: 3, time_zone: UTC}
decrees:
  - code: xa-1
    name: {en: Decree 1, ar: القرار 1}
    authority: *name
    effective: 2030-01-01
    articles: [{code: a, name: {en: article 1, ar: المادة 1}}]
categories:
  - {code: xa-home, name: *name}
"""


def charge(code="energy", kind="per_unit", **keys):
    return {"code": code, "name": {"en": code, "ar": code}, "kind": kind, "article": "a"} | keys


def version(*charges, key="xa-v1", start="2030-01-01", **keys):
    return {"key": key, "category": "xa-home", "start": start, "charges": list(charges)} | keys


def law_file(*versions, more=""):
    listed = "".join(f"- {json.dumps(each, ensure_ascii=False)}\n" for each in versions)
    return HEAD + dedent(more) + ("versions:\n" + indent(listed, "  ") if versions else "")


def load(text, *, publish=True, now=RECORDED_AT):
    return load_law(text.encode(), now=now, publish=publish)


def priced(category="xa-home", start="2030-01-01", end="2030-01-31", law=None, **cells):
    row = {"category": category, "start": start, "end": end} | cells
    return usage_files.price_record(row, register=register.current(), law=law)


def run(*arguments):
    """A command's exit status, standard output and standard error."""
    out, err, status = io.StringIO(), io.StringIO(), 0
    try:
        call_command(*map(str, arguments), stdout=out, stderr=err)
    except CommandError as error:
        status = error.returncode
        err.write(str(error))
    return status, out.getvalue(), err.getvalue()


def priced_file(path, *options):
    status, out, _err = run("price", path, "--format", "json", *options)
    return status, json.loads(out)
