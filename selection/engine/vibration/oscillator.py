"""The coupling as a spring between two inertias, and what any model of the vibration answers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from selection.engine.duty import Duty
from selection.engine.fit.assembly import Assembly
from selection.engine.methods.loading import Loading
from selection.engine.parts.coupling import Coupling, Curve

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Indices = NDArray[np.intp]
USUAL_TOLERANCE = 0.2


def interpolate(curve: Curve, x: float) -> float:
    """Linear between the published points, held at the ends.

    >>> [interpolate(((0.25, 100.0), (0.75, 200.0)), x) for x in (0, 0.5, 1)]
    [100.0, 150.0, 200.0]
    """
    if x <= curve[0][0]:
        return curve[0][1]
    for (x0, y0), (x1, y1) in pairwise(curve):
        if x <= x1:
            return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
    return curve[-1][1]


def stiffness_at(coupling: Coupling, torque_nm: float) -> float | None:
    """C_dyn in Nm/rad under a steady torque."""
    if not coupling.stiffness or not coupling.t_kn_nm:
        return None
    return interpolate(coupling.stiffness, torque_nm / coupling.t_kn_nm)


def stiffness_tolerance(duty: Duty, coupling: Coupling) -> float:
    """The entered one, else the element's published one, else the usual one."""
    given = duty.vibration.stiffness_tolerance, coupling.element.stiffness_tolerance
    return next((each for each in given if each is not None), USUAL_TOLERANCE)


def natural_frequency(stiffness: float, j_drive: float, j_load: float) -> float:
    """f_e in Hz of two masses on one spring.

    >>> round(natural_frequency(190_090, 2.9673, 6.8673), 3)
    48.206
    """
    return math.sqrt(stiffness * (j_drive + j_load) / (j_drive * j_load)) / math.tau


def damping_of(coupling: Coupling) -> tuple[float, float] | tuple[None, None]:
    """ψ and V_R; either gives the other by V_R = 2π / ψ."""
    psi, v_r = coupling.relative_damping, coupling.resonance_factor
    if psi:
        return psi, v_r or math.tau / psi
    return (math.tau / v_r, v_r) if v_r else (None, None)


@dataclass(frozen=True, slots=True)
class Oscillator:
    j_drive: float
    j_load: float
    own_j_drive: float
    """The coupling's share of `j_drive`."""
    own_j_load: float
    stiffness: float
    """At T_N."""
    band: tuple[float, float]
    """The softest and the stiffest that it is in operation."""
    softest: float
    """The lowest published stiffness less the tolerance: what the run-up passes through."""
    psi: float | None
    resonance_factor: float | None
    by_frequency_factor: bool


def oscillator_for(duty: Duty, loading: Loading, assembly: Assembly) -> Oscillator | None:
    coupling = assembly.coupling
    curve, t_kn = coupling.stiffness, coupling.t_kn_nm
    j_drive, j_load, own_j_load = assembly.j_drive, assembly.j_load, assembly.own_j_load
    if j_load is None and duty.typical_alternator and duty.drive.inertia:
        # The duty itself has no load inertia, so the typical one counts as part of the coupling's half.
        j_drive = duty.drive.inertia + assembly.own_j_drive
        j_load = own_j_load = own_j_load + duty.typical_alternator
    if not curve or not t_kn or j_drive is None or j_load is None:
        return None
    full = loading.t_n / t_kn
    part, tolerance = full * duty.vibration.minimum_load, stiffness_tolerance(duty, coupling)
    stiffness = interpolate(curve, full)
    # The points in between matter only for a curve that does not rise throughout.
    passed = [stiffness, interpolate(curve, part), *[c for share, c in curve if part < share < full]]
    psi, resonance_factor = damping_of(coupling)
    return Oscillator(
        j_drive,
        j_load,
        assembly.own_j_drive,
        own_j_load,
        stiffness,
        (min(passed) * (1 - tolerance), max(passed) * (1 + tolerance)),
        min([c for _, c in curve]) * (1 - tolerance),
        psi,
        resonance_factor,
        (rule := loading.rules.vibration) is not None and rule.weights_frequency,
    )


@dataclass(frozen=True, slots=True)
class Worst:
    """The largest value over the speed range and the stiffness band, and where it lies."""

    value: float
    speed_rpm: float
    stiffness: float


@dataclass(frozen=True, slots=True)
class Passage:
    """The largest resonance that the run-up passes through."""

    torque_nm: float
    order: float
    speed_rpm: float


@dataclass(frozen=True, slots=True)
class Response:
    torque: Worst
    """Σ T_W,i in Nm, before S_t; under the frequency-factor method each times its S_f."""
    power: Worst
    """P_W in W."""
    passage: Passage | None
    is_lower_bound: bool = False
    """Good only to rule a coupling out: the true figures are these or more."""
    misfire: "Response | None" = None
    """The same with one cylinder out."""


class VibrationModel(Protocol):
    """The machines of one duty, ready to be joined by any coupling."""

    orders: Floats
    """The distinct orders, ascending, per revolution of the coupling."""
    is_large: bool
    """Whether one more coupling costs more than the overhead of a search."""

    def natural_frequencies(self, oscillator: Oscillator, stiffness: float) -> Sequence[float]:
        """In Hz, ascending, without the rigid-body mode."""

    def order_torques(self, oscillator: Oscillator, stiffness: float, speeds_rpm: Floats) -> Floats:
        """T_W,i as in `Response.torque`: a row for each order, a column for each speed."""

    def peaks(self, oscillator: Oscillator, stiffness: float, up_to_hz: float) -> tuple[Floats, Floats]:
        """The damped resonances in Hz, and what each order would give there: a row for each order."""

    def responses(self, oscillators: Sequence[Oscillator], with_passage: bool = True) -> list[Response]:
        """For couplings whose damping is known, all at once."""

    def lower_bounds(self, oscillators: Sequence[Oscillator], with_passage: bool = True) -> list[Response]:
        """The same, or less where that is much quicker."""
