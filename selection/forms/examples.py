"""Duties to try, which also show a maintainer what an import would change."""

from typing import Any

from django.utils.translation import gettext_lazy as _

from selection.engine.kinds import Connection
from selection.engine.parts.coupling import Catalogue

Example = tuple[Any, Any, dict[str, str]]

_COMPRESSOR = {
    "speed_rpm": "1485",
    "drive_inertia_kgm2": "2.9",
    "load_kind": "screw-compressor",
    "load_inertia_kgm2": "6.8",
    "starts_per_hour": "6",
}
_COMPRESSORS_RANGE = "rotex"
_DIESEL = {"drive_kind": "combustion-engine", "connection": "flywheel", "flywheel": "11.5"}

# Title, description, inputs. The two screw compressors are KTR's worked examples.
EXAMPLES: tuple[Example, ...] = (
    (
        _("Centrifugal pump, 22 kW"),
        _("From the nameplate, the machine’s name and the shafts."),
        {
            "power_kw": "22",
            "speed_rpm": "1470",
            "load_kind": "centrifugal-pump",
            "drive_shaft_mm": "48",
            "load_shaft_mm": "32",
        },
    ),
    (
        _("Geared belt conveyor, 5.5 kW"),
        _("The coupling sits behind the gearbox, at 48 rpm."),
        {
            "motor": "132S-4-5.5",
            "speed_rpm": "48",
            "load_kind": "belt-conveyor",
            "drive_shaft_mm": "70",
            "load_shaft_mm": "70",
        },
    ),
    (
        _("Screw compressor, 160 kW"),
        _("KTR’s published example: the starting shock decides."),
        {
            "power_kw": "160",
            **_COMPRESSOR,
            "peak_torque_ratio": "2",
            "load_torque_nm": "930",
            "temperature_c": "70",
        },
    ),
    (
        _("Screw compressor, 132 kW"),
        _("KTR’s older published example, with a PUR spider."),
        {
            "power_kw": "132",
            **_COMPRESSOR,
            "peak_torque_ratio": "2.5",
            "load_torque_nm": "800",
            "temperature_c": "60",
            "range": _COMPRESSORS_RANGE,
            "element": "92-sha-pur",
        },
    ),
    (
        _("Generating set, 100 kW"),
        _("A six-cylinder diesel, with the vibration calculation."),
        {
            **_DIESEL,
            "power_kw": "100",
            "speed_rpm": "1500",
            "drive_inertia_kgm2": "1.4",
            "load_kind": "generator",
            "load_inertia_kgm2": "1.6",
            "temperature_c": "60",
            "starts_per_hour": "2",
            "load_shaft_mm": "70",
            "order_1": "3",
            "order_1_amplitude_nm": "1200",
            "order_2": "6",
            "order_2_amplitude_nm": "330",
        },
    ),
    (
        _("Wheel loader, 75 kW"),
        _("A hydrostatic drive, sized by its service factor."),
        {
            **_DIESEL,
            "power_kw": "75",
            "speed_rpm": "2200",
            "hydrostatic_application": "wheel-loader",
            "temperature_c": "80",
            "load_shaft_mm": "40",
        },
    ),
)


def examples_on_offer(catalogue: Catalogue) -> list[Example]:
    """Those that a range on offer can answer. A maker's worked example needs the range that it is about."""
    offered = [each.range for each in catalogue.series.values() if each.couplings and each.range.on_offer]

    def has_an_answer(parameters: dict[str, str]) -> bool:
        if _COMPRESSOR.items() <= parameters.items():
            return any(range_.key == _COMPRESSORS_RANGE for range_ in offered)
        connection = parameters.get("connection", Connection.SHAFTS)
        return any(range_.connection == connection for range_ in offered)

    return [example for example in EXAMPLES if has_an_answer(example[2])]
