"""A drive train of more than two masses, ready to be joined by any coupling."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from selection.engine.duty import Duty, Side

from .oscillator import Floats, Oscillator, Passage, Response, Worst
from .pulses import Pulse, orders_of, pulses_of
from .shafting import Shafting
from .shafting import masses_of as masses_of
from .train_bounds import sampled_passages, sampled_peaks, sampled_worst_cases
from .train_modes import damped_resonances, mode_shapes, natural_frequencies
from .train_response import Branch, Couplings, ResponseOverStiffness
from .train_search import HEAT, TORQUE, Search

SAMPLED_AT_ONCE = 200
SLOWEST_RPM = 1e-9
LARGE_TRAIN = 600
"""Masses times orders."""
SEARCHED_AT_ONCE = 12_000
"""Couplings times masses times orders: it bounds the memory."""


def _running_up(oscillators: Sequence[Oscillator]) -> Couplings:
    """The couplings from their softest upwards, damped so that two masses peak at exactly V_R."""
    v_r = np.array([each.resonance_factor for each in oscillators])
    return replace(
        Couplings.of(oscillators),
        d=1 / np.sqrt(np.maximum(v_r**2 - 1, 1e-6)),
        softest=np.array([each.softest for each in oscillators]),
        capped=False,
    )


def _in_groups(
    oscillators: Sequence[Oscillator], size: int, work: Callable[[list[Oscillator]], Iterator[Response]]
) -> list[Response]:
    """At most `size` couplings at a time, all of one method. Elements that vibrate alike count once."""
    found: dict[Oscillator, Response] = {}
    for capped in (False, True):
        alike = list(dict.fromkeys(each for each in oscillators if each.by_frequency_factor == capped))
        for start in range(0, len(alike), size):
            group = alike[start : start + size]
            found.update(zip(group, work(group), strict=True))
    return [found[each] for each in oscillators]


class DriveTrain:
    def __init__(
        self,
        duty: Duty,
        pulses: Sequence[Pulse] | None = None,
        speeds_rpm: tuple[float, float] | None = None,
    ) -> None:
        """By default with the duty's own excitations and speed range."""
        self.pulses = pulses_of(duty, duty.vibration.all_rows) if pulses is None else pulses
        orders = orders_of(self.pulses)
        self.orders: Floats = np.array(orders, dtype=float)
        drive, load = Shafting.of(duty, Side.DRIVE), Shafting.of(duty, Side.LOAD)
        self.joint = len(drive.springs)
        """The coupling's place among the springs."""
        self._whole = drive.coupled_to(load, self.joint)
        self._drive, self._load = (
            Branch(shafting, at, [pulse for pulse in self.pulses if pulse.side is side], orders)
            for shafting, at, side in ((drive, self.joint, Side.DRIVE), (load, 0, Side.LOAD))
        )
        slowest, fastest = speeds_rpm or (duty.drive.lowest_speed, duty.drive.highest_speed)
        self.speeds = slowest / 60, fastest / 60
        self.is_large = len(self._whole.inertias) * len(orders) > LARGE_TRAIN
        self._frequencies: dict[tuple[float, float, float], list[float]] = {}

    def joined(self, oscillator: Oscillator, stiffnesses: Floats) -> Shafting:
        """The whole train in the order of its inputs, once for each stiffness of the coupling."""
        springs = stiffnesses * (1 + 1j * (oscillator.psi or 0) / math.tau)
        halves = np.array(oscillator.own_j_drive), np.array(oscillator.own_j_load)
        return self._whole.with_couplings(self.joint, *halves, springs)

    def _find_frequencies(self, oscillators: Sequence[Oscillator], *more: float) -> None:
        """At the stiffnesses that a result asks about, for many couplings at the cost of few."""
        keys = [
            (each.own_j_drive, each.own_j_load, stiffness)
            for each in oscillators
            for stiffness in (each.stiffness, *each.band, *more)
        ]
        j_drive, j_load, stiffnesses = np.array(keys).T
        trains = self._whole.with_couplings(self.joint, j_drive, j_load, stiffnesses)
        found = natural_frequencies(trains.inertias, trains.springs.real, trains.starts)
        self._frequencies.update(zip(keys, found.tolist(), strict=True))

    def natural_frequencies(self, oscillator: Oscillator, stiffness: float) -> Sequence[float]:
        key = oscillator.own_j_drive, oscillator.own_j_load, stiffness
        if key not in self._frequencies:
            self._find_frequencies([oscillator], stiffness)
        return self._frequencies[key]

    def mode_shapes(self, oscillator: Oscillator, stiffness: float) -> Floats:
        """A row for each natural frequency; angles are referred to the coupling's speed."""
        train = self.joined(oscillator, np.array([stiffness]))
        return mode_shapes(train.inertias[0], train.springs[0].real, train.starts)

    def strain_energies(
        self, oscillator: Oscillator, stiffness: float, shapes: Floats | None = None
    ) -> Floats:
        """In proportion to each other: a row for each natural frequency, a column for each spring."""
        train = self.joined(oscillator, np.array([stiffness]))
        shapes = self.mode_shapes(oscillator, stiffness) if shapes is None else shapes
        return train.springs[0].real * (shapes[:, 1:] - shapes[:, train.starts]) ** 2

    def sweep(
        self, oscillators: Sequence[Oscillator], stiffnesses: Sequence[float], speeds_rpm: Floats
    ) -> Floats:
        """T_W,i by coupling, order and speed, for couplings of one method."""
        couplings = Couplings.of(oscillators)[np.arange(len(oscillators))[:, None]]
        frequencies = self.orders[:, None, None] * np.maximum(speeds_rpm, SLOWEST_RPM) / 60
        responses = ResponseOverStiffness(self._drive, self._load, couplings, frequencies)
        return responses.torques(1 / np.array(stiffnesses)[:, None]).swapaxes(0, 1)

    def order_torques(self, oscillator: Oscillator, stiffness: float, speeds_rpm: Floats) -> Floats:
        return self.sweep([oscillator], [stiffness], speeds_rpm)[0]

    def peaks(self, oscillator: Oscillator, stiffness: float, up_to_hz: float) -> tuple[Floats, Floats]:
        train = self.joined(oscillator, np.array([stiffness]))
        hz, _ = damped_resonances(train.inertias, train.springs, up_to_hz, train.starts, train.to_ground)
        return hz[0], ResponseOverStiffness(self._drive, self._load, Couplings.of([oscillator]), hz).torques(
            np.array(1 / stiffness)
        )

    def responses(self, oscillators: Sequence[Oscillator], with_passage: bool = True) -> list[Response]:
        if with_passage:
            self._find_frequencies(oscillators)
        size = max(SEARCHED_AT_ONCE // (len(self._whole.inertias) * len(self.orders)), 1)
        return _in_groups(oscillators, size, lambda group: self._worst_cases(group, with_passage))

    def lower_bounds(self, oscillators: Sequence[Oscillator], with_passage: bool = True) -> list[Response]:
        return _in_groups(oscillators, SAMPLED_AT_ONCE, lambda group: self._samples(group, with_passage))

    @cached_property
    def _search(self) -> Search:
        return Search(self._drive, self._load, self.orders, self.speeds)

    def _worst_cases(self, group: list[Oscillator], with_passage: bool) -> Iterator[Response]:
        search, couplings = self._search, Couplings.of(group)
        if couplings.capped:  # S_f stands for the heat.
            (torques,) = search.worst_cases(couplings, [TORQUE])
            heats = [replace(torque, value=0.0) for torque in torques]
        else:
            torques, heats = search.worst_cases(couplings, [TORQUE, HEAT])
        passages = search.passages(_running_up(group)) if with_passage else [None] * len(group)
        return map(Response, torques, heats, passages)

    def _samples(self, group: list[Oscillator], with_passage: bool) -> Iterator[Response]:
        sides, couplings = (self._drive, self._load, self.orders), Couplings.of(group)
        torques, heats = sampled_worst_cases(*sides, couplings, self.speeds)
        if self.is_large:
            torques, heats = np.maximum((torques, heats), sampled_peaks(*sides, couplings, self.speeds))
        # A damper to ground can lift the lowest resonance above that of the rigid sides.
        is_bounded = with_passage and not self._whole.to_ground.any()
        peaks = sampled_passages(*sides, _running_up(group), self.speeds[1]) if is_bounded else 0 * torques
        for torque, heat, peak in zip(torques.tolist(), heats.tolist(), peaks.tolist(), strict=True):
            passage = Passage(peak, 0, 0) if peak else None
            yield Response(Worst(torque, 0, 0), Worst(heat, 0, 0), passage, is_lower_bound=True)
