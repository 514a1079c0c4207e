import re
from datetime import timedelta

import pytest
from django.core import mail
from django.test import Client
from django.utils import timezone

from subsidies.messages import codes
from subsidies.models import SignInCode
from subsidies.portal.views import session
from tests.subsidies.factories import head, last_code, sign_in

pytestmark = pytest.mark.usefixtures("law")
ARABIC_DIGITS = str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩")


def ask(client, number):
    return client.post("/apply/sign-in/JO/", {"national_number": number}, follow=True)


def answer(client, code):
    return client.post("/apply/code/", {"code": code}, follow=True)


def is_signed_in(client):
    return client.get("/apply/home/").status_code == 200


def wrong():
    return "111111" if last_code() == "000000" else "000000"


def test_arabic_digits_sign_in_and_the_session_key_changes(client):
    person = head()
    ask(client, person.national_number.translate(ARABIC_DIGITS))
    key = client.session.session_key

    answer(client, last_code().translate(ARABIC_DIGITS))

    assert mail.outbox[0].to == [person.email]
    assert is_signed_in(client)
    assert client.session.session_key != key
    assert not client.session.exists(key)


def test_no_answer_tells_whether_a_number_is_known_or_reachable():
    def journey(number):
        client = Client()
        pages = [ask(client, number)]
        pages += [answer(client, wrong()) for _try in range(codes.MOST_ATTEMPTS + 1)]
        pages += [ask(client, number) for _try in range(codes.SENDS_AN_HOUR)]
        texts = (re.sub(r'value="\w{64}"', "", page.text).replace(number, "") for page in pages)
        return [page.status_code for page in pages], list(texts)

    known = journey(head(national_number="7770001").national_number)

    assert known == journey("7770002") == journey(head(email="").national_number)
    assert known[0][-1] == 429
    assert len(mail.outbox) == codes.SENDS_AN_HOUR


def test_the_page_does_not_read_the_registry_itself(
    client, monkeypatch, django_assert_max_num_queries
):
    monkeypatch.setattr(codes._courier, "run", lambda _errand: None)
    number = head().national_number

    with django_assert_max_num_queries(30) as queries:
        ask(client, number)

    assert not [each for each in queries if "billing_person" in each["sql"]]


def test_a_code_works_once(client):
    person, now = head(), timezone.now()
    issued = codes.issue(person.jurisdiction, person.national_number, address="", now=now)

    assert issued.code not in SignInCode.objects.get().digest
    assert codes.redeem(issued.id, issued.code, now=now) == person
    with pytest.raises(codes.Spent):
        codes.redeem(issued.id, issued.code, now=now)


def test_a_code_expires(client):
    ask(client, head().national_number)
    SignInCode.objects.update(expires_at=timezone.now() - timedelta(seconds=1))

    assert "no longer works" in answer(client, last_code()).text
    assert not is_signed_in(client)


def test_the_right_code_is_too_late_after_too_many_wrong_ones(client):
    ask(client, head().national_number)
    for _try in range(codes.MOST_ATTEMPTS):
        answer(client, wrong())

    answer(client, last_code())

    assert not is_signed_in(client)


def test_ones_own_code_does_not_open_another_persons_sign_in(client):
    ask(client, head().national_number)
    own = last_code()
    ask(client, head().national_number)

    answer(client, own)

    assert is_signed_in(client) == (own == last_code())


def test_one_address_cannot_ask_for_codes_without_end(client, settings):
    settings.CODES_PER_ADDRESS = 2
    assert [ask(client, number).status_code for number in "123"] == [200, 200, 429]


def test_only_the_demo_shows_the_code_and_it_sends_nothing(client, settings):
    person = head()
    assert "demo-code" not in ask(client, person.national_number).text
    settings.DEMO = True

    shown = re.search(r"demo-code.*?(\d{6})", ask(client, person.national_number).text)
    answer(client, shown[1])

    assert is_signed_in(client)
    assert len(mail.outbox) == 1


def test_signing_out_or_idling_ends_the_session(client, monkeypatch):
    person = head()
    sign_in(client, person).post("/apply/sign-out/")
    assert not is_signed_in(client)

    sign_in(client, person)
    monkeypatch.setattr(session, "IDLE_SECONDS", -1)
    assert not is_signed_in(client)
