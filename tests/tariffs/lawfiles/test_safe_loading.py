import pytest
from django.urls import reverse
from django.utils import timezone

from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.errors import Unusable
from regulator.core.models import Jurisdiction
from tariffs.lawfiles import export_law
from tariffs.models import Category, Version
from tests.support.drafts import post_form
from tests.support.law_files import HEAD, charge, law_file, load, priced, run, version

pytestmark = pytest.mark.django_db
LATER = version(charge(price="0.2"), key="later", start="2031-01-01")
ENGLISH = HEAD.replace("time_zone: UTC", "time_zone: UTC, languages: [en]")


def backdated(**keys):
    return version(charge(price="0.15"), key="backdated", **keys)


def totals():
    days = ({}, {"start": "2031-01-01", "end": "2031-01-31"})
    return [priced(quantity=10, **each).get("total") for each in days]


def test_an_open_ended_entry_ends_where_the_next_published_one_begins():
    load(law_file(LATER))
    (note,) = load(law_file(backdated())).notes
    assert "It ends on 2030-12-31, where later takes over" in note
    assert totals() == ["1.500", "2.000"]
    assert load(law_file(backdated())).notes == []


def test_so_it_does_when_one_file_lists_the_newest_first():
    load(law_file(LATER, backdated()))
    assert totals() == ["1.500", "2.000"]


def test_a_last_day_that_reaches_into_later_law_is_refused():
    load(law_file(LATER))
    with pytest.raises(Unusable, match="end: It would hide later from 2031-01-01"):
        load(law_file(backdated(end="2031-06-30")))


@pytest.mark.parametrize(("keys", "flags"), [({"hides_later": True}, []), ({}, ["--hide-later"])])
def test_hiding_later_law_is_an_explicit_choice(tmp_path, keys, flags):
    load(law_file(LATER), now=timezone.now())
    (path := tmp_path / "law.yaml").write_text(law_file(backdated(**keys)))
    assert run("load_law", path, "--publish", *flags)[0] == 0
    assert totals() == ["1.500", "1.500"]


@pytest.mark.parametrize("is_marked", [True, False])
def test_an_export_keeps_its_history_whether_or_not_it_marks_the_choice(is_marked):
    load(law_file(LATER, backdated(hides_later=True)))
    exported = export_law()
    assert exported.count("hides_later: true") == 1
    for code in ("XA", "xa-", "later\n", "backdated"):
        exported = exported.replace(f": {code}", f": {code[0]}{code}")
    exported = exported if is_marked else exported.replace("    hides_later: true\n", "")
    assert len(load(exported).notes) == (0 if is_marked else 1)
    assert priced("xxa-home", "2031-01-01", "2031-01-31", quantity=10)["total"] == "1.500"


def test_publishing_from_a_file_points_out_what_looks_mistyped():
    tiers = [{"up_to": 40, "price": 14}, {"up_to": 60, "price": 71}, {"price": 30}]
    (note,) = load(law_file(version(charge(kind="blocks", tiers=tiers)))).notes
    assert "Did you mean 14 / 17 / 30?" in note


def test_faults_of_every_stage_come_at_once_and_without_their_consequences():
    example = {"start": "2030-01-01", "end": "2030-01-31", "usage": "quantity=1", "expected": "9"}
    text = law_file(
        version(charge(price="1", article="z", colour="red"), start="2030-02-30", key="a"),
        version(charge(kind="stepped", price="1,5"), charge("fee", role="tip"), key="b"),
        version(charge(price="2 index"), key="c"),
        version(charge(), key="d"),
        version(charge(price="1", name={"en": "x"}), key="e", examples=[example]),
    )
    with pytest.raises(Unusable) as refusal:
        load(text)
    lines = str(refusal.value).splitlines()[1:]
    assert [line.split(": ")[0].removeprefix("versions › ") for line in lines] == [
        "1 (a) › start",
        "1 (a) › charges › 1 (energy) › colour",
        "1 (a) › charges › 1 (energy) › article",
        "2 (b) › charges › 1 (energy) › kind",
        "2 (b) › charges › 2 (fee) › role",
        "2 (b) › charges › 1 (energy) › tiers › 1 › price",
        "3 (c)",
        "4 (d)",
        "5 (e) › charges › 1 (energy) › name › ar",
        "5 (e)",
    ]
    assert not Jurisdiction.objects.exists()


def test_a_faulty_decree_does_not_hide_the_faults_of_its_versions():
    text = law_file(version(charge(price="1", article="z")), version(charge(price="1"), key="b"))
    with pytest.raises(Unusable) as refusal:
        load(text.replace("effective: 2030-01-01", "effective: soon"))
    first, second = str(refusal.value).splitlines()[1:]
    assert "effective: “soon”" in first and "There is no article “z”" in second


def test_a_jurisdiction_says_which_languages_its_files_need():
    with pytest.raises(Unusable, match=r"\(xa-home\) › name › fr: .* requires this language"):
        load(ENGLISH.replace("[en]", "[en, fr]"))
    with pytest.raises(Unusable, match="languages: Write one of: ar, en, fr"):
        load(ENGLISH.replace("[en]", "[xx]"))
    load(law_file(version(charge(price="1", name={"en": "Energy"}))).replace(HEAD, ENGLISH))
    assert Version.objects.get().is_published
    assert "languages: [en]" in export_law()


def test_forms_ask_for_the_same_languages(staff, client):
    load(ENGLISH)
    owner = Jurisdiction.objects.get()
    client.force_login(staff(Role.TARIFF_OFFICER, owner))
    url = reverse("admin:tariffs_category_add")
    refused = post_form(client, url, jurisdiction=owner.pk, name_ar="متاجر")
    assert list(refused.context["errors"]) == [["This field is required."]]
    post_form(client, url, jurisdiction=owner.pk, name_en="Shops")
    assert Category.objects.get(code="shops").name_ar == ""
    refused = post_form(client, admin_url(owner), languages=["en", "ar"])
    assert "“Shops” has no wording in" in refused.text
