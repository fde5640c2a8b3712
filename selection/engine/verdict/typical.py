"""What follows from the catalogue for a duty, and the typical values that stand in for unknown inputs."""

import math
from collections.abc import Iterator
from statistics import median

from selection.engine.duty import Drive, Duty, torque_from_power
from selection.engine.duty.generator import MAINS_HZ as MAINS_HZ
from selection.engine.duty.generator import synchronous_poles
from selection.engine.kinds import LoadKind
from selection.engine.parts.coupling import Catalogue
from selection.engine.parts.machines import Motor
from selection.engine.validation import refuse
from selection.engine.vibration.estimates import with_estimates
from selection.engine.vibration.shafting import assumed_damping

STARTING_TORQUE_RATIO = 2.5
INVERTER_TORQUE_RATIO = 1.5
SERVO_TORQUE_RATIO = 3.0
POWER_FACTOR, GENERATOR_EFFICIENCY = 0.8, 0.93
LOWEST_INVERTER_SPEED = 0.2  # of the rated speed: 10 Hz of 50
USUAL_IDLE_RPM = 800.0
GENERATING_SET_SPEEDS = (0.9, 1.1)
HOURS_PER_DAY = 24.0
LARGEST_SLIP = 0.2
GEARED_BELOW = 0.75  # of the motor's speed; a 60 Hz motor on 50 Hz still runs at 0.83
SLOWEST_DIRECT_RPM = 450
USUAL_POLES = 4
SAME_RATIO = 0.01
INERTIAS = ("drive.inertia_kgm2", "load.inertia_kgm2")


def gearbox_ratio(motor: Motor, speed_rpm: float) -> float | None:
    """A motor that is chosen with a much lower speed has a gearbox."""
    return motor.speed_rpm / speed_rpm if 0 < speed_rpm < GEARED_BELOW * motor.speed_rpm else None


def poles_at(speed_rpm: float, frequency_hz: float | None) -> int | None:
    """Of the induction motor that runs at this speed.

    >>> [poles_at(speed, None) for speed in (2950, 1470, 1750, 985, 1170, 740, 2200)]
    [2, 4, 4, 6, 6, 8, None]
    """
    for mains in (frequency_hz,) if frequency_hz else MAINS_HZ:
        pairs = math.floor(60 * mains / speed_rpm)
        if pairs and speed_rpm > (1 - LARGEST_SLIP) * 60 * mains / pairs:
            return 2 * pairs
    return None


def typical_speed(poles: int, frequency_hz: float, power_kw: float, catalogue: Catalogue) -> float | None:
    """With the slip of the real motors that are most like this one."""
    by_likeness: dict[tuple[float, ...], list[float]] = {}
    for motor in [each for each in catalogue.real_motors if each.poles == poles] or catalogue.real_motors:
        # Another frequency counts like half or twice the power.
        unlike = abs(math.log2(motor.power_kw / power_kw)) + (motor.frequency_hz != frequency_hz)
        by_likeness.setdefault((abs(motor.poles - poles), round(unlike, 6)), []).append(
            motor.speed_rpm * motor.poles / motor.frequency_hz
        )
    return float(round(median(by_likeness[min(by_likeness)]) * frequency_hz / poles)) if by_likeness else None


def typical_motor_inertia(torque_nm: float, poles: int | None, catalogue: Catalogue) -> float | None:
    """J = a · T^b in kg·m², from the fit to 50 Hz motors: that to 60 Hz motors ends at 20 hp."""
    fits = {fit.poles: fit for fit in catalogue.inertia_fits if fit.frequency_hz == MAINS_HZ[0]}
    fit = fits.get(poles) or fits.get(None)
    return fit.a * torque_nm**fit.b if fit else None


def _speed_from_poles(duty: Duty, drive: Drive, catalogue: Catalogue) -> float:
    frequency, poles = drive.frequency_hz or MAINS_HZ[0], drive.poles or 2
    power = drive.power_kw or (drive.torque_nm or 0) / drive.speed_ratio * 120 * frequency / poles / 9550
    speed = typical_speed(poles, frequency, power, catalogue) if duty.assume else None
    if speed is None:
        refuse(
            ("drive", "speed_rpm"), "missing", 'Give speed_rpm: poles stand in only with "assume": "typical"'
        )
    return speed / drive.speed_ratio


def _speed_range(drive: Drive, load: LoadKind | None) -> Iterator[tuple[str, float]]:
    speed, lowest, highest = drive.speed_rpm, None, None
    if drive.inverter:
        lowest, highest = float(round(LOWEST_INVERTER_SPEED * speed)), speed
    elif drive.is_engine and load is LoadKind.GENERATOR:
        lowest, highest = (round(share * speed, 9) for share in GENERATING_SET_SPEEDS)
    elif drive.is_engine and USUAL_IDLE_RPM / drive.speed_ratio < speed:
        lowest = USUAL_IDLE_RPM / drive.speed_ratio
    if lowest is not None and drive.speed_min_rpm is None and lowest <= drive.highest_speed:
        yield "speed_min_rpm", lowest
    if highest is not None and drive.speed_max_rpm is None and highest >= (drive.speed_min_rpm or 0):
        yield "speed_max_rpm", highest


def _typical_ratio(drive: Drive, catalogue: Catalogue) -> float | None:
    """Of the gearbox that a chosen motor, or any motor whose coupling turns slowly, must have."""
    if drive.chain or not drive.speed_rpm:
        return None
    if drive.standard_motor:
        return gearbox_ratio(drive.standard_motor, drive.speed_rpm)
    if not drive.is_electric or drive.speed_rpm >= SLOWEST_DIRECT_RPM:
        return None
    poles, frequency = drive.poles or USUAL_POLES, drive.frequency_hz or MAINS_HZ[0]
    speed = typical_speed(poles, frequency, drive.rated_power_kw, catalogue) or 120 * frequency / poles
    return speed / drive.speed_rpm if drive.speed_rpm < GEARED_BELOW * speed else None


def _typical_peak_ratio(drive: Drive) -> float:
    if drive.inverter:
        return INVERTER_TORQUE_RATIO
    motor = drive.standard_motor
    start, breakdown = (
        (motor.typical_starting_ratio, motor.typical_breakdown_ratio) if motor else (None, None)
    )
    return max(start or STARTING_TORQUE_RATIO, breakdown or 0)


def _typical_drive(duty: Duty, drive: Drive, ratio: float | None, catalogue: Catalogue) -> dict[str, float]:
    found = {}
    if not drive.speed_rpm:
        found["speed_rpm"] = _speed_from_poles(duty, drive, catalogue)
    elif ratio and "speed_ratio" not in drive.model_fields_set:
        found["speed_ratio"] = ratio
    found.update(_speed_range(drive.with_values(**found) if found else drive, duty.load.behaves_as))
    if not (drive.no_shocks or drive.peak_torque_nm or drive.peak_torque_ratio):
        if duty.is_servo_axis and not drive.standard_motor:
            found["peak_torque_ratio"] = SERVO_TORQUE_RATIO
        elif drive.is_electric:
            found["peak_torque_ratio"] = _typical_peak_ratio(drive)
    return found


def _typical_rotor(drive: Drive, catalogue: Catalogue) -> float | None:
    """Its own inertia, at its own speed."""
    motor, ratio = drive.standard_motor, drive.motor_speed_ratio
    poles = (motor.poles if motor else drive.poles) or poles_at(drive.speed_rpm * ratio, drive.frequency_hz)
    own = motor.typical_inertia_kgm2 if motor else None
    return own or typical_motor_inertia(drive.rated_torque / ratio, poles, catalogue)


def _is_referred(drive: Drive, typical_ratio: float | None, catalogue: Catalogue) -> bool:
    """Behind a typical gearbox: whether the entered inertia is nearer, as a ratio, to a referred one's."""
    if not (drive.inertia_kgm2 and math.isclose(drive.speed_ratio, typical_ratio or 0, rel_tol=SAME_RATIO)):
        return False
    rotor = _typical_rotor(drive, catalogue)
    return rotor is not None and drive.inertia_kgm2 > rotor * drive.speed_ratio


def _typical_alternator(drive: Drive, duty: Duty, catalogue: Catalogue) -> dict[str, float]:
    """An engine has no typical inertia: with its flywheel, it hardly follows the power."""
    poles = synchronous_poles(drive.speed_rpm, drive.frequency_hz).values()
    fit = next((catalogue.alternator_fits[each] for each in poles if each in catalogue.alternator_fits), None)
    if fit is None or not duty.load.rating_kva:
        return {}
    return {"load.inertia_kgm2": fit.a * duty.load.rating_kva**fit.b}


def _typical_inertias(drive: Drive, duty: Duty, catalogue: Catalogue) -> dict[str, float]:
    """Both or none: one alone changes no mass factor. The machine's does not follow an entered motor's."""
    if duty.load.rating_kva and duty.load.inertia is None:
        return _typical_alternator(drive, duty, catalogue)
    if duty.is_servo_axis and not drive.standard_motor:  # Its rotor is far lighter than an induction motor's.
        return {}
    machine = catalogue.machines.get(duty.load.kind or "")
    ratio = machine.inertia_ratio if machine else None
    if not (drive.is_electric and drive.peak_torque and (duty.load.inertia or ratio)):
        return {}
    found, rotor = {}, _typical_rotor(drive, catalogue)
    if rotor and drive.inertia is None:
        found["drive.inertia_kgm2"] = rotor
    if rotor and ratio and duty.load.inertia is None:
        found["load.inertia_kgm2"] = ratio * rotor * drive.motor_speed_ratio**2
    return found


def completed(duty: Duty, catalogue: Catalogue) -> Duty:
    """The duty as the rules see it. Dumped without what is unset, it is still the duty that was asked."""
    if duty.is_complete:
        return duty
    drive, load, conditions, wanted = duty.drive, duty.load, duty.conditions, duty.wanted
    if load.rating_kva and load.kind is None:
        load = load.with_values(kind=LoadKind.GENERATOR)
    if machine := catalogue.machines.get(load.kind or ""):
        load = load.with_values(**{name: getattr(machine, name) for name in load.LOOKED_UP})
    duty = duty.with_values(load=load)
    if drive.motor:
        drive = drive.with_values(standard_motor=catalogue.motors.get(drive.motor))
    typical: dict[str, float] = {}
    if duty.assume or not drive.speed_rpm:
        if load.rating_kva and not (drive.power_kw or drive.torque_nm):
            typical["drive.power_kw"] = POWER_FACTOR * load.rating_kva / GENERATOR_EFFICIENCY
            drive = drive.with_values(power_kw=typical["drive.power_kw"])
        ratio = _typical_ratio(drive, catalogue)
        of_drive = _typical_drive(duty, drive, ratio, catalogue)
        drive = drive.with_values(**of_drive)
        if _is_referred(drive, ratio, catalogue):
            drive = drive.with_values(inertia_is_referred=True)
        drive.validate_speed_range(("drive",))
        typical |= _typical_inertias(drive, duty, catalogue)
        typical |= {f"drive.{name}": value for name, value in of_drive.items()}
        typical |= assumed_damping(duty)
        if "temperature_c" not in conditions.model_fields_set:
            typical["conditions.temperature_c"] = float(conditions.temperature_c)
        if conditions.hours_per_day is None:
            typical["conditions.hours_per_day"] = HOURS_PER_DAY
    if load.power_kw:
        load = load.with_values(torque_nm=torque_from_power(load.power_kw, drive.speed_rpm))
    if duty.is_servo_axis and wanted.backlash_free is None and wanted.range is None:
        wanted = wanted.with_values(backlash_free=True)
    duty = duty.with_values(drive=drive, load=load, wanted=wanted, typical=typical, is_complete=True)
    return with_estimates(duty, catalogue)
