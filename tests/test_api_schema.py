"""The OpenAPI schema is valid, and no request that can be derived from it breaks the server."""

import json
from io import StringIO

import pytest
import schemathesis
from django.core import signals
from django.core.management import call_command
from django.db import close_old_connections
from drf_spectacular.generators import SchemaGenerator
from hypothesis import given, settings
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import response_schema_conformance

from regulator.core.identity import tokens
from regulator.wsgi import application


def operations():
    """Each with valid requests, and with invalid ones where there is a query or body to spoil."""
    document = json.loads(json.dumps(SchemaGenerator().get_schema(public=True), default=str))
    schema = schemathesis.openapi.from_dict(document)
    schema.app = application
    return [
        pytest.param(operation, mode, id=f"{operation.label} {mode.value}")
        for operation in (each.ok() for each in schema.get_all_operations())
        for mode in schemathesis.GenerationMode
        if mode.is_positive or len(operation.query) or len(operation.body)
    ]


@pytest.fixture
def _one_connection():
    """As Django's test client does, keep the test's transaction open between requests."""
    for signal in (signals.request_started, signals.request_finished):
        signal.disconnect(close_old_connections)
    yield
    for signal in (signals.request_started, signals.request_finished):
        signal.connect(close_old_connections)


def test_the_schema_is_valid_and_complete(db):
    call_command("spectacular", "--validate", "--fail-on-warn", stdout=StringIO())


@pytest.mark.usefixtures("law", "_one_connection")
@pytest.mark.parametrize(("operation", "mode"), operations())
def test_no_request_causes_a_server_error_or_an_undescribed_answer(operation, mode, admin_user):
    token = tokens.issue(user=admin_user, name="test")
    # Schemathesis's WSGI client does not unpack gzip.
    headers = {"Authorization": f"Bearer {token}", "Accept-Encoding": "identity"}

    @settings(max_examples=15)
    @given(operation.as_strategy(generation_mode=mode))
    def ask(case):
        case.call_and_validate(
            headers=headers, checks=[not_a_server_error, response_schema_conformance]
        )

    ask()
