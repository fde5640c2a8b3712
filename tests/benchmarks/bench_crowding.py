"""What one visitor's update costs while another edits the largest permitted train, on the default server."""

import itertools
import time
from contextlib import closing
from statistics import median

from tests.benchmarks.bench_live import keystrokes
from tests.benchmarks.harness import HTMX, compared, in_background, percentile_95, requester, samples, timed
from tests.support.links import SCREW_COMPRESSOR, link
from tests.support.long_link import LONGEST_TRAIN

# The page asks after a pause of 120 ms, so nobody can type faster than this and still cause updates.
SECONDS_PER_KEYSTROKE = 0.125


def keep_editing(server):
    """As a browser does: each keystroke gives up the update before it."""
    for power in itertools.cycle(range(100, 140)):
        with closing(server.connect()) as connection:
            connection.request("GET", link(LONGEST_TRAIN, power_kw=str(power)), headers=HTMX)
            time.sleep(SECONDS_PER_KEYSTROKE)


def measure(bench):
    update = requester(bench.server, keystrokes(SCREW_COMPRESSOR), headers=HTMX)
    train = requester(bench.server, link(LONGEST_TRAIN), headers=HTMX)
    assert 'class="invalid"' not in train().text
    update()
    alone, beside, train_alone, last_keystroke = [], [], [], []
    for _round in range(2 if bench.quick else 4):
        train_alone.append(timed(train))
        alone += samples(1, update)[0]
        with in_background(lambda: keep_editing(bench.server)):
            beside += samples(2, update)[0]
        last_keystroke.append(timed(train))
    yield compared("Update beside an edited train, median", median(beside), median(alone), at_most=5)
    yield compared("The same, 95th percentile", percentile_95(beside), percentile_95(alone), at_most=5)
    last, usual = median(last_keystroke), median(train_alone)
    yield compared("The train's last update against one alone", last, usual, at_most=3)
