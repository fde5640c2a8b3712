"""Writers that wait for the database's lock, on the real server."""

import sqlite3
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing, contextmanager

import psycopg

from selection.api.couplings import EXAMPLE_DUTY
from tests.support.links import SMALL_MOTOR, link
from tests.support.visitor import Visitor


@contextmanager
def writers_kept_out(installation):
    if url := installation.settings.get("DATABASE_URL"):
        with psycopg.connect(url) as database:
            database.execute("LOCK axes_accessattempt IN EXCLUSIVE MODE")
            yield
    else:
        with closing(sqlite3.connect(installation.sqlite_file, isolation_level=None)) as database:
            database.execute("BEGIN IMMEDIATE")
            yield


def test_six_waiting_writers_hold_up_no_reader_and_all_get_their_answer(installation):
    with installation.serve() as server, ThreadPoolExecutor(6) as pool:
        with writers_kept_out(installation):
            writers = [pool.submit(Visitor(server.url).sign_in, f"user {n}", "wrong") for n in range(6)]
            assert not wait(writers, 0.5).done
            for path in ("/healthz", link(SMALL_MOTOR), "/motors/", "/sign-in/"):
                assert server.request(path).status == 200
            assert server.request("/api/v1/select", EXAMPLE_DUTY).status == 200
            assert not any(each.done() for each in writers)
        assert [each.result().status_code for each in writers] == [200] * 6
