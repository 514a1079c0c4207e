import pytest
from rest_framework.test import APIClient

from regulator.core.access.access import Role
from regulator.core.identity import tokens


@pytest.fixture
def api(law, staff):
    """A client with a token: by default the default licensee's system in Jordan."""

    def client(role=Role.LICENSEE, *jurisdictions, licensee="jepco"):
        user = staff(role, *jurisdictions, licensee=licensee if role == Role.LICENSEE else None)
        made = APIClient()
        made.credentials(HTTP_AUTHORIZATION=f"Bearer {tokens.issue(user=user, name='test')}")
        return made

    return client
