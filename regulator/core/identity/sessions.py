"""Django's sessions in the database, with fewer and cheaper queries."""

from datetime import datetime
from typing import Any

from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.db.models import QuerySet
from django.utils import timezone

from regulator.core.db.queries import compiled


class SessionStore(db.SessionStore):
    def __init__(self, session_key: str | None = None) -> None:
        # It comes from a cookie, which can hold what PostgreSQL refuses to compare.
        super().__init__(session_key if session_key and session_key.isalnum() else None)

    def load(self) -> dict[str, Any]:
        found = _live.first(self.session_key or "", timezone.now())
        # Django's own look-up also drops a key that names no session.
        return self.decode(found.session_data) if found else super().load()

    def delete(self, session_key: str | None = None) -> None:
        if key := session_key or self.session_key:
            Session.objects.filter(session_key=key).delete()


@compiled
def _live(key: str, now: datetime) -> QuerySet[Session]:
    return Session.objects.filter(session_key=key, expire_date__gt=now)
