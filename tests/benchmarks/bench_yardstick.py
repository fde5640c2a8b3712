"""The yardstick itself, and how far two timings of the same thing lie apart."""

from tests.benchmarks.harness import Figure, requester


def measure(bench):
    healthz = requester(bench.server, "/healthz")
    yield Figure("/healthz", 1000 * bench.medians(healthz)[0], "ms")
    yield bench.against_healthz("/healthz against itself (noise)", healthz)
