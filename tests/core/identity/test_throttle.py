from concurrent.futures import ThreadPoolExecutor
from ipaddress import ip_network

import pytest
from django.db import connection
from django.test import Client

from regulator.core.identity import throttle
from regulator.core.jobs import chores
from regulator.core.models import RateCounter


def passes(key="someone", limit=2):
    try:
        throttle.check("test", key, limit=limit, seconds=60)
    except throttle.TooMany:
        return False
    return True


def test_a_limit_holds_for_its_key_until_its_window_ends(db):
    assert [passes(), passes(), passes(), passes("another")] == [True, True, False, True]
    RateCounter.objects.update(ends=0)
    assert [passes(), passes(), passes()] == [True, True, False]


def test_a_key_is_not_stored(db):
    passes("9901234567")
    assert "9901234567" not in RateCounter.objects.get().key


def test_a_limit_holds_across_connections(transactional_db):
    def attempt(_number):
        try:
            return passes(limit=7)
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        assert sum(pool.map(attempt, range(24))) == 7


def test_batched_limits_in_separate_processes_share_one_count(db):
    processes = [throttle.Batched("test", limit=300, seconds=3600) for _ in range(2)]
    passed = 0
    with pytest.raises(throttle.TooMany):
        for passed in range(400):
            processes[passed % 2].check("someone")
    assert 300 <= passed <= 306


def test_expired_counters_are_forgotten_by_a_chore_that_runs_once_a_period(db):
    for key, left in [("first", False), ("second", True)]:
        RateCounter.objects.create(key=key, count=1, ends=0)
        chores.run_due()
        assert RateCounter.objects.filter(key=key).exists() == left


def statuses(*forwarded, peer):
    client = Client(REMOTE_ADDR=peer)
    return [client.get("/healthz", HTTP_X_FORWARDED_FOR=each).status_code for each in forwarded]


@pytest.fixture
def one_a_minute(db, settings):
    settings.REQUESTS_PER_MINUTE = 1
    settings.TRUSTED_PROXIES = [ip_network("192.0.2.0/29")]


def test_clients_behind_our_proxy_are_told_apart_and_cannot_pose_as_others(one_a_minute):
    clients = ["203.0.113.1", "203.0.113.2, 192.0.2.2", "198.51.100.9, 203.0.113.1"]
    assert statuses(*clients, peer="192.0.2.1") == [200, 200, 429]


def test_a_strangers_forwarding_header_is_ignored(one_a_minute):
    assert statuses("203.0.113.1", "203.0.113.2", peer="198.51.100.7") == [200, 429]


def test_one_ipv6_network_is_one_client(one_a_minute):
    assert statuses("2001:db8::1", "2001:db8::2", peer="192.0.2.1") == [200, 429]


def test_the_api_is_refused_in_json_with_a_time_to_come_back(one_a_minute, client):
    client.get("/healthz")
    response = client.get("/api/v1/schema/")
    assert (response.status_code, list(response.json())) == (429, ["error"])
    assert 0 < int(response["Retry-After"]) <= 60
