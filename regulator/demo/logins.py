"""One login for each role. The sign-in page takes these names only while the demo is serving."""

import secrets

from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import Group

from regulator.core.access.access import Role
from regulator.core.audit import audit
from regulator.core.identity.backends import DEMO_PREFIX
from regulator.core.models import Jurisdiction, Licensee, User

Staff = dict[Role, User]
DISTRIBUTOR = f"{DEMO_PREFIX}distributor"
ADMINISTRATOR = f"{DEMO_PREFIX}administrator"


def name_of(role: Role) -> str:
    return f"{DEMO_PREFIX}{role}"


def create(*, licensee: Licensee) -> Staff:
    User.objects.create_superuser(ADMINISTRATOR)
    return {
        role: _add(name_of(role), role, licensee if role == Role.LICENSEE else None)
        for role in Role
    }


def create_distributor(licensee: Licensee) -> User:
    """For the licensee that sends its own bills."""
    return _add(DISTRIBUTOR, Role.LICENSEE, licensee)


def _add(name: str, role: Role, own: Licensee | None) -> User:
    user = User.objects.create_user(name, is_staff=True, licensee=own)
    user.groups.add(Group.objects.get(name=role))
    user.jurisdictions.set([own.jurisdiction] if own else Jurisdiction.objects.all())
    after = audit.snapshot(user) | {"groups": [role.value]}
    audit.record("core.user.added", actor=None, subject=user, after=after)
    return user


def renew_password() -> str:
    """The same for all of them, and kept nowhere."""
    password = secrets.token_hex(8)
    users = User.objects.filter(username__in=[*map(name_of, Role), DISTRIBUTOR, ADMINISTRATOR])
    users.update(password=make_password(password))
    return password
