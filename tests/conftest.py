import os

import pytest
from django.db import connection

from tests import processes

pytest_plugins = ["tests.browser.fixtures"]


def pytest_configure():
    # The embedded server solves at a low priority, and tests at a higher one would starve it.
    if hasattr(os, "nice"):
        os.nice(19)


def pytest_collection_modifyitems(config, items):
    """Every test runs on both databases, but for those that are marked as being about the other one."""
    other = "postgres" if connection.vendor == "sqlite" else "sqlite"
    config.hook.pytest_deselected(items=[item for item in items if item.get_closest_marker(other)])
    items[:] = [item for item in items if not item.get_closest_marker(other)]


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
