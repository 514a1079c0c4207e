from django.core.exceptions import PermissionDenied
from django.db import models

from regulator.core.access import access
from regulator.core.models import User


def require_regulator(actor: User | None, permission: str, row: models.Model) -> None:
    """A distributor's staff neither decide nor cancel, whatever roles they are given."""
    access.require(actor, permission, row)
    if actor and actor.is_licensee:
        raise PermissionDenied
