from datetime import date
from types import SimpleNamespace

import pytest
from django.utils import timezone

from billing import ledger
from billing.accounts import accounts
from billing.models import Person
from regulator.core.access.access import Role
from regulator.core.audit import audit
from regulator.core.identity import role_changes
from regulator.core.models import User
from subsidies.applications import grievances
from subsidies.messages import uploads
from subsidies.registrations import upkeep
from tests.subsidies.factories import apply, at, bill, head, meter, pdf, programme


@pytest.fixture
def world(law, staff, client, settings, tmp_path):
    """Someone who applied, complained, was billed, paid and moved out, leaving a successor."""
    settings.PROOF_DIR, settings.MEDIA_ROOT = tmp_path / "proof", tmp_path / "uploads"
    officer, member, chairman = (
        staff(role, "JO") for role in (Role.SUBSIDY_OFFICER, Role.COMMITTEE_MEMBER, Role.CHAIRMAN)
    )
    for user in User.objects.all():
        powers = role_changes.powers_of(user.pk)
        audit.record("core.user.access_changed", actor=None, subject=user, after=powers)
    details = {"name": "سلمى Leaver", "national_number": "9871234560", "email": "old@example.org"}
    person = head(**details, phone="+962791111111", household_income="4321.5")
    account = meter(person, name=person.name, connected_date=date(2020, 1, 1))
    client.force_login(officer)
    form = details | {"email": "new@example.org", "phone": "0792222222", "status": "jordanian"}
    form |= {"head_of_family": "true", "national_aid": "false", "wives": 1}
    assert client.post(f"/admin/billing/person/{person.pk}/change/", form).status_code == 302
    person = Person.objects.get(pk=person.pk)
    application = apply(person, account)
    grievance = grievances.lodge(
        person=person, programme=programme("kahraba"), text="My confided plea", now=at("2022-05-02")
    )
    uploads.send(grievance, text="My confided note", file=pdf("my-scan.pdf"), now=at("2022-05-02"))
    verdict = {"verdict": "dismissed", "text": "A confided finding", "now": at("2022-05-03")}
    grievances.recommend(grievance, **verdict, actor=member)
    grievances.decide(grievance, **verdict, actor=chairman)
    issued = bill(account)
    paid = {"amount": issued.total, "paid_date": date(2022, 6, 1), "reference": "R1"}
    ledger.record_payment(account=account, **paid, actor=None, now=timezone.now())
    successor = head(name="Omar Successor", national_number="9870000001")
    accounts.change_standing(
        account, start_date=date(2022, 6, 2), actor=None, holder=successor, name=successor.name
    )
    upkeep.update(person.jurisdiction, actor=None, now=at("2022-06-03"))
    return SimpleNamespace(
        person=person,
        successor=successor,
        account=account,
        application=application,
        grievance=grievance,
        bill=issued,
        officer=officer,
        chairman=chairman,
    )
