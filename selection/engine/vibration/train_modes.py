"""The free vibration of masses and springs, referred to one speed.

Inertias and springs run along the last axis; any axes before it hold further trains. Spring i ends at
mass i + 1. It begins at mass `starts[i]`, or without those at mass i.
"""

import math
from collections.abc import Sequence

import numpy as np

from .oscillator import Complexes, Floats

MOST_ITERATIONS = 40
WIDEST_SPREAD = 1e9
"""Of ω², up to which the quicker eigenvalue solver keeps six digits of the lowest."""


def _strain_matrix(inertias: Floats, stiffnesses: Floats, starts: Sequence[int] | None) -> Floats:
    """The B for which BᵀB is J^-½ C J^-½.

    Its singular values keep their accuracy beside a nearly rigid spring; the eigenvalues of BᵀB do not.
    """
    springs = np.arange(stiffnesses.shape[-1])
    begins = springs if starts is None else np.array(starts)
    matrix = np.zeros((*inertias.shape, inertias.shape[-1]))
    matrix[..., springs, begins] = np.sqrt(stiffnesses / inertias[..., begins])
    matrix[..., springs, springs + 1] = -np.sqrt(stiffnesses / inertias[..., 1:])
    return matrix


def natural_frequencies(inertias: Floats, stiffnesses: Floats, starts: Sequence[int] | None = None) -> Floats:
    """In Hz, ascending, without the rigid-body mode.

    >>> natural_frequencies(np.array([2.9673, 6.8673]), np.array([190_090.0])).round(3).tolist()
    [48.206]
    """
    strain = _strain_matrix(inertias, stiffnesses, starts)[..., :-1, :]
    omega2 = np.linalg.eigvalsh(strain @ strain.swapaxes(-1, -2))
    if (omega2[..., 0] * WIDEST_SPREAD > omega2[..., -1]).all():
        return np.sqrt(omega2) / math.tau
    omega = np.linalg.svd(_strain_matrix(inertias, stiffnesses, starts), compute_uv=False)[..., -2::-1]
    return np.maximum(omega, 1e-12) / math.tau


def mode_shapes(inertias: Floats, stiffnesses: Floats, starts: Sequence[int] | None = None) -> Floats:
    """A row for each natural frequency and a column for each mass; the largest swing is 1.

    >>> mode_shapes(np.array([1.0, 4.0]), np.array([1000.0])).round(2).tolist()
    [[1.0, -0.25]]
    """
    shapes = np.linalg.svd(_strain_matrix(inertias, stiffnesses, starts))[2][-2::-1] / np.sqrt(inertias)
    return shapes / np.take_along_axis(shapes, np.abs(shapes).argmax(axis=1)[:, None], axis=1)


def _determinant_slope(
    inertias: Floats, springs: Complexes, starts: Sequence[int], to_ground: Floats | None, omega2: Complexes
) -> Complexes:
    """d ln det(C + j ω B - ω² J) / d ω², less the rigid-body root, from the pivots of the elimination.

    Here the masses run along the first axis.
    """
    slopes = -inertias + 0j
    dynamics, total = slopes * omega2, -1 / omega2
    if to_ground is not None:
        omega = np.sqrt(omega2)
        dynamics += to_ground[:, None] * (1j * omega)
        slopes += to_ground[:, None] * (0.5j / omega)
    for spring in reversed(range(len(starts))):
        dynamic, start = dynamics[spring + 1], starts[spring]
        per_pivot = 1 / (springs[spring] + dynamic)
        passed, share = springs[spring] * per_pivot, slopes[spring + 1] * per_pivot
        total += share
        dynamics[start] += dynamic * passed
        slopes[start] += share * springs[spring] * passed
    return total + slopes[0] / dynamics[0]


def _first_roots(inertias: Floats, springs: Complexes, starts: Sequence[int]) -> tuple[Complexes, Floats]:
    """ω² of each damped mode, to the second order in the springs' damping, and how far it may be off."""
    strain, dampings = _strain_matrix(inertias, springs.real, starts)[:, :-1], springs.imag / springs.real
    omega2, strains = np.linalg.eigh(strain @ strain.swapaxes(1, 2))
    shared = strains.swapaxes(1, 2) * dampings[:, None] @ strains
    modes = np.arange(omega2.shape[1])
    # Roots that start from one point never part.
    damping = (shared[:, modes, modes] + 1e-13) * (1 + 1e-4 * modes)
    if not (omega2[:, 0] * WIDEST_SPREAD > omega2[:, -1]).all():
        omega2 = (math.tau * natural_frequencies(inertias, springs.real, starts)) ** 2
        return omega2 * (1 + 1j * damping), np.full(omega2.shape, np.inf)
    gaps = omega2[:, :, None] - omega2[:, None]
    gaps[:, modes, modes] = np.inf
    nearness = omega2[:, None] / np.where(gaps, gaps, 1e-9 * omega2[:, None])
    pulls = shared * shared * nearness
    # The next order is smaller by the largest damping over the distance to the other mode.
    doubt = (np.abs(pulls) * (1 + np.abs(nearness))).sum(axis=2) * dampings.max(axis=1, keepdims=True) + 1e-7
    shift = pulls.sum(axis=2).clip(-damping, damping)
    return omega2 * (1 - shift + 1j * damping), omega2 * doubt


def damped_resonances(
    inertias: Floats,
    springs: Complexes,
    up_to_hz: float,
    starts: Sequence[int] | None = None,
    to_ground: Floats | None = None,
) -> tuple[Floats, Floats]:
    """Where each peak lies (Hz) and its half-width (a share of that), for a row of trains.

    Aberth's iteration mends the roots whose first estimate is in doubt, at a fraction of the cost of
    a complex eigenvalue solver. Modes well above `up_to_hz` stay where they are.
    """
    starts = range(springs.shape[1]) if starts is None else starts
    to_ground = to_ground if to_ground is not None and to_ground.any() else None
    roots, doubt = _first_roots(inertias, springs, starts)
    is_off = (doubt > np.minimum(0.1 * roots.imag, 0.005 * roots.real)) | (to_ground is not None)
    train, mode = np.nonzero(is_off & (roots.real < (math.tau * 1.5 * up_to_hz) ** 2))
    by_mass, by_spring = np.ascontiguousarray(inertias.T), np.ascontiguousarray(springs.T)
    with np.errstate(all="ignore"):  # A root that is hit exactly divides by zero, and is done.
        for _ in range(MOST_ITERATIONS):
            if not len(train):
                break
            root = roots[train, mode]
            gaps = root[:, None] - roots[train]
            gaps[np.arange(len(mode)), mode] = np.inf
            slope = _determinant_slope(
                by_mass.take(train, 1), by_spring.take(train, 1), starts, to_ground, root
            )
            step = 1 / (slope - (1 / gaps).sum(axis=1))
            step[~np.isfinite(step)] = 0
            roots[train, mode] = root = root - step
            moving = np.abs(step) > np.minimum(0.05 * np.abs(root.imag), 1e-3 * np.abs(root))
            train, mode = train[moving], mode[moving]
    roots = np.sort(np.maximum(np.abs(roots.real), 1e-30) + 1j * np.abs(roots.imag), axis=1)
    return np.sqrt(roots.real) / math.tau, np.clip(roots.imag / roots.real / 2, 1e-12, 0.5)
