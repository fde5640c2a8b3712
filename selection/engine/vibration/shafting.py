"""Masses and springs as arrays, referred to the coupling's speed."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from selection.engine.duty import Duty, Side
from selection.engine.duty.chain import Mass, spring_ratios, spring_starts

from .oscillator import Complexes, Floats

# Far below any real shaft's damping. It keeps a resonance that is hit exactly from dividing by zero.
LEAST_DAMPING = 1e-9
CRANKSHAFT_DAMPING = 0.2
_MASS = Mass(inertia_kgm2=1)


def masses_of(duty: Duty, side: Side) -> tuple[Mass, ...]:
    """A side's chain. A machine with one inertia is a chain of one, and an unknown inertia counts as 0."""
    machine, gearbox = duty.machine(side), duty.drive.speed_ratio if side is Side.DRIVE else 1
    return machine.chain or (
        _MASS.with_values(inertia_kgm2=(machine.inertia or 0.0) / gearbox**2, speed_ratio=gearbox),
    )


def springs_of_assumed_damping(duty: Duty) -> list[int]:
    """With typical values: an engine's springs without a ψ, those at its gearing excepted."""
    if not (duty.drive.chain and duty.drive.is_engine and duty.assume):
        return []
    chain = duty.drive.chain
    crank_ratio = next((mass.speed_ratio for mass in chain if mass.cylinder), chain[0].speed_ratio)
    return [
        spring
        for spring, ratio in enumerate(spring_ratios(chain))
        if "relative_damping" not in chain[spring].model_fields_set and ratio == crank_ratio
    ]


def assumed_damping(duty: Duty) -> dict[str, float]:
    return {
        f"drive.chain.{spring}.relative_damping": CRANKSHAFT_DAMPING
        for spring in springs_of_assumed_damping(duty)
    }


def spring_dampings(duty: Duty, side: Side) -> list[float]:
    """ψ of each spring."""
    assumed = springs_of_assumed_damping(duty) if side is Side.DRIVE else []
    springs = enumerate(duty.machine(side).chain[:-1])
    return [CRANKSHAFT_DAMPING if spring in assumed else mass.relative_damping for spring, mass in springs]


@dataclass(frozen=True, slots=True)
class Shafting:
    """A tree of masses. Spring i runs from the earlier mass `starts[i]` to mass i + 1."""

    inertias: Floats
    springs: Complexes
    """C (1 + j ψ / 2π)."""
    starts: tuple[int, ...]
    to_ground: Floats

    @classmethod
    def of(cls, duty: Duty, side: Side) -> "Shafting":
        masses = masses_of(duty, side)
        squares = np.array([mass.speed_ratio for mass in masses]) ** 2
        stiffnesses = np.square(spring_ratios(masses)) * [mass.stiffness_nm_per_rad for mass in masses[:-1]]
        damping = np.maximum(np.array(spring_dampings(duty, side)) / math.tau, LEAST_DAMPING)
        return cls(
            squares * [mass.inertia_kgm2 for mass in masses],
            stiffnesses * (1 + 1j * damping),
            tuple(spring_starts(masses)),
            squares * [mass.damping_to_ground_nms_per_rad for mass in masses],
        )

    def seen_from(self, first: int) -> tuple["Shafting", list[int]]:
        """The same tree listed outwards from that mass, and the old index of each mass."""
        neighbours: list[list[tuple[int, int]]] = [[] for _ in self.inertias]
        for spring, start in enumerate(self.starts):
            neighbours[start].append((spring + 1, spring))
            neighbours[spring + 1].append((start, spring))
        masses, springs, starts = [first], [], []
        for place, mass in enumerate(masses):
            for other, spring in neighbours[mass]:
                if other not in masses:
                    masses.append(other)
                    springs.append(spring)
                    starts.append(place)
        return Shafting(
            self.inertias[masses], self.springs[springs], tuple(starts), self.to_ground[masses]
        ), masses

    def coupled_to(self, load: "Shafting", at: int) -> "Shafting":
        """Both sides in one list. The spring from this side's mass `at` to the load is still 0."""
        count = len(self.inertias)
        return Shafting(
            np.append(self.inertias, load.inertias),
            np.concatenate([self.springs, [0], load.springs]),
            (*self.starts, at, *(count + start for start in load.starts)),
            np.append(self.to_ground, load.to_ground),
        )

    def with_couplings(
        self, joint: int, j_drive: Floats, j_load: Floats, springs: NDArray[Any]
    ) -> "Shafting":
        """A row of trains, each with one coupling as spring `joint` and its halves on the masses there."""
        inertias = self.inertias[None].repeat(len(springs), axis=0)
        all_springs = self.springs[None].repeat(len(springs), axis=0)
        inertias[:, self.starts[joint]] += j_drive
        inertias[:, joint + 1] += j_load
        all_springs[:, joint] = springs
        return Shafting(inertias, all_springs, self.starts, self.to_ground)
