"""Every route is either listed here as public, or refuses a stranger."""

import re
from contextlib import suppress
from urllib.parse import urlsplit

import pytest
from django.contrib.admindocs.views import simplify_regex
from django.urls import Resolver404, URLResolver, get_resolver, resolve

from regulator.core.models import User

PUBLIC = r"""
    / | /calculator/(meter/)? | /tariffs/.* | /open-data/.* | /healthz | /admin/login/
    | /(help|privacy|accessibility|verify)/ | /logos/.*
    | /api/v1/(schema/|quotes/|search/|eligibility/)?
    | /admin/(forgotten-password/|new-password/.*)
    | /apply/ | /apply/(check|sign-in)/.* | /apply/(code|sign-out)/
    | /api/v1/(tariffs|decrees|jurisdictions|programmes|parameters)/.*
"""
SIGN_IN_PAGES = ("/admin/login/", "/apply/")
# What a signed-in user with no role may open.
OWN_ACCOUNT = r"/admin/(|logout/|password_change/.*|jsi18n/|second-step/|recovery-codes/)"
FILLERS = ["1", "00000000-0000-0000-0000-000000000000", "core", "csv", "pdf"]


def routes(patterns=None, prefix=""):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        route = prefix + str(pattern.pattern)
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns, route)
        else:
            yield simplify_regex(route), pattern.callback


def address_of(route, view):
    for filler in FILLERS:
        address = re.sub(r"<[^>]+>", filler, route)
        with suppress(Resolver404):
            if resolve(address).func is view:
                return address
    return re.sub(r"<[^>]+>", FILLERS[0], route)


def private_addresses():
    found = [address_of(*route) for route in routes() if not re.fullmatch(PUBLIC, route[0], re.X)]
    assert len(found) > 100
    return found


def is_refusal(response):
    if response.status_code == 302:
        return urlsplit(response.url).path in SIGN_IN_PAGES
    return response.status_code in (401, 403)


@pytest.mark.parametrize("method", ["get", "post"])
def test_every_private_route_refuses_a_stranger(law, client, method):
    answers = {each: getattr(client, method)(each) for each in private_addresses()}
    let_in = {
        each: answer.status_code for each, answer in answers.items() if not is_refusal(answer)
    }
    assert let_in == {"/admin/logout/": 302}


def test_no_private_route_answers_a_user_with_no_role(law, client):
    client.force_login(User.objects.create_user("newcomer", is_staff=True))
    addresses = [each for each in private_addresses() if not re.fullmatch(OWN_ACCOUNT, each)]
    statuses = {each: client.get(each).status_code for each in addresses}
    assert {each: code for each, code in statuses.items() if not 300 < code < 500} == {}
