"""The worst case of a drive train's response, for many couplings at once.

The worst stiffness follows from `ResponseOverStiffness`, which leaves a search over speed. One coarse grid
finds the broad resonances. A shaft with little damping has peaks too narrow for any grid, so those are
located as roots of the damped chain. The best points of both kinds are then climbed to their tops.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from .oscillator import Floats, Indices, Passage, Worst
from .train_modes import damped_resonances
from .train_response import Branch, Couplings, ResponseOverStiffness

GRID_STEP = 0.03
WIDEST_GRID = 300
# Across a resonance the response runs round a circle. These offsets, in half-widths, cut it into eighths.
OFFSETS = np.tan(np.radians([0, -22.5, 22.5, -45, 45, -67.5, 67.5]))
STIFFNESS_STEP_PER_DAMPING, LARGEST_STIFFNESS_STEP = 2.5, 0.5
MOST_STIFFNESS_STEPS = 16
MOST_POINTS_ALONG = 64
MOST_NARROW_PEAKS = 96
MOST_CLIMBS = 6
WORTH_CLIMBING, STILL_WORTH_CLIMBING = 0.8, 0.93
CLIMBING_STEPS, CLIMBING_STEPS_TO_A_CORNER = 2, 4
LOOKS = np.array([-3, -2, -1, 1, 2, 3])[:, None] / 4
"""Where a climb looks, in steps. Several at once, since an evaluation costs much the same for a few more."""
BATCH = 8192
"""Frequencies worked on at once: it bounds the memory, and fits the processor's cache."""


@dataclass(frozen=True, slots=True)
class Points:
    """Speeds or frequencies in 1/s. Each belongs to a coupling, and stands for ± `reach` around it."""

    coupling: Indices
    at: Floats
    reach: Floats

    def __getitem__(self, which: Indices) -> "Points":
        return Points(self.coupling[which], self.at[which], self.reach[which])

    def __add__(self, other: "Points") -> "Points":
        return Points(
            np.concatenate([self.coupling, other.coupling]),
            np.concatenate([self.at, other.at]),
            np.concatenate([self.reach, other.reach]),
        )

    def across(self) -> "Points":
        """The points at `OFFSETS` around each of these peaks."""
        at = self.at[:, None] * np.exp(self.reach[:, None] * OFFSETS)
        reach = self.reach[:, None] * (1 + OFFSETS**2) / 2
        return Points(self.coupling.repeat(len(OFFSETS)), at.ravel(), reach.ravel())

    def along(self, travel: Floats, spacing: Floats) -> "Points":
        """Each point, and further ones at most `spacing` apart on the way that it travels."""
        counts = np.maximum(np.ceil(travel / spacing), 1)
        point, step = np.nonzero(np.arange(counts.max(initial=0)) < counts[:, None])
        return replace(self[point], at=self.at[point] * np.exp(step * (travel / counts)[point]))


@dataclass(frozen=True, slots=True)
class Resonances:
    """Peaks in Hz, each at one of a coupling's stiffnesses; `reach` is the half-width."""

    peaks: Points
    softest: Floats
    stiffest: Floats
    """Above `softest` only where the peak stays in its place at the next stiffness."""
    travel: Floats
    """How far the peak moves up to the next stiffness, as the logarithm of the ratio."""

    def __getitem__(self, which: Indices) -> "Resonances":
        return Resonances(self.peaks[which], self.softest[which], self.stiffest[which], self.travel[which])


@dataclass(frozen=True, slots=True)
class Measure:
    """A figure whose worst case is wanted: of all orders together, and of each on its own."""

    total: Callable[[ResponseOverStiffness], tuple[Floats, Floats]]
    own: Callable[[ResponseOverStiffness], Floats]


TORQUE = Measure(ResponseOverStiffness.worst_torque, ResponseOverStiffness.own_torques)
HEAT = Measure(ResponseOverStiffness.worst_heat, ResponseOverStiffness.own_heats)


def _largest(coupling: Indices, values: Floats, count: int) -> Indices:
    """Where each coupling's `count` largest values are. Of equal ones, the first comes first."""
    order = np.lexsort((-np.round(np.log(values + 1e-300), 9), coupling))
    grouped = coupling[order]
    return order[np.arange(len(order)) - np.searchsorted(grouped, grouped) < count]


def _best_of_its_coupling(coupling: Indices, values: Floats) -> Floats:
    best = np.zeros(coupling.max(initial=0) + 1)
    np.maximum.at(best, coupling, values)
    return best[coupling]


def _hilltops(points: Points, values: Floats) -> Indices:
    """The points worth climbing from: nearly the highest, and not beside a higher one."""
    close = np.flatnonzero(values >= WORTH_CLIMBING * _best_of_its_coupling(points.coupling, values))
    ordered = close[np.lexsort((points.at[close], points.coupling[close]))]
    left, right = ordered[:-1], ordered[1:]
    is_near = np.log(points.at[right] / points.at[left]) < np.minimum(points.reach[left], points.reach[right])
    is_near &= points.coupling[left] == points.coupling[right]
    is_lower = np.zeros(len(values), bool)
    is_lower[left[is_near & (values[left] * (1 + 1e-9) < values[right])]] = True
    is_lower[right[is_near & (values[right] * (1 + 1e-9) < values[left])]] = True
    tops = close[~is_lower[close]]
    return tops[_largest(points.coupling[tops], values[tops], MOST_CLIMBS)]


def _climb(
    found_at: Callable[[Indices, Floats], Floats], points: Points, found: Floats, steps: int
) -> tuple[Points, Floats]:
    """Each coupling's highest point, and what was found there: its value, and in further rows anything else.

    From its best few points: look to both sides, go to the highest, and shorten the step.
    """
    chosen = _hilltops(points, found[0])
    points, found = points[chosen], found[:, chosen]
    for _ in range(steps if len(chosen) else 0):
        beside, each = points.at * np.exp(points.reach * LOOKS), np.arange(len(points.at))
        there = found_at(np.tile(points.coupling, len(LOOKS)), beside.ravel()).reshape(
            len(found), len(LOOKS), -1
        )
        side = there[0].argmax(axis=0)
        higher = there[0, side, each] > found[0] * (1 + 1e-9)
        found = np.where(higher, there[:, side, each], found)
        points = Points(points.coupling, np.where(higher, beside[side, each], points.at), points.reach / 4)
        kept = np.flatnonzero(
            found[0] >= STILL_WORTH_CLIMBING * _best_of_its_coupling(points.coupling, found[0])
        )
        points, found = points[kept], found[:, kept]
    tops = _largest(points.coupling, found[0], 1)
    return points[tops], found[:, tops]


class Search:
    def __init__(self, drive: Branch, load: Branch, orders: Floats, speeds: tuple[float, float]) -> None:
        """`speeds` are the lowest and the highest, in revolutions a second."""
        self._drive, self._load, self._orders = drive, load, orders[:, None]
        self._slowest, self._fastest = max(speeds[0], speeds[1] * 1e-12), speeds[1]
        self._highest_hz = float(orders[-1]) * self._fastest
        start = max(self._slowest, self._fastest / WIDEST_GRID)
        count = math.ceil(math.log(self._fastest / start) / GRID_STEP) + 1
        self._even_from = start if start > self._slowest else 0.0
        even = start * (self._fastest / start) ** (np.arange(count) / max(count - 1, 1))
        self._grid = np.concatenate([[self._slowest], even]) if self._even_from else even
        self._joined = drive.shafting.coupled_to(load.shafting, 0)

    def _evaluate(
        self,
        read: Callable[[ResponseOverStiffness], Floats],
        couplings: Couplings,
        which: Indices,
        frequencies: Floats,
    ) -> Floats:
        """One result for each column of frequencies, each with a coupling of its own."""
        size = BATCH // len(self._orders)
        if len(which) <= size:
            return read(ResponseOverStiffness(self._drive, self._load, couplings[which], frequencies))
        parts = [slice(start, start + size) for start in range(0, len(which), size)]
        responses = (
            ResponseOverStiffness(self._drive, self._load, couplings[which[p]], frequencies[:, p])
            for p in parts
        )
        return np.concatenate([read(each) for each in responses], axis=-1)

    def _on_the_grid(self, couplings: Couplings, measures: list[Measure]) -> Floats:
        """By measure, value or flexibility, coupling and speed. The sides are reduced once for all."""
        frequencies = (self._orders * self._grid)[:, None, :]
        each, size = np.arange(len(couplings.d))[:, None], max(BATCH // frequencies.size, 4)
        parts = (couplings[each[start : start + size]] for start in range(0, len(each), size))
        reduced = [side.reduce((math.tau * frequencies) ** 2) for side in (self._drive, self._load)]
        responses = (
            ResponseOverStiffness(self._drive, self._load, part, frequencies, reduced) for part in parts
        )
        return np.concatenate([[measure.total(b) for measure in measures] for b in responses], axis=2)

    def _resonances(self, couplings: Couplings) -> Resonances:
        """At several stiffnesses across each coupling's band."""
        spans = np.log(couplings.stiffest / couplings.softest)
        step = np.minimum(STIFFNESS_STEP_PER_DAMPING * couplings.d, LARGEST_STIFFNESS_STEP)
        steps = np.ceil(np.minimum(spans / step, MOST_STIFFNESS_STEPS))
        which, level = np.nonzero(np.arange(MOST_STIFFNESS_STEPS + 1) <= steps[:, None])
        chosen, drive, step = couplings[which], self._drive.shafting, (spans / np.maximum(steps, 1))[which]
        stiffness = chosen.softest * np.exp(level * step)
        trains = self._joined.with_couplings(
            len(drive.springs), chosen.j_drive, chosen.j_load, stiffness * (1 + 1j * chosen.d)
        )
        hz, width = damped_resonances(
            trains.inertias, trains.springs, self._highest_hz, trains.starts, trains.to_ground
        )
        following = np.arange(1, len(level) + 1) % len(level)
        travel = np.log(hz[following] / hz) * (level < steps[which])[:, None]
        # No peak moves further than this in half-widths: more means that two modes have changed places.
        travel = travel.clip(0, width * np.minimum(step / chosen.d, MOST_POINTS_ALONG)[:, None])
        # A mode that hardly feels the coupling is the same peak at every stiffness.
        moved = np.abs(hz / hz[np.arange(len(level)) - level] - 1) > width / 10
        is_new = moved | (level == 0)[:, None]
        row, mode = np.nonzero(is_new & (hz * np.exp(-width * OFFSETS.max()) <= self._highest_hz))
        stiffest = np.where(is_new[following[row], mode], stiffness[row], chosen.stiffest[row])
        peaks = Points(which[row], hz[row, mode], width[row, mode])
        return Resonances(peaks, stiffness[row], stiffest, travel[row, mode])

    def _narrow_peaks(self, narrow: Resonances, own: Floats, on_grid: Floats) -> Points:
        """The speeds at which an order meets a narrow peak, where that could be the worst of any measure.

        `own` is by measure, order and point across the peaks; `on_grid` by measure, coupling and speed.
        """
        across = narrow.peaks.across()
        speeds = across.at / self._orders
        farthest = speeds * np.exp(narrow.travel).repeat(len(OFFSETS))
        heights = (own[0] * ((farthest >= self._slowest) & (speeds <= self._fastest))).reshape(
            len(speeds), len(narrow.travel), len(OFFSETS)
        )
        order, peak = np.nonzero(heights.any(axis=2))
        point = peak * len(OFFSETS) + heights[order, peak].argmax(axis=1)
        found = Points(across.coupling[point], speeds[order, point], across.reach[point])
        above = np.minimum(np.searchsorted(self._grid, found.at), len(self._grid) - 1)
        is_kept = np.zeros(len(point), bool)
        for height, values in zip(own[:, order, point], on_grid, strict=True):
            hoped = height + np.maximum(
                values[found.coupling, above], values[found.coupling, np.maximum(above - 1, 0)]
            )
            reached = _best_of_its_coupling(found.coupling, height * (found.at >= self._slowest))
            # A third, because the peaks of several orders can fall on one speed.
            kept = np.flatnonzero(hoped >= np.maximum(reached / 3, values.max(axis=1)[found.coupling] / 2))
            if len(kept) > MOST_NARROW_PEAKS:
                kept = kept[_largest(found.coupling[kept], hoped[kept], MOST_NARROW_PEAKS)]
            is_kept[kept] = True
        kept = np.flatnonzero(is_kept)
        return found[kept].along(narrow.travel[peak[kept]], narrow.peaks.reach[peak[kept]])

    def worst_cases(self, couplings: Couplings, measures: list[Measure]) -> list[list[Worst]]:
        """For each measure, each coupling's worst case over the speed range and its stiffness band."""
        if len(self._grid) == 1:
            responses = ResponseOverStiffness(
                self._drive, self._load, couplings, self._orders * self._fastest
            )
            found = (
                zip(*(each.tolist() for each in measure.total(responses)), strict=True)
                for measure in measures
            )
            return [[Worst(value, 60 * self._fastest, 1 / u) for value, u in pairs] for pairs in found]
        on_grid = self._on_the_grid(couplings, measures)
        every = self._resonances(couplings)
        missed = (every.peaks.reach < GRID_STEP) | (every.peaks.at < self._even_from * self._orders[-1])
        narrow = every[np.flatnonzero(missed)]
        own = self._evaluate(
            lambda responses: np.array([measure.own(responses) for measure in measures]),
            replace(couplings[narrow.peaks.coupling], softest=narrow.softest, stiffest=narrow.stiffest),
            np.arange(len(narrow.softest)).repeat(len(OFFSETS)),
            narrow.peaks.across().at[None],
        )
        return self._worst(couplings, measures, on_grid, self._narrow_peaks(narrow, own, on_grid[:, 0]))

    def _worst(
        self, couplings: Couplings, measures: list[Measure], on_grid: Floats, narrow: Points
    ) -> list[list[Worst]]:
        """All measures climb together: each is taken as a further set of couplings."""
        count = len(couplings.d)

        def totals(which: Indices, speeds: Floats) -> Floats:
            frequencies = self._orders * np.minimum(np.maximum(speeds, self._slowest), self._fastest)
            return self._evaluate(
                lambda responses: np.array([each.total(responses) for each in measures]),
                couplings,
                which,
                frequencies,
            )

        def own_total(which: Indices, speeds: Floats) -> Floats:
            return totals(which % count, speeds)[which // count, :, np.arange(len(which))].T

        values, flexibilities = on_grid.swapaxes(0, 1).reshape(2, len(measures) * count, -1)
        is_top = values >= WORTH_CLIMBING * values.max(axis=1, keepdims=True)
        is_top[:, 1:] &= values[:, 1:] >= values[:, :-1]
        is_top[:, :-1] &= values[:, :-1] >= values[:, 1:]
        which, column = np.nonzero(is_top)
        points = Points(which, self._grid[column], np.full(len(which), GRID_STEP))
        found = [np.array([values[is_top], flexibilities[is_top]])]
        for index, at_peaks in enumerate(totals(narrow.coupling, narrow.at) if len(narrow.at) else ()):
            points += Points(narrow.coupling + index * count, narrow.at, narrow.reach)
            found.append(at_peaks)
        steps = CLIMBING_STEPS_TO_A_CORNER if couplings.capped else CLIMBING_STEPS
        tops, (value, flexibility) = _climb(own_total, points, np.concatenate(found, axis=1), steps)
        speeds_rpm = 60 * np.clip(tops.at, self._slowest, self._fastest)
        worst = list(map(Worst, value.tolist(), speeds_rpm.tolist(), (1 / flexibility).tolist()))
        return [worst[start : start + count] for start in range(0, len(worst), count)]

    def passages(self, couplings: Couplings) -> list[Passage | None]:
        """The largest torque of one order up to the highest speed, of the orders that pass a resonance."""
        reached_hz = self._orders * self._fastest * (1 + 1e-9)
        peaks = self._resonances(couplings).peaks
        lowest_hz = np.full(len(couplings.d), np.inf)
        np.minimum.at(lowest_hz, peaks.coupling, peaks.at)
        order, which = np.nonzero(lowest_hz <= reached_hz)
        points = peaks.across() + Points(which, reached_hz[order, 0], np.zeros(len(which)))
        points = points[np.flatnonzero(np.maximum(points.at, lowest_hz[points.coupling]) <= reached_hz[-1])]

        def largest(which: Indices, hz: Floats) -> Floats:
            """The torque and its order."""
            own = self._evaluate(ResponseOverStiffness.own_torques, couplings, which, hz[None])
            passed = np.where(np.maximum(hz, lowest_hz[which]) <= reached_hz, own, -1)
            return np.array([passed.max(axis=0), self._orders[passed.argmax(axis=0), 0]])

        tops, (torques, orders) = _climb(largest, points, largest(points.coupling, points.at), CLIMBING_STEPS)
        passages = map(Passage, torques.tolist(), orders.tolist(), (60 * tops.at / orders).tolist())
        found = dict(zip(tops.coupling.tolist(), passages, strict=True))
        return [found.get(index) for index in range(len(couplings.d))]
