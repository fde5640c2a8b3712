"""Version 1's constants whose values need the living code."""

from importlib.resources import files
from pathlib import Path

from django.utils.translation import gettext_lazy as _

from couplingsite.quantities.units import Quantity
from selection.engine.duty import Side
from selection.engine.kinds import LoadKind
from selection.engine.vibration.estimates import DIESEL, PLUNGER_PUMP

LAYOUT = Path(str(files("selection.reports")), "report.typ")
UNITS_BY_SUFFIX = {
    "_nm": (Quantity.TORQUE, "Nm"),
    "_rpm": (Quantity.SPEED, "rpm"),
    "_mm": (Quantity.LENGTH, "mm"),
    "_in": (Quantity.LENGTH, "in"),
    "_c": (Quantity.TEMPERATURE, "°C"),
    "_w": (Quantity.POWER, "W"),
    "_kw": (Quantity.POWER, "kW"),
    "_kgm2": (Quantity.INERTIA, "kg·m²"),
    "_kg": (Quantity.MASS, "kg"),
    "_mpa": (Quantity.PRESSURE, "N/mm²"),
    "_deg": (Quantity.ANGLE, "°"),
    "_m_per_s": (Quantity.VELOCITY, "m/s"),
}
TORQUE, LENGTH, TEMPERATURE = Quantity.TORQUE, Quantity.LENGTH, Quantity.TEMPERATURE
LOAD_KINDS = {
    LoadKind.CENTRIFUGAL_PUMP.value: _("Centrifugal pump"),
    LoadKind.HYDRAULIC_PUMP.value: _("Hydraulic pump"),
    LoadKind.FAN.value: _("Fan"),
    LoadKind.SCREW_COMPRESSOR.value: _("Screw compressor"),
    LoadKind.CONVEYOR.value: _("Conveyor"),
    LoadKind.MIXER.value: _("Mixer"),
    LoadKind.EXTRUDER.value: _("Extruder"),
    LoadKind.HOIST.value: _("Hoist"),
    LoadKind.CRUSHER.value: _("Crusher"),
    LoadKind.PISTON_PUMP.value: _("Piston pump"),
    LoadKind.PISTON_COMPRESSOR.value: _("Piston compressor"),
    LoadKind.GENERATOR.value: _("Generator"),
    LoadKind.OTHER.value: _("Other machine"),
}
TYPICAL_SHOCKS: dict[object, str] = {
    LoadKind.CONVEYOR: "light",
    LoadKind.MIXER: "medium",
    LoadKind.EXTRUDER: "medium",
    LoadKind.HOIST: "medium",
    LoadKind.CRUSHER: "heavy",
}
ESTIMATES = {Side.DRIVE: ("cylinders", DIESEL), Side.LOAD: ("plungers", PLUNGER_PUMP)}
BY_UNIT = {"power_kw": "kw hp bhp ps", "speed_rpm": "rpm 1min min1 umin upm", "temperature_c": "c f"}
RESULT_COLUMNS = {
    "tag": 16,
    "status": 11,
    "range": 14,
    "size": 9,
    "element": 15,
    "coupling": 32,
    "utilisation": 11,
    "reason": 50,
    "assumed": 50,
    "not_checked": 36,
    "link": 14,
    "row": 6,
}
HEADLINE_FIGURES = (
    ("drive", "power_kw", Quantity.POWER),
    ("drive", "torque_nm", Quantity.TORQUE),
    ("drive", "speed_rpm", Quantity.SPEED),
    ("conditions", "temperature_c", Quantity.TEMPERATURE),
)
