"""One start: the motor's flux linkages and two masses, integrated over time."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from selection.engine.coupling import Curve
from selection.engine.vibration.oscillator import Floats, interpolate, natural_frequency

from .motor import InductionMachine
from .supply import SoftStarter

RUN_UP_SHARE = 0.95
TOLERANCE = 1e-5
CYCLES_AT_A_TIME = 5
SAMPLES_PER_CYCLE, MOST_SAMPLES_PER_CYCLE = 64, 1024
CYCLES_AFTER_RUN_UP = 10
MOST_EVALUATIONS = 40_000
SETTLED = 0.02
SLOW_CYCLES = 100
"""A run-up with more supply cycles than this still to go is slow enough for the steady torque curve."""


class LoadCurve(StrEnum):
    QUADRATIC = "quadratic"
    LINEAR = "linear"
    CONSTANT = "constant"


EXPONENTS = {LoadCurve.QUADRATIC: 2, LoadCurve.LINEAR: 1, LoadCurve.CONSTANT: 0}
CREEP = 1e-3
"""Below this share of its speed a constant load fades to nothing: it brakes, and never drives."""


class TooMuchWork(Exception):
    """The integration has used up its evaluations, or has failed."""


@dataclass(frozen=True, slots=True)
class Plant:
    """What is the same for every coupling."""

    machine: InductionMachine
    rated_rad_s: float
    load_nm: float
    load_curve: LoadCurve
    ramp: SoftStarter | None = None

    def load_torque(self) -> Callable[[float], float]:
        torque, rated, exponent = self.load_nm, self.rated_rad_s, EXPONENTS[self.load_curve]

        def at(speed: float) -> float:
            share = speed / rated
            if exponent:
                return torque * share * (abs(share) if exponent == 2 else 1)
            return torque * math.tanh(share / CREEP)

        return at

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


@dataclass(frozen=True, slots=True)
class Run:
    time_s: Floats
    air_gap_nm: Floats
    coupling_nm: Floats
    speed_rpm: Floats
    """The mean of motor and load, weighted by inertia."""
    run_up_s: float | None
    cut_short: bool
    """The work ran out while the shaft still swung; the rest follows the steady torque curve."""

    @property
    def peak_nm(self) -> float:
        return float(np.abs(self.coupling_nm).max())

    @property
    def peak_air_gap_nm(self) -> float:
        return float(np.abs(self.air_gap_nm).max())

    @property
    def peak_time_s(self) -> float:
        return float(self.time_s[np.abs(self.coupling_nm).argmax()])


class Simulation:
    """Flux linkages are taken in the frame that turns with the supply, where a steady motor stands still.

    The states are those of the stator and two cages (each real and imaginary), the motor's speed,
    its lead over the load's speed, and the spring's torque.
    """

    def __init__(self, plant: Plant, shaft: Shaft, tolerance: float = TOLERANCE) -> None:
        self._plant, self._shaft, self._tolerance = plant, shaft, tolerance
        self.evaluations = 0
        machine = plant.machine
        self._cycle_s = 1 / machine.motor.frequency_hz
        self._volts = math.sqrt(2 / 3) * machine.motor.voltage_v
        # A missing second cage is one that carries no current.
        self._per_leakage = [1 / each.leakage_h for each in (machine.stator, *machine.cages)] + [0.0]
        self._shares = np.array(self._per_leakage[:3]) / (sum(self._per_leakage) + 1 / machine.magnetising_h)
        self._j_reduced = 1 / (1 / shaft.j_drive + 1 / shaft.j_load)
        # b = ψ C / (2π · 2π f_e), which is this times the root of C.
        self._damper = shaft.psi / math.tau * math.sqrt(self._j_reduced)

    def _derivatives(self, most_evaluations: int) -> Callable[[Floats, float], list[float]]:
        """Plain floats in a closure: this runs thousands of times, and arrays would triple its cost."""
        machine, shaft, load_torque = self._plant.machine, self._shaft, self._plant.load_torque()
        volts, omega, pairs = self._volts, machine.supply_rad_s, machine.pole_pairs
        g_s, g_1, g_2 = self._per_leakage[:3]
        a_s, a_1, a_2 = self._shares.tolist()
        r_s, r_1, r_2 = (
            each.resistance_ohm for each in (machine.stator, machine.cages[0], machine.cages[-1])
        )
        k_s, k_1, k_2, per_flux2 = r_s * g_s, r_1 * g_1, r_2 * g_2, 1.5 * pairs * g_s
        curve, damper, j_drive, j_load = shaft.stiffness, self._damper, shaft.j_drive, shaft.j_load
        ramp = self._plant.ramp

        def derivatives(state: Floats, time: float) -> list[float]:
            self.evaluations += 1
            if self.evaluations > most_evaluations:
                raise TooMuchWork
            s_d, s_q, c1_d, c1_q, c2_d, c2_q, speed, lead, spring = state.tolist()
            m_d, m_q = a_s * s_d + a_1 * c1_d + a_2 * c2_d, a_s * s_q + a_1 * c1_q + a_2 * c2_q
            slip = omega - pairs * speed
            stiffness = interpolate(curve, abs(spring))
            coupling = spring + damper * math.sqrt(stiffness) * lead
            acceleration = (per_flux2 * (s_q * m_d - s_d * m_q) - coupling) / j_drive
            return [
                (volts * ramp.voltage_share(time) if ramp else volts) - k_s * (s_d - m_d) + omega * s_q,
                -k_s * (s_q - m_q) - omega * s_d,
                -k_1 * (c1_d - m_d) + slip * c1_q,
                -k_1 * (c1_q - m_q) - slip * c1_d,
                -k_2 * (c2_d - m_d) + slip * c2_q,
                -k_2 * (c2_q - m_q) - slip * c2_d,
                acceleration,
                acceleration - (coupling - load_torque(speed - lead)) / j_load,
                stiffness * lead,
            ]

        return derivatives

    def _observe(self, times: Floats, states: Floats) -> Floats:
        """Rows of time, air-gap torque, coupling torque and speed."""
        shaft, pairs = self._shaft, self._plant.machine.pole_pairs
        fluxes = states[:, 0:6:2] + 1j * states[:, 1:6:2]
        stator_current = (fluxes[:, 0] - fluxes @ self._shares) * self._per_leakage[0]
        speed, lead, spring = states[:, 6:].T
        torques, stiffnesses = zip(*shaft.stiffness, strict=True)
        coupling = spring + self._damper * np.sqrt(np.interp(np.abs(spring), torques, stiffnesses)) * lead
        air_gap = 1.5 * pairs * (fluxes[:, 0].conj() * stator_current).imag
        return np.array([times, air_gap, coupling, speed - lead * self._j_reduced / shaft.j_drive])

    def _steady_coupling_torque(self, motor: Floats, load: Floats) -> Floats:
        return (motor / self._shaft.j_drive + load / self._shaft.j_load) * self._j_reduced

    def _steady_ramp(self, ramp: SoftStarter, time: float, speed: float) -> Floats:
        """Up to the end of a soft starter's ramp. The steady torque goes with the square of the voltage."""
        from scipy.integrate import odeint

        plant, inertia = self._plant, self._shaft.j_drive + self._shaft.j_load
        known = plant.machine.synchronous_rad_s * (1 - np.append(np.geomspace(1, 1e-4, 200), 0))
        curve, load_torque = plant.steady_torques(known)[0], plant.load_torque()

        def torques(time: float, speed: float) -> tuple[float, float]:
            return ramp.voltage_share(time) ** 2 * float(np.interp(speed, known, curve)), load_torque(speed)

        def acceleration(state: Floats, time: float) -> float:
            motor, load = torques(time, state[0])
            return (motor - load) / inertia

        times = np.linspace(time, ramp.ramp_s, 500)
        states, report = odeint(
            acceleration, speed, times, rtol=self._tolerance, mxstep=10**4, full_output=True
        )
        if report["message"] != "Integration successful.":
            raise TooMuchWork
        speeds = states[:, 0]
        motor, load = np.array(list(map(torques, times, speeds))).T
        return np.array([times, motor, self._steady_coupling_torque(motor, load), speeds])

    def _steady_rest(self, time: float, speed: float) -> Floats:
        """The rest of the run-up along the steady torque curve, in the rows of `_observe`."""
        if (ramp := self._plant.ramp) and time + self._cycle_s < ramp.ramp_s:
            first = self._steady_ramp(ramp, time, speed)
            return np.hstack([first, self._steady_rest(ramp.ramp_s, first[3, -1])])
        speeds = self._plant.rising_speeds(max(speed, 0))
        motor, load = self._plant.steady_torques(speeds)
        pace = (self._shaft.j_drive + self._shaft.j_load) / (motor - load)
        times = time + np.cumsum(np.diff(speeds) * (pace[1:] + pace[:-1]) / 2)
        return np.array([times, motor[1:], self._steady_coupling_torque(motor, load)[1:], speeds[1:]])

    def _is_over(self, part: Floats, peak_nm: float) -> bool:
        """The swinging has died away, and what remains is slow or is nothing."""
        times, _, coupling, speeds = part
        if np.ptp(coupling - np.linspace(coupling[0], coupling[-1], len(times))) > 2 * SETTLED * peak_nm:
            return False
        target = RUN_UP_SHARE * self._plant.rated_rad_s
        if speeds[-1] >= target:
            return False
        rest_times, _, _, rest_speeds = self._steady_rest(times[-1], speeds[-1])
        if not len(rest_speeds) or rest_speeds[-1] < target:
            return True
        return bool(np.interp(target, rest_speeds, rest_times) - times[-1] > SLOW_CYCLES * self._cycle_s)

    def _scales(self) -> Floats:
        machine = self._plant.machine
        torque = machine.steady_state(np.geomspace(1e-3, 1, 20))[0].max()
        lead = torque / math.sqrt(self._shaft.stiffness[0][1] * self._j_reduced)
        return np.array([*[self._volts / machine.supply_rad_s] * 6, machine.synchronous_rad_s, lead, torque])

    def run(self, most_evaluations: int = MOST_EVALUATIONS, stop_above_nm: float = math.inf) -> Run:
        from scipy.integrate import odeint  # Here, so that only a start-up pays for loading it.

        shaft, target = self._shaft, RUN_UP_SHARE * self._plant.rated_rad_s
        f_e = natural_frequency(max(c for _, c in shaft.stiffness), shaft.j_drive, shaft.j_load)
        samples = min(SAMPLES_PER_CYCLE * max(1, f_e * self._cycle_s), MOST_SAMPLES_PER_CYCLE)
        span = np.linspace(0, CYCLES_AT_A_TIME * self._cycle_s, int(CYCLES_AT_A_TIME * samples))
        derivatives, absolute = self._derivatives(most_evaluations), self._tolerance * self._scales()
        parts: list[Floats] = []
        state, time, end, peak, cut_short = np.zeros(9), 0.0, math.inf, 0.0, False
        while time < end and peak <= stop_above_nm:
            try:
                states, report = odeint(
                    derivatives,
                    state,
                    time + span,
                    rtol=self._tolerance,
                    atol=absolute,
                    mxstep=10**6,
                    full_output=True,
                )
                if report["message"] != "Integration successful." or not np.isfinite(states).all():
                    raise TooMuchWork
            except TooMuchWork:
                if not parts:
                    raise
                cut_short = True
                break
            parts.append(part := self._observe(time + span, states))
            state, time, peak = states[-1], part[0, -1], max(peak, np.abs(part[2]).max())
            if end == math.inf and part[3].max() >= target:
                # The breakdown torque of a large motor comes after the end of the run-up.
                end = 1.1 * time + CYCLES_AFTER_RUN_UP * self._cycle_s
            if end == math.inf and self._is_over(part, peak):
                break
        if end == math.inf and peak <= stop_above_nm:
            parts.append(self._steady_rest(time, parts[-1][3, -1]))
        times, air_gap, coupling, speeds = np.hstack(parts)
        run_up = None
        if (after := int(np.argmax(speeds >= target))) > 0:
            run_up = float(np.interp(target, speeds[after - 1 : after + 1], times[after - 1 : after + 1]))
        return Run(times, air_gap, coupling, speeds * 60 / math.tau, run_up, cut_short)
