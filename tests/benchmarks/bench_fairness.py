"""What a live update and /healthz cost while six others keep the default server busy."""

import os
import sqlite3
import time
from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, wait
from contextlib import closing, contextmanager

from tests.benchmarks.bench_live import keystrokes
from tests.benchmarks.costly_requests import HARD_START, undamped_train
from tests.benchmarks.harness import HTMX, compared, in_background, percentile_95, requester, samples
from tests.benchmarks.staff import new_session, signed_in
from tests.support.links import SCREW_COMPRESSOR

OTHERS = 6
SECONDS_TO_GET_GOING = 0.5


@contextmanager
def crowd(new_job):
    """Each of the six asks again as soon as it has its answer."""

    def keep_asking():
        job = new_job()
        while True:
            job()

    def run():
        pool = ThreadPoolExecutor(OTHERS)
        (failed, *_), _running = wait(
            [pool.submit(keep_asking) for _ in range(OTHERS)], None, FIRST_COMPLETED
        )
        print(failed.exception(), flush=True)
        os._exit(1)

    with in_background(run):
        time.sleep(SECONDS_TO_GET_GOING)
        yield


@contextmanager
def waiting_writers(server, session):
    staff = [signed_in(server, session) for _ in range(OTHERS)]
    forms = [each.open_form("/projects/new/") for each in staff]
    with (
        ThreadPoolExecutor(OTHERS) as pool,
        closing(sqlite3.connect(server.installation.sqlite_file, isolation_level=None)) as database,
    ):
        database.execute("BEGIN IMMEDIATE")
        saves = [
            pool.submit(
                each.submit, "/projects/new/", form | {"customer": "Waiting", "name": str(time.time())}
            )
            for each, form in zip(staff, forms, strict=True)
        ]
        time.sleep(SECONDS_TO_GET_GOING)
        yield
        assert not any(each.done() for each in saves), "the writers did not wait"
    assert {each.result().status_code for each in saves} == {302}


def measure(bench):
    server, session = bench.server, new_session()
    cookie = {"Cookie": f"sessionid={session}"}
    probes = {
        "Live update": requester(server, keystrokes(SCREW_COMPRESSOR), headers=HTMX),
        "/healthz": requester(server, "/healthz"),
    }
    heavy = {
        "start-ups": lambda: requester(server, HARD_START),
        "large API selections": lambda: requester(server, "/api/v1/select", undamped_train()),
        "exports": lambda: requester(server, "/admin/catalogue/export/?format=xlsx", headers=cookie),
        "PDF reports": lambda: requester(server, "/report.pdf?power_kw=22&speed_rpm=1470"),
        "catalogue pages": lambda: requester(server, "/catalogue/ranges/rotex/"),
    }
    seconds = 1.5 if bench.quick else 4

    def figures(others, crowding):
        alone = samples(seconds / 2, *probes.values())
        with crowding:
            beside = samples(seconds, *probes.values())
        for name, times, usual in zip(probes, beside, alone, strict=True):
            title = f"{name} beside six {others}, 95th percentile"
            yield compared(title, percentile_95(times), percentile_95(usual), at_most=10)

    samples(0, *probes.values())
    yield from figures("waiting writers", waiting_writers(server, session))
    for others, new_job in heavy.items():
        new_job()()  # the first one loads libraries
        yield from figures(others, crowd(new_job))
        new_job()()  # and this one ends after all that still run
