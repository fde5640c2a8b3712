import pytest

from selection.rows.snapshot import current_snapshot


@pytest.fixture
def snapshot(db):
    return current_snapshot()


@pytest.fixture
def catalogue(snapshot):
    return snapshot.catalogue


@pytest.fixture
def post(client, db):
    return lambda route, body: client.post(f"/api/v1/{route}", body, content_type="application/json")
