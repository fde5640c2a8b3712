"""What keeps the vibration checks open, whatever they come to."""

from collections.abc import Sequence

from selection.engine.duty import Duty, Side
from selection.engine.kinds import PISTON_LOADS, Connection, DriveKind, LoadKind
from selection.engine.parts.coupling import Catalogue, Coupling
from selection.engine.result import Gap

from .estimates import DIESEL, PLUNGER_PUMP, engine_ratio, estimated_harmonics
from .oscillator import damping_of
from .pulses import Pulse

EXCITATION_GAPS = {Side.DRIVE: Gap.DRIVE_EXCITATION, Side.LOAD: Gap.LOAD_EXCITATION}
LEAST_SHARE_OF_MEAN_TORQUE = 0.02
LEAST_SHARE_OF_ESTIMATE = 0.1
HIGHEST_USUAL_FIRING_ORDER = 4


def silent_sides(duty: Duty) -> tuple[Gap, ...]:
    """The engine or piston machine that has no excitation on its own side."""
    excited = {each.side for each in duty.vibration.all_rows if each.amplitude_nm}
    pulsing = ((Side.DRIVE, duty.drive.is_engine), (Side.LOAD, duty.load.behaves_as in PISTON_LOADS))
    return tuple(EXCITATION_GAPS[side] for side, pulses in pulsing if pulses and side not in excited)


def unknown_idle(duty: Duty) -> tuple[Gap, ...]:
    """A generating set runs at one speed. Any other engine also idles."""
    drive = duty.drive
    idles = drive.is_engine and duty.load.behaves_as is not LoadKind.GENERATOR
    return (Gap.IDLE_SPEED,) if idles and drive.speed_min_rpm is None else ()


def lacks_low_orders(duty: Duty) -> bool:
    orders = [row.order for row in duty.vibration.excitations if row.side is Side.DRIVE and row.amplitude_nm]
    is_unknown_engine = duty.drive.kind is DriveKind.COMBUSTION_ENGINE and not duty.drive.cylinder_count
    return is_unknown_engine and min(orders, default=0) > HIGHEST_USUAL_FIRING_ORDER


def implausible_engine(duty: Duty, pulses: Sequence[Pulse], catalogue: Catalogue | None) -> tuple[Gap, ...]:
    """Entered amplitudes that no engine of this torque can have."""
    drive, rows = duty.drive, duty.vibration.excitations
    if not (drive.is_engine and any(row.side is Side.DRIVE and row.amplitude_nm for row in rows)):
        return ()
    own = [
        (pulse.order, pulse.on_a_rigid_shaft(drive.speed_rpm)) for pulse in pulses if pulse.side is Side.DRIVE
    ]
    if sum(torque for _, torque in own) < LEAST_SHARE_OF_MEAN_TORQUE * drive.rated_torque:
        return (Gap.WEAK_EXCITATION,)
    if not (cylinders := drive.cylinder_count):
        # Between shafts, the orders may have been referred through a gearbox.
        return (Gap.LOW_ORDERS,) if drive.connection is Connection.FLYWHEEL and lacks_low_orders(duty) else ()
    firing = cylinders / 2 * engine_ratio(duty)
    entered = sum(torque for order, torque in own if abs(order / firing - 1) < 1e-6)
    estimates = estimated_harmonics(catalogue.excitation_estimates, DIESEL, cylinders) if catalogue else []
    share = next((row.amplitude_over_mean_torque for row in estimates if row.order == cylinders / 2), 0)
    is_weak = not entered or entered < LEAST_SHARE_OF_ESTIMATE * share * drive.rated_torque
    return (Gap.FIRING_ORDER,) if is_weak else ()


def implausible_piston_machine(
    duty: Duty, pulses: Sequence[Pulse], catalogue: Catalogue | None
) -> tuple[Gap, ...]:
    """Entered amplitudes that no piston pump or compressor of this torque can have."""
    load, rows = duty.load, duty.vibration.excitations
    is_entered = any(row.side is Side.LOAD and row.amplitude_nm for row in rows)
    if not (is_entered and load.behaves_as in PISTON_LOADS):
        return ()
    speed, mean = duty.drive.speed_rpm, duty.running_torque
    own = [(pulse.order, pulse.on_a_rigid_shaft(speed)) for pulse in pulses if pulse.side is Side.LOAD]
    is_weak = sum(torque for _, torque in own) < LEAST_SHARE_OF_MEAN_TORQUE * mean
    if plungers := load.plungers:
        strokes = plungers * (load.chain[-1].speed_ratio if load.chain else 1)
        entered = sum(torque for order, torque in own if abs(order / strokes - 1) < 1e-6)
        table = catalogue.excitation_estimates if catalogue else ()
        estimates = estimated_harmonics(table, PLUNGER_PUMP, plungers)
        share = next((row.amplitude_over_mean_torque for row in estimates if row.order == plungers), 0)
        is_weak = is_weak or not entered or entered < LEAST_SHARE_OF_ESTIMATE * share * mean
    return (Gap.WEAK_EXCITATION,) if is_weak else ()


def missing_for_a_response(duty: Duty, coupling: Coupling) -> tuple[Gap, ...]:
    """Of the two inertias and the spring between them."""
    missing = {
        Gap.DRIVE_INERTIA: duty.drive.inertia is None,
        Gap.LOAD_INERTIA: duty.load.inertia is None,
        Gap.STIFFNESS: not coupling.stiffness,
        Gap.RATED_TORQUE: coupling.t_kn_nm is None,
        Gap.DAMPING: damping_of(coupling)[0] is None,
    }
    return tuple(gap for gap, is_missing in missing.items() if is_missing)


def missing_inputs(duty: Duty, coupling: Coupling, silent: tuple[Gap, ...]) -> tuple[Gap, ...]:
    """Why there is no response."""
    unexcited = silent or (() if duty.vibration.all_rows else (Gap.LOAD_EXCITATION,))
    return unexcited + missing_for_a_response(duty, coupling)
