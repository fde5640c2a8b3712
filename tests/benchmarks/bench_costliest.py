"""The costliest requests that need no account."""

from tests.benchmarks.costly_requests import costly_requests
from tests.benchmarks.harness import requester


def measure(bench):
    for name, (path, body) in costly_requests().items():
        yield bench.against_healthz(name, requester(bench.server, path, body), seconds=1, at_most=300)
