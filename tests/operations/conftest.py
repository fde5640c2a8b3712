"""Real installations, servers and databases. These tests reach them from outside only."""

import shutil

import pytest

from tests.support import postgresql as cluster_tools
from tests.support.server import Installation


@pytest.fixture(scope="session")
def postgresql():
    if not cluster_tools.programs_folder():
        pytest.skip(cluster_tools.HOW_TO_GET_IT)
    with cluster_tools.running_cluster() as cluster:
        yield cluster


@pytest.fixture(scope="session")
def _prepared_sqlite(tmp_path_factory):
    installation = Installation(tmp_path_factory.mktemp("prepared"))
    installation.python("pass")
    return installation.folder / "data"


@pytest.fixture(scope="session")
def _prepared_postgresql(postgresql, tmp_path_factory):
    url = postgresql.new_database()
    Installation(tmp_path_factory.mktemp("prepared"), DATABASE_URL=url).python("pass")
    return url.rpartition("/")[2]


@pytest.fixture(scope="session")
def new_installation(request, tmp_path_factory):
    """Make an installation whose database is prepared, by copying one: migrating takes seconds."""

    def install(database="sqlite", **settings):
        folder = tmp_path_factory.mktemp(database)
        if database == "sqlite":
            shutil.copytree(request.getfixturevalue("_prepared_sqlite"), folder / "data")
        else:
            template = request.getfixturevalue("_prepared_postgresql")
            settings["DATABASE_URL"] = request.getfixturevalue("postgresql").new_database(template)
        return Installation(folder, **settings)

    return install


@pytest.fixture(params=["sqlite", "postgresql"])
def installation(request, new_installation):
    """One on each database, without rate limits."""
    return new_installation(request.param, COUPLINGSITE_RATE_LIMIT="0")


@pytest.fixture(scope="module")
def server(new_installation):
    """One for a module's tests, on SQLite, without rate limits."""
    with new_installation(COUPLINGSITE_RATE_LIMIT="0").serve() as running:
        yield running
