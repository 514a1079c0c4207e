import json
from http.server import BaseHTTPRequestHandler, HTTPServer
from threading import Event, Thread
from urllib.parse import parse_qs, urlsplit

import pytest
from django.core import mail
from django.db import connection
from django.utils import timezone, translation

from subsidies.messages import gateway, notices
from subsidies.models import Notice
from tests.subsidies.factories import apply, head, held, meter

pytestmark = pytest.mark.usefixtures("law")
PHONE, TEXT = "+000 12&3", 'نص "{to}" & more'


@pytest.fixture
def sms(settings):
    """A gateway on loopback that keeps what it is sent, and answers with its `status`."""

    class Handler(BaseHTTPRequestHandler):
        def do_POST(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
            server.received.append((self.path, self.headers, body))
            self.send_response(server.status)
            self.send_header("Location", "/elsewhere")
            self.end_headers()

        do_GET = do_POST

        def log_message(self, *_arguments):
            pass

    server = HTTPServer(("127.0.0.1", 0), Handler)
    server.received, server.status = [], 200
    Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    settings.SMS_URL = f"http://127.0.0.1:{server.server_port}/send"
    yield server
    server.shutdown()
    server.server_close()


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
