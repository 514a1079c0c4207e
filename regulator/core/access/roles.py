from django.apps import apps
from django.contrib.auth.models import Group, Permission
from django.db import transaction

from regulator.core.access.access import Role


@transaction.atomic
def create_roles() -> None:
    """Give each role's group the permissions that the models declare, taking none away."""
    known = {
        (permission.content_type.app_label, permission.codename): permission
        for permission in Permission.objects.select_related("content_type")
    }
    granted: dict[Role, list[Permission]] = {role: [] for role in Role}
    for model in apps.get_models():
        if access := getattr(model, "access", None):
            for codename, roles in access.permissions(model._meta.model_name).items():
                for role in roles:
                    granted[role].append(known[model._meta.app_label, codename])
    for role, permissions in granted.items():
        group, _created = Group.objects.get_or_create(name=role.value)
        group.permissions.add(*permissions)
