"""What every test shares: seeded properties, a clean start, and no skipping in CI."""

import gc
import os

import hypothesis
import pytest
from django.conf import settings
from django.utils import translation
from playwright.sync_api import expect

from couplingsite import ratelimit
from couplingsite.cli import NEW_OBJECTS_PER_COLLECTION
from couplingsite.translations import speed_up_translating
from tests.support.generated import PROFILE

pytest_plugins = ["tests.support.browser", "tests.support.databases"]

DATABASE_FIXTURES = {"db", "transactional_db", "live_server"}

hypothesis.settings.register_profile(
    "quick",
    max_examples=25,
    derandomize=True,
    deadline=None,
    suppress_health_check=[hypothesis.HealthCheck.too_slow, hypothesis.HealthCheck.function_scoped_fixture],
)
hypothesis.settings.register_profile(
    "long", hypothesis.settings.get_profile("quick"), max_examples=2_000, derandomize=False
)
hypothesis.settings.load_profile(PROFILE)
expect.set_options(timeout=15_000)
gc.set_threshold(NEW_OBJECTS_PER_COLLECTION)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if isinstance(item, pytest.DoctestItem) and "from selection import" in item.dtest.docstring:
            item.add_marker("django_db")  # The example reads the shipped catalogue.
        if item.get_closest_marker("django_db") or DATABASE_FIXTURES & set(getattr(item, "fixturenames", ())):
            item.add_marker("database")


def pytest_collection_finish():
    """What a worker does once it has loaded. Each saves about a tenth of the time."""
    speed_up_translating([code for code, _name in settings.LANGUAGES])
    gc.freeze()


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
