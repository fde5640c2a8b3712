"""DIN 740-2 as sheet A 318 applies it: the same factors, and vibration weighted by its frequency."""

from dataclasses import replace

from selection.engine.duty import DataSheet, Duty
from selection.engine.methods.loading import Loading
from selection.engine.parts.coupling import Catalogue, Element, Method, Range

from .damping_power import DampingPower
from .vibration_rules import ByFrequency

MAXIMUM_PER_RATED = 3


class FrequencyFactor(DampingPower):
    key = Method.FREQUENCY_FACTOR
    vibration = ByFrequency()

    def plant_torque(self, duty: Duty) -> float:
        return max(duty.running_torque, duty.drive.rated_torque)

    def plant_torque_formula(self, duty: Duty) -> str:
        return "max(T_AN; T_LN)" if duty.load.torque_nm else "T_AN"

    def maximum_torque(self, sheet: DataSheet) -> float:
        return sheet.t_kmax_nm or MAXIMUM_PER_RATED * sheet.t_kn_nm

    def loading(self, duty: Duty, range_: Range, element: Element, catalogue: Catalogue) -> Loading:
        """T_N is never added to a shock."""
        loading = super().loading(duty, range_, element, catalogue)
        return replace(loading, shocks=tuple(replace(shock, under_load=False) for shock in loading.shocks))
