"""Live updates with the vibration calculation and its charts."""

from pathlib import Path

from tests.benchmarks.bench_live import keystrokes
from tests.benchmarks.harness import HTMX, Figure, requester
from tests.support.links import DIESEL_FROM_IDLE, orders

# Shaft to shaft, so that most of the catalogue takes part.
COMPRESSOR = {
    "power_kw": "30",
    "speed_rpm": "1470",
    "speed_min_rpm": "700",
    "drive_inertia_kgm2": "0.26",
    "load_kind": "piston-compressor",
    "load_inertia_kgm2": "1.2",
    "temperature_c": "45",
}


def harmonics(count, side):
    return orders(
        *((number * 6 / count, 200 * 6 / count / number) for number in range(1, count + 1)), side=side
    )


def peak_megabytes(worker):
    status = Path(f"/proc/{worker.pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024


def measure(bench):
    def update(server, parameters):
        job = requester(server, keystrokes(parameters), headers=HTMX)
        assert b"Campbell" in job().body
        return job

    six, many = (COMPRESSOR | harmonics(count, "load") for count in (6, 48))
    for name, parameters in (
        ("piston compressor", six),
        ("diesel", DIESEL_FROM_IDLE | harmonics(6, "drive")),
    ):
        yield bench.against_healthz(
            f"Live update, 6 orders, {name}", update(bench.server, parameters), at_most=20
        )
    yield bench.ratio("48 orders against 6", update(bench.server, many), update(bench.server, six), at_most=8)
    with bench.new_installation("orders").serve() as server:
        (worker,) = server.workers
        bench.medians(update(server, six))
        before = worker.memory_info().rss / 2**20
        bench.medians(update(server, many))
        yield Figure(
            "Memory that 48 orders add to a worker", peak_megabytes(worker) - before, "MB", at_most=100
        )
