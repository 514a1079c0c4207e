import re

import pytest
from django.core import mail
from django.core.management import call_command
from django.test import Client
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice

from regulator.core.access.access import Role
from regulator.core.identity import recovery, signing_in, tokens
from regulator.core.models import AuditEntry, User
from tests.support.browser import PASSWORD

SECOND_STEP = "/admin/second-step/"
RECOVERY = "/admin/recovery-codes/"


@pytest.fixture
def user(staff):
    return staff(Role.AUDITOR)


def sign_in(user, password=PASSWORD, client=None, **request):
    client = client or Client()
    response = client.post(
        "/admin/login/", {"username": user.username, "password": password}, **request
    )
    return client, response


def is_in(client):
    return client.get("/admin/").status_code == 200


def code(*, ahead=0):
    return f"{totp(TOTPDevice.objects.get().bin_key, drift=ahead):06}"


def guess(user, *, addresses):
    """How many of six passwords from each address were tried."""
    answers = [
        sign_in(user, "wrong", REMOTE_ADDR=f"192.0.2.{number}")[1].text
        for number in range(addresses)
        for _try in range(6)
    ]
    return sum("Too many attempts" not in each for each in answers)


def test_one_stranger_gets_five_guesses_and_locks_out_nobody_else(user):
    assert guess(user, addresses=1) == 5
    assert is_in(sign_in(user)[0])
    assert not is_in(sign_in(user, REMOTE_ADDR="192.0.2.0")[0])
    assert AuditEntry.objects.get(action="core.user.locked_out").subject_id == str(user.pk)
    call_command("unlock_user", user.username)
    assert is_in(sign_in(user, REMOTE_ADDR="192.0.2.0")[0])


def test_many_strangers_share_twenty_guesses_and_the_users_own_browser_still_gets_in(user):
    client, _response = sign_in(user)
    client.post("/admin/logout/")
    assert guess(user, addresses=6) == 20
    assert not is_in(sign_in(user)[0])
    assert is_in(sign_in(user, client=client, REMOTE_ADDR="192.0.2.0")[0])


def test_a_known_browser_has_five_guesses_and_is_known_for_its_own_user_only(user, staff):
    client, _response = sign_in(user)
    client.post("/admin/logout/")
    other = staff(Role.APPROVER)
    guess(other, addresses=4)
    assert not is_in(sign_in(other, client=client)[0])
    for _try in range(5):
        sign_in(user, "wrong", client=client)
    assert "Try again in 15 minutes" in sign_in(user, client=client)[1].text


def test_an_office_that_signs_in_rightly_is_never_limited(user, monkeypatch):
    monkeypatch.setattr(signing_in, "_TRIES_FROM_ONE_ADDRESS", 2)
    assert all(is_in(sign_in(user)[0]) for _colleague in range(4))


NEW = {"new_password1": "a new made-up phrase", "new_password2": "a new made-up phrase"}


def ask_for_link(name):
    return Client().post("/admin/forgotten-password/", {"name": name}, follow=True)


def test_a_link_by_email_replaces_a_password_once_even_during_a_lock_out(user):
    User.objects.update(email="user@example.org")
    guess(user, addresses=4)
    client = Client()
    assert "/admin/forgotten-password/" in client.get("/admin/login/").text
    ask_for_link("USER@example.org")
    link = re.search(r"http://\S+", mail.outbox[0].body)[0]

    client.post(client.get(link).url, NEW)

    assert is_in(sign_in(user, NEW["new_password1"], client=client)[0])
    assert "has been used" in Client().get(link, follow=True).text
    assert AuditEntry.objects.filter(action="core.user.password_reset").exists()


def test_a_link_opened_on_a_phone_ends_the_lock_out_at_the_desk(user):
    User.objects.update(email="user@example.org")
    guess(user, addresses=1)
    ask_for_link(user.username)
    phone = Client()
    phone.post(phone.get(re.search(r"http://\S+", mail.outbox[0].body)[0]).url, NEW)
    assert is_in(sign_in(user, NEW["new_password1"], REMOTE_ADDR="192.0.2.0")[0])


def test_a_password_that_an_administrator_sets_ends_the_lock_out(user, admin_client):
    guess(user, addresses=1)
    address = f"/admin/core/user/{user.pk}/password/"
    page = admin_client.get(f"/admin/core/user/{user.pk}/change/").text
    assert address in page and "salt" not in page
    secret = NEW["new_password1"]
    admin_client.post(address, {"password1": secret, "password2": secret})
    assert is_in(sign_in(user, secret, REMOTE_ADDR="192.0.2.0")[0])


def test_asking_for_a_link_tells_nothing_and_cannot_flood_a_mailbox(user):
    User.objects.update(email="user@example.org")
    for name in ["nobody", *[user.username] * 5]:
        assert "we have sent a link" in ask_for_link(name).text
    assert len(mail.outbox) == 3


def test_an_inactive_user_gets_no_link(user):
    User.objects.update(email="user@example.org", is_active=False)
    ask_for_link(user.username)
    assert not mail.outbox


def test_signing_in_forgives_earlier_slips(user):
    for _round in range(2):
        for _slip in range(4):
            sign_in(user, "wrong")
        assert is_in(sign_in(user)[0])


def test_a_demo_login_works_only_in_the_demo(db, settings):
    user = User.objects.create_user("demo-auditor", password=PASSWORD, is_staff=True)
    secret = tokens.issue(user=user, name="test")
    settings.DEMO = True
    client, _response = sign_in(user)
    assert is_in(client)
    assert tokens.find(secret)
    settings.DEMO = False
    assert not is_in(client)
    assert not is_in(sign_in(user)[0])
    assert not tokens.find(secret)


def shown_codes(page):
    return re.findall(r"<code>([\w-]{19})</code>", page.text)


@pytest.fixture
def enrolled(user, settings):
    settings.REQUIRE_TOTP = True
    client, _response = sign_in(user)
    assert "scan this picture" in client.get("/admin/", follow=True).text
    client.used = code()
    client.recovery = shown_codes(client.post(SECOND_STEP, {"code": client.used}))
    return client


def test_staff_enrol_an_authenticator_at_their_first_sign_in(enrolled):
    assert is_in(enrolled)


def test_a_password_alone_opens_nothing_and_does_not_show_the_key(enrolled, user):
    client, _response = sign_in(user)
    for address in ["/admin/", "/admin/password_change/", "/api/v1/accounts/"]:
        assert client.get(address).url.startswith(SECOND_STEP)
    assert "scan" not in client.get(SECOND_STEP).text


def test_a_code_works_once(enrolled, user):
    client, _response = sign_in(user)
    assert "wrong or already used" in client.post(SECOND_STEP, {"code": enrolled.used}).text
    assert not is_in(client)


def test_a_code_may_be_typed_in_arabic_digits_and_leads_only_to_this_site(enrolled, user):
    client, _response = sign_in(user)
    typed = code(ahead=1).translate(str.maketrans("0123456789", "٠١٢٣٤٥٦٧٨٩"))
    assert client.post(f"{SECOND_STEP}?next=//example.org/", {"code": typed}).url == "/admin/"


def test_forgetting_a_lost_phone_ends_its_sessions(enrolled, user):
    call_command("unlock_user", user.username, "--forget-authenticator")
    assert "scan this picture" in enrolled.get("/admin/", follow=True).text


def test_a_recovery_code_stands_in_for_the_phone_once_and_for_its_owner_only(enrolled, user, staff):
    assert len(enrolled.recovery) == 10
    first, second = sign_in(user)[0], sign_in(user)[0]
    assert not recovery.use(staff(Role.APPROVER), enrolled.recovery[0])
    for client in (first, second):
        client.post(SECOND_STEP, {"code": enrolled.recovery[0].upper()})
    assert (is_in(first), is_in(second)) == (True, False)


def test_new_recovery_codes_need_both_steps_and_the_password_and_end_the_old_ones(enrolled, user):
    assert sign_in(user)[0].post(RECOVERY, {"password": PASSWORD}).url.startswith(SECOND_STEP)
    assert "not your password" in enrolled.post(RECOVERY, {"password": "wrong"}).text
    renewed = shown_codes(enrolled.post(RECOVERY, {"password": PASSWORD}))
    assert [recovery.use(user, each[0]) for each in (enrolled.recovery, renewed)] == [False, True]


def test_moving_to_a_new_phone_shows_its_key_only_to_that_session(enrolled, user):
    page = enrolled.post(RECOVERY, {"password": PASSWORD, "move": ""}, follow=True)
    assert "scan this picture" in page.text
    assert "scan" not in sign_in(user)[0].get(SECOND_STEP).text
    new = TOTPDevice.objects.get(confirmed=False)
    enrolled.post(SECOND_STEP, {"code": f"{totp(new.bin_key):06}"})
    assert TOTPDevice.objects.get() == new
    assert is_in(enrolled)
