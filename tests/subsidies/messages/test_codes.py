import re
from datetime import timedelta
from threading import Event

import pytest
from django.core import mail
from django.test import Client
from django.utils import timezone

from regulator.core.access.access import Role
from regulator.core.errors import Refused
from regulator.core.models import AuditEntry, Jurisdiction
from subsidies.messages import codes, gateway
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

    known = journey(head(national_number="7770000001").national_number)

    assert known == journey("7770000002") == journey(head(email="").national_number)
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


def long_code():
    return re.search(r"\d{12}", mail.outbox[-1].body)[0]


def pester(person, times=20):
    for _request in range(times):
        ask(Client(), person.national_number)


def test_a_stranger_can_neither_keep_the_person_out_nor_flood_their_phone(client):
    person = head()
    pester(person)
    assert len(mail.outbox) == codes.SENDS_AN_HOUR + 1

    assert "12 digits" in ask(client, person.national_number).text
    stranger = Client()
    ask(stranger, person.national_number)
    for _try in range(codes.MOST_ATTEMPTS + 1):
        answer(stranger, "0" * 12)
    ask(stranger, person.national_number)
    answer(client, long_code())

    assert is_signed_in(client)
    assert not is_signed_in(stranger)


def test_a_long_code_works_once_and_only_for_its_own_number(client):
    person, other = head(), head()
    pester(other, times=6)
    pester(person, times=6)
    code, second, third = long_code(), Client(), Client()
    ask(client, person.national_number)
    ask(second, person.national_number)
    ask(third, other.national_number)

    for each in (third, client, second):
        answer(each, code)

    assert [is_signed_in(each) for each in (third, client, second)] == [False, True, False]
    ask(second, person.national_number)
    answer(second, long_code())
    assert is_signed_in(second)


def test_signing_in_spends_nothing_of_the_number_or_the_office(settings):
    settings.CODES_PER_ADDRESS = 2
    person = head()
    for _visit in range(codes.SENDS_AN_HOUR + 1):
        sign_in(Client(), person)


def issue(number):
    return codes.issue(Jurisdiction.objects.get(code="JO"), number, address="", now=timezone.now())


def test_codes_that_never_went_out_do_not_count_whether_the_number_is_known_or_not(sms):
    sms.status = 503
    known = head(phone="+962790000000", email="").national_number
    for number in [known, "7770000002"] * (codes.SENDS_A_DAY + 1):
        issue(number)
    assert len(sms.received) == codes.SENDS_A_DAY + 1


def test_a_code_that_seemed_lost_works_and_is_no_free_guess(sms):
    sms.status = 503
    person = head(phone="+962790000000", email="")
    right, *others = [issue(person.national_number) for _each in range(codes.SENDS_AN_HOUR + 2)]
    assert codes.redeem(right.id, right.code, now=timezone.now()) == person
    for each in others[:-1]:
        with pytest.raises(Refused, match="not the code"):
            codes.redeem(each.id, "x", now=timezone.now())

    with pytest.raises(codes.Spent):
        codes.redeem(others[-1].id, others[-1].code, now=timezone.now())


def test_codes_asked_for_before_the_person_had_an_address_do_not_count(client):
    person = head(email="")
    for _request in range(codes.SENDS_AN_HOUR):
        ask(client, person.national_number)
    person.email = "found@example.org"
    person.save()
    sign_in(client, person)


def test_behind_a_hanging_gateway_the_queue_is_bounded_and_stale_codes_are_dropped(
    settings, monkeypatch, transactional_db
):
    settings.JOBS_INLINE = False
    started, answered, sent = Event(), Event(), []

    def hang(person, **_message):
        sent.append(person)
        started.set()
        answered.wait(30)

    courier = gateway.Courier("codes", threads=1, backlog=2)
    monkeypatch.setattr(gateway, "send", hang)
    monkeypatch.setattr(codes, "_courier", courier)
    number = head().national_number
    issue(number)
    assert started.wait(30)
    monkeypatch.setattr(codes, "STALE_SECONDS", -1)
    for _request in range(10):
        issue(number)
    assert SignInCode.objects.filter(kind="undelivered").count() == 8

    answered.set()
    courier._pool.shutdown()

    assert (len(sent), SignInCode.objects.filter(kind="undelivered").count()) == (1, 10)


def test_a_clerk_gives_the_codes_back_and_nobody_else_may(client, staff):
    person, desk = head(), Client()
    pester(person, times=6)
    page = f"/admin/billing/person/{person.pk}/unlock/"
    for user, status in [
        (staff(Role.AUDITOR), 403),
        (staff(Role.SUBSIDY_OFFICER, "OM"), 404),
        (staff(Role.SUBSIDY_OFFICER, "JO"), 302),
    ]:
        desk.force_login(user)
        assert desk.post(page).status_code == status

    sign_in(client, person)
    assert AuditEntry.objects.filter(action="subsidies.person.unlocked").count() == 1
