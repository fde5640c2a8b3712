"""The motors that a user can choose, with typical figures from real motors where they have none."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from statistics import median

from selection.engine.parts.machines import Motor, RealMotor

IEC_HZ, NEMA_HZ = 50.0, 60.0
KW_PER_HP = 0.745699872
MM_PER_INCH = 25.4
SAME_POWER = 0.02  # makers round the kW of a motor that is rated in hp
SLIP_WITHOUT_REAL_MOTORS = 0.05
TYPICAL_FIGURES = ("inertia_kgm2", "starting_ratio", "breakdown_ratio")


def _synchronous_rpm(poles: int, frequency_hz: float) -> float:
    return 120 * frequency_hz / poles


class RealMotors:
    def __init__(self, motors: Iterable[RealMotor]) -> None:
        self._by_supply: Mapping[tuple[int, float], list[RealMotor]] = defaultdict(list)
        for motor in motors:
            self._by_supply[motor.poles, motor.frequency_hz].append(motor)

    def completed(self, motor: Motor) -> Motor:
        alike = self._alike(motor.poles, NEMA_HZ if motor.power_hp else IEC_HZ, motor.power_kw)
        for name in TYPICAL_FIGURES:
            figures = [figure for real in alike if (figure := getattr(real, name))]
            if figures and getattr(motor, f"typical_{name}") is None:
                motor = replace(motor, **{f"typical_{name}": float(f"{median(figures):.3g}")})  # type: ignore[arg-type]
        return motor

    def nema_motor(self, frame: str, poles: int, power_hp: float, shaft_in: float) -> Motor:
        power_kw = power_hp * KW_PER_HP
        speed_rpm = max(1.0, round(_synchronous_rpm(poles, NEMA_HZ) * (1 - self._slip(poles, power_kw)), 0))
        return Motor(
            frame=frame,
            poles=poles,
            power_kw=power_kw,
            torque_nm=9550 * power_kw / speed_rpm,
            speed_rpm=speed_rpm,
            shaft_mm=round(shaft_in * MM_PER_INCH, 6),
            typical_inertia_kgm2=None,
            typical_starting_ratio=None,
            typical_breakdown_ratio=None,
            power_hp=power_hp,
        )

    def _alike(self, poles: int, frequency_hz: float, power_kw: float) -> Sequence[RealMotor]:
        motors = self._by_supply[poles, frequency_hz]
        return [motor for motor in motors if math.isclose(motor.power_kw, power_kw, rel_tol=SAME_POWER)]

    def _slip(self, poles: int, power_kw: float) -> float:
        """That of real NEMA motors of this power, else that of the IEC motors nearest to it."""
        alike = self._alike(poles, NEMA_HZ, power_kw)
        if not alike and (others := self._by_supply[poles, IEC_HZ]):
            nearest = min(others, key=lambda motor: abs(math.log(motor.power_kw / power_kw)))
            alike = self._alike(poles, IEC_HZ, nearest.power_kw)
        slips = [1 - motor.speed_rpm / _synchronous_rpm(poles, motor.frequency_hz) for motor in alike]
        return median(slips) if slips else SLIP_WITHOUT_REAL_MOTORS
