"""The free vibration of a chain of masses and springs, referred to one speed.

Inertias and springs run along the last axis; any axes before it hold further chains.
"""

import math

import numpy as np
from numpy.typing import NDArray

from .oscillator import Floats

Complexes = NDArray[np.complex128]
MOST_ITERATIONS = 40


def _strain_matrix(inertias: Floats, stiffnesses: Floats) -> Floats:
    """The bidiagonal B for which BᵀB is the symmetric tridiagonal J^-½ C J^-½.

    Its singular values keep their accuracy beside a nearly rigid spring; the eigenvalues of BᵀB do not.
    """
    springs = np.arange(stiffnesses.shape[-1])
    matrix = np.zeros((*inertias.shape, inertias.shape[-1]))
    matrix[..., springs, springs] = np.sqrt(stiffnesses / inertias[..., :-1])
    matrix[..., springs, springs + 1] = -np.sqrt(stiffnesses / inertias[..., 1:])
    return matrix


def natural_frequencies(inertias: Floats, stiffnesses: Floats) -> Floats:
    """In Hz, ascending, without the rigid-body mode.

    >>> natural_frequencies(np.array([2.9673, 6.8673]), np.array([190_090.0])).round(3).tolist()
    [48.206]
    """
    return np.linalg.svd(_strain_matrix(inertias, stiffnesses), compute_uv=False)[..., -2::-1] / math.tau


def mode_shapes(inertias: Floats, stiffnesses: Floats) -> Floats:
    """A row for each natural frequency and a column for each mass; the largest swing is 1.

    >>> mode_shapes(np.array([1.0, 4.0]), np.array([1000.0])).round(2).tolist()
    [[1.0, -0.25]]
    """
    shapes = np.linalg.svd(_strain_matrix(inertias, stiffnesses))[2][-2::-1] / np.sqrt(inertias)
    return shapes / np.take_along_axis(shapes, np.abs(shapes).argmax(axis=1)[:, None], axis=1)


def _determinant_slope(inertias: Floats, springs: Complexes, omega2: Complexes) -> Complexes:
    """d ln det(C - ω² J) / d ω², less the rigid-body root, from the pivots of the elimination."""
    dynamic, slope = -omega2 * inertias[:, 0], -inertias[:, 0] + 0j
    total = -1 / omega2
    for spring, inertia in zip(springs.T, inertias.T[1:], strict=True):
        per_pivot = 1 / (spring + dynamic)
        total += slope * per_pivot
        passed = spring * per_pivot
        dynamic, slope = dynamic * passed - omega2 * inertia, slope * passed * passed - inertia
    return total + slope / dynamic


def damped_resonances(inertias: Floats, springs: Complexes, up_to_hz: float) -> tuple[Floats, Floats]:
    """Where each peak lies (Hz) and its half-width (a share of that), for a row of chains.

    Aberth's iteration moves the undamped roots to the damped ones, at a fraction of the cost of
    a complex eigenvalue solver. Modes well above `up_to_hz` stay where they are.
    """
    undamped = natural_frequencies(inertias, springs.real)
    # Roots that start from one point never part.
    start_damping = np.median(springs.imag / springs.real, axis=1, keepdims=True)
    start_damping = start_damping + np.linspace(1e-3, 2e-3, undamped.shape[1])
    roots = ((math.tau * undamped) ** 2 * (1 + 1j * start_damping)).astype(np.complex128)
    chain, mode = np.nonzero(undamped < 1.5 * up_to_hz)
    with np.errstate(all="ignore"):  # A root that is hit exactly divides by zero, and is done.
        for _ in range(MOST_ITERATIONS):
            if not len(chain):
                break
            root = roots[chain, mode]
            gaps = root[:, None] - roots[chain]
            gaps[np.arange(len(mode)), mode] = np.inf
            step = 1 / (_determinant_slope(inertias[chain], springs[chain], root) - (1 / gaps).sum(axis=1))
            step[~np.isfinite(step)] = 0
            roots[chain, mode] = root = root - step
            moving = np.abs(step) > np.minimum(0.05 * root.imag, 1e-3 * root.real)
            chain, mode = chain[moving], mode[moving]
    roots = np.sort(np.abs(roots.real) + 1j * np.abs(roots.imag), axis=1)
    return np.sqrt(roots.real) / math.tau, np.clip(roots.imag / roots.real / 2, 1e-12, 0.5)
