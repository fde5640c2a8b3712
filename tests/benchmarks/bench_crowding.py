"""What one visitor's update costs while another edits the largest permitted train, on the default server."""

import itertools
import multiprocessing
import statistics
import time
from contextlib import closing

from tests.benchmarks.bench_live import keystrokes
from tests.benchmarks.harness import HTMX, Figure, requester
from tests.support.links import SCREW_COMPRESSOR, link
from tests.support.long_link import LONGEST_TRAIN

# The page asks after a pause of 120 ms, so nobody can type faster than this and still cause updates.
SECONDS_PER_KEYSTROKE = 0.125
SECONDS_BETWEEN_UPDATES = 0.03


def keep_editing(server):
    """As a browser does: each keystroke gives up the update before it."""
    for power in itertools.cycle(range(100, 140)):
        with closing(server.connect()) as connection:
            connection.request("GET", link(LONGEST_TRAIN, power_kw=str(power)), headers=HTMX)
            time.sleep(SECONDS_PER_KEYSTROKE)


def timed(job):
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def samples(update, seconds):
    deadline, times = time.perf_counter() + seconds, []
    while time.perf_counter() < deadline:
        time.sleep(SECONDS_BETWEEN_UPDATES)
        times.append(timed(update))
    return times


def measure(bench):
    update = requester(bench.server, keystrokes(SCREW_COMPRESSOR), headers=HTMX)
    train = requester(bench.server, link(LONGEST_TRAIN), headers=HTMX)
    assert 'class="invalid"' not in train().text
    update()
    alone, beside, train_alone, last_keystroke = [], [], [], []
    for _round in range(2 if bench.quick else 4):
        train_alone.append(timed(train))
        alone += samples(update, 1)
        editor = multiprocessing.get_context("fork").Process(target=keep_editing, args=[bench.server])
        editor.start()
        try:
            beside += samples(update, 3)
        finally:
            editor.kill()
            editor.join()
        last_keystroke.append(timed(train))

    def figure(name, pick, times, usual, **bounds):
        note = f"{1000 * pick(times):.1f} ms against {1000 * pick(usual):.1f} ms"
        return Figure(name, pick(times) / pick(usual), note=note, **bounds)

    def slow(times):
        return statistics.quantiles(times, n=20)[-1]

    yield figure("Update beside an edited train, median", statistics.median, beside, alone, at_most=5)
    yield figure("The same, 95th percentile", slow, beside, alone, at_most=5)
    yield figure(
        "The train's last update against one alone", statistics.median, last_keystroke, train_alone, at_most=3
    )
