from datetime import date

import pytest
from django.db import IntegrityError, transaction
from django.utils import translation

from billing.models import Bill
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.models import AuditEntry, Office
from subsidies.applications import grievances, letters
from subsidies.messages import uploads
from subsidies.models import Application, FactDispute, Grievance, Notice
from tests.subsidies.factories import apply, at, bill, head, held, meter, pdf, register, sign_in

pytestmark = pytest.mark.usefixtures("law")
UPHELD = {"verdict": "upheld", "text": "A hard case."}
NEXT = "/admin/subsidies/application/next/"


@pytest.fixture
def desk(client, staff):
    def sit(role, jurisdiction="JO"):
        client.force_login(staff(role, jurisdiction))
        return client

    return sit


def grievance(person=None, account=None, *, recommended=True):
    person = person or head(status="foreign")
    refused = apply(person, account or meter(person))
    now = at("2022-06-01")
    lodged = grievances.lodge(
        person=person, programme=refused.programme, application=refused, text="Unjust.", now=now
    )
    if recommended:
        grievances.recommend(lodged, verdict="upheld", text="We agree.", actor=None, now=now)
    return lodged


def in_review(on="2022-05-01"):
    person = head(family_number="F")
    register(person, meter(person))
    case = apply(person, meter(person, governorate="Irbid"), "kahraba-extra-meter")
    uploads.attach(case, pdf(), now=at(on))
    return case


def test_a_grievance_cannot_be_upheld_without_a_remedy_which_counts_from_the_first_request(desk):
    case, chairman = grievance(), desk(Role.CHAIRMAN)
    assert "needs a remedy" in chairman.post(admin_url(case, "decide"), UPHELD).text
    chairman.post(admin_url(case, "decide"), UPHELD | {"remedy": "grant"})
    assert held(case.account) == [("2022-05-01", None)]
    page = sign_in(chairman, case.person).get(f"/apply/grievances/{case.reference}/").text
    assert "You are granted" in page and "1 May 2022" in page


def test_the_chairman_sees_a_competing_registration_and_can_end_it(desk):
    rival, holder = head(name="The Rival"), head()
    account = meter(holder)
    theirs = register(rival, account, on="2022-04-10")
    case, chairman = grievance(holder, account), desk(Role.CHAIRMAN)
    page = chairman.get(admin_url(case, "decide")).text
    assert all(words in page for words in ("Unjust.", "We agree.", "The Rival"))
    assert (
        "cannot be approved"
        in chairman.post(admin_url(case, "decide"), UPHELD | {"remedy": "grant"}).text
    )
    chairman.post(admin_url(case, "decide"), UPHELD | {"remedy": "transfer"})
    theirs.refresh_from_db()
    assert theirs.end_date == date(2022, 4, 30) and "hard case" not in theirs.explanation
    assert holder.registrations.get().start_date == date(2022, 5, 1)
    assert "has ended" in Notice.objects.filter(person=rival).latest("pk").text


def test_a_case_upheld_with_no_remedy_waits_for_one_and_gets_only_one(desk):
    case = grievance()
    bill(case.account)
    grievances.decide(case, **UPHELD, actor=None, now=at("2022-06-02"))
    url, remedy = admin_url(case, "remedy"), {"remedy": "grant", "accept_assumed": "on"}
    assert desk(Role.COMMITTEE_MEMBER).post(url, remedy).status_code == 403
    assert desk(Role.CHAIRMAN, "OM").post(url, remedy).status_code == 404
    chairman = desk(Role.CHAIRMAN)
    assert case.reference in chairman.get("/admin/").text
    chairman.post(url, remedy)
    assert Bill.objects.standing().get().total == 13_300
    assert "cannot be done" in chairman.post(url, remedy, follow=True).text
    with pytest.raises(IntegrityError), transaction.atomic():
        Grievance.objects.update(granted_date="2022-04-01")


def test_the_letter_states_the_remedy_the_appeal_route_and_its_reference(desk, monkeypatch):
    case = grievance()
    Office.objects.create(jurisdiction=case.programme.jurisdiction, appeal_en="A made-up court.")
    other = {"remedy": "other", "remedy_text": "The registry is asked to relink you."}
    desk(Role.CHAIRMAN).post(admin_url(case, "decide"), UPHELD | other)
    case = Grievance.objects.get()
    assert letters.of_grievance(case).content.startswith(b"%PDF")
    monkeypatch.setattr(letters.pdf, "response", lambda _template, data, **_more: data)
    letter = letters.of_grievance(case)
    assert {other["remedy_text"], "A made-up court."} <= {s["text"] for s in letter["sections"]}
    assert letter["stamp"]["reference"] == case.reference


def test_anyone_can_confirm_a_letter_without_learning_whose_it_is(client):
    case = grievance().application
    page = client.get("/verify/", {"ref": case.reference.replace("-", " ")}).text
    assert "is genuine" in page and "Not approved" in page
    private = (
        case.person.name,
        case.person.national_number,
        case.account.number,
        case.programme.name,
    )
    assert not [each for each in private if each in page]
    assert "No document of ours" in client.get("/verify/?ref=1000-1000-1000").text


def test_guessing_at_references_is_stopped(client, monkeypatch):
    monkeypatch.setattr("regulator.core.about.views.MISSES_AN_HOUR", 2)
    real = grievance().reference
    answers = [client.get("/verify/", {"ref": ref}).status_code for ref in (real, 1, 2, 3, real)]
    assert answers == [200, 200, 200, 429, 429]


def test_the_committee_asks_for_more_and_the_reply_brings_the_case_back(desk):
    case, member = grievance(recommended=False), desk(Role.COMMITTEE_MEMBER)
    member.post(admin_url(case, "ask"), {"text": "Your family book."})
    url = f"/apply/grievances/{case.reference}/"
    assert "Your family book." in sign_in(member, case.person).get(url).text
    assert Grievance.objects.get().state == "waiting"
    member.post(url, {"file": pdf()})
    assert Grievance.objects.get().state == "committee"


def test_next_case_gives_each_officer_the_most_urgent_that_is_free(desk):
    later, sooner = in_review("2022-05-09"), in_review("2022-05-02")
    assert sooner.due_date == date(2022, 5, 16)
    first = desk(Role.SUBSIDY_OFFICER)
    assert [first.post(NEXT).url for _again in range(2)] == [admin_url(sooner)] * 2
    assert desk(Role.SUBSIDY_OFFICER).post(NEXT).url == admin_url(later)
    assert "Nothing is waiting" in desk(Role.SUBSIDY_OFFICER).post(NEXT, follow=True).text
    assert desk(Role.AUDITOR).post(NEXT).status_code == 403


def test_a_case_is_assigned_only_to_someone_who_can_work_on_it(desk, staff):
    case, officer = in_review(), desk(Role.SUBSIDY_OFFICER)
    for user in (staff(Role.SUBSIDY_OFFICER, "OM"), staff(Role.AUDITOR, "JO")):
        assert officer.post(admin_url(case, "assign"), {"to": user.pk}).status_code == 200
    colleague = staff(Role.SUBSIDY_OFFICER, "JO")
    officer.post(admin_url(case, "assign"), {"to": colleague.pk, "due_date": "2022-07-01"})
    case.refresh_from_db()
    assert (case.assigned_to, case.due_date) == (colleague, date(2022, 7, 1))


def test_a_standard_reason_reaches_the_applicant_in_their_language_beside_the_documents(desk):
    with translation.override("fr"):
        case = in_review()
    officer = desk(Role.SUBSIDY_OFFICER)
    shown = f"/admin/subsidies/documents/{case.documents.get().pk}/?inline"
    assert f'<iframe src="{shown}"' in officer.get(admin_url(case, "refuse")).text
    assert officer.get(shown)["Content-Disposition"].startswith("inline")
    officer.post(admin_url(case, "refuse"), {"standard": "usual-1"})
    assert case.decisions.latest("pk").explanation == "Les documents concernent une autre personne."


def dispute(client, case, fact):
    url = f"/apply/applications/{case.reference}/"
    assert "The facts that we used" in sign_in(client, case.person).get(url).text
    client.post(f"{url}correct/", {"fact": fact, "text": "That is wrong.", "file": pdf()})
    return FactDispute.objects.get()


def test_a_corrected_fact_has_the_application_decided_again_from_its_own_day(client, desk):
    person = head(head_of_family=False)
    refused = apply(person, meter(person))
    asked, officer = dispute(client, refused, "head_of_family"), desk(Role.SUBSIDY_OFFICER)
    url, answer = admin_url(asked, "correct"), {"text": "Seen in the family book."}
    assert "still says the same" in officer.post(url, answer | {"value": "no"}).text
    officer.post(url, answer | {"value": "yes"})
    assert held(refused.account) == [("2022-05-01", None)]
    assert AuditEntry.objects.get(action="billing.person.changed").after == {"head_of_family": True}
    assert answer["text"] in client.get(f"/apply/applications/{refused.reference}/").text


def test_only_the_applicant_disputes_a_fact_and_only_an_officer_answers(client, desk):
    person = head()
    refused = apply(person, meter(person, meter_temporary=True))
    url = f"/apply/applications/{refused.reference}/correct/"
    assert sign_in(client, head()).get(url).status_code == 404
    asked = dispute(client, refused, "meter_temporary")
    assert (
        desk(Role.COMMITTEE_MEMBER).post(admin_url(asked, "keep"), {"text": "x"}).status_code == 403
    )
    desk(Role.SUBSIDY_OFFICER).post(admin_url(asked, "keep"), {"text": "It is temporary."})
    assert (FactDispute.objects.get().outcome, Application.objects.count()) == ("kept", 1)


def test_a_persons_page_shows_their_meters_cases_and_notices_to_those_who_may_read_them(desk):
    case = grievance(head(status="foreign", name="أحمد الصباغ"))
    notice = Notice.objects.latest("pk").text
    wanted = (case.account.number, case.reference, case.application.reference, notice)
    officer = desk(Role.SUBSIDY_OFFICER)
    assert all(each in officer.get(admin_url(case.person)).text for each in wanted)
    assert case.reference in officer.get("/admin/subsidies/grievance/?q=الصباغ").text
    page = desk(Role.BILLING_OPERATOR).get(admin_url(case.person)).text
    assert [each for each in wanted if each in page] == [case.account.number]
