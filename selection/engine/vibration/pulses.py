"""From rows of excitations to the torques that act on the masses, at the coupling's speed."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np

from selection.engine.duty import Duty, Excitation, Side
from selection.engine.duty.excitation import is_per_cylinder, numbered_cylinders

from .oscillator import Complexes, Floats, Indices
from .shafting import masses_of

CANCELLED = 1e-9
BALANCED = 0.01


@dataclass(frozen=True, slots=True)
class Pulse:
    """Torques of one order whose phases to each other are known. Different pulses add by amplitude."""

    side: Side
    order: float
    steady: dict[int, complex] = field(default_factory=lambda: defaultdict(complex))
    """By the index of the mass."""
    rising: dict[int, complex] = field(default_factory=lambda: defaultdict(complex))
    """The part that grows with the speed, over the square of the vibration's own ω."""

    def on_a_rigid_shaft(self, speed_rpm: float) -> float:
        """What is left when the phases have cancelled."""
        omega = self.order * speed_rpm * math.tau / 60
        return abs(sum(self.steady.values()) + sum(self.rising.values()) * omega**2)

    @property
    def is_balanced(self) -> bool:
        """It only twists its own shaft, as an engine's minor orders do."""
        parts = [each.values() for each in (self.steady, self.rising) if any(each.values())]
        return bool(parts) and all(abs(sum(part)) < BALANCED * sum(map(abs, part)) for part in parts)


def firing_angles(firing_order: Sequence[int]) -> dict[int, float]:
    """In degrees after cylinder 1, by cylinder.

    >>> firing_angles([1, 3, 4, 2])
    {1: 0.0, 3: 180.0, 4: 360.0, 2: 540.0}
    """
    count, first = len(firing_order), firing_order.index(1)
    return {cylinder: 720 * ((place - first) % count) / count for place, cylinder in enumerate(firing_order)}


def _on_each_cylinder(cylinders: Sequence[tuple[int | None, float]], row: Excitation) -> dict[int, complex]:
    """The row's share on each mass. Without numbered cylinders they all sit on one."""
    shares, own_mass = defaultdict[int, complex](complex), (row.mass or 1) - 1
    for mass, angle in cylinders:
        shares[own_mass if mass is None else mass] += cmath.rect(1, -math.radians(row.order * angle))
    return {mass: share for mass, share in shares.items() if abs(share) > CANCELLED}


def _cylinders(duty: Duty) -> list[tuple[int | None, float]]:
    """Each one's mass, where they are numbered, and its firing angle."""
    drive, masses = duty.drive, numbered_cylinders(duty.drive.chain)
    angles = firing_angles(drive.firing_order or range(1, (drive.cylinders or 1) + 1))
    return [(masses.get(cylinder), angle) for cylinder, angle in angles.items()]


def pulses_of(duty: Duty, rows: Sequence[Excitation]) -> list[Pulse]:
    """Ascending in order, which counts turns of the coupling."""
    if not rows:
        return []
    masses = {side: masses_of(duty, side) for side in Side}
    cylinders = _cylinders(duty)
    found: dict[object, Pulse] = {}
    for row in rows:
        on_cylinders = is_per_cylinder(row, duty.drive.chain)
        shares = _on_each_cylinder(cylinders, row) if on_cylinders else {(row.mass or 1) - 1: 1 + 0j}
        if not shares:
            continue
        ratio = masses[row.side][next(iter(shares))].speed_ratio
        order = float(f"{row.order * ratio:.12g}")  # Rounded, so that 3 · 0.1 and 0.3 are one order.
        # Rows without a phase share a pulse only where they act alike, which adds their amplitudes.
        key = row.side, order, None if row.phase_deg is not None else (on_cylinders, row.mass)
        pulse = found.get(key) or found.setdefault(key, Pulse(row.side, order))
        torque, part = cmath.rect(row.amplitude_nm * ratio, math.radians(row.phase_deg or 0)), pulse.steady
        if row.with_speed_squared:
            torque, part = torque / (order * duty.drive.speed_rpm * math.tau / 60) ** 2, pulse.rising
        for mass, share in shares.items():
            part[mass] += torque * share
    return sorted(found.values(), key=lambda pulse: pulse.order)


def orders_of(pulses: Iterable[Pulse]) -> list[float]:
    return sorted({pulse.order for pulse in pulses})


def balanced_orders(pulses: Sequence[Pulse]) -> set[float]:
    return {pulse.order for pulse in pulses} - {pulse.order for pulse in pulses if not pulse.is_balanced}


def as_arrays(
    pulses: Sequence[Pulse], places: Sequence[Sequence[int]], masses: int, orders: Sequence[float]
) -> tuple[Complexes, Complexes | None, Indices]:
    """The steady and the rising torques by mass and pulse, and each pulse's place among the orders.

    `places` has, for each pulse, the row of each mass of its side.
    """
    steady, rising = np.zeros((2, masses, len(pulses)), complex)
    for column, (pulse, place) in enumerate(zip(pulses, places, strict=True)):
        for table, torques in ((steady, pulse.steady), (rising, pulse.rising)):
            for mass, torque in torques.items():
                table[place[mass], column] = torque
    order_of = np.searchsorted(orders, [pulse.order for pulse in pulses])
    return steady, rising if rising.any() else None, order_of


def by_order(amplitudes: Floats, order_of: Indices, orders: int) -> Floats:
    """Adds up the pulses, along the first axis, that belong to one order."""
    belongs = (np.arange(orders)[:, None] == order_of).astype(float)
    return (belongs @ amplitudes.reshape(len(order_of), amplitudes[0].size)).reshape(
        orders, *amplitudes.shape[1:]
    )
