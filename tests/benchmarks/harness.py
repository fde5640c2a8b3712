"""Time things against each other within one run, so that the figures hold on any machine."""

import csv
import itertools
import multiprocessing
import shutil
import statistics
import time
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property

from tests.support.server import ROOT, Installation, exchange

HTMX = {"HX-Request": "true"}
TURN_SECONDS = 0.05
SECONDS_BETWEEN_SAMPLES = 0.03


@dataclass(frozen=True)
class Figure:
    """One line of the table. Without a bound it only informs."""

    name: str
    value: float
    unit: str = "×"
    at_most: float | None = None
    at_least: float | None = None
    note: str = ""

    @property
    def holds(self):
        too_high = self.at_most is not None and not self.value <= self.at_most
        too_low = self.at_least is not None and not self.value >= self.at_least
        return not (too_high or too_low)


def requester(server, path, body=None, headers=None):
    """A job that sends one request on a kept connection. Of a list of paths or bodies it sends the next."""
    paths, bodies = (itertools.cycle(item if isinstance(item, list) else [item]) for item in (path, body))
    connection = server.connect()
    last_used = 0.0

    def send():
        nonlocal last_used
        if time.monotonic() - last_used > 20:  # the server drops a connection that has been idle for long
            connection.close()
        last_used = time.monotonic()
        answer = exchange(connection, next(paths), next(bodies), headers)
        assert answer.status == 200, f"{answer.status}: {answer.body[:500]}"
        return answer

    return send


def timed(job):
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def samples(seconds, *jobs):
    """Each job's times. They take turns with a pause between, as visitors do."""
    deadline, times = time.perf_counter() + seconds, [[] for _ in jobs]
    while time.perf_counter() < deadline or len(times[0]) < 2:
        for job, its_times in zip(jobs, times, strict=True):
            time.sleep(SECONDS_BETWEEN_SAMPLES / len(jobs))
            its_times.append(timed(job))
    return times


def percentile_95(times):
    return statistics.quantiles(times, n=20, method="inclusive")[-1]


def compared(name, seconds, usual, **bounds):
    return Figure(
        name, seconds / usual, note=f"{1000 * seconds:.1f} ms against {1000 * usual:.1f} ms", **bounds
    )


@contextmanager
def in_background(job):
    """In a process of its own, so that it does not share this one's interpreter lock."""
    process = multiprocessing.get_context("fork").Process(target=job)
    process.start()
    try:
        yield
        assert process.is_alive(), "the background job has failed"
    finally:
        process.kill()
        process.join()


class Bench:
    """What each module's ``measure(bench)`` gets. Django is set up in this process, on ``server``'s data."""

    def __init__(self, folder, quick):
        self.folder, self.quick = folder, quick
        self.cleanup = ExitStack()
        self.installation = self.new_installation("shipped")

    def new_installation(self, name):
        return Installation(self.folder / name, COUPLINGSITE_RATE_LIMIT="0")

    @cached_property
    def server(self):
        """One worker with the shipped catalogue. Leave its catalogue as it is: all modules share it."""
        return self.cleanup.enter_context(self.installation.serve())

    @cached_property
    def large_server(self):
        """One worker with a catalogue ten times as large."""
        installation = self.new_installation("large")
        installation.run("import_catalogue", multiplied_catalogue(self.folder / "large-csv", 10))
        return self.cleanup.enter_context(installation.serve())

    def medians(self, *jobs, seconds=3):
        """Each job's median seconds. The jobs take turns, so that a busy moment slows them all alike."""
        all_times = [[] for _ in jobs]
        for job in jobs:
            job()  # the first call fills caches
        deadline = time.perf_counter() + (seconds / 3 if self.quick else seconds)
        while time.perf_counter() < deadline or min(map(len, all_times)) < (2 if self.quick else 5):
            for job, times in zip(jobs, all_times, strict=True):
                turn_ends = time.perf_counter() + TURN_SECONDS
                while (start := time.perf_counter()) < turn_ends:
                    job()
                    times.append(time.perf_counter() - start)
        return [statistics.median(times) for times in all_times]

    def ratio(self, name, job, yardstick, *, per=1, seconds=3, **bounds):
        """How many times as long as the yardstick the job takes, for each of its ``per`` items."""
        taken, usual = self.medians(job, yardstick, seconds=seconds)
        note = f"{1000 * taken / per:.2f} ms against {1000 * usual:.2f} ms"
        return Figure(name, taken / per / usual, note=note, **bounds)

    def against_healthz(self, name, job, *, per=1, **bounds):
        return self.ratio(name, job, requester(self.server, "/healthz"), per=per, unit="× /healthz", **bounds)


def multiplied_catalogue(folder, times):
    """Write the shipped CSV files with each range there ``times`` over, under new keys."""
    shutil.copytree(ROOT / "catalogue" / "data", folder)
    for path in folder.glob("*/*.csv"):
        with path.open(encoding="utf-8", newline="") as file:
            rows = list(csv.DictReader(file))
        columns = ["key", "name"] if path.stem == "ranges" else ["range"]
        if not rows or columns[0] not in rows[0]:
            continue
        with path.open("a", encoding="utf-8", newline="") as file:
            csv.DictWriter(file, list(rows[0])).writerows(
                row | {column: f"{row[column]}-{copy}" for column in columns}
                for copy in range(2, times + 1)
                for row in rows
            )
    return folder
