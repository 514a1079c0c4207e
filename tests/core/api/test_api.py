"""The API's defaults, on routes of this module's own."""

from datetime import timedelta
from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from django.urls import path
from django.utils import timezone
from rest_framework import serializers
from rest_framework.decorators import api_view, permission_classes
from rest_framework.response import Response

from regulator.core.access.access import Role
from regulator.core.api.views import ReadOnlyViewSet
from regulator.core.errors import Refused
from regulator.core.identity import tokens
from regulator.core.models import ApiToken, Licensee, User

pytestmark = pytest.mark.urls(__name__)


class CodeSerializer(serializers.Serializer):
    code = serializers.CharField()


class Licensees(ReadOnlyViewSet):
    queryset = Licensee.objects.all()
    serializer_class = CodeSerializer


@api_view(["POST"])
@permission_classes([])
def echo(request):
    if request.data == "refuse":
        raise Refused("Not today.")
    if request.data == {}:
        CodeSerializer(data={}).is_valid(raise_exception=True)
    return Response(request.data)


urlpatterns = [path("api/licensees/", Licensees.as_view({"get": "list"})), path("api/echo/", echo)]


def fetch(client, secret, address="/api/licensees/"):
    return client.get(address, headers={"Authorization": f"Bearer {secret}"})


def send(client, body, **options):
    return client.post("/api/echo/", body, content_type="application/json", **options)


def test_a_token_from_the_command_reads_its_users_rows_page_by_page(client, staff, north, south):
    north.licensees.create(code="second")
    call_command("issue_token", staff(Role.AUDITOR, north).username, stdout=(out := StringIO()))
    first = fetch(client, out.getvalue().strip(), "/api/licensees/?page_size=1").json()
    last = fetch(client, out.getvalue().strip(), first["next"]).json()
    assert first["results"] + last["results"] == [{"code": "north-power"}, {"code": "second"}]
    assert last["next"] is None


@pytest.mark.parametrize("arguments", [["nobody"], ["auditor-1", "--days", "0"]])
def test_the_command_refuses_an_unknown_user_and_an_absurd_life(staff, arguments):
    staff(Role.AUDITOR)
    with pytest.raises(CommandError) as refusal:
        call_command("issue_token", *arguments)
    assert refusal.value.returncode == 2


@pytest.mark.parametrize(
    "spoil",
    [
        lambda: ApiToken.objects.update(expires_at=timezone.now() - timedelta(seconds=1)),
        lambda: ApiToken.objects.update(digest="another"),
        lambda: User.objects.update(is_active=False),
    ],
)
def test_an_expired_or_unknown_token_or_an_inactive_users_is_refused(client, staff, spoil):
    secret = tokens.issue(user=staff(Role.AUDITOR), name="test")
    spoil()
    assert fetch(client, secret).status_code == 401


def test_reading_takes_a_permission(client, db):
    secret = tokens.issue(user=User.objects.create_user("no-role"), name="test")
    assert fetch(client, secret).status_code == 403


def test_numbers_come_and_go_digit_for_digit(client):
    assert send(client, "[0.1000000000000000055, 2.750, 7]").json() == [
        "0.1000000000000000055",
        "2.750",
        7,
    ]


@pytest.mark.parametrize(
    "body",
    [
        "NaN",
        "1e999999999",
        "9" * 5000,
        "[" * 100_000,
        '"\\ud800"',
        b"\xff",
    ],
    ids=["nan", "exponent", "digits", "depth", "surrogate", "encoding"],
)
def test_unreasonable_json_is_refused_with_its_cause(client, body):
    response = send(client, body)
    assert (response.status_code, list(response.json())) == (400, ["error"])


def test_json_has_a_size_limit(client):
    assert "limit of 8 MB" in send(client, " " * 2**23 + "1").json()["error"]


def test_every_refusal_has_one_shape(client):
    assert send(client, '"refuse"').json() == {"error": "Not today."}
    assert send(client, "{}").json() == {
        "error": "code: This field is required.",
        "fields": {"code": ["This field is required."]},
    }


def test_a_strangers_large_body_is_refused_unread(client, db):
    response = send(client, "1", CONTENT_LENGTH=str(10**8))
    assert (response.status_code, response.json()["error"][-6:]) == (413, "64 MB.")


def test_staff_may_send_more_but_not_without_limit(admin_client):
    assert "1024 MB" in send(admin_client, "1", CONTENT_LENGTH=str(2 * 10**9)).json()["error"]
