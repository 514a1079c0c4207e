import uuid

import pytest
from django.test import Client

from billing.models import Bill, Person
from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.models import AuditEntry
from subsidies.applications import grievances
from subsidies.messages import uploads
from subsidies.models import Application, Grievance, Lapse, Notice
from subsidies.registrations import upkeep
from tests.subsidies.factories import apply, at, bill, head, held, meter, pdf, programme, register

pytestmark = pytest.mark.usefixtures("law")
LIST = "/admin/subsidies/application/"


@pytest.fixture
def desk(staff):
    def signed_in(role, jurisdiction="JO"):
        client = Client()
        is_licensee = role == Role.LICENSEE
        client.force_login(
            staff(role, licensee="jepco") if is_licensee else staff(role, jurisdiction)
        )
        return client

    return signed_in


@pytest.fixture
def waiting():
    person = head(name="Private Name")
    application = apply(person, meter(person, meter_temporary=None))
    uploads.attach(application, pdf(), now=at("2022-05-02"))
    return application


def test_an_officer_works_the_queue_and_the_bill_already_issued_is_corrected(desk, waiting):
    officer = desk(Role.SUBSIDY_OFFICER)
    bill(waiting.account)
    assert waiting.reference in officer.get("/admin/").text
    assert waiting.reference in officer.get("/admin/subsidies/queue/", follow=True).text
    assert "letter.pdf" in officer.get(admin_url(waiting)).text

    answers = {"meter_temporary": "no", "text": "Seen.", "accept_assumed": "on"}
    page = officer.post(admin_url(waiting, "approve"), answers, follow=True)

    assert "reversed and issued again" in page.text
    assert Bill.objects.standing().get().total == 13_300


def test_a_clerks_backdated_entry_corrects_the_bill_and_is_told_in_the_clerks_language(desk):
    person = head()
    account = meter(person)
    bill(account)
    form = {
        "programme": programme("kahraba").pk,
        "national_number": person.national_number,
        "number": account.number,
        "requested_date": "2022-05-01",
        "accept_assumed": "on",
        "token": uuid.uuid4(),
    }

    desk(Role.SUBSIDY_OFFICER).post(f"{LIST}enter/", form, headers={"Accept-Language": "fr"})

    assert Bill.objects.standing().get().total == 13_300
    assert "Votre demande" in Notice.objects.get().text


def test_a_case_is_found_by_its_reference_person_or_account(desk, waiting):
    officer = desk(Role.SUBSIDY_OFFICER)
    terms = (
        waiting.reference.replace("-", " "),
        waiting.person.national_number,
        waiting.account.number,
    )

    found = [admin_url(waiting) in officer.get(LIST, {"q": term}).text for term in (*terms, "1")]

    assert found == [True, True, True, False]


def test_documents_are_served_to_reviewers_alone_and_each_opening_is_logged(desk, waiting):
    url = f"/admin/subsidies/documents/{waiting.documents.get().pk}/"
    reviewers = {Role.SUBSIDY_OFFICER, Role.COMMITTEE_MEMBER, Role.CHAIRMAN}

    for role in Role:
        response = desk(role).get(url)
        assert response.getvalue()
        assert response.status_code == (200 if role in reviewers else 403), role
    assert desk(Role.SUBSIDY_OFFICER, "OM").get(url).status_code == 403
    assert Client().get(url).status_code == 302
    assert AuditEntry.objects.filter(action="subsidies.document.opened").count() == len(reviewers)


def test_a_distributor_sees_its_own_requests_and_nothing_from_the_registry(desk, waiting):
    distributor = desk(Role.LICENSEE)
    form = {
        "programme": programme("kahraba-extra-meter").pk,
        "national_number": waiting.person.national_number,
        "name": "As typed",
        "number": meter().number,
        "token": uuid.uuid4(),
    }

    page = distributor.post(f"{LIST}ask-regulator/", form, follow=True).text
    listed = distributor.get(LIST).text

    entered = Application.objects.get(channel="distributor")
    assert entered.reference in page
    assert waiting.reference not in listed
    assert not any(each in page + listed for each in ("Private Name", "Head of family"))
    for action in ("approve", "refuse", "ask", "letter", "history"):
        assert distributor.post(admin_url(entered, action), {"text": "x"}).status_code == 403
    desk(Role.SUBSIDY_OFFICER).post(admin_url(entered, "ask"), {"text": "Which unit?"})
    assert "Which unit?" in distributor.get(admin_url(entered)).text
    distributor.post(admin_url(entered, "reply"), {"text": "The third."})
    assert Application.objects.get(pk=entered.pk).state == "review"
    registration = register(head(), meter())
    for action in ("revoke", "cancel"):
        assert distributor.post(admin_url(registration, action), {"text": "x"}).status_code == 403


def test_a_grievance_goes_from_the_counter_to_the_committee_to_the_chairman(desk):
    person = head(status="foreign")
    account = meter(person)
    bill(account)
    form = {"programme": programme("kahraba").pk, "national_number": person.national_number}
    desk(Role.SUBSIDY_OFFICER).post(
        "/admin/subsidies/grievance/lodge/", form | {"text": "Unjust.", "token": uuid.uuid4()}
    )
    grievance = Grievance.objects.get()
    upheld = {"verdict": "upheld", "text": "A hard case."}
    desk(Role.COMMITTEE_MEMBER).post(admin_url(grievance, "recommend"), upheld)
    chairman = desk(Role.CHAIRMAN)
    assert grievance.reference in chairman.get("/admin/").text

    grant = {"granted_date": "1/5/2022", "number": account.number}
    page = chairman.post(admin_url(grievance, "decide"), upheld | grant, follow=True)
    assert "not corrected yet" in page.text
    assert held(account) == [("2022-05-01", None)]
    chairman.post(admin_url(grievance, "correct"), {"accept_assumed": "on"})

    assert Bill.objects.standing().get().total == 13_300


def test_a_grievance_past_its_deadline_is_marked(desk):
    grievances.lodge(person=head(), programme=programme("kahraba"), text="x", now=at("2022-05-01"))
    assert "Overdue" in desk(Role.COMMITTEE_MEMBER).get("/admin/").text


def test_an_officer_ends_a_registration_that_no_longer_qualifies(desk):
    person = head()
    registration = register(person, meter(person))
    Person.objects.update(head_of_family=False)
    upkeep.after_people(Person.objects.all())
    officer, lapse = desk(Role.SUBSIDY_OFFICER), Lapse.objects.get()
    assert "head of a family" in officer.get(admin_url(lapse)).text

    officer.post(
        admin_url(lapse, "revoke"), {"text": "Joined another book.", "last_date": "2022-06-30"}
    )

    assert held(registration.account) == [("2022-05-01", "2022-06-30")]
    assert Lapse.objects.get().resolution == "ended"
    assert "has ended" in Notice.objects.latest("pk").text


def test_every_page_of_an_officers_opens(desk, waiting):
    officer = desk(Role.SUBSIDY_OFFICER)
    registration = register(head(), meter())
    pages = [
        f"/admin/subsidies/{name}/?q=1" for name in ("registration", "lapse", "grievance", "notice")
    ]
    pages += [f"{LIST}enter/", f"{LIST}register-list/", "/admin/subsidies/registration/update/"]
    pages += [admin_url(waiting, name) for name in ("ask", "refuse", "attach", "letter")]
    pages += [admin_url(registration, name) for name in ("change", "revoke", "cancel")]
    pages += [admin_url(Notice.objects.first()), "/admin/subsidies/notice/resend/"]

    assert {page: officer.get(page).status_code for page in pages} == dict.fromkeys(pages, 200)
