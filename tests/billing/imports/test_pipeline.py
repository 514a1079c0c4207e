import hashlib
import io
import json
import random

import pytest
from django.core.exceptions import PermissionDenied
from django.core.management import CommandError, call_command

from billing import imports
from billing.accounts import hooks
from billing.imports import pipeline
from billing.models import Account, Reading
from regulator.core.access.access import Role
from regulator.core.errors import Unusable
from regulator.core.models import AuditEntry
from tests.billing import factories

MIXED = ("account,category", "1,jo-household", "2,no-such", "3,jo-household")
READINGS = "account,start,end,quantity"


def test_one_bad_row_keeps_the_whole_file_out(load):
    outcome = load("accounts", *MIXED)
    assert (outcome.verdict, outcome.rejected) == ("refused", 1)
    assert outcome.errors == ["Row 3, column category, value “no-such”: There is no such category."]
    assert not Account.objects.exists()


def test_skip_invalid_keeps_the_good_rows_and_returns_the_others_with_causes(load):
    outcome = load("accounts", *MIXED, skip_invalid=True)
    assert sorted(Account.objects.values_list("number", flat=True)) == ["1", "3"]
    assert outcome.causes == [
        ["account", "category", "Row in the file", "Cause"],
        ["2", "no-such", "3", "category: There is no such category."],
    ]


def test_a_preview_counts_as_the_import_does_and_leaves_no_trace(load):
    entries = AuditEntry.objects.count()
    preview = load("accounts", *MIXED, dry_run=True)
    assert not Account.objects.exists()
    assert AuditEntry.objects.count() == entries
    assert preview.counts() == load("accounts", *MIXED, skip_invalid=True).counts()


def test_the_trail_has_the_digest_of_the_file_in_each_jurisdiction_that_it_touched(load):
    lines = ("account,category", "1,jo-household", "2,be-normal")
    load("accounts", *lines)
    entries = AuditEntry.objects.filter(action="billing.file.imported")
    assert {(each.jurisdiction.code, each.content_digest) for each in entries} == {
        (code, hashlib.sha256("\n".join(lines).encode()).hexdigest()) for code in ("JO", "BE")
    }


def test_an_old_file_sent_again_does_not_undo_a_correction_unless_asked(load):
    factories.account(number="1")
    first = (READINGS, "1,2022-05-01,2022-05-31,300")
    load("readings", *first)
    load("readings", READINGS, "1,2022-05-01,2022-05-31,310")
    entries = AuditEntry.objects.count()
    assert load("readings", *first).unchanged == 1
    assert (Reading.objects.get(replaced_at=None).quantity, AuditEntry.objects.count()) == (
        310,
        entries,
    )
    assert load("readings", *first, again=True).changed == 1


def test_a_file_partly_imported_brings_in_the_rest_once_its_causes_are_gone(load):
    factories.account(number="1")
    lines = (READINGS, "1,2022-05-01,2022-05-31,300", "2,2022-05-01,2022-05-31,200")
    load("readings", *lines, skip_invalid=True)
    factories.account(number="2")
    outcome = load("readings", *lines)
    assert (outcome.added, outcome.unchanged) == (1, 1)


def test_rows_far_apart_in_a_file_are_still_compared(load, monkeypatch):
    monkeypatch.setattr(pipeline, "CHUNK_ROWS", 100)
    numbers = random.Random(1).sample(range(450), 450)
    load("accounts", "account,category", *(f"{n},jo-household" for n in numbers))
    lines = [f"{n},2022-05-01,2022-05-31,{n}" for n in numbers]
    outcome = load(
        "readings", READINGS, *lines, f"{numbers[0]},2022-05-01,2022-05-31,999", skip_invalid=True
    )
    assert (outcome.added, outcome.changed) == (450, 0)
    assert [row[-2:] for row in outcome.causes[1:]] == [
        ["452", "start: The period overlaps that of row 2, for the same account."]
    ]


def test_hooks_meet_the_added_and_changed_rows_but_not_a_preview(load, request):
    met = []
    hook = hooks.after_accounts.register(lambda rows: met.extend(each.number for each in rows))
    request.addfinalizer(lambda: hooks.after_accounts.remove(hook))
    factories.account(number="same")
    factories.account(number="changed")
    lines = (
        "account,category,stars",
        "same,jo-household,",
        "changed,jo-household,4",
        "new,jo-household,",
    )
    load("accounts", *lines, dry_run=True)
    assert met == []
    load("accounts", *lines)
    assert met == ["new", "changed"]


@pytest.mark.parametrize(
    ("kind", "role"),
    [*((kind, Role.AUDITOR) for kind in imports.KINDS), ("people", Role.LICENSEE)],
)
def test_a_role_that_cannot_add_the_records_cannot_import_them(load, staff, kind, role):
    with pytest.raises(PermissionDenied):
        load(kind, "account", actor=staff(role, "JO"))


@pytest.mark.parametrize("kind", imports.KINDS)
@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_each_blank_template_is_read_back_with_no_unknown_column(law, tmp_path, kind, format):
    path = tmp_path / f"blank.{format}"
    call_command("import_template", kind, output=str(path))
    options = imports.Options(licensee="jepco", month="2022-05" if kind == "returns" else None)
    outcome = imports.import_file(kind, path, actor=None, options=options)
    assert outcome.notes == ["The file has a header but no rows."]


def test_an_unknown_licensee_option_makes_the_call_unusable(load):
    with pytest.raises(Unusable, match="no licensee “nobody”"):
        load("accounts", *MIXED, licensee="nobody")


def test_the_command_exits_with_one_and_writes_the_rejected_rows(law, tmp_path):
    source, rejected, out = tmp_path / "in.csv", tmp_path / "bad.csv", io.StringIO()
    source.write_text("\n".join([*MIXED, "=1+1,x"]))
    with pytest.raises(CommandError) as failure:
        call_command(
            "import_accounts", str(source), "--skip-invalid", "--format=json",
            f"--rejected={rejected}", stdout=out, stderr=io.StringIO(),
        )  # fmt: skip
    assert failure.value.returncode == 1
    assert json.loads(out.getvalue())["added"] == 2
    assert rejected.read_text().splitlines()[2].startswith("'=1+1,x,5,")
