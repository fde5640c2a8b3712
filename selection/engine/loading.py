"""What a duty asks of every size of one range and element, and what a rating method must answer."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

from .coupling import Catalogue, Element, Method, Range
from .duty import Duty, Side
from .factors import Factor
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

    def applied_to(self, duty: Duty) -> "RatingMethod":
        """Itself, or the method that stands in where this one does not cover the duty."""
        return self

    def plant_torque(self, duty: Duty) -> float:
        """T_N."""
        t_an, t_ln = duty.drive.rated_torque, duty.load.torque_nm
        if t_ln is None:
            return t_an
        return max(t_an, t_ln) if self.takes_larger_torque else t_ln

    @abstractmethod
    def loading(self, duty: Duty, range_: Range, element: Element, catalogue: Catalogue) -> "Loading": ...


@dataclass(frozen=True, slots=True)
class SideShock:
    side: Side
    peak_nm: float | None
    factor: Factor
    under_load: bool


@dataclass(frozen=True, slots=True)
class Loading:
    rules: RatingMethod
    periodic: bool
    t_n: float
    s_t: Factor
    s_z: Factor
    s_b: Factor
    safety: float
    """The larger of S_B and the user's minimum safety factor."""
    shocks: tuple[SideShock, ...]
    checks: tuple[Check, ...]
    """Those that are the same for every size."""

    @property
    def method(self) -> Method:
        return self.rules.key

    @property
    def rated_demand(self) -> float:
        return self.t_n * self.s_t.least * self.safety
