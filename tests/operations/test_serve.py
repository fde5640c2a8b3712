import signal
import socket
import stat
from subprocess import PIPE

import psutil
import pytest

from tests.support.server import Installation, free_port, wait_until
from tests.support.shipped import RATINGS
from tests.support.visitor import Visitor


@pytest.fixture(scope="module")
def server(new_installation):
    with new_installation().serve("--workers", 2) as running:
        yield running


def test_a_first_start_makes_an_administrator_and_a_second_keeps_everything(tmp_path):
    installation = Installation(tmp_path)
    with installation.serve() as first:
        administrator = Visitor(first.url)
        assert administrator.sign_in("admin", first.password).status_code == 302
    installation.python("from catalogue.models import Rating; Rating.objects.first().delete()")

    with installation.serve() as second:
        administrator.url = second.url
        assert administrator.is_in_the_admin, "the key and the session are kept"
        assert second.password is None
    ratings = installation.python("from catalogue.models import Rating; print(Rating.objects.count())")
    assert int(ratings) == RATINGS - 1
    assert stat.S_IMODE((tmp_path / "data").stat().st_mode) == 0o700


def test_a_lost_password_can_be_set_anew(new_installation):
    installation = new_installation()
    with installation.serve() as server:
        # Without a terminal of its own, the command reads the password from standard input.
        with installation.popen("changepassword", "admin", stdin=PIPE, start_new_session=True) as command:
            command.communicate("a new long password\n" * 2)
        assert Visitor(server.url).sign_in("admin", "a new long password").status_code == 302


@pytest.mark.parametrize(
    ("settings", "arguments", "named"),
    [
        ({"COUPLINGSITE_RATE_LIMIT": "many"}, [], "COUPLINGSITE_RATE_LIMIT"),
        ({"DATABASE_URL": f"postgresql://site:hidden@127.0.0.1:{free_port()}/site"}, [], "DATABASE_URL"),
        ({}, ["--workers", 0], "--workers"),
    ],
)
def test_a_wrong_setting_stops_the_start_with_its_name(tmp_path, settings, arguments, named):
    result = Installation(tmp_path, **settings).run("serve", "--port", free_port(), *arguments, check=False)
    assert result.returncode == 1
    assert named in result.stderr
    assert "Traceback" not in result.stderr
    assert "hidden" not in result.stderr + result.stdout


def test_a_damaged_database_file_stops_the_start(tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data" / "couplingsite.sqlite3").write_text("not a database" * 100)
    result = Installation(tmp_path).run("serve", "--port", free_port(), check=False)
    assert result.stderr.startswith("The database of COUPLINGSITE_DATA cannot be used")


def test_a_second_server_on_a_taken_port_is_refused(server):
    result = server.installation.run("serve", "--port", server.port, check=False)
    assert result.returncode == 1
    assert f"--port {server.port}" in result.stderr


def test_on_loopback_other_host_names_are_refused(server):
    assert server.request("/healthz", headers={"Host": "localhost"}).status == 200
    assert server.request("/healthz", headers={"Host": "example.org"}).status == 400


def test_on_all_addresses_any_host_name_works_until_the_public_one_is_set(new_installation):
    with new_installation().serve("--host", "0.0.0.0") as server:
        assert server.request("/healthz", headers={"Host": "office-pc:8000"}).status == 200
        assert "COUPLINGSITE_URL" in server.output
    with new_installation(COUPLINGSITE_URL="http://office-pc:8000").serve("--host", "0.0.0.0") as server:
        assert server.request("/healthz", headers={"Host": "office-pc:8000"}).status == 200
        assert server.request("/healthz", headers={"Host": "example.org"}).status == 400


def test_logs_go_to_standard_output_and_hold_no_personal_data(server):
    visitor = Visitor(server.url)
    visitor.get("/customer@example.org?name=customer@example.org")
    visitor.post("/sign-in/", data={"username": "customer@example.org"})
    for _ in range(5):
        visitor.sign_in("customer@example.org", "a secret")
    log = server.output.partition("Spawning")[2]
    assert "too many wrong passwords" in log
    assert not [private for private in ("customer", "a secret", "127.0.0.1") if private in log]
    assert server.error_output == ""


def test_a_worker_that_dies_is_replaced(new_installation):
    with new_installation().serve() as server:
        server.workers[0].kill()
        wait_until(lambda: "Respawning" in server.output, "a new worker")
        server.wait_until_ready()
        assert server.request("/healthz").status == 200


def test_workers_do_not_outlive_a_killed_server(new_installation):
    with new_installation().serve("--workers", 2) as server:
        wait_until(lambda: server.output.count("Started worker") == 2, "both workers")
        workers = server.workers
        server.process.kill()
        wait_until(lambda: not any(map(is_running, workers)), "the workers to stop", seconds=30)
        assert not any(map(is_running, workers))


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_sigterm_lets_a_running_request_finish(new_installation):
    body = b'{"drive": {"power_kw": 160, "speed_rpm": 1485}}'
    head = (
        "POST /api/v1/select HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
        f"Expect: 100-continue\r\nContent-Length: {len(body)}\r\n\r\n"
    )
    with (
        new_installation().serve() as server,
        socket.create_connection(("127.0.0.1", server.port), 60) as line,
    ):
        line.sendall(head.encode())
        assert line.recv(100).startswith(b"HTTP/1.1 100"), "the request has reached the application"
        server.process.send_signal(signal.SIGTERM)
        wait_until(lambda: "Stopping worker" in server.output, "the shutdown to begin")
        line.sendall(body)
        answer = line.makefile("rb").read()
        assert answer.startswith(b"HTTP/1.1 200")
        assert b'"recommended"' in answer
        assert server.process.wait(30) == 0
