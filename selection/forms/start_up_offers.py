"""Ordinary values for what the start-up page is not told about the motor."""

import math
from collections.abc import Mapping
from statistics import median

from selection.engine.duty import Duty
from selection.engine.parts.coupling import Catalogue
from selection.engine.parts.machines import RealMotor
from selection.engine.start_up.study import is_rated_slip
from selection.engine.start_up.supply import SoftStarter
from selection.engine.verdict.typical import MAINS_HZ, STARTING_TORQUE_RATIO, typical_speed
from selection.forms import Inputs
from selection.forms.field import Mark

USUAL_VOLTAGES = {50: 400, 60: 460}
BREAKDOWN_TORQUE_RATIO, STARTING_CURRENT_RATIO, USUAL_SLIP = 3.0, 7.0, 0.02
MOTORS_COMPARED = 5
SLOWEST_USUAL_MOTOR_RPM = 450
"""Below it, a drive is most likely a geared motor with four poles."""

Offer = tuple[float, Mark]


def nearest_supply(speed_rpm: float, frequencies: tuple[float, ...] = MAINS_HZ) -> tuple[float, int]:
    """The frequency and the poles whose synchronous speed is next above this speed."""
    choices = [(hz, 2 * min(max(int(60 * hz / speed_rpm), 1), 50)) for hz in frequencies]
    return min(choices, key=lambda each: abs(120 * each[0] / each[1] - speed_rpm))


def _usual(name: str, otherwise: float, poles: int, power_kw: float, catalogue: Catalogue) -> Offer:
    """The median of the real motors that are most like this one."""

    def unlikeness(motor: RealMotor) -> tuple[int, float]:
        return abs(motor.poles - poles), abs(math.log(motor.power_kw / power_kw))

    alike = sorted((motor for motor in catalogue.real_motors if getattr(motor, name)), key=unlikeness)
    values = [getattr(motor, name) for motor in alike[:MOTORS_COMPARED]]
    return (round(median(values), 2), Mark.TYPICAL) if values else (otherwise, Mark.ASSUMED)


def _starting_torque(inputs: Inputs, duty: Duty) -> Offer:
    drive = duty.drive
    if not drive.peak_torque:
        return STARTING_TORQUE_RATIO, Mark.ASSUMED
    if "drive.peak_torque_ratio" in duty.typical and drive.standard_motor:  # whose peak may be its breakdown
        return drive.standard_motor.typical_starting_ratio or STARTING_TORQUE_RATIO, Mark.TYPICAL
    mark = Mark.TYPICAL if "drive.peak_torque_ratio" in duty.typical else inputs.mark("peak_torque_ratio")
    return round(drive.peak_torque / drive.rated_torque, 3), mark


def offers(typed: Mapping[str, float], inputs: Inputs, duty: Duty, catalogue: Catalogue) -> dict[str, Offer]:
    """By field. They suit what is typed, so that a page that is only opened always simulates."""
    drive, typed_hz = duty.drive, typed.get("frequency_hz", 0)
    mains = (typed_hz,) if 1 <= typed_hz <= 1000 else MAINS_HZ
    speed, power = drive.speed_rpm * drive.motor_speed_ratio, drive.rated_torque * drive.speed_rpm / 9550
    hz, poles = (mains[0], 4) if speed < SLOWEST_USUAL_MOTOR_RPM else nearest_supply(speed, mains)
    mark = Mark.TYPICAL if "drive.speed_ratio" in duty.typical else Mark.TYPED
    rated_speed, synchronous = (round(speed, 3), mark), 120 * hz / poles
    if typed.get("poles", poles) == poles and not is_rated_slip(speed, synchronous):
        real = typical_speed(poles, hz, power, catalogue) or 0
        usual = real if is_rated_slip(real, synchronous) else round((1 - USUAL_SLIP) * synchronous, 2)
        rated_speed = usual, Mark.TYPICAL
    starting = _starting_torque(inputs, duty)
    least = typed.get("starting_torque_ratio", starting[0])
    breakdown = _usual("breakdown_ratio", BREAKDOWN_TORQUE_RATIO, poles, power, catalogue)
    if (chosen := catalogue.motors.get(str(inputs.value("motor")))) and chosen.typical_breakdown_ratio:
        breakdown = chosen.typical_breakdown_ratio, Mark.TYPICAL
    if breakdown[0] < least:
        breakdown = round(min(1.1 * least, 8), 2), Mark.ASSUMED
    starter = SoftStarter()
    return {
        "voltage_v": (USUAL_VOLTAGES[60 if hz == 60 else 50], Mark.ASSUMED),
        "frequency_hz": (hz, Mark.ASSUMED),
        "poles": (poles, Mark.ASSUMED),
        "rated_speed_rpm": rated_speed,
        "starting_torque_ratio": starting,
        "breakdown_torque_ratio": breakdown,
        "starting_current_ratio": _usual(
            "starting_current_ratio", STARTING_CURRENT_RATIO, poles, power, catalogue
        ),
        "initial_voltage_ratio": (starter.initial_voltage_ratio, Mark.ASSUMED),
        "ramp_s": (starter.ramp_s, Mark.ASSUMED),
    }
