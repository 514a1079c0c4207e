"""What every page has in common."""

import json
import logging
import re

import pytest
from django.db import OperationalError, connection
from django.test import Client
from django.urls import path

from regulator.core.access.access import Role
from regulator.core.errors import Refused
from regulator.core.serving.logs import JsonFormatter
from regulator.urls import urlpatterns as real_patterns
from tests.support.browser import PHONE, sign_in, violations


def fail(request, person):
    raise Refused("Not this month.") if person == "refused" else ValueError(person)


urlpatterns = [path("fail/<person>/", fail), *real_patterns]


def test_a_chosen_language_is_remembered_and_is_no_filter_in_the_admin(admin_client):
    assert admin_client.get("/admin/core/user/?lang=ar").status_code == 200
    assert '<html lang="ar" dir="rtl">' in admin_client.get("/nowhere/").text
    assert '<html lang="ar"' in admin_client.get("/nowhere/?lang=xx").text


def test_switching_language_keeps_the_query(client):
    assert 'href="?a=1&amp;lang=fr"' in client.get("/api/v1/?a=1&lang=ar").text


def test_each_language_is_offered_in_its_own_name(client):
    assert 'hreflang="en">English<' in client.get("/api/v1/?lang=ar").text


def test_pages_forbid_inline_and_foreign_code(client):
    policy = client.get("/api/v1/")["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


def test_the_stylesheet_is_versioned_cached_and_compressed_with_no_collecting(client):
    address = re.search(r'"(/static/mizan/mizan.css\?v=\w+)"', client.get("/api/v1/").text)[1]
    response = client.get(address, headers={"Accept-Encoding": "gzip"})
    assert response["Content-Encoding"] == "gzip"
    assert "max-age" in response["Cache-Control"]
    assert len(b"".join(response)) < 5_000


@pytest.mark.parametrize("address", ["/tariffs/?q=%00", "/tariffs/%00/"])
def test_a_nul_in_the_address_never_reaches_the_database(client, address):
    assert client.get(address).status_code in (400, 404)


@pytest.mark.urls(__name__)
def test_an_uncaught_refusal_is_explained(client):
    response = client.get("/fail/refused/")
    assert (response.status_code, "Not this month." in response.text) == (400, True)


@pytest.mark.urls(__name__)
def test_a_fault_is_logged_with_its_place_and_nothing_about_the_person(caplog):
    caplog.set_level(logging.INFO, "regulator.requests")
    response = Client(raise_request_exception=False).get("/fail/9901234567/?name=9901234567")
    assert "Something went wrong" in response.text
    lines = [JsonFormatter().format(record) for record in caplog.records]
    fault, request = map(json.loads, lines)
    assert (fault["error"], fault["stack"][-1][-5:]) == ("ValueError", " fail")
    assert (request["route"], request["status"]) == ("/fail/<person>/", 500)
    assert "9901234567" not in "".join(lines)


def test_health_follows_the_database(client, db):
    def broken(*_query):
        raise OperationalError

    assert client.get("/healthz").json() == {"status": "ok"}
    with connection.execute_wrapper(broken):
        assert client.get("/healthz").status_code == 503


def test_the_shared_pages_are_accessible(page, staff, north):
    page.set_viewport_size(PHONE)
    for address in ["/nowhere/?lang=ar", "/admin/login/"]:
        page.goto(address)
        assert violations(page) == {}
    sign_in(page, staff(Role.TARIFF_OFFICER, north))
    for address in ["/admin/core/licensee/", "/admin/core/jurisdiction/add/"]:
        page.goto(address)
        assert violations(page) == {}


def test_the_api_can_be_browsed_under_the_security_policy(page):
    page.goto("/api/v1/")
    page.click("text=/api/v1/quotes/")
    assert page.wait_for_selector("text=Try it out")
