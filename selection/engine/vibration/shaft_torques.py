"""The vibratory torque in every spring of a drive train, with one coupling."""

import math

import numpy as np

from selection.engine.duty import Side

from .oscillator import Floats, Oscillator, Worst
from .pulses import as_arrays, by_order
from .train import LARGE_TRAIN, SLOWEST_RPM, DriveTrain
from .train_modes import damped_resonances
from .train_search import WIDEST_GRID

MOST_STIFFNESSES, STIFFNESS_STEP = 7, 0.15
MOST_SPEEDS, SPEED_STEP = 40, 0.06
STIFFNESSES_AT_THE_ENDS = 17
PEAKS_TRIED, CLIMBS = 6, 2
ACROSS_A_PEAK = (-0.7, 0, 0.7)
"""In half-widths. Beside other modes, a top lies off the resonance."""
BATCH = 60_000


class ShaftTorques:
    """Referred to the coupling's speed. The first axis is the springs, the coupling among them."""

    def __init__(self, train: DriveTrain, coupling: Oscillator) -> None:
        self._train, self._coupling = train, coupling
        self._shafting = train.joined(coupling, np.ones(1))
        masses = self._shafting.inertias.shape[1]
        rows = {Side.DRIVE: range(masses), Side.LOAD: range(train.joint + 1, masses)}
        places = [rows[pulse.side] for pulse in train.pulses]
        self._steady, self._rising, self._order_of = as_arrays(
            train.pulses, places, masses, train.orders.tolist()
        )

    def _by_pulse(self, frequencies_hz: Floats, stiffnesses: Floats) -> Floats:
        """By spring, pulse and point. Each mass is folded into an earlier one, and then unfolded again."""
        shafting, omega = self._shafting, math.tau * frequencies_hz
        springs = list(shafting.springs[0])
        springs[self._train.joint] = springs[self._train.joint] * stiffnesses
        dynamics = shafting.inertias[0][:, None, None] * (0j - omega * omega)
        if shafting.to_ground.any():
            dynamics.imag = shafting.to_ground[:, None, None] * omega
        loads = np.repeat(self._steady[:, :, None], len(stiffnesses), axis=2)
        if self._rising is not None:
            loads += self._rising[:, :, None] * (omega * omega)
        passed = {}
        for spring, start in reversed(list(enumerate(shafting.starts))):
            passed[spring] = share = springs[spring] / (springs[spring] + dynamics[spring + 1])
            dynamics[start] += dynamics[spring + 1] * share
            loads[start] += loads[spring + 1] * share
        angles = [loads[0] / dynamics[0]]
        for spring, start in enumerate(shafting.starts):
            torque = loads[spring + 1]
            torque -= dynamics[spring + 1] * angles[start]
            torque *= passed[spring]
            angles.append(angles[start] + torque * (1 / springs[spring]))
        return np.abs(loads[1:])

    def at(self, speeds_rpm: Floats, stiffnesses: Floats) -> Floats:
        """The sum over the orders, at each pair of a speed and a stiffness of the coupling."""
        orders, size = self._train.orders[self._order_of, None] / 60, BATCH // self._steady.size + 1
        speeds = np.maximum(speeds_rpm, SLOWEST_RPM)
        parts = (slice(start, start + size) for start in range(0, len(speeds), size))
        return np.hstack([self._by_pulse(orders * speeds[p], stiffnesses[p]).sum(axis=1) for p in parts])

    def _peaks(self, stiffnesses: Floats, speeds: Floats, beside: Floats, count: int) -> Floats:
        """Each spring's most promising resonances: speed, stiffness, half-width and d ln n / d ln C.

        `beside` is what the springs carry at `speeds`, and stands for the other orders.
        """
        orders, trains = self._train.orders, self._train.joined(self._coupling, stiffnesses)
        highest_hz = orders[-1] * speeds[-1] / 60
        hz, width = damped_resonances(
            trains.inertias, trains.springs, highest_hz, trains.starts, trains.to_ground
        )
        modes = int((hz < highest_hz * (1 + 3 * width)).any(axis=0).nonzero()[0].max(initial=-1)) + 1
        if not modes:
            return np.empty((4, 0))
        ridges = np.gradient(np.log(hz), np.log(stiffnesses), axis=0) if len(stiffnesses) > 1 else 0 * hz
        hz, width, ridges = (each[:, :modes].ravel() for each in (hz, width, ridges))
        stiffness, resonant = stiffnesses.repeat(modes), 60 * hz / orders[:, None]
        nearest = resonant.clip(speeds[0], speeds[-1])
        heights = by_order(self._by_pulse(hz[None], stiffness).swapaxes(0, 1), self._order_of, len(orders))
        heights /= np.hypot(1, np.log(resonant / nearest) / width)[:, None]
        others = np.minimum(beside[:, :-1], beside[:, 1:]) if len(speeds) > 1 else beside
        column = (np.searchsorted(speeds, nearest) - 1).clip(0, others.shape[1] - 1)
        score = (heights.swapaxes(0, 1) + others[:, column] / 2).reshape(len(beside), len(orders), -1, modes)
        # Each order and mode competes once, at the stiffness that is worst for it.
        level, best = (each.reshape(len(beside), -1) for each in (score.argmax(axis=2), score.max(axis=2)))
        chosen = np.argsort(-best)[:, :count]
        order, mode = np.divmod(chosen, modes)
        peak = np.take_along_axis(level, chosen, axis=1) * modes + mode
        order, peak = np.divmod(np.unique(order * len(hz) + peak), len(hz))
        return np.array([nearest[order, peak], stiffness[peak], width[peak], ridges[peak]])

    def worst(self, in_the_coupling: Worst) -> list[Worst]:
        """Over the speed range and the stiffness band. Where the coupling suffers most, shafts often do."""
        (softest, stiffest), fastest = self._coupling.band, 60 * self._train.speeds[1]
        slowest, is_large = (
            max(60 * self._train.speeds[0], fastest / WIDEST_GRID),
            self._steady.size > LARGE_TRAIN,
        )
        stiffnesses = _spread(softest, stiffest, STIFFNESS_STEP, 3 if is_large else MOST_STIFFNESSES)
        speeds = _spread(slowest, fastest, SPEED_STEP, 12 if is_large else MOST_SPEEDS)
        finer = _spread(softest, stiffest, STIFFNESS_STEP / 5, STIFFNESSES_AT_THE_ENDS)
        own = _pairs(np.array([in_the_coupling.speed_rpm]), np.array([in_the_coupling.stiffness]))
        grid = _pairs(speeds, stiffnesses)
        points = np.hstack([grid, _pairs(np.array([slowest, fastest]), finer), own])
        values = self.at(points[0], points[1])
        beside = values[:, : grid.shape[1]].reshape(len(values), len(speeds), -1).min(axis=2)
        peaks = self._peaks(stiffnesses, speeds, beside, 2 if is_large else PEAKS_TRIED)
        stiffness_step = math.log(stiffest / softest) / max(len(stiffnesses) - 1, 1)
        if not is_large:
            peaks = peaks.repeat(len(ACROSS_A_PEAK), axis=1)
            peaks[0] = (peaks[0] * np.exp(peaks[2] * np.resize(ACROSS_A_PEAK, len(peaks[0])))).clip(
                slowest, fastest
            )
        if peaks.size:
            points, values = np.hstack([points, peaks]), np.hstack([values, self.at(peaks[0], peaks[1])])
        for _ in range(1 if is_large else CLIMBS):
            tops = np.unique(values.argmax(axis=1))
            points, values, stiffness_step = points[:, tops], values[:, tops], stiffness_step / 2
            points[2] /= 2
            around = np.repeat(points[:, None], 6, axis=1)
            around[0, :2] *= np.exp([-points[2], points[2]])
            steps = stiffness_step * np.array([[-1], [1], [-0.5], [0.5]])
            around[1, 2:] = (points[1] * np.exp(steps)).clip(softest, stiffest)
            around[0, 2:] *= (around[1, 2:] / points[1]) ** points[3]
            around[0] = around[0].clip(slowest, fastest)
            around = around.reshape(4, -1)
            points, values = np.hstack([points, around]), np.hstack([values, self.at(around[0], around[1])])
        return list(map(Worst, values.max(axis=1).tolist(), *points[:2, values.argmax(axis=1)].tolist()))


def _spread(least: float, most: float, step: float, limit: int) -> Floats:
    count = min(math.ceil(math.log(most / least) / step - 1e-6) + 1, limit)
    return least * (most / least) ** np.linspace(0, 1, count)


def _pairs(speeds: Floats, stiffnesses: Floats) -> Floats:
    """Every speed with every stiffness, and how far around it to look."""
    count = len(speeds) * len(stiffnesses)
    reach = max(math.log(speeds[1] / speeds[0]), SPEED_STEP) if len(speeds) > 2 else SPEED_STEP
    return np.array(
        [
            speeds.repeat(len(stiffnesses)),
            np.tile(stiffnesses, len(speeds)),
            np.full(count, reach),
            np.zeros(count),
        ]
    )
