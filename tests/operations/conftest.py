import pytest
from django.db import connection

from tests.operations.production import Production


@pytest.fixture
def production(transactional_db, lab):
    """Starts web servers, workers and beat on the test's database and a Redis of their own."""
    redis = lab.redis()
    return Production(lab, lab.environment_for(connection, redis), redis)
