"""An equivalent circuit from nameplate data.

One cage cannot give both a small rated slip and a large starting torque, so the estimate has two.
Four figures do not fix seven elements: of the circuits that fit, it takes the most ordinary one.
"""

import math
from dataclasses import dataclass

import numpy as np

from selection.engine.vibration.oscillator import Floats

from .motor import InductionMachine, Motor, Nameplate, Winding

SLIPS = np.geomspace(1, 1e-3, 160)
ORDINARY_EFFICIENCY_TIMES_POWER_FACTOR = 0.8
ORDINARY_MAGNETISING = 2.5
# How firmly each element keeps its ordinary value. The stator resistance, which sets how fast
# the switching transient dies away, must not be spent on the fit.
FIRMNESS = 0.01 * np.array([10, 1, 2, 0.5, 0.5, 0.5, 0.5])
WELL_MATCHED = 0.03


@dataclass(frozen=True, slots=True)
class Match:
    """A nameplate figure beside the estimated circuit's, both as multiples of the rated value."""

    key: str
    nameplate: float
    circuit: float

    @property
    def deviation(self) -> float:
        return self.circuit / self.nameplate - 1

    @property
    def is_off(self) -> bool:
        return abs(self.deviation) > WELL_MATCHED


def _ordinary(nameplate: Nameplate, slip: float) -> Floats:
    """R_s, X_s, X_m, then R and X of the running and of the starting cage, in units of U² / P."""
    current = nameplate.starting_current_ratio / ORDINARY_EFFICIENCY_TIMES_POWER_FACTOR
    leakage, starting = 1 / current, 2 * nameplate.starting_torque_ratio / current**2
    stator = min(0.8 * slip, 0.5 * leakage)
    return np.array([stator, leakage / 2, ORDINARY_MAGNETISING, slip, leakage, starting, leakage / 2])


def estimate_machine(
    motor: Motor, nameplate: Nameplate, torque_nm: float, speed_rpm: float
) -> tuple[InductionMachine, tuple[Match, ...]]:
    from scipy.optimize import least_squares  # Here, so that only a start-up pays for loading it.

    slip, omega = 1 - speed_rpm / motor.synchronous_rpm, math.tau * motor.frequency_hz
    slips = np.append(slip, SLIPS)
    base_ohm = motor.voltage_v**2 / (torque_nm * motor.synchronous_rpm * math.tau / 60)
    ordinary = _ordinary(nameplate, slip) * base_ohm
    wanted = {
        "rated-torque": 1.0,
        "starting-torque": nameplate.starting_torque_ratio,
        "breakdown-torque": nameplate.breakdown_torque_ratio,
        "starting-current": nameplate.starting_current_ratio,
    }

    def machine(departures: Floats) -> InductionMachine:
        r_s, x_s, x_m, r_1, x_1, r_2, x_2 = (ordinary * np.exp(departures)).tolist()
        cages = Winding(r_1, x_1 / omega), Winding(r_2, x_2 / omega)
        return InductionMachine(motor, Winding(r_s, x_s / omega), cages, x_m / omega)

    def figures(departures: Floats) -> Floats:
        torques, currents = machine(departures).steady_state(slips)
        return np.append(np.append(torques[:2], torques.max()) / torque_nm, currents[1] / currents[0])

    def misfit(departures: Floats) -> Floats:
        return np.append(np.log(figures(departures) / list(wanted.values())), FIRMNESS * departures)

    best = least_squares(misfit, np.zeros(len(ordinary)), bounds=(-3, 3), ftol=1e-3, max_nfev=40).x
    return machine(best), tuple(map(Match, wanted, wanted.values(), figures(best).tolist()))
