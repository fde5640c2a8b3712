"""The vibratory torque in every spring of a drive train, with one coupling."""

import math

import numpy as np

from selection.engine.duty import Side

from .oscillator import Floats, Oscillator, Worst
from .pulses import as_arrays, by_order
from .train import SLOWEST_RPM, DriveTrain
from .train_modes import damped_resonances
from .train_search import WIDEST_GRID

MOST_STIFFNESSES, STIFFNESS_STEP = 7, 0.15
MOST_SPEEDS, SPEED_STEP = 16, 0.05
STIFFNESSES_AT_THE_ENDS = 17
PEAKS_TRIED, CLIMBS = 4, 3
LARGE_TRAIN = 1000
"""Masses times pulses. Beyond it, fewer points are tried."""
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
        """Speed, stiffness and half-width of each spring's most promising resonances.

        `beside` is what the springs carry at `speeds`, and stands for the other orders.
        """
        orders, trains = self._train.orders, self._train.joined(self._coupling, stiffnesses)
        highest_hz = orders[-1] * speeds[-1] / 60
        hz, width = damped_resonances(
            trains.inertias, trains.springs, highest_hz, trains.starts, trains.to_ground
        )
        level, mode = np.nonzero(hz < highest_hz * (1 + 3 * width))
        if not len(level):
            return np.empty((3, 0))
        hz, width, stiffness = hz[level, mode], width[level, mode], stiffnesses[level]
        heights = by_order(self._by_pulse(hz[None], stiffness).swapaxes(0, 1), self._order_of, len(orders))
        resonant = 60 * hz / orders[:, None]
        nearest = resonant.clip(speeds[0], speeds[-1])
        heights /= np.hypot(1, np.log(resonant / nearest) / width)[:, None]
        column = np.searchsorted(speeds, nearest).clip(0, len(speeds) - 1)
        score = (heights.swapaxes(0, 1) + beside[:, column] / 2).reshape(len(beside), -1)
        count = min(count, score.shape[1])
        order, peak = np.divmod(np.unique(np.argpartition(-score, count - 1)[:, :count]), len(hz))
        return np.array([nearest[order, peak], stiffness[peak], width[peak]])

    def worst(self) -> list[Worst]:
        """Over the speed range and the stiffness band."""
        (softest, stiffest), fastest = self._coupling.band, 60 * self._train.speeds[1]
        slowest, is_large = (
            max(60 * self._train.speeds[0], fastest / WIDEST_GRID),
            self._steady.size > LARGE_TRAIN,
        )
        stiffnesses = _spread(softest, stiffest, STIFFNESS_STEP, 3 if is_large else MOST_STIFFNESSES)
        speeds = _spread(slowest, fastest, SPEED_STEP, MOST_SPEEDS)
        finer = _spread(softest, stiffest, STIFFNESS_STEP / 5, STIFFNESSES_AT_THE_ENDS)
        grid = _pairs(speeds, stiffnesses)
        points = np.hstack([grid, _pairs(np.array([slowest, fastest]), finer)])
        values = self.at(points[0], points[1])
        beside = values[:, : grid.shape[1]].reshape(len(values), len(speeds), -1).min(axis=2)
        peaks = self._peaks(stiffnesses, speeds, beside, 2 if is_large else PEAKS_TRIED)
        stiffness_step = math.log(stiffest / softest) / len(stiffnesses)
        if peaks.size:
            points, values = np.hstack([points, peaks]), np.hstack([values, self.at(peaks[0], peaks[1])])
        for _ in range(1 if is_large else CLIMBS):
            tops = np.unique(values.argmax(axis=1))
            points, values, stiffness_step = points[:, tops], values[:, tops], stiffness_step / 2
            points[2] /= 2
            around = np.repeat(points[:, None], 4, axis=1)
            around[0, :2] *= np.exp([-points[2], points[2]])
            around[1, 2:] *= np.exp([[-stiffness_step], [stiffness_step]])
            around[0], around[1] = around[0].clip(slowest, fastest), around[1].clip(softest, stiffest)
            around = around.reshape(3, -1)
            points, values = np.hstack([points, around]), np.hstack([values, self.at(around[0], around[1])])
        return list(map(Worst, values.max(axis=1).tolist(), *points[:2, values.argmax(axis=1)].tolist()))


def _spread(least: float, most: float, step: float, limit: int) -> Floats:
    count = min(math.ceil(math.log(most / least) / step) + 1, limit)
    return least * (most / least) ** np.linspace(0, 1, count)


def _pairs(speeds: Floats, stiffnesses: Floats) -> Floats:
    """Every speed with every stiffness, and how far around it to look."""
    count = len(speeds) * len(stiffnesses)
    reach = max(math.log(speeds[1] / speeds[0]), SPEED_STEP) if len(speeds) > 2 else SPEED_STEP
    return np.array(
        [speeds.repeat(len(stiffnesses)), np.tile(stiffnesses, len(speeds)), np.full(count, reach)]
    )
