"""The yardstick itself: against the bare server, and how far two timings of the same thing lie apart."""

import sys

from tests.benchmarks.harness import Figure, requester
from tests.support.server import ROOT, Installation

# The same Django, middleware and view, called by granian's own WSGI thread.
BARE_SERVER = """
import gc, sys
from granian import Granian
from couplingsite.cli import NEW_OBJECTS_PER_COLLECTION
from couplingsite.wsgi import application

gc.set_threshold(NEW_OBJECTS_PER_COLLECTION)
gc.freeze()
Granian("", port=int(sys.argv[-1]), interface="wsgi", blocking_threads=1).serve(
    target_loader=lambda: application, wrap_loader=False
)
"""


def measure(bench):
    healthz = requester(bench.server, "/healthz")
    yield Figure("/healthz", 1000 * bench.medians(healthz, seconds=1)[0], "ms")
    yield bench.against_healthz("/healthz against itself (noise)", healthz)
    settings = bench.installation.settings | {"PYTHONPATH": str(ROOT)}
    with Installation(bench.folder / "bare", [sys.executable, "-c", BARE_SERVER], **settings).serve() as bare:
        yield bench.ratio(
            "/healthz against the bare server", healthz, requester(bare, "/healthz"), at_most=1.3
        )
