"""Each mock answers as its provider is documented to. None has been held against the real one."""

import json
from base64 import b64encode
from urllib.parse import parse_qsl, urlsplit

import pytest
from django.core import mail

from billing.models import Person
from regulator.core.models import Jurisdiction
from subsidies.messages import gateway
from subsidies.messages import sms as sending

GOOD, BAD = "+962790000000", "+962790000001"
ACCOUNT, TOKEN, SENDER, TEXT = "AC1", "made&up", "Regulator", 'رمزك "{to}" & 1+1'


def twilio(method, path, headers, body):
    assert (method, path) == ("POST", f"/2010-04-01/Accounts/{ACCOUNT}/Messages.json")
    if headers["Authorization"] != "Basic " + b64encode(f"{ACCOUNT}:{TOKEN}".encode()).decode():
        return 401, json.dumps({"code": 20003, "status": 401})
    if dict(parse_qsl(body)) != {"To": GOOD, "From": SENDER, "Body": TEXT}:
        return 400, json.dumps({"code": 21211, "message": f"{BAD} is not valid", "status": 400})
    return 201, json.dumps({"sid": "SM1", "status": "queued", "error_code": None})


def infobip(method, path, headers, body):
    assert (method, path) == ("POST", "/sms/2/text/advanced")
    assert headers["Content-Type"] == "application/json"
    if headers["Authorization"] != f"App {TOKEN}":
        return 401, json.dumps({"requestError": {}})
    right = {"from": SENDER, "destinations": [{"to": GOOD[1:]}], "text": TEXT}
    status = {"groupId": 1, "groupName": "PENDING", "name": "PENDING_ACCEPTED"}
    if json.loads(body) != {"messages": [right]}:
        status = {"groupId": 5, "groupName": "REJECTED", "name": "REJECTED_PREFIX_MISSING"}
    return 200, json.dumps({"messages": [{"messageId": "1", "status": status}]})


def unifonic(method, path, _headers, body):
    assert (method, path) == ("POST", "/rest/SMS/messages")
    form = dict(parse_qsl(body))
    if form.pop("AppSid") != TOKEN:
        return 401, ""
    if form != {"SenderID": SENDER, "Recipient": GOOD[1:], "Body": TEXT}:
        return 200, json.dumps({"success": "false", "errorCode": "ER-02", "data": None})
    return 200, json.dumps({"success": True, "errorCode": "ER-00", "data": {"Status": "Sent"}})


def kannel(method, path, _headers, _body):
    assert (method, urlsplit(path).path) == ("GET", "/cgi-bin/sendsms")
    query = dict(parse_qsl(urlsplit(path).query))
    if (query.pop("username"), query.pop("password")) != (ACCOUNT, TOKEN):
        return 403, "Authorization failed for sendsms"
    if query != {"from": SENDER, "to": GOOD, "text": TEXT, "charset": "UTF-8", "coding": "2"}:
        return 403, "Not routable. Do not try again."
    return 202, "0: Accepted for delivery"


def vonage(method, path, _headers, body):
    assert (method, path) == ("POST", "/sms/json")
    form, status = dict(parse_qsl(body)), "0"
    if (form.pop("api_key"), form.pop("api_secret")) != (ACCOUNT, TOKEN):
        status = "4"
    elif form != {"from": SENDER, "to": GOOD[1:], "text": TEXT, "type": "unicode"}:
        status = "6"
    return 200, json.dumps(
        {"message-count": "2", "messages": [{"status": "0"}, {"status": status}]}
    )


@pytest.fixture(params=[twilio, infobip, unifonic, kannel, vonage])
def provider(request, sms, settings):
    sms.answer = request.param
    settings.SMS_PROVIDER, settings.SMS_URL = request.param.__name__, f"{sms.origin}/"
    settings.SMS_ACCOUNT, settings.SMS_TOKEN, settings.SMS_SENDER = ACCOUNT, TOKEN, SENDER
    return sms


def send(phone, email=""):
    person = Person(jurisdiction=Jurisdiction(code="JO"), phone=phone, email=email)
    gateway.send(person, subject="Subject", text=TEXT)


def test_a_provider_takes_arabic_for_a_number_however_it_was_stored(provider):
    send("079 000 0000", "one@example.org")
    assert (len(provider.received), mail.outbox, sending.check_settings()) == (1, [], [])


def test_a_refused_number_is_no_outage_and_email_takes_over(provider):
    with pytest.raises(gateway.Undelivered, match=r"SMS: (refused|HTTP 4)") as caught:
        send(BAD)
    assert not caught.value.is_outage
    assert BAD[1:] not in str(caught.value)
    send(BAD, "one@example.org")
    assert mail.outbox[0].body == TEXT


def test_a_wrong_token_is_not_taken_for_success(provider, settings):
    settings.SMS_TOKEN = "wrong"
    with pytest.raises(gateway.Undelivered):
        send(GOOD)


@pytest.mark.parametrize("page", ["", "<html>Sign in to the proxy</html>", "[]", "{}"])
def test_a_reply_that_is_not_the_providers_own_is_not_success(provider, page):
    provider.answer = lambda *_request: (200, page)
    with pytest.raises(gateway.Undelivered, match="unexpected reply"):
        send(GOOD)


@pytest.mark.parametrize(
    ("reply", "is_sent"),
    [
        ("OK", True),
        ('{"id": 1, "error": null}', True),
        ('{"messages": [{"status": "0"}]}', True),
        ('{"messages": [{"status": {"groupId": 1}}]}', True),
        ('{"messages": [{"status": "9"}]}', False),
        ('{"messages": [{"status": {"groupId": 5, "name": "REJECTED_DND"}}]}', False),
        ('{"success": "false", "errorCode": "ER-01"}', False),
        ('{"status": "error"}', False),
        ('{"error": "no credit"}', False),
    ],
)
def test_a_gateway_that_is_not_named_is_still_heard_when_it_says_no(sms, reply, is_sent):
    sms.reply = reply
    send(GOOD, "one@example.org")
    assert (not mail.outbox) == is_sent


def test_any_gateways_word_for_success_can_be_given(sms, settings):
    settings.SMS_ACCEPTED = r"^OK \d+"
    for sms.reply in ("OK 17", "ERR 3"):
        send(GOOD, "one@example.org")
    assert (len(sms.received), len(mail.outbox)) == (2, 1)


def test_what_cannot_be_one_number_is_never_dialled(sms):
    with pytest.raises(gateway.Undelivered, match="no address"):
        send("0791234567/0781234567")
    assert not sms.received


def test_a_hanging_gateway_is_passed_over_until_a_probe_is_answered(sms, settings, monkeypatch):
    monkeypatch.setattr(sending, "TIMEOUT_SECONDS", 0.05)
    sms.hangs = True
    for _message in range(6):
        send(GOOD, "one@example.org")
    assert len(mail.outbox) == 6
    sms.hangs = False
    monkeypatch.setattr(sending, "TIMEOUT_SECONDS", 30)
    with pytest.raises(gateway.Undelivered, match="not answering"):
        send(GOOD)

    gateway._health[settings.SMS_URL].probe_at = 0
    send(GOOD)
    send(GOOD)


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("SMS_PROVIDER", "twillio", "must be one of twilio"),
        ("SMS_PROVIDER", "kannel", "kannel needs MIZAN_SMS_URL"),
        ("SMS_URL", "gateway.example.org", "must start with"),
        ("SMS_ACCEPTED", "(", "not a regular expression"),
    ],
)
def test_a_mistaken_setting_is_named(settings, name, value, cause):
    setattr(settings, name, value)
    assert cause in sending.check_settings()[0].msg
