from datetime import timedelta

import pytest
from django.contrib.sessions.backends import db
from django.contrib.sessions.models import Session
from django.utils import timezone

from regulator.core.identity.sessions import SessionStore

pytestmark = pytest.mark.django_db


def saved(store=SessionStore, **values):
    session = store()
    session.update(values)
    session.save()
    return session.session_key


def test_a_session_that_django_wrote_is_read():
    assert SessionStore(saved(db.SessionStore, who=1))["who"] == 1


def test_an_expired_or_deleted_session_is_empty_and_its_key_is_not_used_again():
    expired, deleted = saved(who=1), saved(who=2)
    Session.objects.filter(pk=expired).update(expire_date=timezone.now() - timedelta(seconds=1))
    SessionStore(deleted).flush()
    for key in (expired, deleted, "chosen0by0the0visitor", "holds\0a\0null"):
        session = SessionStore(key)
        assert (dict(session.items()), session.session_key) == ({}, None)
