"""Issuing, finding and revoking API tokens."""

import hashlib
import secrets
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from regulator.core.access import access
from regulator.core.audit import audit
from regulator.core.errors import Unusable
from regulator.core.identity.backends import may_sign_in
from regulator.core.models import ApiToken, User

USUAL_DAYS = 90
MAX_DAYS = 730


@transaction.atomic
def issue(*, user: User, name: str, days: int = USUAL_DAYS, actor: User | None = None) -> str:
    """The new token's secret, which cannot be shown again."""
    access.require(actor, "core.add_apitoken")
    if not 1 <= days <= MAX_DAYS:
        raise Unusable(_("A token lasts from 1 to %(days)s days.") % {"days": MAX_DAYS})
    if not user.is_active:
        raise Unusable(_("This user is not active."))
    secret = f"mizan_{secrets.token_urlsafe(32)}"
    token = ApiToken.objects.create(
        user=user,
        name=name[:100],
        digest=_digest(secret),
        expires_at=timezone.now() + timedelta(days=days),
    )
    audit.record("core.apitoken.issued", actor=actor, subject=token, after=_facts(token))
    return secret


@transaction.atomic
def revoke(*, token: ApiToken, actor: User | None = None) -> None:
    access.require(actor, "core.delete_apitoken")
    before = _facts(token)
    token.expires_at = min(token.expires_at, timezone.now())
    token.save(update_fields=["expires_at"])
    audit.record(
        "core.apitoken.revoked", actor=actor, subject=token, before=before, after=_facts(token)
    )


def find(secret: str) -> ApiToken | None:
    valid = ApiToken.objects.filter(expires_at__gt=timezone.now(), digest=_digest(secret))
    token = valid.select_related("user__licensee").first()
    return token if token and may_sign_in(token.user) else None


def _digest(secret: str) -> str:
    # The secret is random and long, so a fast hash is as safe as a slow one.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def _facts(token: ApiToken) -> dict[str, object]:
    return {"user": token.user.get_username(), "name": token.name, "expires_at": token.expires_at}
