"""What a duty asks of every size of one range and element, and what a rating method must answer."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from .application import Application
from .coupling import Catalogue, Coupling, Element, Method, Range
from .duty import Duty, Side
from .factors import ONE, Factor
from .result import Check


class RatingMethod(ABC):
    """One way of holding a duty against a maker's ratings. The defaults are those of DIN 740-2."""

    key: ClassVar[Method]
    takes_larger_torque: ClassVar[bool] = False
    """T_N is the larger of T_AN and T_LN, not the load's alone."""
    adds_rated_torque_to_shocks: ClassVar[bool] = True
    counts_starts: ClassVar[bool] = True
    weights_frequency: ClassVar[bool] = False
    """Vibration above 10 Hz counts with S_f, not by its heat, and passing a resonance with S_Z."""
    maximum_per_rated: ClassVar[float | None] = None
    """T_Kmax / T_KN for a data sheet that gives only T_KN."""
    by_application_table: ClassVar[bool] = False
    """One factor of the range's own table stands for temperature, starts and shocks."""
    proves_vibration: ClassVar[bool] = True
    can_be_suitable: ClassVar[bool] = True

    def applied_to(self, duty: Duty) -> "RatingMethod":
        """Itself, or the method that stands in where this one does not cover the duty."""
        return self

    def plant_torque(self, duty: Duty) -> float:
        """T_N."""
        return max(duty.running_torque, duty.drive.rated_torque if self.takes_larger_torque else 0)

    def peak_limit(self, coupling: Coupling, demand_nm: float) -> float | None:
        """What a shock may reach."""
        return coupling.t_kmax_nm

    def covered_peak(self, side: Side, t_n: float) -> float:
        """What a peak may reach, in Nm, on a size with no published T_Kmax, by the method's factor alone."""
        return 0.0

    @abstractmethod
    def loading(self, duty: Duty, range_: Range, element: Element, catalogue: Catalogue) -> "Loading": ...


METHODS: dict[Method, RatingMethod] = {}
"""Filled by `methods`."""


@dataclass(frozen=True, slots=True)
class SideShock:
    side: Side
    peak_nm: float | None
    factor: Factor
    under_load: bool


def bare_peaks(duty: Duty) -> tuple[SideShock, ...]:
    """For a method that has no shock factors."""
    return tuple(
        SideShock(side, peak, ONE, duty.machine(side).shock_under_load)
        for side in Side
        if (peak := duty.peak_torque(side))
    )


@dataclass(frozen=True, slots=True)
class Loading:
    method: Method
    periodic: bool
    t_n: float
    s_t: Factor
    s_z: Factor
    s_b: Factor
    safety: float
    """On the rated torque: the larger of a service factor and the user's minimum safety factor."""
    shocks: tuple[SideShock, ...]
    checks: tuple[Check, ...]
    """Those that are the same for every size."""
    application: Application | None = None

    @property
    def rules(self) -> RatingMethod:
        return METHODS[self.method]

    def shock(self, side: Side) -> SideShock | None:
        return next((shock for shock in self.shocks if shock.side is side), None)

    @property
    def rated_demand(self) -> float:
        return self.t_n * self.s_t.least * self.safety

    @property
    def least_rated_torque(self) -> float:
        """No size with a lower T_KN can hold."""
        by_factor = self.application.factor if self.application and not self.application.meets_maximum else 1
        return self.t_n * self.s_t.least * max(self.safety, by_factor)
