import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils import timezone

from regulator.core import approvals
from regulator.core.access.access import Role
from regulator.core.approvals import actions
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry, Licensee, Proposal

NOW = timezone.now()


@pytest.fixture
def rename(law):
    @approvals.register(
        "test.rename",
        label="Rename",
        proposer="billing.add_payment",
        approver="billing.view_run",
        facts=lambda proposal, _licensee: [("New name", proposal.arguments["name"])],
    )
    def action(proposal, licensee):
        if not proposal.arguments["name"]:
            raise Refused("No name.")
        Licensee.objects.filter(pk=licensee.pk).update(name_en=proposal.arguments["name"])

    def propose(actor, name="Renamed"):
        return action.propose(jepco(), actor=actor, now=NOW, reason="Merger", name=name)

    yield propose
    del actions.ACTIONS["test.rename"]


def jepco():
    return Licensee.objects.get(code="jepco")


def test_nothing_is_done_until_a_second_person_approves_and_then_only_once(rename, staff):
    first, second = (staff(Role.BILLING_OPERATOR, "JO") for _ in range(2))
    proposal = rename(first)
    assert rename(first) == proposal
    with pytest.raises(Refused, match="someone else"):
        approvals.approve(proposal, actor=first, now=NOW)
    assert jepco().name_en != "Renamed"
    approvals.approve(proposal, actor=second, now=NOW)
    assert jepco().name_en == "Renamed"
    with pytest.raises(Refused, match="already"):
        approvals.approve(proposal, actor=second, now=NOW)
    told = AuditEntry.objects.filter(subject_type="core.proposal").order_by("sequence")
    assert [(each.action, each.actor) for each in told] == [
        ("core.proposal.made", first.username),
        ("core.proposal.approved", second.username),
    ]


def test_the_database_refuses_an_approval_by_the_proposer_or_by_nobody(rename, staff):
    proposal = rename(staff(Role.BILLING_OPERATOR, "JO"))
    for decider in (proposal.proposed_by, None):
        with pytest.raises(IntegrityError), transaction.atomic():
            Proposal.objects.update(state="approved", decided_by=decider)


def test_a_proposal_that_cannot_be_carried_out_goes_on_waiting(rename, staff):
    proposal = rename(None, name="")
    with pytest.raises(Refused, match="No name"):
        approvals.approve(proposal, actor=staff(Role.APPROVER, "JO"), now=NOW)
    assert Proposal.objects.get().state == proposal.state == "waiting"


def test_only_those_with_the_permission_in_the_jurisdiction_decide_or_see(rename, staff):
    proposal = rename(staff(Role.LICENSEE, licensee="jepco"))
    colleague, neighbour = (staff(Role.LICENSEE, licensee=code) for code in ("jepco", "edco"))
    officer, foreigner = staff(Role.SUBSIDY_OFFICER, "JO"), staff(Role.APPROVER, "OM")
    auditor = staff(Role.AUDITOR, "JO")
    for user in (colleague, neighbour, officer, foreigner, None):
        with pytest.raises(PermissionDenied):
            approvals.approve(proposal, actor=user, now=NOW)
    users = (colleague, auditor, neighbour, officer, foreigner)
    assert [approvals.shown_to(user).count() for user in users] == [1, 1, 0, 0, 0]
    with pytest.raises(PermissionDenied):
        approvals.withdraw(proposal, actor=neighbour, now=NOW)
    approvals.withdraw(proposal, actor=colleague, now=NOW)
    assert proposal.state == "withdrawn"


def test_the_second_person_finds_it_at_home_and_approves_it_there(rename, staff, client):
    proposal = rename(staff(Role.BILLING_OPERATOR, "JO"))
    page, approve = (
        reverse(f"admin:core_proposal_{name}", args=[proposal.pk]) for name in ("change", "approve")
    )
    client.force_login(proposal.proposed_by)
    assert page not in client.get("/admin/").text
    assert approve not in client.get(page).text
    client.force_login(staff(Role.APPROVER, "JO"))
    assert page in client.get("/admin/").text
    assert all(text in client.get(page).text for text in (approve, "New name", "Merger"))
    client.post(approve)
    assert jepco().name_en == "Renamed"


def test_the_api_rejects_only_with_a_reason(rename, staff, client):
    proposal = rename(None)
    client.force_login(staff(Role.APPROVER, "JO"))
    url = f"/api/v1/proposals/{proposal.pk}/reject/"
    assert client.post(url, {}, "application/json").status_code == 400
    assert client.post(url, {"reason": "No"}, "application/json").json()["state"] == "rejected"
    assert jepco().name_en != "Renamed"
