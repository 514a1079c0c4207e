import re

import pytest
from django.contrib.auth.models import Group, Permission
from django.core.management import call_command

from regulator.core.access.access import Role
from regulator.core.admin.actions import admin_url
from regulator.core.identity import tokens
from regulator.core.models import ApiToken, AuditEntry, Jurisdiction, User


def powers(*roles, **more):
    groups = Group.objects.filter(name__in=roles).values_list("pk", flat=True)
    return {"groups": list(groups), "is_active": "on", "is_staff": "on", **more}


def access_changes():
    return AuditEntry.objects.filter(action="core.user.access_changed").order_by("sequence")


def test_an_administrator_adds_a_user_who_can_sign_in(admin_client, client):
    secret = "a long made-up phrase"
    admin_client.post(
        "/admin/core/user/add/", {"username": "lina", "password1": secret, "password2": secret}
    )
    assert client.post("/admin/login/", {"username": "lina", "password": secret}).url == "/admin/"
    assert not [entry for entry in AuditEntry.objects.all() if "password" in entry.after]


def test_a_change_of_role_reaches_the_trail_of_the_users_jurisdiction(admin_client, staff, north):
    user = staff(Role.AUDITOR, north)
    admin_client.post(
        admin_url(user),
        powers(Role.AUDITOR, Role.APPROVER, jurisdictions=north.pk, _reason="Promoted"),
    )
    entry = access_changes().get(jurisdiction=north)
    assert (entry.before["groups"], entry.after["groups"]) == (["auditor"], ["approver", "auditor"])
    assert (entry.actor, entry.reason) == ("admin", "Promoted")


def test_a_change_is_not_announced_in_arabic_as_an_addition(admin_client, staff, north):
    url, arabic = admin_url(staff(Role.AUDITOR, north)), {"Accept-Language": "ar"}
    page = admin_client.post(url, powers(Role.AUDITOR), headers=arabic, follow=True)
    assert "نجح تعديل" in page.text


def test_changes_made_outside_the_admin_are_recorded_too(staff, north, south):
    user = staff(Role.AUDITOR, north)
    Group.objects.get(name=Role.AUDITOR).user_set.clear()
    user.jurisdictions.add(south)
    call_command("createsuperuser", username="root", email="", interactive=False, verbosity=0)
    first, *_between, last = access_changes()
    assert (first.before["groups"], first.after["groups"]) == (["auditor"], [])
    assert access_changes().filter(jurisdiction=south).count() == 1
    assert (last.after["username"], last.after["is_superuser"]) == ("root", True)


def test_nobody_changes_their_own_powers(admin_client, admin_user, staff, north):
    staff(Role.AUDITOR)
    response = admin_client.post(
        admin_url(admin_user), powers(Role.APPROVER, jurisdictions=north.pk)
    )
    assert response.status_code == 302
    assert not admin_user.groups.exists()
    assert User.objects.get(pk=admin_user.pk).is_superuser


def test_no_permission_short_of_an_administrators_opens_users_or_tokens(client, staff, north):
    user = staff(Role.TARIFF_OFFICER, north)
    user.user_permissions.set(Permission.objects.filter(codename__endswith="_user"))
    client.force_login(user)
    for page in ["user/", "user/add/", "apitoken/", "apitoken/issue/"]:
        assert client.get(f"/admin/core/{page}").status_code == 403
    client.post(admin_url(user), powers(is_superuser="on"))
    assert not User.objects.get(pk=user.pk).is_superuser


@pytest.mark.parametrize("roles", [[Role.LICENSEE, Role.SUBSIDY_OFFICER], [Role.AUDITOR]])
def test_a_licensees_staff_cannot_hold_the_regulators_roles(admin_client, staff, north, roles):
    user = staff(Role.LICENSEE)
    response = admin_client.post(admin_url(user), powers(*roles, licensee=north.licensees.get().pk))
    assert response.context["adminform"].form.non_field_errors()


def test_whoever_adds_a_jurisdiction_may_work_in_it(client, staff, north):
    officer = staff(Role.TARIFF_OFFICER, north)
    client.force_login(officer)
    land = {"code": "EAST", "name_en": "East", "name_ar": "شرق", "currency": "XTS"}
    client.post("/admin/core/jurisdiction/add/", land | {"decimals": "٢", "time_zone": "UTC"})
    assert officer.jurisdictions.get(code="EAST").decimals == 2


def test_the_currency_of_a_jurisdiction_with_law_cannot_change(law, admin_client):
    form = (
        admin_client.get(admin_url(Jurisdiction.objects.get(code="JO"))).context["adminform"].form
    )
    assert not {"code", "currency", "decimals"} & set(form.fields)


def test_a_token_is_shown_once_and_can_be_revoked(admin_client, staff):
    user = staff(Role.AUDITOR)
    page = admin_client.post(
        "/admin/core/apitoken/issue/", {"user": user.pk, "name": "Feed", "days": 30}
    )
    secret = re.search(r"Bearer ([\w-]+)", page.text)[1]
    assert tokens.find(secret).user == user
    assert secret not in str([*ApiToken.objects.values(), *AuditEntry.objects.values()])
    admin_client.post(admin_url(ApiToken.objects.get(), "revoke"))
    assert tokens.find(secret) is None
