"""A PostgreSQL host that neither answers nor refuses, and how many connections a worker keeps to one."""

import asyncio
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

import psycopg
import pytest

from couplingsite import environment
from tests.support.server import wait_until

PATHS = ["/healthz", "/sign-in/", "/?power_kw=22", "/catalogue/?" + "x" * 3000, "/static/missing.css"]


class Relay:
    """Passes bytes between the site and its database, and holds them back while it is ``silent``."""

    def __init__(self, target_port):
        self.target_port, self.silent, self.held = target_port, False, 0

    async def _pass_on(self, reader, writer):
        with suppress(OSError):
            while data := await reader.read(65536):
                self.held += self.silent
                while self.silent:
                    await asyncio.sleep(0.05)
                writer.write(data)
        writer.close()

    async def _connect(self, from_site, to_site):
        from_database, to_database = await asyncio.open_connection("127.0.0.1", self.target_port)
        with suppress(asyncio.CancelledError):
            await asyncio.gather(self._pass_on(from_site, to_database), self._pass_on(from_database, to_site))

    @contextmanager
    def running(self):
        ended = threading.Event()

        async def serve(listener):
            async with await asyncio.start_server(self._connect, sock=listener):
                await asyncio.to_thread(ended.wait)

        with socket.create_server(("127.0.0.1", 0)) as listener, ThreadPoolExecutor(1) as thread:
            port = listener.getsockname()[1]
            thread.submit(asyncio.run, serve(listener))
            try:
                yield port
            finally:
                ended.set()


def test_pages_get_a_503_meanwhile_static_files_come_and_afterwards_all_is_well(postgresql, new_installation):
    installation, relay = new_installation("postgresql"), Relay(postgresql.port)
    url = installation.settings["DATABASE_URL"]
    with relay.running() as port, ThreadPoolExecutor(12) as pool:
        installation.settings["DATABASE_URL"] = url.replace(f":{postgresql.port}/", f":{port}/")
        with installation.serve() as server:
            assert {answer.status for answer in pool.map(server.request, PATHS * 8)} == {200, 404}
            with psycopg.connect(url) as database:
                others = "SELECT count(*) - 1 FROM pg_stat_activity WHERE datname = current_database()"
                assert 2 <= database.execute(others).fetchone()[0] <= 5, "as the manual says"

            relay.silent = True
            pages = [pool.submit(server.request, "/healthz") for _ in range(12)]
            wait_until(lambda: relay.held >= 3, "every thread to ask the database")
            assert server.request("/static/css/site.css").status == 200
            assert not any(page.done() for page in pages)
            assert {page.result().status for page in pages} == {503}
            assert relay.held < 12, "those that had queued did not each wait in turn"

            relay.silent = False
            server.wait_until_ready()
            assert server.request("/?power_kw=22&speed_rpm=1470").status == 200
            assert "Traceback" not in server.output


@pytest.mark.skipif(not hasattr(socket, "TCP_USER_TIMEOUT"), reason="needs Linux")
@pytest.mark.parametrize(("query", "milliseconds"), [("", 10_000), ("?tcp_user_timeout=3000", 3_000)])
def test_the_kernel_gives_up_a_host_that_vanishes_during_a_statement(
    postgresql, monkeypatch, tmp_path, query, milliseconds
):
    monkeypatch.setenv("DATABASE_URL", postgresql.url("postgres") + query)
    options = environment.database(tmp_path)["OPTIONS"]
    with (
        psycopg.connect(postgresql.url("postgres"), **options) as connection,
        socket.fromfd(connection.fileno(), socket.AF_INET, socket.SOCK_STREAM) as line,
    ):
        assert line.getsockopt(socket.IPPROTO_TCP, socket.TCP_USER_TIMEOUT) == milliseconds
        assert line.getsockopt(socket.IPPROTO_TCP, socket.TCP_KEEPIDLE) == 5
