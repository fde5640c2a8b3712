"""What a start moves: the motor with its load, and the shaft between them."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from selection.engine.parts.coupling import Curve
from selection.engine.vibration.oscillator import Floats

from .motor import InductionMachine
from .supply import SoftStarter


class LoadCurve(StrEnum):
    QUADRATIC = "quadratic"
    LINEAR = "linear"
    CONSTANT = "constant"


EXPONENTS = {LoadCurve.QUADRATIC: 2, LoadCurve.LINEAR: 1, LoadCurve.CONSTANT: 0}
CREEP = 1e-3
"""Below this share of its speed a constant load fades to nothing: it brakes, and never drives."""


@dataclass(frozen=True, slots=True)
class Plant:
    """What is the same for every coupling."""

    machine: InductionMachine
    rated_rad_s: float
    load_nm: float
    load_curve: LoadCurve
    ramp: SoftStarter | None = None

    def load_torque(self) -> Callable[[float], float]:
        torque, rated = self.load_nm, self.rated_rad_s
        per_speed, per_square, creep = torque / rated, torque / rated**2, CREEP * rated
        return {
            LoadCurve.QUADRATIC: lambda speed: per_square * speed * abs(speed),
            LoadCurve.LINEAR: lambda speed: per_speed * speed,
            LoadCurve.CONSTANT: lambda speed: torque * math.tanh(speed / creep),
        }[self.load_curve]

    def steady_torques(self, speeds: Floats) -> tuple[Floats, Floats]:
        """The motor's at its full voltage, and the load's."""
        motor, _ = self.machine.steady_state(1 - speeds / self.machine.synchronous_rad_s)
        return motor, self.load_nm * np.abs(speeds / self.rated_rad_s) ** EXPONENTS[self.load_curve]

    def rising_speeds(self, start: float) -> Floats:
        """From `start` up to where the motor's torque no longer exceeds the load's."""
        speeds = np.linspace(start, self.machine.synchronous_rad_s, 2000)
        motor, load = self.steady_torques(speeds)
        return speeds[: np.argmax(motor <= load)]


@dataclass(frozen=True, slots=True)
class Shaft:
    j_drive: float
    j_load: float
    stiffness: Curve
    """C_dyn over the torque in Nm; a single point is a linear spring."""
    psi: float
