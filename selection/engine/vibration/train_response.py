"""The forced response at the coupling of a drive train.

Each side shrinks to its dynamic stiffness Z and the torque F that would hold its last mass still.
A coupling of flexibility u = 1 / C then carries

    T_W = (F_A / |Z_A| + F_L / |Z_L|) / |u / (1 + j d) + 1 / Z_A + 1 / Z_L|,

which is one bell curve over u for each order. Arrays have a row for each order.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from selection.engine.side import Side

from .oscillator import Complexes, Floats, Indices, Oscillator
from .pulses import Pulse, as_arrays, by_order
from .shafting import Shafting
from .two_masses import frequency_factor

Reduced = tuple[Complexes, Floats | None]
MOST_BELLS_TRIED = 8
POLISHING_STEPS = 2
TINY = 1e-300


class Branch:
    """One side at the coupling's speed, with the torques that act on it."""

    def __init__(
        self, side: Shafting, at_coupling: int, pulses: Sequence[Pulse], orders: Sequence[float]
    ) -> None:
        self.shafting, masses = side.seen_from(at_coupling)
        """Listed outwards from the coupling."""
        self._orders, self._is_excited = len(orders), bool(pulses)
        # A column for each order, and behind those one for each further pulse of an order.
        firsts = {pulse.order: pulse for pulse in pulses}
        further = [pulse for pulse in pulses if firsts[pulse.order] is not pulse]
        columns = [firsts.get(order) or Pulse(Side.DRIVE, order) for order in orders] + further
        places = [np.argsort(masses).tolist()] * len(columns)
        self._steady, self._rising, self._order_of = as_arrays(columns, places, len(masses), orders)
        loads = self._steady if self._rising is None else np.hstack([self._steady, self._rising])
        # Arrays without an axis meet other arrays sooner than numbers do.
        self._inwards = list(
            zip(
                range(len(masses)),
                [np.array(complex(-inertia)) for inertia in self.shafting.inertias.tolist()],
                self.shafting.to_ground.tolist(),
                [any(row) for row in loads.tolist()],
                [None, *map(np.array, self.shafting.springs.tolist())],
                [0, *self.shafting.starts],
                strict=True,
            )
        )[::-1]

    def _fold(
        self, omega2: Floats, with_torques: bool
    ) -> tuple[Complexes, Complexes | None, list[Complexes]]:
        """Each mass into the one nearer the coupling: Z, each pulse's F, and what each spring passes on."""
        column, squared = (slice(None), *[None] * (omega2.ndim - 1)), omega2.astype(complex)
        dynamics: dict[int, Complexes] = {}
        torques: dict[int, Complexes] = {}
        shares = []
        for mass, minus_inertia, to_ground, is_loaded, spring, inner in self._inwards:
            dynamic, torque = squared * minus_inertia, torques.pop(mass, None)
            if mass in dynamics:
                dynamic += dynamics.pop(mass)
            if to_ground:
                dynamic.imag += np.sqrt(omega2) * to_ground
            if is_loaded and with_torques:
                torque = np.zeros(squared.shape, complex) if torque is None else torque
                torque += self._steady[mass][column]
                if self._rising is not None:
                    torque += self._rising[mass][column] * squared
            if spring is None:
                break
            passed = spring / (spring + dynamic)
            dynamic *= passed
            dynamics[inner] = dynamic + dynamics[inner] if inner in dynamics else dynamic
            if torque is not None:
                torque *= passed
                torques[inner] = torque + torques[inner] if inner in torques else torque
            if len(omega2) == 1:
                shares.append(passed)
        return dynamic, torque, shares[::-1]

    def _at_shared_frequencies(self, omega2: Floats) -> tuple[Complexes, Complexes]:
        """Where all orders ask about the same frequencies, one product serves them all."""
        dynamic, _, shares = self._fold(omega2, with_torques=False)
        reaching = [np.ones(omega2.shape, complex)]
        for start, share in zip(self.shafting.starts, shares, strict=True):
            reaching.append(reaching[start] * share)
        by_mass = np.concatenate(reaching).reshape(len(reaching), omega2.size)
        torque = self._steady.T @ by_mass
        if self._rising is not None:
            torque += self._rising.T @ by_mass * omega2.ravel()
        return dynamic, torque.reshape(len(torque), *omega2.shape[1:])

    def reduce(self, omega2: Floats) -> Reduced:
        """Z and F, with a row of ω² for each order or one for all. A side without pulses has no F."""
        torque: Complexes | None
        if not self._is_excited:
            return self._fold(omega2, with_torques=False)[0], None
        has_further = len(self._order_of) > self._orders
        if len(omega2) == 1:
            dynamic, torque = self._at_shared_frequencies(omega2)
        else:
            dynamic, torque, _ = self._fold(
                omega2[self._order_of] if has_further else omega2, with_torques=True
            )
        if torque is None:
            return dynamic[: self._orders], None
        held = np.abs(torque)
        return dynamic[: self._orders], by_order(held, self._order_of, self._orders) if has_further else held

    def silence(self, omega2: Floats) -> Floats:
        return np.zeros((self._orders, *omega2.shape[1:]))


@dataclass(frozen=True, slots=True)
class Couplings:
    """What differs between candidates, an entry for each."""

    j_drive: Floats
    j_load: Floats
    d: Floats
    softest: Floats
    stiffest: Floats
    capped: bool
    """The frequency-factor method: no damping, but a magnification of at most 1 / d."""

    @classmethod
    def of(cls, oscillators: Sequence[Oscillator]) -> "Couplings":
        capped = oscillators[0].by_frequency_factor
        rows = [
            (
                each.own_j_drive,
                each.own_j_load,
                1 / (each.resonance_factor or 1) if capped else (each.psi or 0) / math.tau,
                *each.band,
            )
            for each in oscillators
        ]
        j_drive, j_load, d, softest, stiffest = np.array(rows).T
        return cls(j_drive, j_load, d, softest, stiffest, capped)

    def __getitem__(self, which: Indices) -> "Couplings":
        return Couplings(
            self.j_drive[which],
            self.j_load[which],
            self.d[which],
            self.softest[which],
            self.stiffest[which],
            self.capped,
        )


class ResponseOverStiffness:
    """Each order's torque as a bell curve over the stiffness, at given frequencies for given couplings.

    T_W,i = height / sqrt((u - centre)² + width²)
    """

    def __init__(
        self,
        drive: Branch,
        load: Branch,
        couplings: Couplings,
        frequencies_hz: Floats,
        reduced: Sequence[Reduced] = (),
    ) -> None:
        """`reduced` spares reducing the sides again at the same frequencies."""
        omega2 = (math.tau * frequencies_hz) ** 2
        (z_drive, f_drive), (z_load, f_load) = reduced or (drive.reduce(omega2), load.reduce(omega2))
        yield_drive = 1 / (z_drive - omega2 * couplings.j_drive)
        yield_load = 1 / (z_load - omega2 * couplings.j_load)
        receptance = yield_drive + yield_load
        sides = ((f_drive, yield_drive), (f_load, yield_load))
        heights = [held * np.abs(yielding) for held, yielding in sides if held is not None]
        self.height: Floats = sum(heights[1:], heights[0]) if heights else drive.silence(receptance.real)
        self._least_divisor: Floats | None = None
        if couplings.capped:
            self.height *= frequency_factor(frequencies_hz)
            self._least_divisor = (np.abs(receptance) * couplings.d) ** 2
        else:
            self.height *= np.sqrt(1 + couplings.d**2)
            receptance *= 1 + 1j * couplings.d
        self.centre, self.width2 = -receptance.real, receptance.imag**2
        self._frequencies, self._d = frequencies_hz, couplings.d
        self._least, self._most = 1 / couplings.stiffest, 1 / couplings.softest

    def _divisor(self, flexibility: Floats) -> Floats:
        squared = flexibility - self.centre
        squared *= squared
        squared += self.width2
        return squared if self._least_divisor is None else np.maximum(squared, self._least_divisor)

    def _in_band(self, flexibility: Floats) -> Floats:
        return np.minimum(np.maximum(flexibility, self._least), self._most)

    def torques(self, flexibility: Floats) -> Floats:
        return self.height / np.sqrt(self._divisor(flexibility))

    def heats(self, flexibility: Floats) -> Floats:
        """P_W,i = ψ T_W,i² f_i / (2 C)."""
        return self._heat_height() * flexibility / self._divisor(flexibility)

    def _heat_height(self) -> Floats:
        return self.height**2 * self._frequencies * (math.pi * self._d)

    def _hottest(self) -> Floats:
        return np.sqrt(self.centre**2 + self.width2)

    def own_torques(self) -> Floats:
        """Each order at the stiffness in the band that is worst for it."""
        return self.torques(self._in_band(self.centre))

    def own_heats(self) -> Floats:
        return self.heats(self._in_band(self._hottest()))

    def _best_start(self, tops: Floats, terms: Callable[[Floats], Floats]) -> Floats:
        """The flexibility with the largest sum: at a bell's top, an end of the band, or between two."""
        inside = (tops > self._least) & (tops < self._most)
        count = inside.sum(axis=0).max(initial=0)
        if count > MOST_BELLS_TRIED and self._least_divisor is None:
            heights = terms(tops) * inside
            inside &= heights >= np.sort(heights, axis=0)[-MOST_BELLS_TRIED]
            count = MOST_BELLS_TRIED
        starts = np.empty((2 * count + 3, *tops.shape[1:]))
        starts[0], starts[-1] = self._least, self._most
        if count:
            starts[2:-1:2] = np.sort(np.where(inside, tops, self._most), axis=0)[:count]
        starts[1::2] = np.sqrt(starts[:-1:2] * starts[2::2])
        best = terms(starts[:, None]).sum(axis=1).argmax(axis=0)
        return starts.reshape(len(starts), -1)[best.ravel(), np.arange(best.size)].reshape(best.shape)

    def worst_torque(self) -> tuple[Floats, Floats]:
        """The largest Σ T_W,i in the band, and the flexibility that gives it."""
        if self._least_divisor is not None:
            # A sum of flat-topped responses is largest at one of their corners.
            half = np.sqrt(np.maximum(self._least_divisor - self.width2, 0))
            u = self._best_start(np.concatenate([self.centre - half, self.centre + half]), self.torques)
            return self.torques(u).sum(axis=0), u
        u = self._best_start(self.centre, self.torques)
        for _ in range(POLISHING_STEPS):
            # The sum is level where u is this weighted mean of the tops.
            divisor = self._divisor(u)
            pull = self.height / (divisor * np.sqrt(divisor))
            u = self._in_band((pull * self.centre).sum(axis=0) / (pull.sum(axis=0) + TINY))
        return self.torques(u).sum(axis=0), u

    def worst_heat(self) -> tuple[Floats, Floats]:
        """The largest P_W in the band, and the flexibility that gives it."""
        tops, height = self._hottest(), self._heat_height()

        def heats(flexibility: Floats) -> Floats:
            return height / self._divisor(flexibility) * flexibility

        u = self._best_start(tops, heats)
        for _ in range(POLISHING_STEPS):
            pull = height / self._divisor(u) ** 2
            u = self._in_band(np.sqrt((pull * tops * tops).sum(axis=0) / (pull.sum(axis=0) + TINY)))
        return heats(u).sum(axis=0), u
