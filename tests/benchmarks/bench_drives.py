"""The live update of reversing drives, servo axes and generating sets, against that with plain inputs."""

from tests.benchmarks.bench_live import keystrokes
from tests.benchmarks.bench_shaft_ends import PUMP
from tests.benchmarks.harness import HTMX, requester

SERVO = {
    "drive_kind": "servo-motor",
    "power_kw": "1.9",
    "speed_rpm": "3000",
    "load_kind": "ball-screw",
    "drive_shaft_mm": "19",
    "load_shaft_mm": "16",
}
SET = {
    "drive_kind": "combustion-engine",
    "power_kw": "215",
    "speed_rpm": "1500",
    "load_kind": "generator",
    "cylinders": "6",
    "drive_inertia_kgm2": "2.4",
    "load_inertia_kgm2": "2.8",
    "load_shaft_mm": "80",
}
DATA_SHEET = {"rating_kva": "250", "subtransient_reactance": "0.12"}
# A generating set needs its vibration calculation anyway, so it is compared with itself.
PAIRS = {
    "a reversing drive, against plain shafts": (PUMP | {"reversing": "yes"}, PUMP),
    "a power take-off, against plain shafts": (PUMP | {"load_shaft_mm": "PTO 1 3/8 6"}, PUMP),
    "a servo axis, against plain shafts": (SERVO, PUMP),
    "a short circuit, against the same set without": (SET | DATA_SHEET, SET),
    "a typical alternator, against the same set without": (SET | DATA_SHEET | {"load_inertia_kgm2": ""}, SET),
}


def measure(bench):
    for name, pair in PAIRS.items():
        update, plain = (requester(bench.server, keystrokes(each), headers=HTMX) for each in pair)
        yield bench.ratio(f"Live update with {name}", update, plain, at_most=1.5)
