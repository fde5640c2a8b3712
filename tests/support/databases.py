"""Fixtures for the test database and for whole installations, each a copy of a prepared database."""

import os

import psycopg
import pytest
from django.contrib.contenttypes.models import ContentType
from django.db import connection
from django.test import TransactionTestCase

from tests.support import postgresql as cluster_tools
from tests.support.prepared import copy_sqlite, postgresql_template, sqlite_template
from tests.support.server import Installation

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
