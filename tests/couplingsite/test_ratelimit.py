import pytest
from django.urls import reverse_lazy

from couplingsite import limits
from couplingsite.ratelimit import Counter, Rate, rate_of
from tests.support.api_bodies import VALID_BODIES

DUTY = "power_kw=160&speed_rpm=1485"
THREE_A_MINUTE = Rate(3, 60)


@pytest.fixture
def select(db, client):
    def post(**extra):
        body = VALID_BODIES["/api/v1/select"][0]
        return client.post("/api/v1/select", body, content_type="application/json", **extra)

    return post


def test_the_window_closes_a_minute_after_its_first_request():
    counter = Counter(10)
    waits = [counter.seconds_to_wait(("pdf", "a"), THREE_A_MINUTE, now) for now in (0, 1, 2, 20, 59.5, 60)]
    assert waits == [0, 0, 0, 40, 1, 0]


def test_a_crowd_of_clients_cannot_fill_the_memory_or_free_a_busy_one():
    counter, once = Counter(3), Rate(1, 60)
    counter.seconds_to_wait(("pdf", "quiet"), once, 0)
    for stranger in range(10):
        counter.seconds_to_wait(("pdf", "busy"), once, 0)
        counter.seconds_to_wait(("pdf", str(stranger)), once, 0)
    assert counter.seconds_to_wait(("pdf", "busy"), once, 0) == 60
    assert counter.seconds_to_wait(("pdf", "quiet"), once, 0) == 0


def test_by_default_600_calculations_a_minute_pass_and_costlier_requests_fewer():
    assert rate_of("calculation") == Rate(600, 60)
    assert all(rate_of(bucket).requests <= 30 for bucket in ("pdf", "start-up", "enquiry"))


def test_past_the_limit_the_api_says_when_to_retry(select, settings):
    settings.RATE_LIMIT = 3
    assert [select().status_code for _ in range(3)] == [200] * 3
    refused = select()
    assert refused.status_code == 429
    assert 1 <= int(refused["Retry-After"]) <= 60
    assert refused.json()["detail"].startswith("Too many requests")
    assert select(REMOTE_ADDR="192.0.2.1").status_code == 200


def test_page_and_api_share_one_count_and_the_page_gets_a_plain_message(select, client, settings):
    settings.RATE_LIMIT = 1
    select()
    refused = client.get(f"/?{DUTY}", headers={"HX-Request": "true", "Accept-Language": "de"})
    assert refused.status_code == 429
    assert "Zu viele Anfragen" in refused.text
    assert "<html" not in refused.text


@pytest.mark.parametrize("route", VALID_BODIES)
def test_every_api_route_is_limited_even_for_bodies_that_it_refuses(db, client, settings, route):
    settings.RATE_LIMIT = 2
    statuses = [client.post(route, {}, content_type="application/json").status_code for _ in range(3)]
    assert statuses == [422, 422, 429]


@pytest.mark.parametrize(
    ("method", "path", "allowed"),
    [
        ("POST", "/api/v1/start-up", limits.START_UPS_PER_MINUTE),
        ("GET", reverse_lazy("sales:report"), limits.PDFS_PER_MINUTE),
        ("POST", reverse_lazy("sales:enquire"), limits.ENQUIRIES_PER_TEN_MINUTES),
    ],
    ids=["start-up", "pdf", "enquiry"],
)
def test_costly_requests_have_tighter_limits_of_their_own(select, client, method, path, allowed):
    refused = [client.generic(method, path).status_code == 429 for _ in range(allowed + 1)]
    assert refused == [False] * allowed + [True]
    assert select().status_code == 200


def test_zero_turns_the_limits_off(db, client, settings):
    settings.RATE_LIMIT = 0
    tries = range(limits.START_UPS_PER_MINUTE + 1)
    assert {
        client.post("/api/v1/start-up", {}, content_type="application/json").status_code for _ in tries
    } == {422}


def test_signed_in_users_and_health_checks_are_not_limited(select, client, admin_user, settings):
    settings.RATE_LIMIT = 1
    assert [client.get("/healthz").status_code for _ in range(3)] == [200] * 3
    client.force_login(admin_user)
    assert [select().status_code for _ in range(3)] == [200] * 3
