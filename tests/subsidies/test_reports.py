from billing.models import Person
from regulator.core.access.access import Role
from subsidies.applications import grievances
from tests.billing.oversight.reports.asking import moment, rows
from tests.subsidies.factories import apply, at, head, meter, programme, register


def test_decisions_give_each_answer_with_its_reasons_and_the_time_taken(law):
    granted, refused, unsure = head(), head(head_of_family=False), head(status="")
    for person in (granted, refused, unsure):
        apply(person, meter(person))
    found = rows("decisions", "state", "decision", "reasons", "days_taken", month="2022-05")
    assert found[0] == ("approved", "eligible", "", "0")
    assert found[1][:2] == ("refused", "ineligible") and "head" in found[1][2]
    assert found[2] == ("review", "review", "", "")
    assert int(rows("decisions", "days_waiting")[2][0]) > 365
    assert rows("decisions", month="2022-06") == rows("decisions", licensee="edco") == []


def test_a_grievance_is_reported_as_it_stood_at_the_moment_asked(law, staff):
    grievance = grievances.lodge(
        person=head(), programme=programme("kahraba"), text="Why?", now=at("2022-05-01")
    )
    then = moment().isoformat()
    member, chairman = staff(Role.COMMITTEE_MEMBER, "JO"), staff(Role.CHAIRMAN, "JO")
    dismissal = {"verdict": "dismissed", "text": "No."}
    grievances.recommend(grievance, **dismissal, actor=member, now=at("2022-05-03"))
    grievances.decide(grievance, **dismissal, actor=chairman, now=at("2022-05-08"))

    columns = ("state", "verdict", "days_taken", "late")
    assert rows("grievances", *columns) == [("decided", "dismissed", "7", "no")]
    assert rows("grievances", *columns, as_known_on=then) == [("committee", "", "", "yes")]


def test_a_registration_is_listed_once_the_registry_no_longer_supports_it(law):
    person = head(national_number="9871234567")
    register(person, meter(person, number="004"))
    then = moment().isoformat()
    Person.objects.update(head_of_family=False)
    ((account, number, reasons),) = rows(
        "no-longer-qualifying", "account", "national_number", "reasons"
    )
    assert (account, number) == ("004", "*******567") and "head" in reasons
    assert rows("no-longer-qualifying", as_known_on=then) == []
