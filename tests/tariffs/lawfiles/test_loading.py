import hashlib
from pathlib import Path

import pytest

from regulator.core.errors import Unusable
from regulator.core.models import AuditEntry, Jurisdiction, Licensee
from tariffs.models import Article, Status, Tier, Version
from tests.support.law_files import HEAD, charge, law_file, load, priced, run, version

pytestmark = pytest.mark.django_db
FLAT = law_file(version(charge(price="0.1")))
EXAMPLE = {"start": "2030-01-01", "end": "2030-01-31", "usage": "quantity=10", "expected": "1"}


def test_what_is_new_loads_as_drafts_that_price_nothing(tmp_path):
    (path := tmp_path / "law.yaml").write_text(FLAT)
    status, out, _err = run("load_law", path)
    assert (status, Version.objects.get().status) == (0, Status.DRAFT)
    assert "published: 0; drafts: 1" in out
    assert "No version" in priced(quantity=1)["error"]


def test_publishing_from_a_file_is_logged_with_its_digest(tmp_path):
    (path := tmp_path / "law.yaml").write_text(FLAT)
    assert run("load_law", path, "--publish")[0] == 0
    assert priced(quantity=10)["total"] == "1.000"
    entry = AuditEntry.objects.get(action="law.file.loaded")
    assert entry.content_digest == hashlib.sha256(FLAT.encode()).hexdigest()
    assert (entry.after["publish"], entry.after["added"]["versions"]) == (True, ["xa-v1"])
    assert AuditEntry.objects.get(action="law.version.published").reason == "law.yaml"


def test_a_draft_in_the_file_stays_a_draft_and_may_lack_prices():
    load(law_file(version(charge(), draft=True)))
    assert Version.objects.get().status == Status.DRAFT
    assert "missing prices: energy" in priced(quantity=1)["error"]


def test_the_same_file_twice_changes_nothing():
    load(FLAT)
    entries = AuditEntry.objects.count()
    again = load(FLAT)
    assert (again.added, again.notes, AuditEntry.objects.count()) == (0, [], entries)


@pytest.mark.parametrize("publish", [True, False])
def test_what_is_already_there_is_left_alone_with_a_note(publish):
    load(FLAT, publish=publish)
    (note,) = load(FLAT.replace("0.1", "0.2")).notes
    assert note.startswith("versions › 1 (xa-v1): The file differs")
    assert Tier.objects.get().price == "0.1"


def test_a_draft_that_is_already_there_is_not_published_by_loading_again():
    load(FLAT, publish=False)
    assert "already there as a draft" in load(FLAT).notes[0]
    assert Version.objects.get().status == Status.DRAFT


def test_a_known_decree_gains_new_articles():
    load(HEAD)
    assert load(HEAD.replace("articles: [", "articles: [{code: b, name: *name}, ")).added == 1
    assert {each.code for each in Article.objects.all()} == {"a", "b"}


def test_a_jurisdiction_keeps_its_default_licensee():
    licensee = "licensees: [{code: %s, name: *name, is_default: true}]\n"
    load(HEAD + licensee % "first")
    assert "keeps the default" in load(HEAD + licensee % "second").notes[0]
    assert Licensee.objects.get(is_default=True).code == "first"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("- 1", "not a law file"),
        ("format: 2", "format 2"),
        (law_file(version(charge(prise="1"))), "1 (energy) › prise: The format has no such key"),
        (law_file(version(charge(prise="1"))), "Did you mean price?"),
        (law_file(version(charge(price="1,5"))), "(energy) › tiers › 1 › price: “1,5” is neither"),
        (law_file(version(charge(price="1", threshold="1e3"))), "threshold: “1e3”"),
        (law_file(version(charge(price="1", tiers=[]))), "either price or tiers"),
        (law_file(version(charge(kind="stepped"))), "kind: Write one of: blocks, volume"),
        (law_file(version(charge(article="z"))), "article: There is no article “z”"),
        (law_file(version(charge(name={"en": "x"}))), "name › ar: This field cannot be blank"),
        (law_file(version(charge(price="2 index"))), "no parameter “index”"),
        (law_file(version(charge(), start="2030-02-30")), "(xa-v1) › start: “2030-02-30”"),
        (law_file(version(charge(), end="2029-01-01")), "(xa-v1): The last day is before"),
        (law_file(version(charge(), category="xa-shop")), "no customer category “xa-shop”"),
        (law_file(version(charge()), version(charge())), "2 (xa-v1): The file gives this twice"),
        (law_file(version()), "needs at least one charge"),
        (FLAT.replace("jurisdiction: XA\n", ""), "Name the jurisdiction"),
        (FLAT.replace("decimals: 3", "decimals: 9"), "jurisdictions › 1 (XA) › decimals"),
        (
            HEAD + "rulebooks: [{key: r, category: xa-home, start: 2030-01-01, article: a, "
            "conditions: [{code: c, text: *name, article: a, any_of: [{fact: age, is: 1}]}]}]",
            "rulebooks › 1 (r): Condition “c”: There is no fact “age”",
        ),
    ],
    ids=lambda given: given[:40] if "\n" not in given else "",
)
def test_a_faulty_file_is_refused_whole_even_as_drafts(text, message):
    with pytest.raises(Unusable) as refusal:
        load(text, publish=False)
    assert message in str(refusal.value)
    assert not Jurisdiction.objects.exists()


@pytest.mark.parametrize(
    ("last", "message"),
    [
        (version(charge(), key="xa-v2"), "empty price"),
        (version(charge(price="0.2"), key="xa-v2", examples=[EXAMPLE]), "comes to 2"),
    ],
)
def test_nothing_is_published_if_one_version_cannot_be(last, message):
    with pytest.raises(Unusable, match=rf"versions › 2 \(xa-v2\).*{message}"):
        load(law_file(version(charge(price="0.1")), last))
    assert not Version.objects.exists()
    assert not AuditEntry.objects.exists()


def test_an_example_from_before_a_value_was_revised_is_noted_and_not_refused():
    revised = """
        parameters: [{code: rate, name: *name, article: a}]
        values:
          - {key: first, parameter: rate, value: 0.1, start: 2030-01-01, article: a}
          - {key: second, parameter: rate, value: 0.2, start: 2030-01-01, article: a}
    """.rstrip(" ")
    loaded = load(law_file(version(charge(price="rate"), examples=[EXAMPLE]), more=revised))
    assert "comes to 2" in loaded.notes[0]
    assert priced(quantity=10)["total"] == "2.000"


def test_a_mistyped_jurisdiction_is_named_even_where_the_decree_is_known():
    load(FLAT)
    with pytest.raises(Unusable, match="There is no jurisdiction “XB”"):
        load(FLAT.replace("jurisdiction: XA", "jurisdiction: XB"))


def test_an_entry_cannot_cite_another_jurisdictions_decree(law):
    with pytest.raises(Unusable, match="no decree “jo-2022”"):
        load(law_file(version(charge(price="1", article="jo-2022/II"))))


def test_the_command_ends_with_status_2_on_an_unusable_file(tmp_path):
    (path := tmp_path / "law.yaml").write_text("format: 1\nversions: {")
    status, out, err = run("load_law", path)
    assert (status, out) == (2, "")
    assert "Line" in err


def test_the_manuals_example_loads_and_prices(law):
    manual = (Path(__file__).parents[3] / "docs" / "law-format.md").read_text()
    load(manual.split("```yaml\n")[1].split("```")[0])
    assert priced("jo-commercial", quantity=1000)["total"] == "125.000"
