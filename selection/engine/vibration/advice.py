"""What is worth saying about the inputs of the vibration calculation."""

from collections import Counter

from selection.engine.duty import Duty, Side
from selection.engine.duty.chain import springs_of_assumed_speed
from selection.engine.duty.excitation import is_per_cylinder
from selection.engine.kinds import Connection, LoadKind

from .estimates import engine_ratio, mean_effective_pressure
from .gaps import lacks_low_orders
from .shafting import spring_dampings

PLAUSIBLE_PRESSURE_BAR = (3, 35)


def lacks_short_circuit_torque(duty: Duty) -> bool:
    load = duty.load
    return load.behaves_as is LoadKind.GENERATOR and not (load.peak_torque_nm or load.subtransient_reactance)


def _adds_without_phase(duty: Duty) -> bool:
    rows = (row for row in duty.vibration.excitations if not is_per_cylinder(row, duty.drive.chain))
    places = {(row.side, row.order, row.mass) for row in rows if row.phase_deg is None}
    return any(count > 1 for count in Counter(place[:2] for place in places).values())


def vibration_advice(duty: Duty) -> list[str]:
    drive, load = duty.drive, duty.load
    if not (duty.has_periodic_machine or duty.is_drive_train):
        return []
    pressure = drive.bore_mm and mean_effective_pressure(drive.rated_torque / engine_ratio(duty), drive)
    is_excited_train = duty.is_drive_train and bool(duty.vibration.all_rows)
    flags = {
        "hydrostatic-route": drive.is_engine
        and load.behaves_as is LoadKind.HYDRAULIC_PUMP
        and load.hydrostatic_application is None,
        "short-circuit-torque": lacks_short_circuit_torque(duty),
        "reactance-not-used": load.subtransient_reactance and load.peak_torque_nm,
        "low-orders-missing": drive.connection is Connection.SHAFTS and lacks_low_orders(duty),
        "engine-size-doubtful": pressure
        and not PLAUSIBLE_PRESSURE_BAR[0] < pressure < PLAUSIBLE_PRESSURE_BAR[1],
        "phases-missing": is_excited_train and _adds_without_phase(duty),
        "shafts-undamped": is_excited_train
        and not any(psi for side in Side for psi in spring_dampings(duty, side))
        and not any(mass.damping_to_ground_nms_per_rad for mass in (*drive.chain, *load.chain)),
        "spring-speed-assumed": springs_of_assumed_speed(drive.chain) or springs_of_assumed_speed(load.chain),
    }
    return [key for key, applies in flags.items() if applies]
