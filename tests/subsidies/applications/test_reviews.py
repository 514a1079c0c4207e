from datetime import date

import pytest
from django.contrib.auth.models import Group
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile

from billing.models import Person
from regulator.core import jobs
from regulator.core.access.access import Role
from regulator.core.errors import Refused
from subsidies.applications import intake, reviews
from subsidies.messages import uploads
from subsidies.models import Application, Notice
from subsidies.registrations import endings
from tests.subsidies.factories import apply, at, head, held, meter, pdf, programme, register

pytestmark = pytest.mark.usefixtures("law")
LATER = at("2022-06-20")


@pytest.fixture
def officer(staff):
    return staff(Role.SUBSIDY_OFFICER, "JO", "BE")


@pytest.fixture
def distributor(staff):
    return staff(Role.LICENSEE, licensee="jepco")


def approve(application, actor, **supplied):
    reviews.approve(application, actor=actor, now=LATER, explanation="Seen.", supplied=supplied)


def extra_meter():
    person = head(family_number="F1")
    register(person, meter(person))
    return person, meter(head(family_number="F1"), governorate="Irbid")


def test_an_extra_meter_waits_for_its_document_and_then_counts_from_the_request(officer):
    person, account = extra_meter()
    application = apply(person, account, "kahraba-extra-meter", on="2022-05-15")
    assert application.state == "waiting"
    with pytest.raises(Refused, match="No document"):
        approve(application, officer)

    uploads.attach(application, pdf(), now=LATER)
    assert application.state == "review"
    approve(application, officer)

    assert held(account) == [("2022-05-15", None)]
    assert [each.outcome for each in application.decisions.order_by("pk")] == ["review", "eligible"]


def test_an_officer_supplies_unknown_facts_but_cannot_overrule_known_ones(officer):
    person = head()
    application = apply(person, meter(person, meter_disconnected=None))
    with pytest.raises(Refused, match="still unknown"):
        approve(application, officer)
    Person.objects.filter(pk=person.pk).update(head_of_family=False)
    with pytest.raises(Refused, match="head of"):
        approve(application, officer, meter_disconnected=False, head_of_family=True)
    Person.objects.filter(pk=person.pk).update(head_of_family=True)

    approve(application, officer, meter_disconnected=False)

    assert application.decisions.latest("pk").supplied == ["meter_disconnected"]


def test_an_approval_cannot_pass_a_limit_that_was_reached_while_it_waited(officer):
    person = head()
    waiting = apply(person, meter(person, meter_temporary=None))
    register(person, meter(person), on="2022-06-01")

    with pytest.raises(Refused, match="one subsidised meter"):
        approve(waiting, officer, meter_temporary=False)


def test_an_accepted_attestation_makes_a_protected_customer(officer):
    person = head("BE")
    application = apply(person, meter(person, "be-normal"), "social-tariff")
    assert application.state == "waiting"

    approve(application, officer, protected_customer=True)

    assert Person.objects.get(pk=person.pk).protected_customer is True
    assert held(application.account, "social-tariff") == [("2022-05-01", None)]


def test_a_question_goes_to_the_applicant_and_the_reply_comes_back_to_the_queue(officer):
    application = apply(head(), meter(meter_temporary=None))

    reviews.ask(application, actor=officer, now=LATER, text="Is the house finished?")
    assert application.state == "waiting"
    uploads.send(application, text="Yes.", now=LATER)
    assert application.state == "review"
    reviews.refuse(application, actor=officer, now=LATER, explanation="It is a building site.")

    assert Notice.objects.count() == 3
    with pytest.raises(Refused, match="already been decided"):
        approve(application, officer, meter_temporary=False)


def test_a_distributors_request_waits_for_the_regulator_and_keeps_its_date(officer, distributor):
    person, account = extra_meter()
    application = intake.enter(
        programme("kahraba-extra-meter"),
        national_number=person.national_number,
        account=account,
        requested_date=date(2022, 5, 3),
        actor=distributor,
        now=at("2022-05-20"),
    )
    assert (application.state, held(account)) == ("review", [])

    approve(application, officer)

    assert held(account) == [("2022-05-03", None)]


def test_a_distributor_asks_only_for_its_own_accounts_and_the_programmes_that_allow_it(distributor):
    entry = {"national_number": head().national_number, "actor": distributor, "now": LATER}
    with pytest.raises(PermissionDenied):
        intake.enter(programme("kahraba"), account=meter(), **entry)
    with pytest.raises(PermissionDenied):
        intake.enter(programme("kahraba-extra-meter"), account=meter(licensee="edco"), **entry)


def test_a_distributor_can_neither_decide_nor_cancel_even_with_an_officers_role(staff):
    distributor = staff(Role.LICENSEE, licensee="jepco")
    distributor.groups.add(Group.objects.get(name=Role.SUBSIDY_OFFICER))
    person, account = extra_meter()
    application = intake.enter(
        programme("kahraba-extra-meter"),
        national_number=person.national_number,
        account=account,
        actor=distributor,
        now=LATER,
    )
    registration = person.registrations.get()

    for attempt in (
        lambda: approve(application, distributor),
        lambda: reviews.refuse(application, actor=distributor, now=LATER, explanation="No."),
        lambda: endings.revoke(registration, actor=distributor, now=LATER, reason="Debt."),
        lambda: endings.cancel(registration, actor=distributor, now=LATER),
    ):
        with pytest.raises(PermissionDenied):
            attempt()


def test_an_officer_of_another_jurisdiction_cannot_decide(staff):
    with pytest.raises(PermissionDenied):
        approve(apply(head(), meter(meter_temporary=None)), staff(Role.SUBSIDY_OFFICER, "OM"))


def test_a_clerk_registers_someone_who_is_missing_from_the_registry(officer):
    entry = {"national_number": "555", "account": meter(), "actor": officer, "now": LATER}
    with pytest.raises(Refused, match="not in the registry"):
        intake.enter(programme("kahraba"), **entry)

    application = intake.enter(programme("kahraba"), name="Made Up", **entry)
    assert application.state == "review"
    approve(application, officer, status="jordanian", head_of_family=True)

    assert held(application.account) == [("2022-06-20", None)]


def test_a_list_registers_refugees_until_the_programme_ends_and_can_be_run_twice(officer):
    listed, other = head(status="syrian-refugee"), head(status="foreign")
    home, elsewhere = meter(), meter()
    rows = [(listed, home.number), (other, elsewhere.number), (listed, "nowhere")]
    text = "national_number,account\n" + "".join(f"{p.national_number},{n}\n" for p, n in rows)

    for _time in range(2):
        job = jobs.start(
            intake.list_job,
            actor=officer,
            jurisdiction=listed.jurisdiction,
            title="List",
            upload=SimpleUploadedFile("list.csv", text.encode()),
            programme=programme("kahraba-refugee").pk,
            day="2022-04-01",
        )
        assert "Approved: 1. To review: 0. Not approved: 1. Rows with an error: 1." in job.message

    assert held(home, "kahraba-refugee") == [("2022-04-01", "2022-09-30")]
    assert Application.objects.count() == 2
