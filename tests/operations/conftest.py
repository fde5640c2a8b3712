"""Real installations, servers and databases. These tests reach them from outside only."""

import pytest


@pytest.fixture(params=["sqlite", "postgresql"])
def installation(request, new_installation):
    """One on each database, without rate limits."""
    return new_installation(request.param, COUPLINGSITE_RATE_LIMIT="0")


@pytest.fixture(scope="module")
def server(new_installation):
    """One for a module's tests, on SQLite, without rate limits."""
    with new_installation(COUPLINGSITE_RATE_LIMIT="0").serve() as running:
        yield running
