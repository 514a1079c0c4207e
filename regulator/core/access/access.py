"""Who may do what, and to which rows. Each model says so in its `access` attribute."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from django.apps import apps
from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import models
from django.utils.translation import gettext_lazy as _

Row = TypeVar("Row", bound=models.Model)


class Role(models.TextChoices):
    """The value is the name of the role's group."""

    TARIFF_OFFICER = "tariff-officer", _("Tariff officer")
    APPROVER = "approver", _("Approver")
    BILLING_OPERATOR = "billing-operator", _("Billing operator")
    SUBSIDY_OFFICER = "subsidy-officer", _("Subsidy officer")
    COMMITTEE_MEMBER = "committee-member", _("Committee member")
    CHAIRMAN = "chairman", _("Chairman")
    AUDITOR = "auditor", _("Auditor")
    LICENSEE = "licensee", _("Licensee")


EVERY_ROLE = tuple(Role)
NEVER = models.Q(pk__in=[])


@dataclass(frozen=True)
class Access:
    """`jurisdiction` and `licensee` are lookup paths from the model to those two.

    Without a `licensee` path, a licensee's staff see every row of their jurisdiction, so leave it
    out only for public matter. A model whose rows can be drafts also has `published_when`, a Q that
    hides the other rows, and their parts, from licensees. `view` lists the readers besides auditors
    and editors; `edit` adds and changes; `grants` gives any other permission, by its codename.
    """

    jurisdiction: str
    licensee: str = ""
    view: Iterable[Role] = ()
    edit: Iterable[Role] = ()
    delete: Iterable[Role] = ()
    grants: Mapping[str, Iterable[Role]] = field(default_factory=dict)

    def permissions(self, model_name: str) -> dict[str, set[Role]]:
        return {
            f"view_{model_name}": {Role.AUDITOR, *self.view, *self.edit},
            f"add_{model_name}": set(self.edit),
            f"change_{model_name}": set(self.edit),
            f"delete_{model_name}": set(self.delete),
        } | {codename: set(roles) for codename, roles in self.grants.items()}


def visible(rows: models.QuerySet[Row], *, to: Any) -> models.QuerySet[Row]:
    """The rows within the user's jurisdictions: for a licensee's staff, their own and no draft."""
    if not to.is_active:
        return rows.none()
    access: Access | None = getattr(rows.model, "access", None)
    if access and settings.SOLE_JURISDICTION:
        owners = apps.get_model("core", "Jurisdiction").objects
        others = list(owners.exclude(code=settings.SOLE_JURISDICTION).values_list("pk", flat=True))
        rows = rows.exclude(**{f"{access.jurisdiction}__in": others})
    if to.is_superuser:
        return rows
    if access is None:
        return rows.none()
    if access.jurisdiction == f"{access.licensee}__jurisdiction":
        # Named outright, so that the planner sees when the user's rows are few among millions.
        rows = rows.filter(**{f"{access.licensee}__in": to.licensee_ids})
    else:
        rows = rows.filter(**{f"{access.jurisdiction}__in": to.jurisdiction_ids})
    if not to.is_licensee:
        return rows
    if access.licensee:
        return rows.filter(**{access.licensee: to.licensee_id}) if to.licensee_id else rows.none()
    return rows.filter(_published(rows.model, access.jurisdiction))


def _published(model: Any, path: str) -> models.Q:
    """A row is as public as its nearest owner that says, in `published_when`, when it is."""
    steps = path.split("__")
    for depth, step in enumerate(steps):
        if (test := getattr(model, "published_when", None)) is not None:
            owner = "__".join([*steps[:depth], "pk"])
            return models.Q(**{f"{owner}__in": model._base_manager.filter(test)})
        if step != "pk":
            model = model._meta.get_field(step).related_model
    return models.Q()


def require(actor: Any, permission: str, row: models.Model | None = None) -> None:
    """Refuse an actor who lacks the permission or cannot see the row.

    No actor means the operator at the server's command line, who may do anything.
    """
    if actor is None:
        return
    if not actor.has_perm(permission):
        raise PermissionDenied
    if row is not None:
        rows = type(row)._default_manager.filter(pk=row.pk)
        if not visible(rows, to=actor).exists():
            raise PermissionDenied
