"""Which lane a request gets."""

from contextlib import contextmanager
from urllib.parse import urlencode

import pytest
from django.contrib.auth.models import User
from django.urls import URLResolver, get_resolver

from couplingsite import ratelimit, workload
from couplingsite.workload import Work, work_of
from selection.api.couplings import EXAMPLE_CHECK, EXAMPLE_DUTY
from tests.support.drive_trains import ENGINE_AND_GENERATOR, largest_train
from tests.support.duties import changed
from tests.support.links import DIESEL_FROM_IDLE, SMALL_MOTOR, link

pytestmark = pytest.mark.django_db

TRAIN = ENGINE_AND_GENERATOR | {"coupling": EXAMPLE_CHECK["coupling"]}
DIESEL = changed(EXAMPLE_DUTY, drive={"kind": "combustion-engine", "cylinders": 6})


def routes(resolver=None, namespace=""):
    """Each route's pattern, by its view's name."""
    found = {}
    for each in (resolver or get_resolver()).url_patterns:
        if isinstance(each, URLResolver):
            found |= routes(each, f"{namespace}{each.namespace}:" if each.namespace else namespace)
        else:
            found[f"{namespace}{each.name}"] = str(each.pattern)
    return found


@contextmanager
def quick_lane():
    token = workload.may_move.set(True)
    try:
        yield
    finally:
        workload.may_move.reset(token)


def lane_after(job):
    try:
        with quick_lane():
            job()
    except workload.Moved as moved:
        return moved.work
    return Work.QUICK


def test_the_tables_name_only_views_that_exist():
    assert {*workload.WHATEVER_THE_METHOD, *workload.WHEN_POSTED} - routes().keys() == set()


def test_files_are_heavy_work_and_no_call_of_the_api_waits_for_writers():
    files = {name for name, route in routes().items() if route.endswith((".pdf", ".xlsx", ".dxf", ".step"))}
    assert len(files) > 5
    assert {workload.WHATEVER_THE_METHOD.get(name) for name in files} <= {Work.CALCULATION, Work.EXPORT}
    calls = [route for name, route in routes().items() if name.startswith("api:")]
    assert Work.WRITE not in {work_of("POST", f"/api/v1/{route}") for route in calls}


@pytest.mark.parametrize(
    ("method", "path", "work"),
    [
        ("GET", "/healthz", Work.QUICK),
        ("GET", "/nowhere", Work.PAGE),
        ("GET", "/start-up/", Work.CALCULATION),
        ("POST", "/report.pdf", Work.CALCULATION),
        ("POST", "/i18n/setlang/", Work.QUICK),
        ("GET", "/enquiry/", Work.PAGE),
        ("POST", "/enquiry/", Work.WRITE),
        ("GET", "/admin/catalogue/export/", Work.EXPORT),
        ("GET", "/motor-lists/", Work.PAGE),
        ("GET", "/", Work.QUICK),
        ("POST", "/motor-lists/", Work.LONG_WRITE),
    ],
)
def test_view_and_method_choose_the_lane(method, path, work):
    assert work_of(method, path) is work


@pytest.mark.parametrize(
    ("path", "body", "work"),
    [
        (link(SMALL_MOTOR, utm_campaign="x" * 5000), None, Work.QUICK),
        (link(DIESEL_FROM_IDLE), None, Work.QUICK),
        (link(largest_train()), None, Work.CALCULATION),
        (link(largest_train(), power_kw=""), None, Work.CALCULATION),
        (f"/enquiry/?{urlencode(largest_train())}", None, Work.CALCULATION),
        ("/api/v1/select", EXAMPLE_DUTY, Work.QUICK),
        ("/api/v1/select", DIESEL, Work.CALCULATION),
        ("/api/v1/select", ENGINE_AND_GENERATOR, Work.CALCULATION),
        ("/api/v1/verify", EXAMPLE_CHECK, Work.QUICK),
        ("/api/v1/verify", TRAIN, Work.CALCULATION),
        ("/api/v1/equivalents", TRAIN, Work.CALCULATION),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_duty_moves_by_its_masses_and_orders(client, path, body, work):
    def ask():
        answer = client.post(path, body, "application/json") if body else client.get(path)
        assert answer.status_code == 200

    assert lane_after(ask) is work


def test_a_write_leaves_the_quick_lane_before_it_changes_anything():
    assert lane_after(User.objects.count) is Work.QUICK
    User.objects.create(username="before")
    assert lane_after(lambda: User.objects.update(username="after")) is Work.WRITE
    assert User.objects.get().username == "before"


def test_a_request_that_moves_counts_once(client, settings):
    settings.RATE_LIMIT = 1
    ratelimit.counter.clear()
    assert client.get(link(SMALL_MOTOR)).status_code == 200
    assert client.get(link(SMALL_MOTOR), **{workload.HAS_MOVED: True}).status_code == 200
    assert client.get(link(SMALL_MOTOR)).status_code == 429


@pytest.mark.parametrize(
    ("path", "headers"), [("/", {}), ("/", {"HX-Request": "true"}), ("/api/v1/select", {})]
)
def test_a_full_lane_says_so_and_when_to_come_back(client, path, headers):
    answer = client.get(path, headers=headers, **{workload.LANE_IS_FULL: True})
    assert (answer.status_code, answer["Retry-After"]) == (503, "5")
    assert "The server is busy" in answer.text
