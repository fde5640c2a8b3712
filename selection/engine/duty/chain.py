"""One side of a drive train as masses and springs, listed in the direction that the power flows."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated

from selection.engine.validation import Inertia, Input, Name, Stiffness, between, refuse

MAX_MASSES = 50
MAX_CYLINDERS = 24
SpeedRatio = Annotated[float, between(1e-3, 1e3)]
MassNumber = Annotated[int, between(1, MAX_MASSES)]
CylinderNumber = Annotated[int, between(1, MAX_CYLINDERS)]


class Mass(Input):
    """A mass, and the spring that leads to the next one in the list."""

    name: Name | None = None
    inertia_kgm2: Inertia
    stiffness_nm_per_rad: Stiffness | None = None
    relative_damping: Annotated[float, between(0, 6)] = 0
    speed_ratio: SpeedRatio = 1
    """This mass's speed over the coupling's."""
    spring_speed_ratio: SpeedRatio | None = None
    """The spring's speed over the coupling's, if it does not turn with the next mass."""
    joined_to: MassNumber | None = None
    """For a branch: the earlier mass at which the spring that leads to this one begins."""
    damping_to_ground_nms_per_rad: Annotated[float, between(0, 1e12)] = 0
    cylinder: CylinderNumber | None = None


def referred_inertia(chain: tuple[Mass, ...]) -> float:
    """The whole chain's inertia at the coupling's speed.

    >>> referred_inertia((Mass(inertia_kgm2=0.4), Mass(inertia_kgm2=32, speed_ratio=0.25)))
    2.4
    """
    return sum(mass.inertia_kgm2 * mass.speed_ratio**2 for mass in chain)


def spring_starts(chain: Sequence[Mass]) -> list[int]:
    """For each spring, the index of the mass that it begins at. Spring i ends at mass i + 1."""
    return [(mass.joined_to or number) - 1 for number, mass in enumerate(chain[1:], 1)]


def spring_ratios(chain: Sequence[Mass]) -> list[float]:
    return [mass.spring_speed_ratio or after.speed_ratio for mass, after in pairwise(chain)]


def springs_of_assumed_speed(chain: Sequence[Mass]) -> list[int]:
    """Those at a gear stage for which nobody said on which side of it they turn."""
    return [
        spring
        for spring, start in enumerate(spring_starts(chain))
        if chain[spring].spring_speed_ratio is None
        and chain[start].speed_ratio != chain[spring + 1].speed_ratio
    ]


def validate_chain(chain: tuple[Mass, ...], at_coupling: int) -> None:
    last = len(chain) - 1
    for index, mass in enumerate(chain):
        spring = ("chain", index, "stiffness_nm_per_rad")
        if index < last and mass.stiffness_nm_per_rad is None:
            refuse(spring, "spring_missing", "Every mass but the last needs a spring to the next")
        if index == last and mass.stiffness_nm_per_rad is not None:
            refuse(spring, "spring_after_last_mass", "The last mass of a side has no spring after it")
        if (mass.joined_to or 0) > index:
            refuse(
                ("chain", index, "joined_to"), "joined_to_later_mass", "A branch begins at an earlier mass"
            )
    if chain[at_coupling].speed_ratio != 1:
        refuse(
            ("chain", at_coupling, "speed_ratio"),
            "ratio_at_coupling",
            "The mass at the coupling turns at the coupling's speed, so its ratio is 1",
        )
