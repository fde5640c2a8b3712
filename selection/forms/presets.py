"""Values that fill empty fields, visibly and marked. They never replace what the user typed.

Those of a chosen motor or frame go into the duty like typed ones. The engine's typical values are only shown.
"""

from collections.abc import Collection, Iterator, Mapping

from couplingsite.quantities.units import Quantity, from_base
from selection.engine.duty import Conditions, Duty
from selection.engine.parts.machines import Motor
from selection.engine.verdict.typical import INERTIAS, MAINS_HZ, gearbox_ratio
from selection.forms.entries import preset
from selection.forms.field import Entry, Mark
from selection.forms.steps import FIELDS, FIELDS_AND_CELLS, NAME_OF_PATH
from selection.rows.snapshot import Snapshot

TEMPERATURE_C = Conditions().temperature_c
STEEL_KG_PER_M3 = 7850.0


def _of_motor(motor: Motor, values: Mapping[str, object], ratio: float) -> Iterator[Entry]:
    if motor.power_hp:
        yield preset(FIELDS["power_kw"], motor.power_hp, Mark.TYPICAL, "hp")
    yield preset(FIELDS["power_kw"], motor.power_kw, Mark.TYPICAL)
    yield preset(FIELDS["speed_rpm"], float(f"{motor.speed_rpm / ratio:.6g}"), Mark.TYPICAL)
    if ratio != 1:
        return  # Behind a gearbox, neither the motor's torque nor its shaft is the coupling's.
    # The table's torque would outrank a power or speed that the user typed.
    if "power_kw" not in values and "speed_rpm" not in values and not motor.power_hp:
        yield preset(FIELDS["drive_torque_nm"], motor.torque_nm, Mark.TYPICAL)
    if motor.power_hp:
        inches = round(from_base(motor.shaft_mm, Quantity.LENGTH, "in"), 4)
        yield preset(FIELDS["drive_shaft_mm"], inches, Mark.TYPICAL, "in")
    yield preset(FIELDS["drive_shaft_mm"], motor.shaft_mm, Mark.TYPICAL)


def _presets(values: Mapping[str, object], snapshot: Snapshot) -> Iterator[Entry]:
    """What the chosen motor, frame and inertia imply. Of two values for a field, the first counts."""
    motor = snapshot.motors.get(str(values.get("motor")))
    speed, ratio = values.get("speed_rpm"), values.get("drive_speed_ratio")
    if not (isinstance(ratio, float) and ratio > 0):
        ratio = (gearbox_ratio(motor, speed) if motor and isinstance(speed, float) else None) or 1.0
    if (inches := snapshot.nema_shafts_in.get(str(values.get("nema_frame")))) and ratio == 1:
        yield preset(FIELDS["drive_shaft_mm"], inches, Mark.TYPICAL, "in")
    if motor:
        yield from _of_motor(motor, values, ratio)
    elif "poles" in values and "speed_rpm" not in values:
        yield preset(FIELDS["frequency_hz"], MAINS_HZ[0], Mark.ASSUMED)
    for side in ("drive", "load"):
        if values.get(f"{side}_inertia_as") == "cylinder":
            yield preset(FIELDS[f"{side}_cylinder_density_kgm3"], STEEL_KG_PER_M3, Mark.ASSUMED)


def fill_in(entries: dict[str, Entry], hidden: Collection[str], snapshot: Snapshot) -> None:
    values = {name: entry.value for name, entry in entries.items()}
    for entry in _presets(values, snapshot):
        if entry.field.name not in hidden:
            entries.setdefault(entry.field.name, entry)


def show_typical_values(entries: dict[str, Entry], hidden: Collection[str], duty: Duty) -> None:
    for path, value in duty.typical.items():
        if (name := NAME_OF_PATH.get(path)) and name not in hidden:
            is_of_a_machine = path in (*INERTIAS, "drive.speed_rpm", "drive.power_kw") or (
                duty.drive.motor and "ratio" in path
            )
            mark = Mark.TYPICAL if is_of_a_machine else Mark.ASSUMED
            rounded = (
                float(f"{value:.3g}") if path in (*INERTIAS, "drive.speed_ratio", "drive.power_kw") else value
            )
            entries.setdefault(name, preset(FIELDS_AND_CELLS[name], rounded, mark))
