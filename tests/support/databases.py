"""Fixtures for the test database and for whole installations, each a copy of a prepared database."""

import lzma
import os
import shutil

import psycopg
import pytest
from django.contrib.contenttypes.models import ContentType
from django.core.files import locks
from django.db import connection
from django.test import TransactionTestCase

from tests.support import postgresql as cluster_tools
from tests.support.prepared import copy_sqlite, postgresql_template, sqlite_template
from tests.support.server import Installation
from tests.support.small_catalogue import shrink_catalogue

SERVER_URL = os.environ.get("TEST_DATABASE_URL")


def _drop_postgresql_copy():
    with psycopg.connect(SERVER_URL, autocommit=True) as server:
        server.execute(f'DROP DATABASE IF EXISTS "{connection.settings_dict["NAME"]}" WITH (FORCE)')


def _start_afresh(*_test_case):
    connection.close()
    ContentType.objects.clear_cache()
    name = connection.settings_dict["NAME"]
    if SERVER_URL:
        _drop_postgresql_copy()
        with psycopg.connect(SERVER_URL, autocommit=True) as server:
            server.execute(f'CREATE DATABASE "{name}" TEMPLATE {postgresql_template(SERVER_URL)}')
    else:
        copy_sqlite(sqlite_template(), name)


@pytest.fixture(scope="session")
def django_db_setup(django_test_environment):
    """In place of migrating, and of emptying the tables after a test that commits."""
    _start_afresh()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(TransactionTestCase, "_fixture_teardown", _start_afresh)
        yield
    connection.close()
    if SERVER_URL:
        _drop_postgresql_copy()


@pytest.fixture
def small_catalogue(db):
    shrink_catalogue()


@pytest.fixture(scope="session")
def postgresql():
    if not cluster_tools.programs_folder():
        pytest.skip(cluster_tools.HOW_TO_GET_IT)
    with cluster_tools.running_cluster() as cluster:
        yield cluster


@pytest.fixture(scope="session")
def new_installation(request, tmp_path_factory):
    """Make an installation on "sqlite" or "postgresql", with the shipped catalogue unless it is ``empty``."""

    def install(database="sqlite", empty=False, **settings):
        settings.setdefault("DJANGO_SETTINGS_MODULE", "tests.support.quick_settings")
        if database == "postgresql":
            settings["DATABASE_URL"] = request.getfixturevalue("postgresql").new_database(prepared=not empty)
        installation = Installation(tmp_path_factory.mktemp(database), **settings)
        if database == "sqlite" and not empty:
            installation.sqlite_file.parent.mkdir(mode=0o700)
            copy_sqlite(sqlite_template(), installation.sqlite_file)
        return installation

    return install


@pytest.fixture(scope="session")
def upgraded_installation(new_installation, tmp_path_factory, worker_id):
    """Make an installation from a released version's folder, as today's first command leaves it.

    Its ``as_upgraded`` is that moment's backup. Each version is upgraded once in a run, for all processes.
    """
    own = tmp_path_factory.getbasetemp()
    shared = own if worker_id == "master" else own.parent

    def upgrade(version, folder):
        first = new_installation(empty=True)
        first.sqlite_file.parent.mkdir()
        first.sqlite_file.write_bytes(lzma.decompress((version / "database.sqlite3.xz").read_bytes()))
        first.run("backup", "upgraded.zip")
        first.folder.rename(folder)

    def install(version):
        folder = shared / f"upgraded-{version.name}"
        with folder.with_suffix(".lock").open("w") as lock:
            locks.lock(lock, locks.LOCK_EX)
            if not folder.exists():
                upgrade(version, folder)
        installation = new_installation(empty=True)
        shutil.copytree(folder / "data", installation.folder / "data")
        installation.as_upgraded = folder / "upgraded.zip"
        return installation

    return install
