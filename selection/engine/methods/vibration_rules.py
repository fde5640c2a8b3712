"""The ways in which a method judges torsional vibration."""

import math

from selection.engine.methods.factors import Factor
from selection.engine.parts.coupling import Coupling, Flexibility

HEAT_ABOVE_HZ = 10.0


class ByHeat:
    """KTR's: vibration above 10 Hz counts by the heat that it puts into the element."""

    weights_frequency = False
    """What the oscillator is built with: each order's torque then counts with S_f."""
    uses_estimates = True
    """Whether harmonics that nobody entered count, and with them the idle and the misfire."""

    def frequency_factor(self, frequency_hz: float) -> float | None:
        """S_f, if the method has one."""
        return None

    def limits_heat(self, coupling: Coupling) -> bool:
        return coupling.range.flexibility is not Flexibility.RIGID

    def passage_factor(self, s_z: Factor) -> Factor | None:
        """What passing through a resonance counts with, beside S_t."""
        return None


class ByFrequency(ByHeat):
    """Sheet A 318's: vibration above 10 Hz counts with S_f, and passing a resonance with S_Z."""

    weights_frequency = True

    def frequency_factor(self, frequency_hz: float) -> float:
        return math.sqrt(max(frequency_hz / HEAT_ABOVE_HZ, 1))

    def limits_heat(self, coupling: Coupling) -> bool:
        return False

    def passage_factor(self, s_z: Factor) -> Factor:
        return s_z


class OnlyAsEntered(ByHeat):
    """For a light hydrostatic drive, whose service factor no estimate overrules."""

    uses_estimates = False
