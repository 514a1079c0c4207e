from datetime import date

import pytest
from django.urls import reverse

from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry
from tariffs.drafting import checks, correcting, drafting, publishing
from tariffs.models import Parameter, ParameterValue, Status, Version
from tariffs.register import register
from tests.support.drafts import draft_of, findings, post_form, prices_of, publish, reprice, said

OLD, NEXT, LATEST = "jo-household-2013", "jo-household-2022", "jo-household-2022-10"


@pytest.fixture
def officer(law, staff, client):
    user = staff(Role.TARIFF_OFFICER, "JO", "OM")
    client.force_login(user)
    return user


@pytest.fixture
def approver(law, staff):
    return staff(Role.APPROVER, "JO")


def version(key):
    return Version.objects.get(key=key)


def in_force(day):
    return register.current().version_on("jo-household", date.fromisoformat(day))


def test_a_new_version_ends_where_the_next_published_one_begins(officer, approver, client):
    old = version(OLD)
    response = post_form(
        client,
        reverse("admin:tariffs_version_start"),
        decree=old.decree_id,
        categories=[old.category_id],
        start_date="2020-01-01",
    )
    draft = Version.objects.latest("pk")
    assert draft.end_date == date(2022, 3, 31)
    assert "where the next published one takes over" in said(response)
    publish([draft], officer, approver)
    assert (in_force("2021-01-01"), in_force("2023-01-01").key) == (draft, LATEST)


def test_a_new_value_ends_where_the_next_published_one_begins(officer, client):
    fuel = Parameter.objects.get(code="fuel_clause")
    url = reverse("admin:tariffs_parametervalue_add")
    typed = {"value": "3", "start_date": "2018-01-01", "article": fuel.article_id}
    post_form(client, url, parameter=fuel.pk, **typed)
    assert ParameterValue.objects.latest("pk").end_date == date(2022, 3, 31)


def test_hiding_later_law_takes_a_choice_of_its_own_from_both_people(officer, approver, client):
    draft = draft_of(OLD, officer, start="2020-01-01")
    assert "Either choose to replace" in post_form(client, admin_url(draft, "submit")).text
    post_form(client, admin_url(draft, "submit"), hide_later="on")
    with pytest.raises(Refused, match="It hides the one published"):
        publishing.publish([draft], actor=approver, seen=publishing.review_token([draft]))
    client.force_login(approver)
    post_form(client, admin_url(draft, "publish"), warned="on")
    assert in_force("2023-01-01").key == LATEST
    post_form(client, admin_url(draft, "publish"), warned="on", hide_later="on")
    assert in_force("2023-01-01") == draft
    assert "on purpose" in AuditEntry.objects.filter(action="law.version.published").last().reason


def test_one_button_ends_a_draft_before_what_it_would_hide(officer, client):
    draft = draft_of(OLD, officer, start="2020-01-01")
    client.post(admin_url(draft, "end_before_next"))
    draft.refresh_from_db()
    assert draft.end_date == date(2022, 3, 31)


def test_a_correction_keeps_the_decree_and_the_days_and_supersedes(officer, approver, client):
    wrong = version(NEXT)
    client.post(admin_url(wrong, "correct"))
    draft = Version.objects.latest("pk")
    kept = ("decree", "start_date", "known_through_date")
    assert [getattr(draft, name) for name in kept] == [getattr(wrong, name) for name in kept]
    assert (draft.end_date, draft.status) == (date(2022, 9, 30), Status.DRAFT)
    publish([draft], officer, approver)
    assert (in_force("2022-05-01"), in_force("2022-10-01").key) == (draft, LATEST)
    page = client.get(admin_url(wrong)).text
    assert "superseded on all its days" in page and admin_url(draft) in page
    listed = client.get(reverse("admin:tariffs_version_changelist") + f"?id__in={wrong.pk}").text
    assert '<span class="tag superseded">Superseded</span>' in listed
    public = client.get(reverse("tariffs:decree", args=[wrong.decree.code])).text
    assert "Replaced by a later record" in public


def test_a_version_that_another_interrupts_is_corrected_on_both_sides(officer, approver):
    publish(
        [draft_of(LATEST, officer, "2023-05-01", end_date=date(2023, 8, 31))], officer, approver
    )
    before, after = correcting.correct(version(LATEST), actor=officer)
    assert (before.start_date, before.end_date) == (date(2022, 10, 1), date(2023, 4, 30))
    assert (after.start_date, after.end_date) == (date(2023, 9, 1), None)
    assert findings(before, "resumes") == []
    after.delete()
    assert "From 1 September 2023" in findings(before, "resumes")[0].message


def test_only_an_officer_of_the_jurisdiction_corrects_or_reprices(officer, staff, client):
    draft = draft_of(OLD, officer, start="2020-01-01")
    pages = [admin_url(draft, "old_examples"), admin_url(draft, "end_before_next")]
    count = Version.objects.count()
    for stranger in (staff(Role.AUDITOR, "JO"), staff(Role.TARIFF_OFFICER, "BE")):
        client.force_login(stranger)
        for url in (*pages, admin_url(version(NEXT), "correct")):
            assert client.post(url).status_code in (403, 404)
    assert Version.objects.count() == count


def test_the_old_examples_are_offered_at_the_new_prices(officer, client):
    draft = draft_of("jo-commercial-2022", officer)
    reprice(draft, "energy", *(str(2 * int(price)) for price in prices_of(draft, "energy")))
    offers = correcting.repriced_examples(draft)
    assert offers and all(each.new.start_date >= draft.start_date for each in offers)
    assert max(each.change_percent for each in offers) > 90
    post_form(client, admin_url(draft, "old_examples"))
    assert draft.examples.count() == len(offers)
    assert correcting.repriced_examples(draft) == findings(draft, "example-fails") == []
    reprice(draft, "energy", "241")
    assert findings(draft, "example-fails")


def test_a_total_that_changed_after_it_was_shown_is_not_kept(officer, client):
    draft = draft_of("jo-commercial-2022", officer)
    shown = [f"{e.old.pk}:{e.new.expected}" for e in correcting.repriced_examples(draft)]
    reprice(draft, "energy", "130", "160")
    response = client.post(admin_url(draft, "old_examples"), {"keep": shown})
    assert "The draft has changed" in response.text and not draft.examples.exists()


@pytest.mark.parametrize(
    ("prices", "code", "words"),
    [
        (["14", "71", "30"], "block-order", "Did you mean 14 / 17 / 30"),
        (["41", "17", "30"], "block-order", "Did you mean 14 / 17 / 30"),
        (["14", "17", "03"], "block-order", "out of order"),
        (["30", "17", "14"], "block-order", "out of order"),
        (["14", "17", "80"], "leap", "twice as much or more"),
        (["20", "52", "60"], "leap", "Are two digits swapped?"),
        (["14", "17", "30"], None, ""),
    ],
)
def test_a_mistyped_price_is_found(officer, prices, code, words):
    source = Version.objects.filter(
        category__code="om-residential", status=Status.PUBLISHED
    ).first()
    draft = drafting.start_from(source, actor=officer, start_date=date(2021, 12, 1))
    reprice(draft, "energy", *prices, if_any="")
    found = [each for each in findings(draft) if each.code in ("block-order", "leap")]
    assert {each.code for each in found} == {code} - {None}
    assert not code or words in found[0].message


def test_findings_are_grouped_with_the_worst_first(officer):
    draft = draft_of(NEXT, officer, start="2022-05-01")
    reprice(draft, "energy", "")
    groups = checks.grouped(findings(draft))
    assert [str(each.title) for each in groups[:2]] == ["Empty prices", "Later law would be hidden"]
    groups = checks.grouped(findings(draft_of(NEXT, officer, start="2022-05-02")))
    assert (groups[0].is_folded, groups[-1].severity) == (False, "remark")
    assert groups[-1].is_folded
