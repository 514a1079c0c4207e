"""Locks a user name out after failed sign-ins, from wherever they come."""

from typing import Any

from django.contrib.admin.forms import AdminAuthenticationForm
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.errors import Unusable
from regulator.core.identity import throttle
from regulator.core.models import User

_TRIES = 5
_TRIES_FROM_ONE_ADDRESS = 200
_SECONDS = 15 * 60


class SignInForm(AdminAuthenticationForm):
    def clean(self) -> dict[str, Any]:
        name = self.cleaned_data.get("username", "").casefold()
        assert self.request is not None
        address = throttle.address_of(self.request)
        # Counted before the password is tried, so that guesses sent together all count.
        try:
            throttle.check(
                "sign-in-address", address, limit=_TRIES_FROM_ONE_ADDRESS, seconds=_SECONDS
            )
            throttle.check("sign-in", name, limit=_TRIES, seconds=_SECONDS)
        except throttle.TooMany as refusal:
            raise ValidationError(str(refusal), code="locked_out") from refusal
        cleaned = super().clean()
        if self.get_user() is not None:
            throttle.clear("sign-in", name)
        return cleaned


@transaction.atomic
def unlock(*, user: User, forget_authenticator: bool, actor: User | None = None) -> None:
    """End a lock-out. A user whose authenticator is forgotten enrols again at the next sign-in."""
    access.require(actor, "core.change_user")
    throttle.clear("sign-in", user.get_username().casefold())
    if forget_authenticator:
        TOTPDevice.objects.filter(user=user).delete()
    after = {"authenticator_forgotten": forget_authenticator}
    audit.record("core.user.unlocked", actor=actor, subject=user, after=after)


def user_named(username: str) -> User:
    try:
        return User.objects.get(username=username)
    except User.DoesNotExist as error:
        raise Unusable(_("There is no user “%(name)s”.") % {"name": username}) from error
