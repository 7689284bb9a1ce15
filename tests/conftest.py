import gc
import os

import pytest
from django.db import connection
from django.db.models.signals import post_migrate

from tests import processes
from tests.remembered import remembered

pytest_plugins = ["tests.browser.fixtures", "tests.push_service", "tests.signin"]
# pytest-django refuses the database to a test that has none of these, directly or through another fixture.
DATABASE_FIXTURES = {"db", "transactional_db", "live_server", "django_db_setup"}
SLOW = ("operations", "browser", "released", "shiftchoice_site", "scheduling/solver")


def pytest_configure():
    # The embedded server solves at a low priority, and tests at a higher one would starve it.
    if hasattr(os, "nice"):
        os.nice(19)


def pytest_sessionstart():
    # Django would write these again after each test that empties the database, and nothing here uses them.
    from django.contrib.contenttypes.management import create_contenttypes

    post_migrate.disconnect(create_contenttypes)
    post_migrate.disconnect(dispatch_uid="django.contrib.auth.management.create_permissions")


def pytest_collection_modifyitems(config, items):
    """SQLite's pass has every test that is not about production, and PostgreSQL's those that need it too."""
    belongs = runs_on_sqlite if connection.vendor == "sqlite" else runs_on_postgres
    config.hook.pytest_deselected(items=[item for item in items if not belongs(item)])
    items[:] = sorted(filter(belongs, items), key=slow_first)


def slow_first(item):
    """So that the workers end together, on quick tests."""
    return next((n for n, start in enumerate(SLOW) if item.nodeid.startswith(f"tests/{start}")), len(SLOW))


def runs_on_sqlite(item):
    return not item.get_closest_marker("postgres")


def runs_on_postgres(item):
    if item.get_closest_marker("sqlite") or item.get_closest_marker("once"):
        return False
    is_marked = item.get_closest_marker("postgres") or item.get_closest_marker("django_db")
    return bool(is_marked or DATABASE_FIXTURES.intersection(item.fixturenames))


def pytest_collection_finish():
    # What has been imported lives to the end, so the garbage collector need not walk it again and again.
    gc.collect()
    gc.freeze()


@pytest.fixture
def _in_december(time_machine):
    time_machine.move_to("2026-12-15 12:00 +0000")


@pytest.fixture
@remembered
def ward(db, _in_december):
    """The cast, on Tuesday 15 December 2026. Its rounds start on Monday 4 January unless told otherwise."""
    from tests.cast import Ward

    return Ward()


@pytest.fixture
def live_ward(transactional_db):
    """The cast, committed and on the real clock, so that other threads and processes can see it."""
    from tests.cast import Ward

    return Ward(zone="America/Phoenix")  # its clocks never change


@pytest.fixture
def lab(tmp_path):
    """Starts processes for one test, and ends them after it."""
    with processes.Lab(tmp_path) as lab:
        yield lab


@pytest.fixture
def site(transactional_db, lab):
    """`shiftchoice serve`, with its worker and clock, on the test's own database."""
    return lab.serve(lab.environment_for(connection))
