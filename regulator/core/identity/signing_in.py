"""Limits the guessing of passwords, without letting a guesser keep the real user out."""

import logging
from contextlib import suppress
from typing import Any

from django.contrib.admin.forms import AdminAuthenticationForm
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _
from django_otp.plugins.otp_totp.models import TOTPDevice

from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.errors import Unusable
from regulator.core.identity import known_browsers, recovery, throttle
from regulator.core.identity.throttle import Allowance
from regulator.core.models import User

_TRIES = 5
# Five in each quarter of an hour, but pooled, so that one address cannot spend them all.
_TRIES_AN_HOUR_BY_STRANGERS = 20
_TRIES_FROM_ONE_ADDRESS = 200
_SECONDS = 15 * 60
_HOUR = 60 * 60

logger = logging.getLogger(__name__)


class SignInForm(AdminAuthenticationForm):
    def clean(self) -> dict[str, Any]:
        name = self.cleaned_data.get("username", "")
        assert self.request is not None
        user = User.objects.filter(username=name).first()
        browser = known_browsers.recognise(self.request, user) if user else ""
        own, *shared = _allowances(name.casefold(), browser, throttle.address_of(self.request))
        # Counted before the password is tried, so that guesses sent together all count.
        try:
            throttle.spend(own, *shared)
        except throttle.TooMany as refusal:
            _note_lock_out(user, is_known_browser=bool(browser))
            hint = _("Or choose a new password through the link below.")
            raise ValidationError(f"{refusal} {hint}", code="locked_out") from refusal
        try:
            cleaned = super().clean()
        except ValidationError:
            logger.warning("A sign-in failed")
            raise
        if self.get_user() is not None:
            own.restore()
            throttle.refund(*shared)
        return cleaned


def _allowances(name: str, browser: str, address: str) -> list[Allowance]:
    if browser:
        return [Allowance("sign-in", name, _TRIES, _SECONDS, part=f"browser {browser}")]
    return [
        Allowance("sign-in", name, _TRIES, _HOUR, part=f"address {address}"),
        Allowance("sign-in", name, _TRIES_AN_HOUR_BY_STRANGERS, _HOUR),
        Allowance("sign-in-address", address, _TRIES_FROM_ONE_ADDRESS, _SECONDS),
    ]


def _note_lock_out(user: User | None, *, is_known_browser: bool) -> None:
    logger.warning("A sign-in was refused after too many wrong passwords")
    with suppress(throttle.TooMany):
        if user:
            # The trail is for ever, so a stranger may add to it only so often.
            throttle.check("lock-out-noted", (user.pk, is_known_browser), limit=1, seconds=_HOUR)
            after = {"known_browser": is_known_browser}
            audit.record("core.user.locked_out", actor=audit.SYSTEM, subject=user, after=after)


@transaction.atomic
def unlock(*, user: User, forget_authenticator: bool, actor: User | None = None) -> None:
    """End a lock-out. A user whose authenticator is forgotten enrols again at the next sign-in."""
    access.require(actor, "core.change_user")
    forget_wrong_passwords(user)
    if forget_authenticator:
        TOTPDevice.objects.filter(user=user).delete()
        recovery.forget(user)
    after = {"authenticator_forgotten": forget_authenticator}
    audit.record("core.user.unlocked", actor=actor, subject=user, after=after)


def forget_wrong_passwords(user: User) -> None:
    """Also when the password is replaced: they were guesses at the old one."""
    throttle.clear("sign-in", user.get_username().casefold())


def user_named(username: str) -> User:
    try:
        return User.objects.get(username=username)
    except User.DoesNotExist as error:
        raise Unusable(_("There is no user “%(name)s”.") % {"name": username}) from error
