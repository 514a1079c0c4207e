from typing import Any

from django.conf import settings
from django.contrib.auth.backends import ModelBackend

DEMO_PREFIX = "demo-"


def may_sign_in(user: Any) -> bool:
    """The demo's logins are known to all, so they are good only while the demo is serving."""
    return user.is_active and (settings.DEMO or not user.get_username().startswith(DEMO_PREFIX))


class StaffBackend(ModelBackend):
    def user_can_authenticate(self, user: Any) -> bool:
        return may_sign_in(user)
