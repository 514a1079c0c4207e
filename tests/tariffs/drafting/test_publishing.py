import threading
from datetime import date

import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, connection, transaction

from regulator.core.access.access import Role
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry, User
from tariffs.drafting import drafting, publishing
from tariffs.models import Article, Rulebook, Status, Tier, Version
from tariffs.register import register
from tests.support.drafts import draft_of, publish, reprice, series


@pytest.fixture
def officer(law, staff):
    return staff(Role.TARIFF_OFFICER, "JO")


@pytest.fixture
def approver(law, staff):
    return staff(Role.APPROVER, "JO")


@pytest.fixture
def draft(officer):
    return draft_of("jo-household-2022-10", officer)


@pytest.fixture
def superuser(law):
    return User.objects.create_superuser("root")


def approve(items, actor):
    publishing.publish(items, actor=actor, seen=publishing.review_token(items))


def test_a_draft_submitted_by_one_and_published_by_another_becomes_law(draft, officer, approver):
    publish([draft], officer, approver)
    assert register.current().version_on("jo-household", date(2024, 7, 1)) == draft
    trail = AuditEntry.objects.filter(subject_type="tariffs.version", subject_id=draft.pk)
    assert list(trail.order_by("sequence").values_list("action", "actor")) == [
        ("tariffs.version.added", officer.username),
        ("law.version.submitted", officer.username),
        ("law.version.published", approver.username),
    ]


@pytest.mark.parametrize("part", ["drafted", "edited", "submitted"])
@pytest.mark.parametrize("kind", ["version", "value", "rulebook"])
def test_not_even_a_superuser_publishes_what_they_worked_on(kind, part, officer, superuser):
    drafter = superuser if part == "drafted" else officer
    rulebook = Rulebook.objects.filter(programme__code="kahraba").first()
    item = {
        "version": lambda: draft_of("jo-household-2022-10", drafter),
        "value": lambda: series("fuel_clause", drafter, m2024_01="3")[0],
        "rulebook": lambda: drafting.start_from(
            rulebook, actor=drafter, start_date=date(2025, 1, 1)
        ),
    }[kind]()
    if part == "edited":
        publishing.begin_editing(item, actor=superuser)
    publishing.submit([item], actor=superuser if part == "submitted" else officer)
    with pytest.raises(Refused, match="someone else must publish"):
        approve([item], superuser)


def test_having_a_draft_copied_does_not_let_its_author_publish_it(officer, superuser):
    own = draft_of("jo-household-2022-10", superuser)
    copy = drafting.start_from(own, actor=officer, start_date=own.start_date)
    publishing.submit([copy], actor=officer)
    with pytest.raises(Refused, match="someone else must publish"):
        approve([copy], superuser)


def test_only_an_approver_of_the_jurisdiction_publishes(draft, officer, staff):
    publishing.submit([draft], actor=officer)
    for outsider in (staff(Role.APPROVER, "OM"), staff(Role.TARIFF_OFFICER, "JO")):
        with pytest.raises(PermissionDenied):
            approve([draft], outsider)


def test_a_draft_cannot_be_published_before_it_is_submitted(draft, approver):
    with pytest.raises(Refused, match="has not been submitted"):
        approve([draft], approver)


def test_a_submitted_version_cannot_change_until_it_is_sent_back(draft, officer, approver):
    publishing.submit([draft], actor=officer)
    with pytest.raises(Refused, match="Send it back"):
        publishing.begin_editing(draft, actor=officer)
    for change in (
        lambda: Tier.objects.filter(charge__version=draft).update(price="1"),
        lambda: Version.objects.filter(pk=draft.pk).update(start_date=date(2020, 1, 1)),
        lambda: draft.notes.clear(),
    ):
        with pytest.raises(IntegrityError), transaction.atomic():
            change()
    publishing.send_back([draft], actor=approver, reason="Check the first block.")
    assert Tier.objects.filter(charge__version=draft).update(price="1")


def test_what_changed_after_the_review_is_not_published(draft, officer, approver):
    publishing.submit([draft], actor=officer)
    seen = publishing.review_token([draft])
    publishing.send_back([draft], actor=officer, reason="A slip.")
    reprice(draft, "energy", "121")
    publishing.submit([draft], actor=officer)
    with pytest.raises(Refused, match="changed after you opened it"):
        publishing.publish([draft], actor=approver, seen=seen)


def test_a_review_lapses_when_a_cited_article_changes(draft, officer, approver):
    article = Article.objects.create(decree=draft.decree, code="new", name_en="1", name_ar="1")
    draft.charges.update(article=article)
    publishing.submit([draft], actor=officer)
    seen = publishing.review_token([draft])
    Article.objects.filter(pk=article.pk).update(name_en="2")
    with pytest.raises(Refused, match="changed after you opened it"):
        publishing.publish([draft], actor=approver, seen=seen)


def test_several_are_submitted_all_or_none(draft, officer):
    unpriced = draft_of("jo-medium-industry-2022", officer)
    reprice(unpriced, "energy-day", "")
    with pytest.raises(Refused, match="empty price"):
        publishing.submit([draft, unpriced], actor=officer)
    assert not Version.objects.filter(status=Status.SUBMITTED).exists()


def test_steps_published_together_each_apply_from_their_own_day(draft, officer, approver):
    later = draft_of("jo-household-2022-10", officer, start="2025-01-01")
    publish([later, draft], officer, approver)
    law = register.current()
    assert law.version_on("jo-household", date(2024, 12, 31)) == draft
    assert law.version_on("jo-household", date(2025, 1, 1)) == later


@pytest.mark.postgresql
def test_of_two_approvers_at_once_just_one_publishes(transactional_db, draft, officer, staff):
    publishing.submit([draft], actor=officer)
    seen, start, outcomes = publishing.review_token([draft]), threading.Barrier(2), []

    def race(actor, item):
        start.wait()
        try:
            publishing.publish([item], actor=actor, seen=seen)
            outcomes.append("published")
        except Refused as refusal:
            outcomes.append(str(refusal))
        connection.close()

    racers = [
        threading.Thread(
            target=race, args=(staff(Role.APPROVER, "JO"), Version.objects.get(pk=draft.pk))
        )
        for _racer in range(2)
    ]
    for racer in racers:
        racer.start()
    for racer in racers:
        racer.join()
    assert outcomes.count("published") == 1
    assert sum("already published" in outcome for outcome in outcomes) == 1
