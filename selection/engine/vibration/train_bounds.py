"""Lower bounds of a drive train's response, from a few samples.

Most sizes of a catalogue fail by far. A sample that is too much already spares them the search.
"""

import math

import numpy as np

from .oscillator import Floats
from .train_modes import natural_frequencies
from .train_response import Branch, Couplings, ResponseOverStiffness
from .train_search import BATCH, WIDEST_GRID

STEP, MOST_SPEEDS = 0.1, 16
SEARCH_ACCURACY = 0.99
"""So that a bound never exceeds what the search would find."""


def sampled_worst_cases(
    drive: Branch, load: Branch, orders: Floats, couplings: Couplings, speeds: tuple[float, float]
) -> tuple[Floats, Floats]:
    """Σ T_W,i and P_W of each coupling, at a few speeds and at the ends and the middle of its band."""
    slowest, fastest = max(speeds[0], speeds[1] / WIDEST_GRID), speeds[1]
    count = min(math.ceil(math.log(fastest / slowest) / STEP) + 1, MOST_SPEEDS)
    # The couplings run along the last axis, which keeps numpy's inner loops long.
    frequencies = np.outer(orders, slowest * (fastest / slowest) ** np.linspace(0, 1, count))[:, :, None]
    reduced = [side.reduce((math.tau * frequencies) ** 2) for side in (drive, load)]
    each, size = np.arange(len(couplings.d)), max(BATCH // frequencies.size, 16)
    found = np.zeros((2, len(each)))
    for start in range(0, len(each), size):
        part, largest = couplings[each[start : start + size]], found[:, start : start + size]
        responses = ResponseOverStiffness(drive, load, part, frequencies, reduced)
        for stiffness in (part.softest, np.sqrt(part.softest * part.stiffest), part.stiffest):
            torques = responses.torques(1 / stiffness)
            np.maximum(largest[0], torques.sum(axis=0).max(axis=0), out=largest[0])
            if not couplings.capped:
                heat = (
                    (torques * torques * frequencies).sum(axis=0).max(axis=0) * math.pi * part.d / stiffness
                )
                np.maximum(largest[1], heat, out=largest[1])
    return SEARCH_ACCURACY * found[0], SEARCH_ACCURACY * found[1]


def sampled_passages(
    drive: Branch, load: Branch, orders: Floats, couplings: Couplings, fastest: float
) -> Floats:
    """The largest torque of one order near the resonance of two rigid sides. The lowest is not above it."""
    j_drive, j_load = (
        drive.shafting.inertias.sum() + couplings.j_drive,
        load.shafting.inertias.sum() + couplings.j_load,
    )
    stiffnesses = np.array([couplings.softest, np.sqrt(couplings.softest * couplings.stiffest)])
    rigid_hz = np.sqrt(stiffnesses * (1 / j_drive + 1 / j_load)) / math.tau
    frequencies = np.concatenate([rigid_hz, 0.8 * rigid_hz[:1]])[None]
    is_passed = np.maximum(frequencies, rigid_hz[0]) <= orders[:, None, None] * fastest
    torques = ResponseOverStiffness(drive, load, couplings, frequencies).own_torques()
    return SEARCH_ACCURACY * (torques * is_passed).max(axis=(0, 1))


def sampled_peaks(
    drive: Branch, load: Branch, orders: Floats, couplings: Couplings, speeds: tuple[float, float]
) -> tuple[Floats, Floats]:
    """T_W,i and P_W,i of the highest single peak in the speed range, with each coupling at its softest.

    Far dearer than the even samples, but those miss the narrow peaks of a large, hardly damped train.
    """
    trains = drive.shafting.coupled_to(load.shafting, 0).with_couplings(
        len(drive.shafting.springs),
        couplings.j_drive,
        couplings.j_load,
        couplings.softest * (1 + 1j * couplings.d),
    )
    hz = natural_frequencies(trains.inertias, trains.springs.real, trains.starts).T[None]
    responses, resonant = ResponseOverStiffness(drive, load, couplings, hz), hz / orders[:, None, None]
    is_met = (resonant >= speeds[0]) & (resonant <= speeds[1])
    torque, heat = (
        (own * is_met).max(axis=(0, 1)) for own in (responses.own_torques(), responses.own_heats())
    )
    return SEARCH_ACCURACY * torque, SEARCH_ACCURACY * heat * (not couplings.capped)
