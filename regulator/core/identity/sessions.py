"""Django's sessions in the database, with fewer and cheaper queries."""

from datetime import datetime

from django.contrib.sessions.backends import db
from django.contrib.sessions.backends.base import VALID_KEY_CHARS
from django.contrib.sessions.models import Session
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.crypto import get_random_string

from regulator.core.db.queries import compiled


class SessionStore(db.SessionStore):
    def _get_session_from_db(self) -> Session | None:
        key = self.session_key or ""
        # It comes from a cookie, which can hold what PostgreSQL refuses to compare.
        found = _live.first(key, timezone.now()) if key.isalnum() else None
        if found is None:
            self._session_key = None
        return found

    def _get_new_session_key(self) -> str:
        """With no look-up: `create` draws again if the database finds it taken."""
        return get_random_string(32, VALID_KEY_CHARS)

    def delete(self, session_key: str | None = None) -> None:
        if key := session_key or self.session_key:
            Session.objects.filter(session_key=key).delete()


@compiled
def _live(key: str, now: datetime) -> QuerySet[Session]:
    return Session.objects.filter(session_key=key, expire_date__gt=now)
