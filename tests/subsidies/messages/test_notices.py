import json
from datetime import timedelta
from threading import Event
from urllib.parse import parse_qs, urlsplit

import pytest
from django.core import mail
from django.db import connection
from django.utils import timezone, translation

from regulator.core.access.access import Role
from subsidies.messages import gateway, notices
from subsidies.models import Notice
from tests.subsidies.factories import apply, head, held, meter

pytestmark = pytest.mark.usefixtures("law")
PHONE, TEXT = "+962790000000", 'نص "{to}" & more'


def send(**contact):
    gateway.send(head(phone=PHONE, **contact), subject="Subject", text=TEXT)


def test_the_gateway_gets_json_and_the_token(sms, settings):
    settings.SMS_TOKEN = "made-up"
    send()

    ((_path, headers, body),) = sms.received
    assert json.loads(body) == {"to": PHONE, "text": TEXT}
    assert headers["Authorization"] == "Bearer made-up"
    assert not mail.outbox


def test_a_gateway_can_take_a_form_or_a_query(sms, settings):
    settings.SMS_BODY = "msisdn={to}&message={text}"
    send()
    settings.SMS_URL, settings.SMS_BODY = f"{settings.SMS_URL}?{settings.SMS_BODY}", ""
    send()

    (_path, _headers, form), (path, _headers, _body) = sms.received
    assert (
        parse_qs(form) == parse_qs(urlsplit(path).query) == {"msisdn": [PHONE], "message": [TEXT]}
    )


@pytest.mark.parametrize("status", [302, 500])
def test_email_takes_over_when_the_gateway_fails_or_redirects(sms, status):
    sms.status = status
    send()

    assert (len(sms.received), mail.outbox[0].body) == (1, TEXT)


def test_a_decision_stands_while_the_gateway_is_down_and_its_notice_follows(sms, transactional_db):
    sms.status = 503
    person = head(phone=PHONE, email="")
    with translation.override("ar"):
        application = apply(person, meter(person))
    assert held(application.account)
    assert Notice.objects.values_list("sent_at", "failure").get() == (None, "SMS: HTTP 503")

    sms.status = 200
    notices.send_due()
    assert len(sms.received) == 1
    Notice.objects.update(due_at=timezone.now())
    notices.send_due()
    notices.send_due()

    assert len(sms.received) == 2
    assert "تمت الموافقة" in json.loads(sms.received[-1][2])["text"]
    assert Notice.objects.get().sent_at


def test_a_notice_is_sent_after_the_commit_and_nobody_waits_for_it(
    settings, monkeypatch, transactional_db
):
    settings.JOBS_INLINE = False
    answered, sent, seen = Event(), Event(), []

    def slow_send(*_person, **_message):
        seen.extend([answered.wait(30), connection.in_atomic_block, Notice.objects.count()])

    monkeypatch.setattr(gateway, "send", slow_send)
    monkeypatch.setattr(notices, "_courier", gateway.Courier("test", threads=1))
    person = head()

    apply(person, meter(person))
    answered.set()
    notices._courier.run(sent.set)

    assert sent.wait(30)
    assert seen == [True, False, 1]


def told(person):
    return notices.tell(person, lambda: TEXT, now=timezone.now())


def test_a_notice_waits_until_the_person_has_an_address():
    person = head(email="")
    recent, old = told(person), told(person)
    Notice.objects.filter(pk=old.pk).update(created_at=timezone.now() - timedelta(days=91))
    notices.send_due()
    assert not mail.outbox

    person.email = "found@example.org"
    person.save()
    notices.send_due()

    assert Notice.objects.exclude(sent_at=None).get() == recent


@pytest.mark.parametrize("failure", ["", gateway.NO_ADDRESS])
def test_resend_reaches_a_notice_that_never_had_an_address(client, staff, failure):
    person = head(email="")
    told(person)
    Notice.objects.update(failure=failure, created_at=timezone.now() - timedelta(days=91))
    client.force_login(staff(Role.SUBSIDY_OFFICER, "JO"))
    assert "Waiting for a phone or e-mail" in client.get("/admin/subsidies/notice/").text
    person.email = "found@example.org"
    person.save()

    client.post("/admin/subsidies/notice/resend/")
    notices.send_due()

    assert mail.outbox[0].body == TEXT


@pytest.mark.parametrize(
    ("status", "reply", "tried"), [(400, "", 6), (200, '{"success": false}', 6), (503, "", 3)]
)
def test_an_outage_ends_the_round_and_bad_numbers_do_not(sms, status, reply, tried):
    sms.status, sms.reply = status, reply
    for _number in range(6):
        told(head(phone=PHONE, email=""))

    notices.send_due()

    assert len(sms.received) == tried
