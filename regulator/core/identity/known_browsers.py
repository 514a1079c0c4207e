"""A cookie that says: this user has given their password in this browser before.

It opens nothing. It only gives the browser tries of its own, which no stranger can use up.
"""

import secrets

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase
from django.utils.crypto import salted_hmac

from regulator.core.models import User

_SECONDS = 365 * 24 * 60 * 60


def remember(response: HttpResponseBase, user: User) -> None:
    response.set_signed_cookie(
        _cookie_name(user),
        secrets.token_hex(8),
        salt=user.get_session_auth_hash(),
        max_age=_SECONDS,
        path="/admin/",
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )


def recognise(request: HttpRequest, user: User) -> str:
    """The browser's mark, or nothing. A new password ends the marks of other browsers."""
    salt = user.get_session_auth_hash()
    return request.get_signed_cookie(_cookie_name(user), "", salt=salt, max_age=_SECONDS) or ""


def _cookie_name(user: User) -> str:
    """One for each user, since a desk may be shared."""
    return "known-" + salted_hmac("known-browser", str(user.pk), algorithm="sha256").hexdigest()[:8]
