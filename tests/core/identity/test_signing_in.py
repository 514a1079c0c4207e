import pytest
from django.core.management import call_command
from django.test import Client
from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice

from regulator.core.access.access import Role
from regulator.core.identity import tokens
from regulator.core.models import User
from tests.support.browser import PASSWORD

SECOND_STEP = "/admin/second-step/"


@pytest.fixture
def user(staff):
    return staff(Role.AUDITOR)


def sign_in(user, password=PASSWORD, **request):
    client = Client()
    response = client.post(
        "/admin/login/", {"username": user.username, "password": password}, **request
    )
    return client, response


def is_in(client):
    return client.get("/admin/").status_code == 200


def code(*, ahead=0):
    return f"{totp(TOTPDevice.objects.get().bin_key, drift=ahead):06}"


def test_five_wrong_passwords_from_anywhere_lock_the_name_until_it_is_unlocked(user):
    for number in range(5):
        sign_in(user, "wrong", REMOTE_ADDR=f"192.0.2.{number}")
    client, response = sign_in(user)
    assert "Try again in 15 minutes" in response.text
    assert not is_in(client)
    call_command("unlock_user", user.username)
    assert is_in(sign_in(user)[0])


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


@pytest.fixture
def enrolled(user, settings):
    settings.REQUIRE_TOTP = True
    client, _response = sign_in(user)
    assert "scan this picture" in client.get("/admin/", follow=True).text
    client.used = code()
    client.post(SECOND_STEP, {"code": client.used})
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
