import ast
import re
from pathlib import Path

import pytest
from django.conf import settings
from django.urls import reverse
from django.utils import translation

from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.approvals.actions import ACTIONS
from regulator.core.audit import audit, trail
from regulator.core.models import Jurisdiction
from regulator.core.moved import MOVED
from tests.billing import factories as make
from tests.billing.oversight.reports.asking import rows

APPS = ("regulator", "tariffs", "billing", "subsidies")
CODE = re.compile(r"(core|law|tariffs|billing|subsidies|report|audit|demo)\.[a-z_]+\.[a-z_]+")
WIRED = {*settings.WARM_UP, *MOVED, *ACTIONS}


def codes_in_the_source():
    """What is passed to `audit.record`, and whatever else is spelt like an action code."""
    root = Path(settings.BASE_DIR)
    for path in (path for app in APPS for path in (root / app).rglob("*.py")):
        text = path.read_text(encoding="utf-8")
        for code in (found[0].strip('"') for found in re.finditer(f'"{CODE.pattern}"', text)):
            module = root / code.replace(".", "/")
            if not module.with_suffix(".py").exists() and not module.is_dir() and code not in WIRED:
                yield code
        for node in ast.walk(ast.parse(text)) if "audit.record(" in text else ():
            is_call = isinstance(node, ast.Call) and ast.unparse(node.func) == "audit.record"
            if is_call and isinstance(node.args[0], ast.Constant):
                yield node.args[0].value


def test_no_action_code_is_left_unworded():
    composed = {
        f"law.{model}.{verb}"
        for model in ("version", "parametervalue", "rulebook")
        for verb in ("submitted", "sent_back", "published")
    } | {f"billing.{model}.reversed" for model in ("payment", "oneoffcharge")}
    codes = set(codes_in_the_source()) | composed
    assert {"billing.chunk.issued", "report.exported"} <= codes
    assert sorted(code for code in codes if trail.what(code) == code) == []


def test_an_entry_is_worded_in_the_language_of_whoever_reads_it():
    assert trail.what("tariffs.decree.changed") == "Changed: decree"
    with translation.override("ar"):
        assert not re.search(
            "[a-z]", trail.what("tariffs.decree.changed") + trail.what("demo.loaded")
        )


@pytest.fixture
def entry(law):
    person = make.person(name="Before <b>", national_number="9871234567")
    before = audit.snapshot(person)
    after = before | {"name": "After"}
    return audit.record(
        "billing.person.changed", actor="clerk", subject=person, before=before, after=after
    )


def test_an_entry_shows_before_and_after_side_by_side_with_numbers_masked(entry, client, staff):
    client.force_login(staff(Role.AUDITOR, "JO"))
    page = client.get(admin_url(entry)).text
    assert "<del><bdi>Before &lt;b&gt;</bdi></del></td><td><ins><bdi>After</bdi></ins>" in page
    assert "*******567" in page and "9871234567" not in page
    exported = str(rows("audit-trail"))
    assert "*******567" in exported and "9871234567" not in exported


def test_the_list_gives_the_head_digest_and_filters_by_subject(entry, client, staff):
    client.force_login(staff(Role.AUDITOR, "JO"))
    address = reverse("admin:core_auditentry_changelist")
    page = client.get(address, {"area": "billing"}).text
    assert trail.head().digest in page
    assert "Changed: person" in page and "Tariff version published" not in page


def test_an_auditor_reads_their_own_jurisdiction_s_trail_and_what_concerns_all(
    entry, client, staff
):
    everyone_s = audit.record("core.backup.restored", actor=None)
    client.force_login(staff(Role.AUDITOR, Jurisdiction.objects.get(code="OM")))
    assert client.get(admin_url(entry)).status_code == 404
    assert client.get(admin_url(everyone_s)).status_code == 200
    assert client.post(admin_url(everyone_s, "delete"), {"post": "yes"}).status_code == 403
    client.force_login(staff(Role.BILLING_OPERATOR, "JO"))
    assert client.get(admin_url(entry)).status_code == 403
    assert client.get(reverse("admin:core_auditentry_changelist")).status_code == 403
