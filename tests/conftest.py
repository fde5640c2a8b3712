"""What every test shares: the shipped catalogue, seeded properties, and no skipping in CI."""

import os

import hypothesis
import pytest
from django.utils import translation
from playwright.sync_api import expect

from catalogue.exchange.shipped import load_shipped_catalogue
from couplingsite import ratelimit

pytest_plugins = ["tests.support.browser"]

DATABASE_FIXTURES = {"db", "transactional_db", "live_server"}

hypothesis.settings.register_profile(
    "quick",
    max_examples=50,
    derandomize=True,
    deadline=None,
    suppress_health_check=[hypothesis.HealthCheck.too_slow, hypothesis.HealthCheck.function_scoped_fixture],
)
hypothesis.settings.register_profile(
    "long", hypothesis.settings.get_profile("quick"), max_examples=2_000, derandomize=False
)
hypothesis.settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))
expect.set_options(timeout=15_000)


@pytest.fixture(scope="session")
def django_db_setup(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock():
        load_shipped_catalogue()


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.get_closest_marker("django_db") or DATABASE_FIXTURES & set(getattr(item, "fixturenames", ())):
            item.add_marker("database")


@pytest.fixture(autouse=True)
def _shipped_catalogue(request):
    """Load it again after a transactional test has emptied the database."""
    if request.node.get_closest_marker("database"):
        request.getfixturevalue("db")
        load_shipped_catalogue()


@pytest.fixture(autouse=True)
def _nothing_left_from_earlier_requests():
    ratelimit.counter.clear()
    translation.deactivate()


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"In CI a skip is a failure. {report.longrepr}"
    return report
