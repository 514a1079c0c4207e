"""Records every change to what a user may do.

It listens to signals because such changes also come by routes that are not ours:
`createsuperuser`, the shell, a script.
"""

from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import Any

from django.db import models, transaction
from django.db.models.signals import m2m_changed, post_save, pre_save
from django.http import HttpRequest, HttpResponseBase

from regulator.core.audit import audit
from regulator.core.models import Jurisdiction, User

Handler = Callable[[HttpRequest], HttpResponseBase]

_LINKS = {"groups": "name", "jurisdictions": "code", "user_permissions": "codename"}
_request: ContextVar[Any] = ContextVar("request", default=None)


def remember_request(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        token = _request.set(request)
        try:
            return get_response(request)
        finally:
            _request.reset(token)

    return middleware


def reason_given(request: HttpRequest) -> str:
    return request.POST.get("_reason", "").replace("\0", "").strip()


def listen() -> None:
    pre_save.connect(_before_saving, sender=User)
    post_save.connect(_after_saving, sender=User)
    for link in _LINKS:
        m2m_changed.connect(_linking, sender=getattr(User, link).through)


def _before_saving(instance: Any, update_fields: Any, **_signal: Any) -> None:
    only_signing_in = update_fields == {"last_login"}
    instance._powers_before = {} if only_signing_in else {instance.pk: powers_of(instance.pk)}


def _after_saving(instance: Any, **_signal: Any) -> None:
    for before in instance._powers_before.values():
        _record(instance.pk, before)


def _linking(sender: Any, instance: Any, action: str, pk_set: Any, **_signal: Any) -> None:
    if action.startswith("pre_"):
        users = _users_concerned(sender, instance, pk_set)
        instance._powers_before = {user_id: powers_of(user_id) for user_id in users}
    else:
        for user_id, before in instance._powers_before.items():
            _record(user_id, before)


def _users_concerned(
    through: Any, instance: models.Model, chosen: set[int] | None
) -> Iterable[int]:
    if isinstance(instance, User):
        return [instance.pk]
    if chosen is not None:
        return chosen
    links = through.objects.filter(**{str(instance._meta.model_name): instance})
    return links.values_list("user_id", flat=True)


def powers_of(user_id: int) -> dict[str, Any]:
    user = User.objects.filter(pk=user_id).select_related("licensee__jurisdiction").first()
    if user is None:
        return {}
    return {
        "username": user.username,
        "is_active": user.is_active,
        "is_staff": user.is_staff,
        "is_superuser": user.is_superuser,
        "licensee": user.licensee.code if user.licensee else None,
    } | {
        link: sorted(getattr(user, link).values_list(label, flat=True))
        for link, label in _LINKS.items()
    }


@transaction.atomic
def _record(user_id: int, before: dict[str, Any]) -> None:
    after = powers_of(user_id)
    if after == before:
        return
    request = _request.get()
    states = [state for state in (before, after) if state]
    concerned = Jurisdiction.objects.filter(
        models.Q(code__in=[code for state in states for code in state["jurisdictions"]])
        | models.Q(licensees__code__in=[state["licensee"] for state in states])
    ).distinct()
    # Auditors read only their own jurisdiction's trail, so each of them gets the entry.
    for jurisdiction in [*concerned] if concerned else (None,):
        audit.record(
            "core.user.access_changed",
            actor=request.user.get_username() if request else None,
            subject=User(pk=user_id),
            jurisdiction=jurisdiction,
            before=before,
            after=after,
            reason=reason_given(request) if request else "",
        )
