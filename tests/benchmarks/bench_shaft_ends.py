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
    "a spacer of 5 in": {"shaft_gap_mm": "127", "spacer": "yes"},
    "a spacer made to length": {"shaft_gap_mm": "150"},
    "a gap that no standard spacer bridges": {"shaft_gap_mm": "600"},
    "hubs that stand out": {"shaft_gap_mm": "50", "overhang": "yes"},
    "vertical shafts and a spacer": {"vertical": "yes", "shaft_gap_mm": "140"},
    "zone 1": {"ex_zone": "1"},
    "zone 0, for which nothing fits": {"ex_zone": "0"},
    "a brake drum": {"brake": "drum", "brake_diameter_mm": "250", "brake_torque_nm": "200"},
    "a brake disc of any diameter": {"brake": "disc", "brake_torque_nm": "200"},
}


def measure(bench):
    plain = requester(bench.server, keystrokes(PUMP), headers=HTMX)
    for name, end in ENDS.items():
        update = requester(bench.server, keystrokes(PUMP | end), headers=HTMX)
        yield bench.ratio(f"Live update with {name}, against plain shafts", update, plain, at_most=1.5)
