"""One start: the motor's flux linkages and two masses, integrated over time."""

import math
import struct
from bisect import bisect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from selection.engine.parts.coupling import Curve
from selection.engine.vibration.oscillator import Floats, natural_frequency

from .plant import Plant, Shaft
from .supply import SoftStarter

STATES = 9
RUN_UP_SHARE = 0.95
TOLERANCE = 1e-5
FINE_CYCLES = 10
"""Most peaks lie within these. Afterwards the tolerance is ten times as wide."""
CYCLES_AT_A_TIME, FIRST_CYCLES = 5, 2
SAMPLES_PER_CYCLE, MOST_SAMPLES_PER_CYCLE = 64, 1024
CYCLES_AFTER_RUN_UP = 10
MOST_EVALUATIONS = 40_000
SETTLED, NEARLY_SETTLED = 0.02, 0.3
FADING, WELL_BELOW, FAR_BELOW = 0.95, 0.9, 0.5
SLOW_CYCLES = 100
"""A run-up with more supply cycles than this still to go is slow enough for the steady torque curve."""


class TooMuchWork(Exception):
    """The integration has used up its evaluations, or has failed."""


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


def _straight_pieces(stiffness: Curve) -> tuple[list[float], list[tuple[float, float]]]:
    """Over torques of both signs: where the pieces meet, and each one's value at zero and its slope.

    >>> _straight_pieces(((1.0, 10.0), (2.0, 30.0)))
    ([-2.0, -1.0, 1.0, 2.0], [(30.0, 0.0), (-10.0, -20.0), (10.0, 0.0), (-10.0, 20.0), (30.0, 0.0)])
    """
    points = sorted({(sign * torque, c) for torque, c in stiffness for sign in (-1, 1)})
    slopes = [(x0, y0, (y1 - y0) / (x1 - x0)) for (x0, y0), (x1, y1) in pairwise(points) if x1 > x0]
    beyond = float(stiffness[-1][1]), 0.0
    lines = [beyond, *((float(y - slope * x), float(slope)) for x, y, slope in slopes), beyond]
    return [*(float(x) for x, _, _ in slopes), float(points[-1][0])], lines


def _swing(part: Floats) -> float:
    """The amplitude of the coupling's torque about its trend."""
    coupling = part[2]
    return float(np.ptp(coupling - np.linspace(coupling[0], coupling[-1], len(coupling)))) / 2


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

    def _derivatives(self, most_evaluations: int) -> Callable[[Floats, float], Floats]:
        """Plain floats in a closure that calls next to nothing: a start-up spends most of its time here."""
        plant, shaft, machine = self._plant, self._shaft, self._plant.machine
        omega, pairs = machine.supply_rad_s, machine.pole_pairs
        g_s, g_1, g_2 = self._per_leakage[:3]
        a_s, a_1, a_2 = self._shares.tolist()
        r_s, r_1, r_2 = (
            each.resistance_ohm for each in (machine.stator, machine.cages[0], machine.cages[-1])
        )
        k_s, k_1, k_2, per_flux2 = r_s * g_s, r_1 * g_1, r_2 * g_2, 1.5 * pairs * g_s
        damper, j_drive, j_load = self._damper, shaft.j_drive, shaft.j_load
        load_torque, (knots, lines) = plant.load_torque(), _straight_pieces(shaft.stiffness)
        volts, ramp_s = self._volts, plant.ramp.ramp_s if plant.ramp else 0.0
        first_volts = volts * plant.ramp.voltage_share(0) if plant.ramp else volts
        volts_per_s = (volts - first_volts) / ramp_s if ramp_s else 0.0
        rates = np.empty(STATES)
        store, sqrt = struct.Struct(f"{STATES}d").pack_into, math.sqrt  # a third of the cost of a new array
        room = rates.data

        def derivatives(state: Floats, time: float) -> Floats:
            self.evaluations += 1
            if self.evaluations > most_evaluations:
                raise TooMuchWork
            s_d, s_q, c1_d, c1_q, c2_d, c2_q, speed, lead, spring = state.tolist()
            m_d = a_s * s_d + a_1 * c1_d + a_2 * c2_d
            m_q = a_s * s_q + a_1 * c1_q + a_2 * c2_q
            slip = omega - pairs * speed
            at_zero, slope = lines[bisect(knots, spring)]
            stiffness = at_zero + slope * spring
            coupling = spring + damper * sqrt(stiffness) * lead
            acceleration = (per_flux2 * (s_q * m_d - s_d * m_q) - coupling) / j_drive
            store(
                room,
                0,
                (first_volts + volts_per_s * time if time < ramp_s else volts)
                - k_s * (s_d - m_d)
                + omega * s_q,
                k_s * (m_q - s_q) - omega * s_d,
                k_1 * (m_d - c1_d) + slip * c1_q,
                k_1 * (m_q - c1_q) - slip * c1_d,
                k_2 * (m_d - c2_d) + slip * c2_q,
                k_2 * (m_q - c2_q) - slip * c2_d,
                acceleration,
                acceleration - (coupling - load_torque(speed - lead)) / j_load,
                stiffness * lead,
            )
            return rates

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

        def acceleration(state: Floats, time: float) -> float:
            motor = ramp.voltage_share(time) ** 2 * float(np.interp(state[0], known, curve))
            return (motor - load_torque(state[0])) / inertia

        times = np.linspace(time, ramp.ramp_s, 500)
        states, report = odeint(
            acceleration, speed, times, rtol=self._tolerance, mxstep=10**4, full_output=True
        )
        if report["message"] != "Integration successful.":
            raise TooMuchWork
        speeds = states[:, 0]
        shares = np.interp(times, (0, ramp.ramp_s), (ramp.initial_voltage_ratio, 1))
        motor = shares**2 * np.interp(speeds, known, curve)
        load = np.array(list(map(load_torque, speeds.tolist())))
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

    def _is_rest_slow(self, part: Floats) -> bool:
        """What remains of the run-up is slow, or is nothing."""
        times, _, _, speeds = part
        target = RUN_UP_SHARE * self._plant.rated_rad_s
        if speeds[-1] >= target:
            return False
        rest_times, _, _, rest_speeds = self._steady_rest(times[-1], speeds[-1])
        if not len(rest_speeds) or rest_speeds[-1] < target:
            return True
        return bool(np.interp(target, rest_speeds, rest_times) - times[-1] > SLOW_CYCLES * self._cycle_s)

    def _has_settled(self, parts: list[Floats], peak_nm: float, most_evaluations: int) -> bool:
        """The swinging has died away or, once half of the work is spent, is small and fading."""
        swing = _swing(parts[-1])
        if swing <= SETTLED * peak_nm:
            return True
        is_fading = 2 * self.evaluations > most_evaluations and len(parts) > 1 and swing < _swing(parts[-2])
        return is_fading and swing <= NEARLY_SETTLED * max(peak_nm, self._highest_steady_nm)

    def _is_past_peak(self, parts: list[Floats], peak_nm: float, limit_nm: float) -> bool:
        """The swinging fades, and on top of the highest steady torque would stay below the peak.

        A peak near its limit is followed to the end, and one far below it only until it stops growing.
        """
        if len(parts) < 2 or peak_nm > WELL_BELOW * limit_nm:
            return False
        before, now = (float(np.ptp(part[2])) / 2 for part in parts[-2:])
        if peak_nm < FAR_BELOW * limit_nm < math.inf and self._highest_steady_nm < FAR_BELOW * peak_nm:
            return now < before
        return now < FADING * before and now + self._highest_steady_nm < WELL_BELOW * peak_nm

    @cached_property
    def _highest_steady_nm(self) -> float:
        speeds = self._plant.machine.synchronous_rad_s * (1 - np.geomspace(1e-3, 1, 40))
        return float(self._steady_coupling_torque(*self._plant.steady_torques(speeds)).max())

    def _scales(self) -> Floats:
        machine = self._plant.machine
        torque = machine.steady_state(np.geomspace(1e-3, 1, 20))[0].max()
        lead = torque / math.sqrt(self._shaft.stiffness[0][1] * self._j_reduced)
        return np.array([*[self._volts / machine.supply_rad_s] * 6, machine.synchronous_rad_s, lead, torque])

    def run(
        self,
        most_evaluations: int = MOST_EVALUATIONS,
        stop_above_nm: float = math.inf,
        *,
        to_peak: bool = False,
    ) -> Run:
        """With `to_peak` the steady torque curve takes over as soon as the peak is known."""
        from scipy.integrate import odeint  # Here, so that only a start-up pays for loading it.

        shaft, target = self._shaft, RUN_UP_SHARE * self._plant.rated_rad_s
        f_e = natural_frequency(max(c for _, c in shaft.stiffness), shaft.j_drive, shaft.j_load)
        samples = min(SAMPLES_PER_CYCLE * max(1, f_e * self._cycle_s), MOST_SAMPLES_PER_CYCLE)
        usual_span = np.linspace(0, CYCLES_AT_A_TIME * self._cycle_s, int(CYCLES_AT_A_TIME * samples))
        # Most couplings that exceed their limit do so at once.
        first_span = usual_span[: int(FIRST_CYCLES * samples)]
        derivatives, scales = self._derivatives(most_evaluations), self._scales()
        parts: list[Floats] = []
        state, time, end, peak, cut_short = np.zeros(STATES), 0.0, math.inf, 0.0, False
        is_rest_quick = False
        while time < end and peak <= stop_above_nm:
            span = usual_span if parts else first_span
            tolerance = self._tolerance * (1 if time < FINE_CYCLES * self._cycle_s else 10)
            try:
                states, report = odeint(
                    derivatives,
                    state,
                    time + span,
                    rtol=tolerance,
                    atol=tolerance * scales,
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
            new = slice(1 if parts else 0, None)  # a part begins where the last one ended
            parts.append(part := self._observe(time + span[new], states[new]))
            state, time, peak = states[-1], part[0, -1], max(peak, np.abs(part[2]).max())
            if to_peak and self._is_past_peak(parts, peak, stop_above_nm):
                break
            if end == math.inf and part[3].max() >= target:
                # The breakdown torque of a large motor comes after the end of the run-up.
                end = 1.1 * time + CYCLES_AFTER_RUN_UP * self._cycle_s
            if end == math.inf and not is_rest_quick and self._has_settled(parts, peak, most_evaluations):
                if self._is_rest_slow(part):
                    break
                is_rest_quick = True
        if end == math.inf and peak <= stop_above_nm:
            parts.append(self._steady_rest(time, parts[-1][3, -1]))
        times, air_gap, coupling, speeds = np.hstack(parts)
        run_up = None
        if (after := int(np.argmax(speeds >= target))) > 0:
            run_up = float(np.interp(target, speeds[after - 1 : after + 1], times[after - 1 : after + 1]))
        return Run(times, air_gap, coupling, speeds * 60 / math.tau, run_up, cut_short)
