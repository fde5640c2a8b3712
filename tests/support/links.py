"""Duties under the sizing page's flat names."""

from urllib.parse import urlencode

from selection.forms.examples import EXAMPLES

SCREW_COMPRESSOR, OLDER_SCREW_COMPRESSOR, GENERATING_SET, WHEEL_LOADER = (
    example[2] for example in EXAMPLES[2:]
)
SMALL_MOTOR = {"power_kw": "22", "speed_rpm": "1470"}


def orders(*rows, side="drive"):
    """Each row is an order and its amplitude."""
    cells = {}
    for number, (order, amplitude) in enumerate(rows, 1):
        name = f"order_{number}"
        cells |= {name: f"{order:g}", f"{name}_amplitude_nm": f"{amplitude:.0f}", f"{name}_side": side}
    return cells


DIESEL = {
    "drive_kind": "combustion-engine",
    "connection": "flywheel",
    "flywheel": "11.5",
    "power_kw": "75",
    "speed_rpm": "2200",
    "drive_inertia_kgm2": "1.1",
    "load_inertia_kgm2": "0.3",
    "load_shaft_mm": "50",
    "temperature_c": "70",
}
DIESEL_FROM_IDLE = DIESEL | {"speed_min_rpm": "850"} | orders((2, 500), (4, 300))


def link(parameters, **more):
    return f"/?{urlencode(parameters | more)}"
