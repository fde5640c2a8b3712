"""Values that fill empty fields, visibly and marked. They never replace what the user typed."""

from collections.abc import Collection, Iterator, Mapping

from selection.engine.duty import DriveKind, LoadKind
from selection.forms.entries import preset
from selection.forms.field import Entry, Mark
from selection.forms.machines import ELECTRIC, VARIABLE_FREQUENCY
from selection.forms.steps import FIELDS
from selection.snapshot import Motor, Snapshot

STARTING_TORQUE_RATIO = 2.5
TEMPERATURE_C = 30.0
STEEL_KG_PER_M3 = 7850.0
LOWEST_INVERTER_SPEED = 0.2  # of the rated speed: 10 Hz of 50

# A class alone invents no torque: it keeps the check open until the machine's peak is entered.
TYPICAL_SHOCKS: dict[object, str] = {
    LoadKind.CONVEYOR: "light",
    LoadKind.MIXER: "medium",
    LoadKind.EXTRUDER: "medium",
    LoadKind.HOIST: "medium",
    LoadKind.CRUSHER: "heavy",
}


def _of_motor(motor: Motor, typed: Collection[str]) -> dict[str, float | None]:
    # The table's torque would outrank a power or speed that the user typed.
    is_unchanged = "power_kw" not in typed and "speed_rpm" not in typed
    return {
        "power_kw": motor.power_kw,
        "speed_rpm": motor.speed_rpm,
        "drive_torque_nm": motor.torque_nm if is_unchanged else None,
        "drive_shaft_mm": motor.shaft_mm,
        "drive_inertia_kgm2": motor.typical_inertia_kgm2,
        "peak_torque_ratio": motor.typical_starting_ratio,
    }


def _offered(values: Mapping[str, object], snapshot: Snapshot) -> Iterator[Entry]:
    """The first offer for a field counts."""
    if inches := snapshot.nema_shafts_in.get(str(values.get("nema_frame"))):
        yield preset(FIELDS["drive_shaft_mm"], inches, Mark.TYPICAL, "in")
    speed = values.get("speed_rpm")
    if motor := snapshot.motors.get(str(values.get("motor"))):
        speed = speed or motor.speed_rpm
        for name, value in _of_motor(motor, values).items():
            if value is not None:
                yield preset(FIELDS[name], value, Mark.TYPICAL)
    kind = values.get("drive_kind", DriveKind.ELECTRIC_MOTOR)
    if kind in ELECTRIC[1]:
        yield preset(FIELDS["peak_torque_ratio"], STARTING_TORQUE_RATIO, Mark.ASSUMED)
    if kind == VARIABLE_FREQUENCY and isinstance(speed, float) and speed > 0:
        yield preset(FIELDS["speed_min_rpm"], float(round(LOWEST_INVERTER_SPEED * speed)), Mark.ASSUMED)
        yield preset(FIELDS["speed_max_rpm"], speed, Mark.ASSUMED)
    if shock := TYPICAL_SHOCKS.get(values.get("load_kind")):
        yield preset(FIELDS["load_shock"], shock, Mark.TYPICAL)
    yield preset(FIELDS["temperature_c"], TEMPERATURE_C, Mark.ASSUMED)
    for side in ("drive", "load"):
        if values.get(f"{side}_inertia_as") == "cylinder":
            yield preset(FIELDS[f"{side}_cylinder_density_kgm3"], STEEL_KG_PER_M3, Mark.ASSUMED)


def fill_in(entries: dict[str, Entry], hidden: Collection[str], snapshot: Snapshot) -> None:
    values = {name: entry.value for name, entry in entries.items()}
    for entry in _offered(values, snapshot):
        name = entry.field.name
        if name not in hidden and not (name == "peak_torque_ratio" and "drive_peak_torque_nm" in entries):
            entries.setdefault(name, entry)
