"""A drive train of more than two masses, ready to be joined by any coupling."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from selection.engine.chain import Mass
from selection.engine.duty import Duty, Excitation, Side

from .oscillator import Floats, Oscillator, Response
from .train_modes import mode_shapes, natural_frequencies
from .train_response import Bells, Branch, Couplings
from .train_search import HEAT, TORQUE, Search

# Far below any real shaft's damping. It keeps a resonance that is hit exactly from dividing by zero.
LEAST_DAMPING = 1e-9
SLOWEST_RPM = 1e-9
SEARCHED_AT_ONCE = 12_000
"""Couplings times masses times orders: it bounds the memory."""


def masses_of(duty: Duty, side: Side) -> tuple[Mass, ...]:
    """A side's chain; a machine with one inertia is a chain of one. Without an inertia nothing is asked."""
    machine = duty.machine(side)
    return machine.chain or (Mass.model_construct(inertia_kgm2=machine.inertia_kgm2 or math.nan),)


def _speed_ratio(duty: Duty, excitation: Excitation) -> float:
    return masses_of(duty, excitation.side)[(excitation.mass or 1) - 1].speed_ratio


def _order_at_coupling(duty: Duty, excitation: Excitation) -> float:
    # Rounded, so that 3 · 0.1 and 0.3 are one order.
    return float(f"{excitation.order * _speed_ratio(duty, excitation):.12g}")


def _branch(duty: Duty, side: Side, orders: list[float]) -> Branch:
    masses = masses_of(duty, side)
    squares = np.array([mass.speed_ratio for mass in masses]) ** 2
    inertias = squares * [mass.inertia_kgm2 for mass in masses]
    stiffnesses = squares[1:] * [mass.stiffness_nm_per_rad for mass in masses[:-1]]
    damping = np.array([max(mass.relative_damping / math.tau, LEAST_DAMPING) for mass in masses[:-1]])
    amplitudes = np.zeros((len(masses), len(orders)))
    for each in duty.vibration.excitations:
        if each.side is side:
            column = orders.index(_order_at_coupling(duty, each))
            amplitudes[(each.mass or 1) - 1, column] += each.amplitude_nm * _speed_ratio(duty, each)
    inward = slice(None, None, 1 if side is Side.DRIVE else -1)
    return Branch(inertias[inward], (stiffnesses * (1 + 1j * damping))[inward], amplitudes[inward])


def _running_up(oscillators: Sequence[Oscillator]) -> Couplings:
    """The couplings from their softest upwards, damped so that two masses peak at exactly V_R."""
    v_r = np.array([each.resonance_factor for each in oscillators])
    return replace(
        Couplings.of(oscillators),
        d=1 / np.sqrt(np.maximum(v_r**2 - 1, 1e-6)),
        softest=np.array([each.softest for each in oscillators]),
        capped=False,
    )


class DriveTrain:
    def __init__(self, duty: Duty) -> None:
        orders = sorted({_order_at_coupling(duty, each) for each in duty.vibration.excitations})
        self.orders: Floats = np.array(orders, dtype=float)
        self._drive, self._load = _branch(duty, Side.DRIVE, orders), _branch(duty, Side.LOAD, orders)
        self._speeds = duty.drive.lowest_speed / 60, duty.drive.highest_speed / 60

    def _joined(self, oscillator: Oscillator, stiffness: float) -> tuple[Floats, Floats]:
        """The whole chain's inertias and stiffnesses, with the coupling's halves on its neighbours."""
        drive, load = self._drive, self._load
        inertias = np.append(drive.inertias, load.inertias[::-1])
        inertias[len(drive.springs)] += oscillator.own_j_drive
        inertias[len(drive.springs) + 1] += oscillator.own_j_load
        return inertias, np.concatenate([drive.springs.real, [stiffness], load.springs.real[::-1]])

    def natural_frequencies(self, oscillator: Oscillator, stiffness: float) -> Sequence[float]:
        return natural_frequencies(*self._joined(oscillator, stiffness)).tolist()

    def mode_shapes(self, oscillator: Oscillator, stiffness: float) -> Floats:
        """A row for each natural frequency; angles are referred to the coupling's speed."""
        return mode_shapes(*self._joined(oscillator, stiffness))

    def strain_energies(self, oscillator: Oscillator, stiffness: float) -> Floats:
        """In proportion to each other: a row for each natural frequency, a column for each spring."""
        inertias, stiffnesses = self._joined(oscillator, stiffness)
        return stiffnesses * np.diff(mode_shapes(inertias, stiffnesses)) ** 2

    def sweep(
        self, oscillators: Sequence[Oscillator], stiffnesses: Sequence[float], speeds_rpm: Floats
    ) -> Floats:
        """T_W,i by coupling, order and speed, for couplings of one method."""
        couplings = Couplings.of(oscillators)[np.arange(len(oscillators))[:, None]]
        frequencies = self.orders[:, None, None] * np.maximum(speeds_rpm, SLOWEST_RPM) / 60
        bells = Bells(self._drive, self._load, couplings, frequencies)
        return bells.torques(1 / np.array(stiffnesses)[:, None]).swapaxes(0, 1)

    def order_torques(self, oscillator: Oscillator, stiffness: float, speeds_rpm: Floats) -> Floats:
        return self.sweep([oscillator], [stiffness], speeds_rpm)[0]

    def responses(self, oscillators: Sequence[Oscillator]) -> list[Response]:
        masses = len(self._drive.inertias) + len(self._load.inertias)
        size = SEARCHED_AT_ONCE // (masses * len(self.orders))
        found: dict[int, Response] = {}
        for capped in (False, True):
            alike = [index for index, each in enumerate(oscillators) if each.by_frequency_factor == capped]
            for start in range(0, len(alike), size):
                indices = alike[start : start + size]
                found.update(zip(indices, self._search([oscillators[i] for i in indices]), strict=True))
        return [found[index] for index in range(len(oscillators))]

    def _search(self, group: list[Oscillator]) -> Iterator[Response]:
        search, couplings = Search(self._drive, self._load, self.orders, self._speeds), Couplings.of(group)
        if couplings.capped:  # S_f stands for the heat.
            (torques,) = search.worst_cases(couplings, [TORQUE])
            heats = [replace(torque, value=0.0) for torque in torques]
        else:
            torques, heats = search.worst_cases(couplings, [TORQUE, HEAT])
        return map(Response, torques, heats, search.passages(_running_up(group)))
