"""The live update with shaft ends that few sizes take, against that with plain shafts."""

from tests.benchmarks.bench_live import keystrokes
from tests.benchmarks.harness import HTMX, requester

PUMP = {
    "power_kw": "15",
    "speed_rpm": "1460",
    "load_kind": "centrifugal-pump",
    "drive_shaft_mm": "42",
    "load_shaft_mm": "32",
}
ENDS = {
    "a spline": {"load_shaft_mm": "SAE B"},
    "taper bushes": {"drive_hub_type": "taper-bush", "load_hub_type": "taper-bush"},
    "a clamping hub": {"load_hub_type": "clamping"},
    "a spacer": {"shaft_gap_mm": "140"},
}


def measure(bench):
    plain = requester(bench.server, keystrokes(PUMP), headers=HTMX)
    for name, end in ENDS.items():
        update = requester(bench.server, keystrokes(PUMP | end), headers=HTMX)
        yield bench.ratio(f"Live update with {name}, against plain shafts", update, plain, at_most=1.5)
