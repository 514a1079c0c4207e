from datetime import timedelta

import pytest
from django.apps import apps
from django.db import transaction

from regulator.core.files import load_yaml
from regulator.core.models import Jurisdiction, Licensee
from tariffs.lawfiles import bootstrap, export_law, schema
from tariffs.lawfiles.entries import Holds, layout, part_schema
from tariffs.models import Note, Version
from tests.support.law_files import (
    CASES,
    RECORDED_AT,
    charge,
    law_file,
    load,
    priced,
    priced_file,
    run,
    version,
)

pytestmark = pytest.mark.django_db
# Facts of one installation rather than of the law, and what the order of a list says.
NOT_IN_FILES = {"id", "status", "submitted_by", "published_by", "recorded_at", "editors"}
NOT_IN_FILES |= {"gazette", "position", "is_rider"}


def tables(entries, owner=None):
    for entry in entries:
        yield entry, owner
        parts = (part_schema(entry, name) for name in entry.fields(Holds.PARTS))
        yield from tables(parts, entry.table)


def test_the_format_covers_every_column_of_the_register():
    entries = list(tables(schema.SECTIONS.values()))
    register = {m for m in apps.get_app_config("tariffs").get_models() if hasattr(m, "access")}
    assert {entry.table for entry, _owner in entries} >= register | {Jurisdiction, Licensee}
    for entry, owner in entries:
        columns = [*entry.table._meta.local_fields, *entry.table._meta.local_many_to_many]
        columns = [each for each in columns if not each.auto_created]
        names = {f.name for f in columns if not owner or f.related_model not in owner.mro()}
        plain = {n[:-3] if n.endswith(("_en", "_ar", "_fr")) else n for n in names}
        assert plain - NOT_IN_FILES <= set(layout(entry)), entry


def test_the_shipped_law_survives_a_round_trip_through_an_empty_register():
    with transaction.atomic():
        bootstrap.prepare()
        exported, bills = export_law(), priced_file(CASES)
        transaction.set_rollback(True)
    loaded = load(exported)
    assert (loaded.notes, loaded.left_alone, loaded.drafts) == ([], 0, 97)
    assert export_law() == exported
    assert priced_file(CASES) == bills


def test_one_jurisdictions_export_agrees_with_the_register_and_holds_no_other(law):
    status, exported, _err = run("export_law", "--jurisdiction", "be")
    assert (status, load(exported).notes) == (0, [])
    assert [each["code"] for each in load_yaml(exported.encode())["jurisdictions"]] == ["BE"]
    assert "jo-" not in exported


@pytest.mark.parametrize(
    "text", ["True", "~", "007", "1.10", "a: b # c", " x ", "one\r\ntwo\u2028\x85", "\u2066'\""]
)
def test_any_text_comes_back_as_it_was(text):
    with transaction.atomic():
        load(law_file())
        owner = Jurisdiction.objects.get()
        Note.objects.create(jurisdiction=owner, code="no", text_en=text, text_ar=text)
        exported = export_law()
        transaction.set_rollback(True)
    load(exported)
    assert Note.objects.values_list("code", "text_en", "text_ar").get() == ("no", text, text)


def test_figures_keep_every_digit_and_defaults_are_left_out():
    long = "0.12345678901234567890120"
    load(law_file(version(charge(price=long, threshold="10.000000000000000000001"))))
    (written,) = load_yaml(export_law().encode())["versions"][0]["charges"]
    assert written == charge(price=long, threshold="10.000000000000000000001")


def test_versions_are_listed_in_the_order_recorded_not_the_order_drafted():
    with transaction.atomic():
        load(law_file(version(charge(price="2"), key="wins")), now=RECORDED_AT + timedelta(1))
        load(law_file(version(charge(price="1"), key="loses")))
        exported = export_law()
        transaction.set_rollback(True)
    load(exported)
    assert priced(quantity=1)["total"] == "2.000"


def test_an_export_can_be_limited_to_what_was_published_by_a_moment():
    load(law_file(version(charge(price="1"), key="old"), version(charge(), key="d", draft=True)))
    load(law_file(version(charge(price="2"), key="new")), now=RECORDED_AT + timedelta(2))

    def keys(text):
        return [each["key"] for each in load_yaml(text.encode()).get("versions", [])]

    assert keys(run("export_law")[1]) == ["old", "new", "d"]
    assert keys(run("export_law", "--as-known", "2030-01-02")[1]) == ["old"]
    assert keys(export_law(only=Version.objects.filter(key="new"))) == ["new"]
