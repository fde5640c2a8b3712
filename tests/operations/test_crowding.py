"""Who gets a thread, and when. The real server, in front of an application that waits to be let go."""

import json
import sys
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from contextlib import closing

import pytest

from couplingsite.lanes import COMMON_THREADS
from couplingsite.limits import WAITING_HEAVY_REQUESTS
from tests.support.server import ROOT, Installation, exchange, wait_until

PROGRAM = """
import json, sys, threading, time
from granian import Granian
from couplingsite.lanes import Lanes
from couplingsite.workload import LANE_IS_FULL, Work, move_to

class Parts(list):
    def close(self):
        pass

def application(environ, start_response):
    path = environ["PATH_INFO"]
    body = environ["wsgi.input"].read().decode()
    if LANE_IS_FULL in environ:
        start_response("503 Service Unavailable", [])
        return Parts()
    if environ["QUERY_STRING"] in Work.__members__:
        move_to(Work[environ["QUERY_STRING"]])
    if path.startswith("/wait/"):
        started.append(path.removeprefix("/wait/"))
        let_go.wait(60)
    elif path == "/sleep":
        time.sleep(0.001)
    elif path == "/static/let-go":
        let_go.set()
    start_response("200 OK", [])
    texts = {name: value for name, value in environ.items() if isinstance(value, str)}
    return Parts([json.dumps({"started": started, "environ": texts, "body": body}).encode()])

started, let_go = [], threading.Event()
Granian("", port=int(sys.argv[-1]), interface="asginl").serve(
    target_loader=lambda: Lanes(application, "/static/"), wrap_loader=False
)
"""
HEAVY = "CALCULATION"


@pytest.fixture
def server(tmp_path):
    with Installation(tmp_path, [sys.executable, "-c", PROGRAM], PYTHONPATH=str(ROOT)).serve() as running:
        yield running


def started(server):
    return server.request("/static/").json()["started"]


def abandon(server, path, method="GET"):
    with closing(server.connect()) as connection:
        connection.request(method, path)
        started(server)  # a whole exchange, during which the server has read the request
    started(server)  # and another, during which it has seen the client leave


def occupy(server, pool, names, query=""):
    answers = [pool.submit(server.request, f"/wait/{name}?{query}") for name in names]
    wait_until(lambda: set(names) <= set(started(server)), "the requests to start")
    return answers


def test_of_a_long_train_s_updates_only_the_first_and_those_still_awaited_are_computed(server):
    with ThreadPoolExecutor(4) as pool:
        answers = occupy(server, pool, ["first"], HEAVY)
        for number in range(10):
            abandon(server, f"/wait/abandoned-{number}?{HEAVY}")
        answers += [pool.submit(server.request, f"/wait/awaited?{HEAVY}") for _editor in range(3)]
        assert server.request("/?power_kw=22").json()["started"] == ["first"], "another visitor is served"
        server.request("/static/let-go")
        assert [answer.result().status for answer in answers] == [200] * 4
    assert started(server) == ["first", "awaited", "awaited", "awaited"]


def test_a_short_update_is_dropped_too_but_never_a_form_that_was_sent(server):
    busy = [f"busy-{number}" for number in range(COMMON_THREADS)]
    with ThreadPoolExecutor(COMMON_THREADS) as pool:
        occupy(server, pool, busy)
        abandon(server, "/wait/update")
        abandon(server, "/wait/form", "POST")
        server.request("/static/let-go")
    server.request("/")
    wait_until(lambda: "form" in started(server), "the form")
    assert sorted(started(server)) == [*busy, "form"]


def test_past_a_full_queue_comes_503_and_all_that_wait_are_answered(server):
    with ThreadPoolExecutor(WAITING_HEAVY_REQUESTS + 2) as pool:
        answers = occupy(server, pool, ["first"], HEAVY)
        answers += [pool.submit(server.request, f"/?{HEAVY}") for _ in range(WAITING_HEAVY_REQUESTS + 1)]
        (refused,) = wait(answers, 60, FIRST_COMPLETED).done
        assert refused.result().status == 503
        for other_work in ("", "EXPORT", "WRITE", "LONG_WRITE"):
            assert server.request(f"/?{other_work}").status == 200
        server.request("/static/let-go")
    assert [each.result().status for each in answers].count(200) == WAITING_HEAVY_REQUESTS + 1
    assert server.request(f"/?{HEAVY}").status == 200


def test_a_client_that_waits_in_two_lanes_in_turn_is_not_taken_for_gone(server):
    def keep_asking(_client):
        with closing(server.connect()) as connection:
            return {exchange(connection, f"/sleep?{HEAVY}").status for _ in range(40)}

    with ThreadPoolExecutor(WAITING_HEAVY_REQUESTS) as pool:
        assert set().union(*pool.map(keep_asking, range(WAITING_HEAVY_REQUESTS))) == {200}


def test_a_request_that_moves_keeps_its_body(server):
    assert server.request(f"/?{HEAVY}", b"a drive train").json()["body"] == "a drive train"


def test_the_application_gets_the_request_as_wsgi_has_it(server):
    with closing(server.connect()) as connection:
        connection.putrequest("GET", "/a%20b/%C3%A4?c=%26")
        for header in (
            "Cookie: a=1",
            "Cookie: b=2",
            "X-Forwarded-For: 192.0.2.1",
            "X_Forwarded_For: 192.0.2.2",
        ):
            connection.putheader(*header.split(": "))
        connection.endheaders()
        environ = json.load(connection.getresponse())["environ"]
    assert environ["PATH_INFO"].encode("latin-1").decode() == "/a b/ä"
    assert (environ["QUERY_STRING"], environ["REMOTE_ADDR"]) == ("c=%26", "127.0.0.1")
    assert (environ["HTTP_COOKIE"], environ["HTTP_X_FORWARDED_FOR"]) == ("a=1; b=2", "192.0.2.1")
