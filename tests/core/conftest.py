import pytest

from regulator.core.models import Jurisdiction, Licensee


def _jurisdiction(code):
    made = Jurisdiction.objects.create(
        code=code,
        name_en=f"Land {code}",
        name_ar="أرض",
        currency="XTS",
        decimals=3,
        time_zone="UTC",
    )
    Licensee.objects.create(
        jurisdiction=made, code=f"{code.lower()}-power", name_en=f"{code} Power", name_ar="كهرباء"
    )
    return made


@pytest.fixture
def north(db):
    """A made-up jurisdiction with one licensee."""
    return _jurisdiction("NORTH")


@pytest.fixture
def south(db):
    return _jurisdiction("SOUTH")
