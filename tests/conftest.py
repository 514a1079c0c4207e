import gc
import itertools
import shutil

import pytest
from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import Group
from django.db import connection, connections
from django.test import TransactionTestCase
from django.utils import translation
from hypothesis import HealthCheck
from hypothesis import settings as hypothesis_settings
from playwright.sync_api import Locator, Page, sync_playwright

from regulator.core.access.roles import create_roles
from regulator.core.display import offices
from regulator.core.models import Jurisdiction, Licensee, User
from tests.support.browser import PASSWORD, SPARE, until_loaded
from tests.support.database import States
from tests.support.installation import Installation
from tests.support.servers import Postgres, postgres_programs

hypothesis_settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
hypothesis_settings.load_profile("quick")


def pytest_collection_finish():
    gc.freeze()


def pytest_runtest_setup(item):
    if item.get_closest_marker("postgresql") and connection.vendor != "postgresql":
        pytest.skip("needs DATABASE_URL to name a PostgreSQL database")


@pytest.fixture(autouse=True)
def _english():
    """A request leaves its language active in the thread that made it."""
    with translation.override("en"):
        yield


@pytest.fixture(autouse=True)
def _no_office_kept():
    offices.forget()


@pytest.fixture(scope="session")
def _states(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        states = States()
    with pytest.MonkeyPatch.context() as patch:
        # The guards refuse Django's flush, and putting a copy back is quicker anyway.
        patch.setattr(TransactionTestCase, "_fixture_teardown", lambda _test: states.forget())
        yield states


@pytest.fixture
def _known_state(request, _states, django_db_blocker):
    with django_db_blocker.unblock():
        _states.enter("law" if "law" in request.fixturenames else "empty")


@pytest.fixture
def _django_db_helper(_known_state, _django_db_helper):
    """Sets the state before pytest-django opens the test's transaction."""


@pytest.fixture
def law(db):
    """The roles and the shipped law. A test that does not take this starts with no rows."""


@pytest.fixture
def staff(db):
    """Makes users: `staff(Role.AUDITOR, "JO")`. Jurisdictions and licensee are rows or codes."""
    numbers = itertools.count(1)

    def row(model, given):
        return model.objects.get(code=given) if isinstance(given, str) else given

    def make(role, *jurisdictions, licensee=None):
        if not Group.objects.filter(name=role).exists():
            create_roles()
        name, password = f"{role}-{next(numbers)}", make_password(PASSWORD)
        user = User(
            username=name, password=password, is_staff=True, licensee=row(Licensee, licensee)
        )
        # Written past the signals, to leave the audit trail to what the test does.
        User.objects.bulk_create([user])
        User.groups.through.objects.create(user=user, group=Group.objects.get(name=role))
        for given in jurisdictions:
            User.jurisdictions.through.objects.create(
                user=user, jurisdiction=row(Jurisdiction, given)
            )
        return user

    return make


@pytest.fixture
def installation(tmp_path):
    """`installation.run("bootstrap")` runs manage.py on a data folder of its own."""
    scratch = Installation(tmp_path / "installation")
    yield scratch
    scratch.stop()


@pytest.fixture(scope="session")
def _bootstrapped_folder(tmp_path_factory):
    site = Installation(tmp_path_factory.mktemp("bootstrapped"))
    site.do("bootstrap")
    return site.folder


@pytest.fixture(scope="session")
def bootstrap_by_copy(_bootstrapped_folder):
    """Leaves an installation on SQLite as `bootstrap` would, without the wait."""
    return lambda site: shutil.copytree(_bootstrapped_folder, site.folder, dirs_exist_ok=True)


@pytest.fixture(scope="session")
def postgres():
    """A PostgreSQL of this process's own, which a test may crash if it starts it again."""
    if connection.vendor != "postgresql" or not postgres_programs():
        pytest.skip("needs DATABASE_URL to name a PostgreSQL database, and initdb")
    with Postgres() as server:
        yield server


@pytest.fixture
def browser(transactional_db, monkeypatch):
    executable = shutil.which("chromium")
    if executable is None:
        pytest.skip("needs chromium on the PATH")
    # Playwright keeps an event loop in this thread, which Django mistakes for async code.
    monkeypatch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
    for clicker in (Page, Locator):
        monkeypatch.setattr(clicker, "click", until_loaded(clicker.click))
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=executable, args=SPARE)
        yield chromium
        chromium.close()
        connections.close_all()


@pytest.fixture
def page(live_server, browser):
    """A tab on the live site: `page.goto("/admin/")`. Breaking the security policy fails."""
    tab = browser.new_page(base_url=live_server.url, locale="en-GB")
    console = []
    tab.on("console", lambda message: console.append(message.text))
    yield tab
    assert not [line for line in console if "Content Security Policy" in line]
