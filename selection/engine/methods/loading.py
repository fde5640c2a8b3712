"""What a duty asks of every size of one range and element, and what a rating method must answer."""

from abc import ABC, abstractmethod
from typing import ClassVar

from selection.engine.duty import DataSheet, Duty, Side
from selection.engine.parts.coupling import Catalogue, Coupling, Element, Method, Range
from selection.engine.result import Check
from selection.engine.value_type import value_type

from .application import Application
from .factors import ONE, Factor
from .vibration_rules import ByHeat


class RatingMethod(ABC):
    """One way of holding a duty against a maker's ratings. The defaults are those of DIN 740-2."""

    key: ClassVar[Method]
    vibration: ClassVar[ByHeat | None] = ByHeat()
    """None where the method proves nothing about vibration."""
    unused_inputs: ClassVar[tuple[str, ...]] = ("conditions.hours_per_day",)

    def applied_to(self, duty: Duty) -> "RatingMethod":
        """Itself, or the method that stands in where this one does not cover the duty."""
        return self

    def plant_torque(self, duty: Duty) -> float:
        """T_N."""
        return duty.running_torque

    def plant_torque_formula(self, duty: Duty) -> str:
        return "T_LN" if duty.load.torque_nm else "T_AN"

    def maximum_torque(self, sheet: DataSheet) -> float | None:
        return sheet.t_kmax_nm

    def peak_limit(self, coupling: Coupling, demand_nm: float) -> float | None:
        """What a shock may reach."""
        return coupling.t_kmax_nm

    def covered_peak(self, side: Side, t_n: float) -> float:
        """What a peak may reach, in Nm, on a size with no published T_Kmax, by the method's factor alone."""
        return 0.0

    def load_shock_factor(self, duty: Duty, range_: Range) -> Factor:
        """S_L, for the load's peak and for its brake."""
        return ONE

    def factors(self, duty: Duty, loading: "Loading") -> dict[str, Factor]:
        """Those that its checks use, by symbol."""
        return {"S_t": loading.s_t} | ({"S_B": loading.s_b} if loading.s_b.step else {})

    def optional_checks(self, loading: "Loading") -> list[str]:
        """Those that it makes only when their input is given."""
        return ["shock-drive", "shock-load"]

    def is_as_sound_as(self, other: "RatingMethod") -> bool:
        return True

    @abstractmethod
    def loading(self, duty: Duty, range_: Range, element: Element, catalogue: Catalogue) -> "Loading": ...


METHODS: dict[Method, RatingMethod] = {}
"""Filled by `methods`."""


@value_type
class SideShock:
    side: Side
    peak_nm: float | None
    factor: Factor
    under_load: bool
    counts_in_full: bool = False
    """At the least, however little of it the inertias pass on."""


def bare_peaks(duty: Duty) -> tuple[SideShock, ...]:
    """For a method that has no shock factors."""
    return tuple(
        SideShock(side, peak, ONE, duty.machine(side).shock_under_load)
        for side in Side
        if (peak := duty.peak_torque(side))
    )


@value_type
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

    @property
    def uses_estimates(self) -> bool:
        return (rule := self.rules.vibration) is not None and rule.uses_estimates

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
