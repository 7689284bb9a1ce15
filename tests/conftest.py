import pytest
from django.db import connection

from tests import processes

pytest_plugins = ["tests.browser.fixtures"]


def pytest_collection_modifyitems(config, items):
    """`make test` and `make test-postgres` share the tests out. One that needs no database runs once."""

    def belongs_here(item):
        if connection.vendor == "sqlite":
            return not item.get_closest_marker("postgres")
        uses_database = {"db", "transactional_db"} & {*item.fixturenames} or item.get_closest_marker(
            "django_db"
        )
        return uses_database and not item.get_closest_marker("sqlite")

    config.hook.pytest_deselected(items=[item for item in items if not belongs_here(item)])
    items[:] = filter(belongs_here, items)


@pytest.fixture
def ward(db, time_machine):
    """The cast, on Tuesday 15 December 2026. Its rounds start on Monday 4 January unless told otherwise."""
    from tests.cast import Ward

    time_machine.move_to("2026-12-15 12:00 +0000")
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
