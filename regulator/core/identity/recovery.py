"""Codes on paper that each stand in once for a lost authenticator app."""

import hashlib
import re

from django.db import transaction
from django.utils.crypto import get_random_string

from regulator.core.audit import audit
from regulator.core.models import RecoveryCode, User

COUNT = 10
# Some 79 bits, too many to guess at any rate, with no character that looks like another.
_ALPHABET = "abcdefghjkmnpqrstuvwxyz23456789"
_GROUPS = 4


@transaction.atomic
def renew(user: User) -> list[str]:
    """New codes in place of any earlier ones. Only their digests are kept."""
    codes = [
        "-".join(get_random_string(4, _ALPHABET) for _ in range(_GROUPS)) for _ in range(COUNT)
    ]
    forget(user)
    RecoveryCode.objects.bulk_create(RecoveryCode(user=user, digest=_digest(c)) for c in codes)
    audit.record("core.user.recovery_codes_made", actor=user, subject=user)
    return codes


@transaction.atomic
def use(user: User, code: str) -> bool:
    if not RecoveryCode.objects.filter(user=user, digest=_digest(code)).delete()[0]:
        return False
    after = {"left": left(user)}
    audit.record("core.user.recovery_code_used", actor=user, subject=user, after=after)
    return True


def left(user: User) -> int:
    return RecoveryCode.objects.filter(user=user).count()


def forget(user: User) -> None:
    RecoveryCode.objects.filter(user=user).delete()


def _digest(code: str) -> str:
    return hashlib.sha256(re.sub(r"[\W_]", "", code.lower()).encode()).hexdigest()
