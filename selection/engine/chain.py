"""One side of a drive train as a chain of masses, listed in the direction that the power flows."""

from typing import Annotated

from .validation import Inertia, Input, Name, Stiffness, between, refuse

MAX_MASSES = 50
SpeedRatio = Annotated[float, between(1e-3, 1e3)]


class Mass(Input):
    """A mass and the spring to the next one. That spring turns at the speed of the next mass."""

    name: Name | None = None
    inertia_kgm2: Inertia
    stiffness_nm_per_rad: Stiffness | None = None
    relative_damping: Annotated[float, between(0, 6)] = 0
    speed_ratio: SpeedRatio = 1
    """This mass's speed over the coupling's."""


def referred_inertia(chain: tuple[Mass, ...]) -> float:
    """The whole chain's inertia at the coupling's speed.

    >>> referred_inertia((Mass(inertia_kgm2=0.4), Mass(inertia_kgm2=32, speed_ratio=0.25)))
    2.4
    """
    return sum(mass.inertia_kgm2 * mass.speed_ratio**2 for mass in chain)


def validate_chain(chain: tuple[Mass, ...], at_coupling: int) -> None:
    last = len(chain) - 1
    for index, mass in enumerate(chain):
        spring = ("chain", index, "stiffness_nm_per_rad")
        if index < last and mass.stiffness_nm_per_rad is None:
            refuse(spring, "spring_missing", "Every mass but the last needs a spring to the next")
        if index == last and mass.stiffness_nm_per_rad is not None:
            refuse(spring, "spring_after_last_mass", "The last mass of a side has no spring after it")
    if chain[at_coupling].speed_ratio != 1:
        refuse(
            ("chain", at_coupling, "speed_ratio"),
            "ratio_at_coupling",
            "The mass at the coupling turns at the coupling's speed, so its ratio is 1",
        )
